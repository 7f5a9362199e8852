"""The checks that a flow, a result or an expense passes, by form or by file."""

from datetime import date
from decimal import Decimal

from common.errors import Refusal
from common.periods import Period, long_date, require_past
from industrial import results
from industrial.models import Expense, Flow, Permit, SamplingEvent
from industrial.program import HALF_YEAR, QUARTER, current_program


def flow_for(
    permit: Permit, month: Period, day: date | None, written: str, unit: str, *, today: date
) -> Flow:
    """`unit` applies if none is written with the number. Raises `Refusal` or `ValueError`."""
    stretches = permit.stretches(month)
    if not stretches or (day and not permit.start_date <= day <= permit.last_day):
        raise Refusal(f"Permit {permit} runs {permit.term}.")
    if month.months != 1 and not takes_total_for(permit, month):
        raise Refusal(f"Permit {permit} has its flow by the month, not for {month.label}.")
    if (day or month.first) > today:
        raise Refusal(f"{long_date(day) if day else month.label} has not come yet.")
    number, own_unit = results.split_flow(written)
    if own_unit and unit and own_unit != unit:
        raise Refusal(f"The flow is in {own_unit}, but its column or unit says {unit}.")
    days = 1 if day else sum(each.days for each in stretches)
    if 0 < number < days and not (own_unit or unit):
        raise Refusal(f"{written} is under a gallon a day. Write its unit, such as {written} MGD.")
    unit = own_unit or unit or "gallons"
    gallons = results.gallons_of(number, unit, days)
    return Flow(
        permit=permit,
        month=month,
        day=day,
        gallons=gallons,
        written=written if own_unit else f"{written} {unit}",
    )


def takes_total_for(permit: Permit, period: Period) -> bool:
    is_half = period.months == HALF_YEAR
    return period.months == 1 or (
        is_half and permit.period_of(period.first, current_program()) == period
    )


def follow_term(permit: Permit) -> None:
    """After a permit's first or last day has moved."""
    for expense in permit.expenses.all():
        if not permit.stretches(Period.containing(expense.date, QUARTER)):
            raise Refusal(
                f"The expense of {expense} would never be billed. Move or remove it first."
            )
    outside = permit.sampling_events.exclude(date__range=(permit.start_date, permit.last_day))
    if event := outside.first():
        raise Refusal(f"The {event} would fall outside the term. Move or remove it first.")
    # A month's flow that was given as a daily rate now covers other days.
    for flow in permit.flows.filter(day=None):
        days = sum(each.days for each in permit.stretches(flow.month))
        gallons = results.gallons_of(*results.split_flow(flow.written), days)
        if days and gallons != flow.gallons:
            flow.gallons = gallons
            flow.save()


def check_event(event: SamplingEvent, *, today: date) -> None:
    permit = event.permit
    require_past(event.date, today)
    if not permit.start_date <= event.date <= permit.last_day:
        raise Refusal(f"Permit {permit} runs {permit.term}.")


def check_expense(kind: str, permit: Permit | None, day: date, amount: Decimal) -> None:
    if amount < 0:
        raise Refusal("An expense cannot be negative. Correct the one that was too high.")
    if (kind == Expense.Kind.COORDINATOR) != (permit is None):
        raise Refusal(
            "The coordinator's cost is shared by all, so it takes no permit."
            if permit
            else "Name the permit that this was spent on."
        )
    quarter = Period.containing(day, QUARTER)
    if permit and not permit.stretches(quarter):
        raise Refusal(
            f"Permit {permit} runs {permit.term}, so it gets no bill for {quarter.label}."
        )
