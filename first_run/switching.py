"""Keeps Outfall from billing again what the old system billed."""

from collections.abc import Iterator
from datetime import date

from accounts import census
from billing.models.invoices import MONTHLY
from billing.runs import lengths
from common.periods import DAY, Period, long_date
from first_run.models import Switch


def last_day() -> date | None:
    return Switch.objects.values_list("last_day", flat=True).first()


def set_last_day(day: date | None) -> None:
    Switch.objects.update_or_create(pk=1, defaults={"last_day": day})


def note_billed(period: Period) -> None:
    set_last_day(max(last_day() or date.min, period.last))


def objection(kind: str, period: Period) -> str:
    if kind != MONTHLY or (day := last_day()) is None or period.last > day:
        return ""
    return (
        f"The old system billed service through {long_date(day)}, so posting {period.label} "
        "would bill customers twice. An administrator can change that day under Setup checklist."
    )


def unread(day: date) -> Iterator[tuple[Period, int]]:
    """How many meters have no reading in each cycle's last period on the old system."""
    for months in lengths(MONTHLY):
        period = Period.containing(day + DAY, months).shift(-1)
        read, meters = census.meters_read(period)
        if read < meters:
            yield period, meters - read
