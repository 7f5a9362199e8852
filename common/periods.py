"""Days and billing periods. Nothing here reads the clock."""

import re
from calendar import monthrange
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple, Self

from common.errors import Refusal

DAY = timedelta(days=1)

MONTHS_IN_A_YEAR = 12


class Cycle(NamedTuple):
    """How often something is billed."""

    name: str
    label: str
    period: str  # What one of its periods is called.
    letter: str = ""  # The Q of 2026-Q3.


# By the months in each period.
CYCLES = {
    1: Cycle("monthly", "Monthly", "month"),
    2: Cycle("bimonthly", "Bimonthly", "two-month period", "B"),
    3: Cycle("quarterly", "Quarterly", "quarter", "Q"),
    6: Cycle("half_yearly", "Half-yearly", "half-year", "H"),
    12: Cycle("yearly", "Yearly", "year"),
}
CYCLE_MONTHS = {cycle.name: months for months, cycle in CYCLES.items()}

PERIOD_PATTERN = "(?:19|20)[0-9][0-9](?:-(?:0[1-9]|1[0-2]|B[1-6]|Q[1-4]|H[12]))?"


def short_date(day: date) -> str:
    return f"{day:%b} {day.day}"


def long_date(day: date) -> str:
    return f"{short_date(day)}, {day.year}"


def require_past(day: date, today: date) -> None:
    """For the day on which something happened, which may be today."""
    if day > today:
        raise Refusal(f"{long_date(day)} has not come yet.")


def days_in(first: date, last: date) -> int:
    """The number of days, with both ends counted."""
    return (last - first).days + 1


def add_months(day: date, months: int) -> date:
    """The same day of another month, or that month's last if it is too short."""
    return Period.month_of(day).shift(months).day(day.day)


def iso_date(text: str) -> date:
    try:
        return date.fromisoformat(text.strip())
    except ValueError:
        raise Refusal(f"{text!r} is not a date. Write it as 2026-09-01.") from None


@dataclass(frozen=True, order=True, slots=True)
class Period:
    """A month, or several that are counted from January, such as a quarter."""

    first: date
    months: int = 1
    last: date = field(init=False, compare=False, repr=False)

    def __post_init__(self) -> None:
        year, month = _months_on(self.first, self.months - 1)
        object.__setattr__(self, "last", date(year, month, monthrange(year, month)[1]))

    @classmethod
    def parse(cls, text: str) -> Self:
        written = text.strip().upper()
        if not re.fullmatch(PERIOD_PATTERN, written):
            raise Refusal(
                f"{text!r} is not a period. Write a month as 2026-08, a quarter as 2026-Q3, "
                "a half-year as 2026-H2 or a year as 2026."
            )
        year, _, part = written.partition("-")
        if not part:
            return cls(date(int(year), 1, 1), MONTHS_IN_A_YEAR)
        if part.isdigit():
            return cls(date(int(year), int(part), 1))
        months = next(months for months, cycle in CYCLES.items() if cycle.letter == part[0])
        return cls(date(int(year), (int(part[1]) - 1) * months + 1, 1), months)

    @classmethod
    def month_of(cls, day: date) -> Self:
        return cls(day.replace(day=1))

    @classmethod
    def containing(cls, day: date, months: int) -> Self:
        """The period of that length, counted from January, that the day falls in."""
        return cls(date(day.year, day.month - (day.month - 1) % months, 1), months)

    @property
    def each_month(self) -> list["Period"]:
        return [Period(self.first).shift(ahead) for ahead in range(self.months)]

    def shift(self, count: int) -> "Period":
        return _shifted(self.first, self.months, count)

    def day(self, number: int) -> date:
        """That day of its first month, or the month's last if it is too short."""
        return min(self.first + DAY * (number - 1), Period(self.first).last)

    @property
    def ends(self) -> tuple[date, date]:
        return self.first, self.last

    @property
    def days(self) -> int:
        return days_in(self.first, self.last)

    @property
    def cycle(self) -> Cycle:
        return CYCLES[self.months]

    @property
    def label(self) -> str:
        if self.months == 1:
            return f"{self.first:%B %Y}"
        if self.months == MONTHS_IN_A_YEAR:
            return str(self.first.year)
        is_quarter = self.cycle.name == "quarterly"
        return (
            f"{self._part if is_quarter else f'{self.first:%b}–{self.last:%b}'} {self.first.year}"
        )

    @property
    def short_label(self) -> str:
        """For under a bar of a chart."""
        if self.months == MONTHS_IN_A_YEAR:
            return self.label
        return self._part if self.cycle.name == "quarterly" else f"{self.first:%b}"

    @property
    def _part(self) -> str:
        return f"{self.cycle.letter}{(self.first.month - 1) // self.months + 1}"

    def __contains__(self, day: date) -> bool:
        return self.first <= day <= self.last

    def __str__(self) -> str:
        if self.cycle.letter:
            return f"{self.first.year}-{self._part}"
        return f"{self.first:%Y-%m}" if self.months == 1 else str(self.first.year)


def _months_on(day: date, months: int) -> tuple[int, int]:
    year, month = divmod(day.year * MONTHS_IN_A_YEAR + day.month - 1 + months, MONTHS_IN_A_YEAR)
    return year, month + 1


@lru_cache(maxsize=4096)
def _shifted(first: date, months: int, count: int) -> Period:
    return Period(date(*_months_on(first, count * months), 1), months)
