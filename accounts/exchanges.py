"""Installing and exchanging meters."""

from datetime import date
from decimal import Decimal

from django.db import transaction

from accounts import readings
from accounts.models import Meter
from common.errors import Refusal
from common.periods import long_date


@transaction.atomic
def install(meter: Meter, opening: Decimal | None, *, today: date) -> None:
    if other := Meter.objects.filter(number__iexact=meter.number, removed_date=None).first():
        raise Refusal(f"Meter {other} is already in service at {other.premises}.")
    meter.save()
    if opening is not None and meter.installed_date:
        readings.record(meter, meter.installed_date, opening, today=today, note="Opening reading")


@transaction.atomic
def exchange(
    old: Meter, new: Meter, *, on: date, final: Decimal, opening: Decimal, today: date
) -> None:
    """The next bill adds the old meter's last use to the new one's first, with one base charge."""
    old = Meter.objects.select_for_update().get(pk=old.pk)
    if old.removed_date:
        raise Refusal(f"Meter {old} was already removed on {long_date(old.removed_date)}.")
    is_usage = readings.reports_usage(old)
    readings.record(old, on, final, today=today, is_usage=is_usage, note="Final reading")
    old.removed_date = on
    check_dates(old)
    old.save()
    new.premises, new.kind, new.installed_date, new.replaces = old.premises, old.kind, on, old
    install(new, opening, today=today)


def check_dates(meter: Meter) -> None:
    outside = meter.readings.exclude(date__range=(meter.first_day, meter.last_day)).first()
    if outside:
        raise Refusal(
            f"Meter {meter} has a reading on {long_date(outside.date)}, when it would not be in "
            "place. Remove that reading, or change the date."
        )
