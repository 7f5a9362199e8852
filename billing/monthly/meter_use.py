"""Works out what one meter puts on one bill, or why it holds the account."""

from datetime import date
from decimal import Decimal
from functools import partial

from accounts.models import Reading
from accounts.service import Policy
from accounts.usage import advance
from billing.models import Finding, MeterUse
from billing.monthly.records import AccountRecords, MeterRecords
from billing.monthly.stretches import Stretch
from billing.monthly.uses import Register, new_use
from common.money import ZERO, figure
from common.periods import DAY, Period, long_date

Basis, Cause = MeterUse.Basis, Finding.Cause

ROLLOVER_NOTE = "The register passed its highest number and began again."


class NoGoodReading(Exception):
    def __init__(self, cause: Finding.Cause, message: str) -> None:
        super().__init__(message)
        self.cause = cause


class MeterReckoning:
    """One meter, over the days that a stretch shares with the account's period."""

    def __init__(
        self,
        account: AccountRecords,
        records: MeterRecords,
        stretch: Stretch,
        period: Period,
        policy: Policy,
    ) -> None:
        self.account, self.records, self.stretch = account, records, stretch
        self.meter, self.period, self.policy = records.meter, period, policy
        self.first = min(max(account.first, stretch.first), stretch.last)
        self.last = min(account.last, stretch.last)
        billed = records.previous
        is_same_stretch = billed and (billed.closing_date or date.min) >= stretch.eve
        self.previous = billed if is_same_stretch else None
        self.registers = [reading for reading in records.readings if not reading.is_usage]
        self.readings_used: list[Reading] = []
        self._use = partial(new_use, self.meter, period, policy)

    def is_on_bill(self) -> bool:
        end, billed = self.stretch.last, self.previous
        if self.stretch.first > self.account.last:
            return False
        if end > self.account.first:
            return True
        # The stretch is over, but its last days may be unbilled: it ended on this period's first
        # day, or its end was entered after that month's bill.
        closed = (billed and billed.closing_date) or self.account.first - DAY
        unbilled = any(closed < reading.date <= end for reading in self.records.readings)
        if end == self.account.first:
            return unbilled or closed < end - DAY or bool(billed and billed.unsettled)
        if billed is None or billed.closing is None or billed.period.last < end:
            return False
        return unbilled or bool(billed.unsettled)

    @property
    def is_last_bill(self) -> bool:
        """If so it cannot be estimated, as no later bill would put the estimate right."""
        return self._stretch_ends or self.account.account.end_date == self.account.last

    @property
    def _stretch_ends(self) -> bool:
        last_bill_day = self.stretch.last - DAY * self.stretch.ends_metering
        return last_bill_day <= self.account.last

    def reckon(self) -> MeterUse:
        try:
            return self._reported() or self._read()
        except NoGoodReading:
            if self.records.estimate is None or self.is_last_bill:
                raise
            return self._estimated(self.records.estimate.quantity, self.records.estimate.basis)

    def _reported(self) -> MeterUse | None:
        first = max(self.first, self.account.first)
        reports = [r for r in self.records.readings if r.is_usage and first <= r.date <= self.last]
        if not reports:
            return None
        self._require_final_reading(reports[-1].date)
        self.readings_used = reports
        total = sum((report.value for report in reports), ZERO)
        return self._use(Basis.REPORTED, total, closing_date=reports[-1].date)

    def _read(self) -> MeterUse:
        opening, last = self._opening(), self.last
        following = self.records.following
        if following and following.opening_date:
            last = min(last, following.opening_date)
            if last < self.first or (opening and last <= opening.date):
                note = f"This use is on the bill for {following.period.label}."
                return self._use(Basis.COVERED, ZERO, opening and (opening, opening), note=note)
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
        self._require_final_reading(closing.date)
        self.readings_used = [r for r in self.registers if r.date in (opening.date, closing.date)]
        note = ROLLOVER_NOTE if closing.value < opening.value else ""
        estimated = self._unsettled()
        return self._use(
            Basis.READ, measured, (opening, closing), already_billed=estimated, note=note
        )

    def _opening(self) -> Register | None:
        """The last billed reading or, at first, the latest before the period or the opening one."""
        billed, last_bill = self.previous, self.account.previous
        if billed and billed.closing is not None and billed.closing_date:
            return Register(billed.closing_date, billed.closing)
        # A replacement's use is unbilled from its first reading, however late it was entered.
        is_replacement = self.meter.replaces_id and self.stretch.first == self.meter.first_day
        from_the_first = is_replacement and last_bill and not billed
        # Any other use before these days was billed in another way, or to the customer before.
        floors = [self.stretch.eve, self.account.predecessor_end, billed and billed.closing_date]
        if last_bill and not from_the_first:
            floors.append(last_bill.period.first)
        floor = max(day for day in floors if day)
        usable = [Register(r.date, r.value) for r in self.registers if floor <= r.date <= self.last]
        before = [
            each for each in usable if each.date < self.first or each.date in self._first_days
        ]
        if before and not from_the_first:
            return before[-1]
        return usable[0] if usable else None

    @property
    def _first_days(self) -> tuple[date, date]:
        return self.account.account.first_day, self.stretch.first

    def _closing(self, opening: Register | None, last: date) -> Register | None:
        if opening is None:
            return None
        if opening.date == last and last in self._first_days:
            return opening  # It went into service on the last day, so there is nothing to read.
        first = self.first - DAY if self.first == self.stretch.last else self.first
        later = [r for r in self.registers if first <= r.date <= last and r.date > opening.date]
        return Register(later[-1].date, later[-1].value) if later else None

    def _require_final_reading(self, read_on: date) -> None:
        account = self.account.account
        moved_out = account.awaits_final_reading and account.end_date == self.last
        if (moved_out and read_on < self.last) or (
            self._stretch_ends and read_on < self.stretch.last - DAY
        ):
            raise self._no_final_reading()

    def _no_final_reading(self, since: str = "") -> NoGoodReading:
        message = f"Meter {self.meter} needs a final reading for {long_date(self.last)}.{since}"
        return NoGoodReading(Cause.NO_FINAL_READING, message)

    def _lacks_opening(self, opening: Register) -> bool:
        return opening.date >= self.first and opening.date not in self._first_days

    def _unread(self, opening: Register | None) -> NoGoodReading:
        if opening and not self.previous and self._lacks_opening(opening):
            return NoGoodReading(
                Cause.NO_OPENING_READING,
                f"Meter {self.meter} has no reading for {long_date(self.first)} to measure from.",
            )
        since = opening and f" Its last was {figure(opening.value)} on {long_date(opening.date)}."
        if self.is_last_bill:
            return self._no_final_reading(since or "")
        message = f"Meter {self.meter} has no reading for {self.period.label}.{since or ''}"
        return NoGoodReading(Cause.MISSING_READING, message)

    def _estimated(self, quantity: Decimal, basis: str) -> MeterUse:
        """The last real reading is carried along, so that the next one can put this right."""
        note, opening = f"Estimated as {basis.rstrip('.')}.", self._opening()
        if opening is None or self._lacks_opening(opening):
            day = opening.date if opening else self.last
            return self._use(Basis.ESTIMATED, quantity, closing_date=day, note=note)
        self.readings_used = [r for r in self.registers if r.date == opening.date]
        unsettled = self._unsettled() + quantity
        return self._use(
            Basis.ESTIMATED, quantity, (opening, opening), unsettled=unsettled, note=note
        )

    def _unsettled(self) -> Decimal:
        if self.previous is None:
            return ZERO
        ratio = self.policy.gallons_in(self.previous.unit) / self.policy.gallons_in(self.meter.unit)
        return self.previous.unsettled * ratio
