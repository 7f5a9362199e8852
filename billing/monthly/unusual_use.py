"""Use that is billed as it stands, but that someone should look at."""

from collections.abc import Iterator
from itertools import islice

from accounts.service import Policy
from accounts.usage import actual_periods
from billing.models import Finding, MeterUse
from billing.monthly.records import AccountRecords, MeterRecords
from common.money import HUNDRED, ZERO, figure
from common.periods import days_in


def oddities(
    use: MeterUse, account: AccountRecords, records: MeterRecords, policy: Policy
) -> Iterator[tuple[Finding.Cause, str]]:
    meter = records.meter
    if use.opening is not None and use.closing is not None and use.closing < use.opening:
        message = (
            f"Meter {meter} went from {figure(use.opening)} to {figure(use.closing)}, "
            f"taken as a rollover: {figure(use.measured)} {meter.unit_name}."
        )
        yield Finding.Cause.ROLLOVER, message

    history = actual_periods(
        meter, records.readings, before=use.period, since=account.account.first_day, policy=policy
    )
    earlier = [quantity for _, quantity in islice(history, policy.estimate_periods)]
    if not earlier or use.basis == MeterUse.Basis.COVERED:
        return
    usual = sum(earlier, ZERO) / len(earlier)
    if abs(use.quantity - usual) * policy.gallons_in(meter.unit) < policy.unusual_use_gallons:
        return
    message = (
        f"Meter {meter} shows {figure(use.quantity, 1)} {meter.unit_name} "
        f"against a usual {figure(usual, 1 if usual < HUNDRED else 0)}."
    )
    days = days_in(max(account.first, meter.first_day), min(account.last, meter.last_day))
    if use.quantity * HUNDRED > usual * policy.high_use_percent:
        yield Finding.Cause.HIGH_USE, message
    elif days == use.period.days and use.quantity * HUNDRED < usual * policy.low_use_percent:
        yield Finding.Cause.LOW_USE, message
