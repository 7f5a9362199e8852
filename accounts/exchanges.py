"""Installing, exchanging, correcting and deleting meters."""

from datetime import date
from decimal import Decimal

from django.db import transaction
from django.db.models import ProtectedError

from accounts import readings
from accounts.models import Meter
from common.errors import Refusal
from common.periods import long_date


@transaction.atomic
def install(meter: Meter, opening: Decimal | None, *, today: date) -> None:
    _check_number(meter)
    meter.save()
    if opening is not None and meter.installed_date:
        readings.record(meter, meter.installed_date, opening, today=today, note="Opening reading")


@transaction.atomic
def exchange(
    old: Meter, new: Meter, *, on: date, final: Decimal, opening: Decimal | None, today: date
) -> None:
    """The next bill adds the old meter's last use to the new one's first, with one base charge."""
    old = Meter.objects.select_for_update().get(pk=old.pk)
    if old.removed_date:
        raise Refusal(f"Meter {old} was already removed on {long_date(old.removed_date)}.")
    is_usage = readings.reports_usage(old)
    readings.record(old, on, final, today=today, is_usage=is_usage, note="Final reading")
    old.removed_date = on
    old.save()
    new.premises, new.kind, new.installed_date, new.replaces = old.premises, old.kind, on, old
    install(new, opening, today=today)
    # The first sign of an exchange is often the new meter's low reading under the old number.
    for reading in old.readings.filter(date__gt=on, billed=False):
        if reading.is_usage or reading.value < final:
            reading.meter = new
            reading.save()
    _check_readings(old)


@transaction.atomic
def correct(meter: Meter) -> None:
    _check_number(meter)
    _check_readings(meter)
    replacement = Meter.objects.filter(replaces=meter).first()
    if replacement and replacement.installed_date != meter.removed_date:
        raise Refusal(f"It was exchanged for meter {replacement}. Delete that one to undo it.")
    if meter.replaces and meter.replaces.removed_date != meter.installed_date:
        raise Refusal("To change the day of an exchange, delete this meter and record it again.")
    meter.save()


@transaction.atomic
def delete(meter: Meter) -> None:
    """For a meter entered by mistake. Deleting a replacement puts the old meter back."""
    old = meter.replaces
    for reading in meter.readings.all():
        readings.remove(reading)
    meter.estimates.all().delete()
    try:
        meter.delete()
    except ProtectedError:
        raise Refusal(f"Meter {meter} is on a bill or was exchanged, so it must stay.") from None
    if old:
        for reading in old.readings.filter(date=old.last_day):
            readings.remove(reading)
        old.removed_date = None
        correct(old)


def _check_number(meter: Meter) -> None:
    in_service = Meter.objects.filter(number__iexact=meter.number, removed_date=None)
    if meter.removed_date is None and (other := in_service.exclude(pk=meter.pk).first()):
        raise Refusal(f"Meter {other} is already in service at {other.premises}.")


def _check_readings(meter: Meter) -> None:
    if outside := meter.readings.exclude(date__range=(meter.first_day, meter.last_day)).first():
        raise Refusal(
            f"Meter {meter} has a reading on {long_date(outside.date)}, when it would not be in "
            "place. Remove that reading, or change the date."
        )
