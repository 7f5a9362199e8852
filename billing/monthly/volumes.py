"""Adds up an account's meters, and notes what holds or flags it."""

from dataclasses import dataclass, field
from decimal import Decimal

from accounts.models import Meter, Reading
from billing.drafts import Outcome
from billing.models import Finding, MeterUse
from billing.monthly.charges import Charges
from billing.monthly.late_reports import late_reports
from billing.monthly.meter_use import MeterReckoning, NoGoodReading
from billing.monthly.records import AccountRecords
from billing.monthly.stretches import stretches
from billing.monthly.unusual_use import oddities
from common.money import ZERO, settle
from common.periods import Period

Cause, Severity = Finding.Cause, Finding.Severity


@dataclass
class Volume:
    uses: list[MeterUse] = field(default_factory=list)
    readings: list[Reading] = field(default_factory=list)

    @property
    def gallons(self) -> Decimal:
        """Below zero when earlier estimates, or the deduct meters, come to more than was used."""
        return settle(sum((use.gallons for use in self.uses), ZERO))


def measure(records: AccountRecords, period: Period, charges: Charges, outcome: Outcome) -> Volume:
    volume, policy, has_meter = Volume(), charges.policy, False
    meters, changes = [each.meter for each in records.meters], charges.change_dates(records)
    for each in records.meters:
        counted = list(
            stretches(each.meter, meters, changes, lambda day: charges.is_metered(records, day))
        )
        for stretch in counted:
            reckoning = MeterReckoning(records, each, stretch, period, policy)
            if reckoning.is_on_bill():
                has_meter |= each.meter.kind != Meter.Kind.DEDUCT and stretch.last >= records.first
                _add(reckoning, volume, outcome)
        for use, reports in late_reports(records, each, counted, policy):
            volume.uses.append(use)
            volume.readings += reports
            outcome.note(Severity.FLAGGED, Cause.WARNING, f"Meter {each.meter}: {use.note}")
    if not has_meter:
        message = f"The account is metered, but has no meter in {period.label}."
        outcome.note(Severity.HELD, Cause.NO_METER, message)
    return volume


def _add(reckoning: MeterReckoning, volume: Volume, outcome: Outcome) -> None:
    meter = reckoning.meter
    try:
        use = reckoning.reckon()
    except NoGoodReading as problem:
        hold = outcome.note(Severity.HELD, problem.cause, str(problem), meter)
        hold.allows_estimate = not reckoning.is_last_bill
        hold.wanted_date = (
            reckoning.first if problem.cause == Cause.NO_OPENING_READING else reckoning.last
        )
        return
    volume.uses.append(use)
    volume.readings += reckoning.readings_used
    for cause, message in oddities(use, reckoning.account, reckoning.records, reckoning.policy):
        outcome.note(Severity.FLAGGED, cause, message, meter)
