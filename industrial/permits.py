"""Issuing, amending and renewing a permit, and the capacity that owes an impact fee."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from itertools import pairwise

from billing.models import Invoice
from billing.models.invoices import not_cancelled
from common.batches import grouped
from common.errors import Refusal
from common.models import User
from common.money import ZERO
from common.periods import DAY, long_date
from industrial import entries
from industrial.models import CapacityFee, Limit, Permit, Terms
from industrial.program import current_program
from industrial.quarterly import corrections


def issue(permit: Permit, terms: Terms, limits: Sequence[Limit], *, today: date) -> None:
    permit.reports_from = max(today, permit.start_date)
    permit.save()
    terms.permit, terms.start_date = permit, permit.start_date
    save_terms(terms, limits)


def save_terms(terms: Terms, limits: Sequence[Limit]) -> None:
    """An amendment, or the correction of terms that were entered wrongly."""
    permit, day = terms.permit, terms.start_date
    if not permit.start_date <= day <= permit.last_day:
        raise Refusal(f"The permit runs {permit.term}. To go beyond that, renew it first.")
    if Terms.objects.filter(permit=permit, start_date=day).exclude(pk=terms.pk).exists():
        raise Refusal(f"Other terms start on {long_date(day)}. Correct those instead.")
    check_kind(terms.kind, Terms.objects.filter(permit=permit).exclude(pk=terms.pk))
    earlier = Terms.objects.filter(pk=terms.pk).values_list("start_date", flat=True)
    since = min([day, *earlier])
    terms.save()
    on_file = {each.pollutant: each for each in Limit.objects.filter(terms=terms)}
    for limit in limits:
        old = on_file.pop(limit.pollutant, None)
        limit.terms, limit.pk = terms, old.pk if old else None
        if old is None or _figures(old) != _figures(limit):
            limit.save()
    for dropped in on_file.values():
        dropped.delete()
    _take_back_excuses(permit)
    corrections.follow(since)


def check_kind(kind: str, others: Iterable[Terms]) -> None:
    program = current_program()
    for other in others:
        if program.months_billed(other.kind) != program.months_billed(kind):
            raise Refusal(
                f"“{program.kind_label(other.kind)}” and “{program.kind_label(kind)}” are billed "
                "apart. End this permit, and add another of the new kind."
            )


def _figures(limit: Limit) -> tuple[object, ...]:
    return limit.daily_minimum, limit.daily_maximum, limit.monthly_average, limit.sampling


def withdraw(amendment: Terms) -> None:
    if amendment.start_date == amendment.permit.start_date:
        raise Refusal("These are the permit's first terms. They can be corrected, not removed.")
    amendment.delete()
    _take_back_excuses(amendment.permit)
    corrections.follow(amendment.start_date)


def change(permit: Permit) -> None:
    """Its number, its term or its notes."""
    before = Permit.objects.get(pk=permit.pk)
    first, *amendments = before.terms.all()
    for amendment in amendments:
        if not permit.start_date < amendment.start_date <= permit.last_day:
            raise Refusal(
                f"The amendment {amendment} would fall outside the term. Remove it first."
            )
    if permit.is_closed and permit.end_date is None:
        raise Refusal("Give the last day of a permit that will not be renewed.")
    permit.save()
    if permit.start_date != before.start_date:
        first.start_date = permit.start_date
        first.save()
    entries.follow_term(Permit.objects.with_terms().get(pk=permit.pk))
    if (permit.start_date, permit.facts) != (before.start_date, before.facts):
        corrections.follow(min(permit.start_date, before.start_date))
    elif permit.last_day != before.last_day:
        corrections.follow(min(permit.last_day, before.last_day))


def renew(permit: Permit, through: date) -> None:
    """It runs on without a gap, on the same terms, and owes no impact fee."""
    if permit.end_date is None:
        raise Refusal("The permit has no last day, so there is nothing to renew.")
    if through < permit.end_date:
        raise Refusal(f"It already runs through {long_date(permit.end_date)}. Give a later day.")
    if through > permit.end_date:
        permit._change_reason = f"Renewed from {long_date(permit.end_date + DAY)}"  # type: ignore[attr-defined]
        permit.end_date, permit.is_closed = through, False
        change(permit)


def capacity_acquired(capacities: Sequence[Decimal | None]) -> Decimal:
    """The first, and each rise since. Capacity that was given up is paid for again."""
    stated = [each for each in capacities if each is not None]
    return sum((max(new - old, ZERO) for old, new in pairwise([ZERO, *stated])), ZERO)


def capacity_owing(permit: Permit) -> Decimal:
    """The gallons a day whose impact fee is neither invoiced nor excused."""
    return capacities_owing([permit])[permit]


def capacities_owing(permits: Sequence[Permit]) -> dict[Permit, Decimal]:
    fees = CapacityFee.objects.filter(not_cancelled(), permit__in=permits)
    settled = grouped(fees, lambda fee: fee.permit_id)
    return {each: max(_unsettled(each.terms.all(), settled[each.pk]), ZERO) for each in permits}


def _take_back_excuses(permit: Permit) -> None:
    """Capacity that turns out never to have been held must not excuse a later rise."""
    settled = list(permit.capacity_fees.filter(not_cancelled()))
    excused = sum((each.gpd for each in settled if each.invoice_id is None), ZERO)
    if (spare := min(-_unsettled(Terms.objects.filter(permit=permit), settled), excused)) > 0:
        settle_capacity(permit, -spare, invoice=None, reason="The terms were corrected", by=None)


def _unsettled(history: Iterable[Terms], settled: Iterable[CapacityFee]) -> Decimal:
    acquired = capacity_acquired([terms.permitted_gpd for terms in history])
    return acquired - sum(each.gpd for each in settled)


def settle_capacity(
    permit: Permit, gpd: Decimal, *, invoice: Invoice | None, reason: str, by: User | None
) -> None:
    CapacityFee.objects.create(
        permit=permit, gpd=gpd, invoice=invoice, reason=reason, recorded_by=by
    )
    if invoice:
        permit.invoices.add(invoice)
