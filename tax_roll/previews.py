"""A year's roll before it is certified. The preview and the certificate share one code path."""

from collections.abc import Iterable
from datetime import date
from hashlib import sha256

from django.db import transaction

from billing import ledger
from billing.models import Assessment
from common.errors import Refusal, require_reason
from common.periods import long_date
from tariffs.models import current_schedule
from tax_roll import program
from tax_roll.models import Candidate, Exclusion, Preview
from tax_roll.proposing import delinquents, frontages, installments
from tax_roll.proposing.proposals import Proposal


@transaction.atomic
def refresh(year: int, *, today: date) -> list[Proposal]:
    """Replaces the year's preview, and gives it in the order of the roll."""
    ledger.lock_books()
    rules = program.rules()
    program.check_open(year, today)
    found = list(installments.propose(year))
    if rules.delinquent:
        found += delinquents.propose(rules.delinquent, rules.office, year, today)
    if rules.yearly:
        found += frontages.propose(rules.yearly, rules.office, year, today)
    preview = Preview(year=year)
    preview.save()
    preview.candidates.all().delete()
    left_off = dict(Exclusion.objects.filter(year=year).values_list("key", "reason"))
    _spell_alike([each.candidate for each in found])
    found.sort(
        key=lambda each: (each.candidate.municipality.lower(), each.candidate.parcel.lower())
    )
    for each in found:
        each.candidate.preview = preview
        each.candidate.decide(left_off.get(each.candidate.key, ""))
    Candidate.objects.bulk_create((each.candidate for each in found), batch_size=500)
    return found


def _spell_alike(candidates: list[Candidate]) -> None:
    """So that UTICA and Utica have one total. Mixed case is preferred."""
    spellings = {" ".join(each.municipality.split()) for each in candidates}
    best = {name.lower(): name for name in sorted(spellings, key=lambda n: (not n.islower(), n))}
    for each in candidates:
        each.municipality = best[" ".join(each.municipality.lower().split())]


def fingerprint(year: int) -> str:
    """Changes whenever the stored preview would certify or hold something else."""
    rows = Candidate.objects.filter(preview=year).order_by("pk")
    facts = rows.values_list("key", "status", "account", "municipality", "parcel", "total")
    return sha256(repr(list(facts)).encode()).hexdigest()


@transaction.atomic
def leave_off(year: int, key: str, reason: str, *, today: date) -> None:
    require_reason(reason)
    candidate = _decide(year, key, reason, today)
    about = {"subject": str(candidate), "reason": reason}
    Exclusion.objects.update_or_create(year=year, key=key, defaults=about)


@transaction.atomic
def put_back(year: int, key: str, *, today: date) -> None:
    _decide(year, key, "", today)
    Exclusion.objects.filter(year=year, key=key).delete()


def _decide(year: int, key: str, reason: str, today: date) -> Candidate:
    ledger.lock_books()
    program.check_open(year, today)
    if (candidate := Candidate.objects.filter(preview=year, key=key).first()) is None:
        raise Refusal("That is no longer in the preview.")
    candidate.decide(reason)
    candidate.save()
    return candidate


def too_early(year: int, today: date) -> str:
    rule = program.rules().delinquent
    if rule and today <= (last_day := program.last_day_to_pay(rule, year)):
        return f"Customers can pay through {long_date(last_day)}, so it is too early to certify."
    return ""


def cautions(year: int, today: date) -> Iterable[str]:
    rule = program.rules().delinquent
    if early := too_early(year, today):
        yield early
    elif rule and current_schedule().programs.late_fees:
        last_day = program.last_day_to_pay(rule, year)
        if not Assessment.objects.filter(before__gte=last_day).exists():
            yield (
                f"Late fees have not been assessed through {long_date(last_day)}. Any that are "
                "missing will stay on the accounts, so assess them first."
            )
