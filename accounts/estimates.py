"""Estimates for a period that has no good reading."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice

from accounts.models import Account, Estimate, Meter
from accounts.service import Policy
from accounts.units import Unit
from accounts.usage import actual_periods
from common.money import ZERO, round_places
from common.periods import Period, days_in
from common.words import count_of


@dataclass(frozen=True)
class Proposal:
    quantity: Decimal
    basis: str
    periods: list[tuple[Period, Decimal]]


def propose(account: Account, meter: Meter, period: Period, policy: Policy) -> Proposal | None:
    """The mean of this customer's latest actual periods, or None if there are too few."""
    periods = list(islice(_history(account, meter, period, policy), policy.estimate_periods))
    if not periods or len(periods) < policy.estimate_periods:
        return None
    days = days_in(
        max(period.first, account.first_day, meter.first_day),
        min(period.last, account.last_day, meter.last_day),
    )
    mean = sum((use for _, use in periods), ZERO) / len(periods)
    basis = f"the mean of {count_of(len(periods), 'actual period')}"
    if days != period.days:
        basis += f", for {days} of {period.days} days"
    places = 0 if meter.unit in (Unit.GALLONS, Unit.CUBIC_FEET) else 2
    return Proposal(round_places(mean * days / period.days, places), basis, periods)


def accept(account: Account, meter: Meter, period: Period, quantity: Decimal, basis: str) -> None:
    """It is billed only if there is still no good reading when the bill is posted."""
    Estimate.objects.update_or_create(
        account=account, meter=meter, period=period, defaults={"quantity": quantity, "basis": basis}
    )


def withdraw(account: Account, meter: Meter, period: Period) -> None:
    Estimate.objects.filter(account=account, meter=meter, period=period).delete()


def _history(
    account: Account, meter: Meter, period: Period, policy: Policy
) -> Iterator[tuple[Period, Decimal]]:
    """A new meter inherits the history of the one that it replaced."""
    each: Meter | None = meter
    while each:
        readings = list(each.readings.filter(date__lt=period.first).order_by("date"))
        ratio = policy.gallons_in(each.unit) / policy.gallons_in(meter.unit)
        for actual, use in actual_periods(
            each, readings, before=period, since=account.first_day, policy=policy
        ):
            yield actual, use * ratio
        each = each.replaces
