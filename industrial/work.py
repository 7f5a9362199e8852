"""What needs doing about permits and their invoices."""

from collections.abc import Iterator
from datetime import date, timedelta

from django.urls import reverse

from billing.models import Invoice
from billing.summaries import next_period, summarize
from billing.work import left_over, unlisted
from common.extensions import Task
from common.memos import once_a_page
from common.models import User
from common.money import dollars, figure
from common.periods import Period, long_date
from common.roles import Ability, may
from common.words import count_of
from industrial import permits, yearly_fees
from industrial.models import Discrepancy, Permit, Sample
from industrial.program import Program
from industrial.quarterly import corrections
from industrial.quarterly.drafting import BILLERS, DISCHARGE
from tariffs.models import current_schedule


@once_a_page
def every_permit() -> list[Permit]:
    return list(Permit.objects.with_terms().order_by("number"))


def tasks(user: User, today: date) -> Iterator[Task]:
    schedule = current_schedule()
    rules = schedule.programs.pretreatment
    if not (rules and rules.permit_kinds and may(user, Ability.PRETREAT) and every_permit()):
        return
    program = Program(schedule)
    yield from _discrepancies(program)
    for kind, biller in BILLERS.items():
        if biller.is_offered(schedule.programs):
            period = next_period(kind, today)
            yield from left_over(kind)
            yield from _overlooked(program, kind, period.shift(-1))
            yield from _next_run(program, kind, period, today)
    yield from _results_to_review(program)
    if rules.fees.impact:
        yield from _impact_fees()
    if rules.fees.permit:
        yield from _yearly_fees(today)
    if rules.expiry_notice_days:
        yield from _expiring(int(program.figure(rules.expiry_notice_days, today)), today)


def _discrepancies(program: Program) -> Iterator[Task]:
    found = list(Discrepancy.objects.select_related("invoice").order_by("invoice_id"))
    for each in found + (corrections.overtaken() if program.rules.uses_billed_volume else []):
        title = f"Correct the {each.invoice.period.label} invoice of {each.invoice.recipient}"
        yield Task(title, each.meaning, "Review", each.get_absolute_url())


def _overlooked(program: Program, kind: str, period: Period) -> Iterator[Task]:
    """A permit that was entered, or an invoice that was cancelled, after its period's run."""
    if not Invoice.objects.filter(kind=kind, period=period).exists():
        return
    if count := unlisted(Permit.objects.billed_for(period, program), kind, period).count():
        yield Task(
            f"{count_of(count, 'permit')} not billed for {period.label}",
            f"The rest of that {period.cycle.period} has been posted. Preview it again.",
            "Open",
            reverse("period", args=[kind, period]),
        )


def _next_run(program: Program, kind: str, period: Period, today: date) -> Iterator[Task]:
    if period.last >= today or not Permit.objects.billed_for(period, program).exists():
        return
    url, summary = reverse("period", args=[kind, period]), summarize(kind, period)
    if summary.ready.bills:
        ready = f"{count_of(summary.ready.bills, 'bill')} for {dollars(summary.ready.amount)}"
        detail = f"The preview has {ready}, with {summary.held} held."
        yield Task(f"Post the {kind} bills for {period.label}", detail, "Review", url)
    elif summary.held or not summary.posted.bills:
        whom = "reported discharges" if kind == DISCHARGE else "the industries"
        detail = "A preview lists any flow, result or cost that is missing."
        yield Task(f"Bill {whom} for {period.label}", detail, "Preview", url)


def _results_to_review(program: Program) -> Iterator[Task]:
    waiting = Sample.objects.filter(
        qualifier=Sample.Qualifier.ABOVE, reviewed=None, is_left_out=False
    ).exclude(permit__terms__kind__in=program.discharge_kinds)
    if first := waiting.order_by("-date").first():
        yield Task(
            f"Review {count_of(waiting.count(), 'lab result')}",
            f"The latest is {first.permit}'s {first}: {first.as_written}. It holds a bill.",
            "Review",
            first.get_absolute_url(),
        )


def _impact_fees() -> Iterator[Task]:
    for permit, gpd in permits.capacities_owing(every_permit()).items():
        if gpd:
            yield Task(
                f"Invoice the impact fee of {permit.account.customer}",
                f"Permit {permit} has {figure(gpd)} gallons a day of new or added capacity.",
                "Open",
                reverse("permit_impact_fee", args=[permit.pk]),
            )


def _yearly_fees(today: date) -> Iterator[Task]:
    for year in yearly_fees.owing_among(every_permit(), today):
        yield Task(
            f"Invoice the permit fee of {year.permit.account.customer}",
            f"Permit {year.permit}, {year}.",
            "Open",
            reverse("permit_fee", args=[year.permit.pk, year.number]),
        )


def _expiring(notice_days: int, today: date) -> Iterator[Task]:
    notice = timedelta(days=notice_days)
    ending = Permit.objects.filter(is_closed=False, end_date__lte=today + notice)
    for permit in ending.select_related("account__customer").order_by("end_date"):
        has_ended = permit.last_day < today
        yield Task(
            f"Permit {permit} {'ended' if has_ended else 'ends'} on {long_date(permit.last_day)}",
            f"{permit.account.customer}. Renew it, or edit it to say that it will not be renewed.",
            "Open",
            permit.get_absolute_url(),
            is_urgent=has_ended,
        )
