"""Works out what one meter puts on one bill, or why it holds the account."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from accounts.models import Meter, Reading
from accounts.service import Policy
from accounts.usage import advance
from billing.drafts import Outcome
from billing.models import Finding, MeterUse
from billing.monthly.records import AccountRecords, MeterRecords
from billing.monthly.unusual_use import oddities
from common.money import ZERO, figure
from common.periods import Period, long_date

Basis, Cause, Severity = MeterUse.Basis, Finding.Cause, Finding.Severity

ROLLOVER_NOTE = "The register passed its highest number and began again."


class Register(NamedTuple):
    date: date
    value: Decimal


class NoGoodReading(Exception):
    def __init__(self, cause: Finding.Cause, message: str) -> None:
        super().__init__(message)
        self.cause = cause


class MeterReckoning:
    def __init__(
        self, account: AccountRecords, records: MeterRecords, period: Period, policy: Policy
    ) -> None:
        self.account, self.records, self.period, self.policy = account, records, period, policy
        self.meter = records.meter
        self.previous = records.previous
        self.registers = [reading for reading in records.readings if not reading.is_usage]
        self.readings_used: list[Reading] = []

    def is_on_bill(self) -> bool:
        if self.meter.first_day > self.account.last:
            return False
        if self.meter.last_day >= self.account.first:
            return True
        # Its removal was entered after that month's bill, which left its last days unbilled.
        billed = self.previous
        return bool(
            billed
            and billed.closing is not None
            and billed.closing_date
            and billed.period.last >= self.meter.last_day
            and any(reading.date > billed.closing_date for reading in self.registers)
        )

    def reckon(self, outcome: Outcome) -> list[MeterUse]:
        try:
            use = self._reported() or self._read()
        except NoGoodReading as problem:
            if self.records.estimate is None:
                outcome.note(Severity.HELD, problem.cause, str(problem), self.meter)
                return []
            use = self._estimated(self.records.estimate.quantity, self.records.estimate.basis)
            outcome.note(
                Severity.NOTED, Cause.ESTIMATED, f"Meter {self.meter}: {use.note}", self.meter
            )
        else:
            for cause, message in oddities(use, self.account, self.records, self.policy):
                outcome.note(Severity.FLAGGED, cause, message, self.meter)
        return [use, *self._late_reports()]

    def _reported(self) -> MeterUse | None:
        reports = self._reports(self.account.first, self.account.last)
        if not reports:
            return None
        self.readings_used += reports
        return self._use(Basis.REPORTED, _total(reports), closing_date=reports[-1].date)

    def _read(self) -> MeterUse:
        opening, last = self._opening(), self.account.last
        following = self.records.following
        if following and following.opening_date:
            last = min(last, following.opening_date)
            if last < self.account.first or (opening and last <= opening.date):
                note = f"This use is on the bill for {following.period.label}."
                return self._use(Basis.COVERED, ZERO, opening, opening, note=note)
        closing = self._closing(opening, last)
        if opening is None or closing is None:
            raise self._unread(opening)
        measured = advance(self.meter, opening.value, closing.value, self.policy)
        if measured is None:
            raise NoGoodReading(
                Cause.BACKWARD_READING,
                f"Meter {self.meter} reads {figure(closing.value)} on {long_date(closing.date)}, "
                f"below its last reading of {figure(opening.value)}.",
            )
        self.readings_used += [r for r in self.registers if r.date in (opening.date, closing.date)]
        note = ROLLOVER_NOTE if closing.value < opening.value else ""
        return self._use(
            Basis.READ, measured, opening, closing, already_billed=self._unsettled(), note=note
        )

    def _opening(self) -> Register | None:
        """The last billed reading or, at first, the latest before the period or the opening one."""
        billed, account = self.previous, self.account
        if billed and billed.closing is not None and billed.closing_date:
            return Register(billed.closing_date, billed.closing)
        # Anything earlier was billed in another way, or was used by the customer before.
        floor = (billed and billed.closing_date) or account.predecessor_end or date.min
        usable = [
            Register(r.date, r.value) for r in self.registers if floor <= r.date <= account.last
        ]
        last_bill = account.previous
        is_new_meter = last_bill and not billed and self.meter.first_day >= last_bill.period.first
        before = [
            register
            for register in usable
            if register.date < account.first or register.date == account.account.start_date
        ]
        if before and not is_new_meter:
            return before[-1]
        return usable[0] if usable else None

    def _closing(self, opening: Register | None, last: date) -> Register | None:
        if opening is None:
            return None
        if opening.date == last and last in (
            self.account.account.start_date,
            self.meter.installed_date,
        ):
            return opening  # It went into service on the last day, so there is nothing to read.
        first = min(self.account.first, self.meter.last_day)
        later = [r for r in self.registers if first <= r.date <= last and r.date > opening.date]
        return Register(later[-1].date, later[-1].value) if later else None

    def _unread(self, opening: Register | None) -> NoGoodReading:
        meter, account = self.meter, self.account
        began = (account.account.start_date, meter.installed_date)
        if opening and opening.date >= account.first and opening.date not in began:
            return NoGoodReading(
                Cause.NO_OPENING_READING,
                f"Meter {meter} has no reading before {long_date(opening.date)} to measure from.",
            )
        since = (
            f" Its last was {figure(opening.value)} on {long_date(opening.date)}."
            if opening
            else ""
        )
        when = f"for {self.period.label}"
        if account.last < self.period.last:
            when += f" on or before the last day of service, {long_date(account.last)}"
        return NoGoodReading(Cause.MISSING_READING, f"Meter {meter} has no reading {when}.{since}")

    def _estimated(self, quantity: Decimal, basis: str) -> MeterUse:
        """The last real reading is carried along, so that the next one can put this right."""
        note = f"Estimated as {basis.rstrip('.')}."
        opening = self._opening()
        if opening is None or self._unread(opening).cause == Cause.NO_OPENING_READING:
            day = opening.date if opening else self.account.last
            return self._use(Basis.ESTIMATED, quantity, closing_date=day, note=note)
        self.readings_used += [r for r in self.registers if r.date == opening.date]
        unsettled = self._unsettled() + quantity
        return self._use(
            Basis.ESTIMATED, quantity, opening, opening, unsettled=unsettled, note=note
        )

    def _unsettled(self) -> Decimal:
        if self.previous is None:
            return ZERO
        ratio = self.policy.gallons_in(self.previous.unit) / self.policy.gallons_in(self.meter.unit)
        return self.previous.unsettled * ratio

    def _late_reports(self) -> Iterator[MeterUse]:
        """Use reported after its own period was billed. It takes the place of an estimate."""
        uses = self.records.billed_uses
        settled = {use.period for use in uses if use.basis == Basis.LATE}
        for billed in uses:
            first, last = billed.invoice.service_from, billed.invoice.service_to
            if billed.basis == Basis.LATE or billed.closing is not None or not (first and last):
                continue
            reports = [report for report in self._reports(first, last) if not report.billed]
            if reports and billed.period < self.period:
                self.readings_used += reports
                is_open = billed.basis == Basis.ESTIMATED and billed.period not in settled
                yield self._use(
                    Basis.LATE,
                    _total(reports),
                    period=billed.period,
                    closing_date=reports[-1].date,
                    already_billed=billed.measured if is_open else ZERO,
                    note=f"Use in {billed.period.label}, reported after its bill.",
                )

    def _reports(self, first: date, last: date) -> list[Reading]:
        return [r for r in self.records.readings if r.is_usage and first <= r.date <= last]

    def _use(
        self,
        basis: str,
        measured: Decimal,
        opening: Register | None = None,
        closing: Register | None = None,
        **details: Any,
    ) -> MeterUse:
        meter = self.meter
        defaults = {"period": self.period, "already_billed": ZERO, "unsettled": ZERO, "note": ""}
        use = MeterUse(
            meter=meter,
            meter_number=meter.number,
            meter_kind=meter.kind,
            unit=meter.unit,
            multiplier=meter.multiplier,
            basis=basis,
            measured=measured,
            **defaults | details,
        )
        if opening and closing:
            (use.opening_date, use.opening), (use.closing_date, use.closing) = opening, closing
        use.gallons = in_gallons(use, use.quantity, self.policy)
        return use


def in_gallons(use: MeterUse, quantity: Decimal, policy: Policy) -> Decimal:
    """What a quantity on this meter adds to the sewer's volume."""
    sign = -1 if use.meter_kind == Meter.Kind.DEDUCT else 1
    return sign * quantity * policy.gallons_in(use.unit)


def _total(reports: list[Reading]) -> Decimal:
    return sum((report.value for report in reports), ZERO)
