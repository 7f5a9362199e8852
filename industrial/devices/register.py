"""Keeping the register, and charging for what is done to a device."""

from django.db import transaction

from billing import ledger
from billing.entries import Entry
from common.errors import Refusal
from common.periods import long_date
from industrial.models import Device, DeviceWork
from tariffs.engine.pretreatment import DeviceProgram
from tariffs.models import current_schedule


def program() -> DeviceProgram:
    schedule = current_schedule()
    return schedule.require(schedule.programs.devices, "program for pretreatment devices")


@transaction.atomic
def add(device: Device) -> Device:
    """A repeat with the same token gives the same device."""
    ledger.lock_books()
    if added := Device.objects.exclude(token=None).filter(token=device.token).first():
        return added
    device.save()
    return device


@transaction.atomic
def delete(device: Device) -> None:
    ledger.lock_books()
    if device.work.exists():
        raise Refusal("It has services on record. Give it the day it was removed instead.")
    device.delete()


def free_because(device: Device, service: str, *, token: str | None = None) -> str:
    """Why the device does not pay for the service again. `token` is of the entry being made."""
    if not program().services[service].once:
        return ""
    for work in device.work.standing().filter(service=service).exclude(invoice=None):
        if work.token.hex != (token or "").replace("-", ""):
            return f"It is charged once for each device, and was on invoice {work.invoice.number}."
    return ""


@transaction.atomic
def record(device: Device, service: str, entry: Entry, outcome: str = "") -> DeviceWork:
    """Put the service on record and invoice it. A repeat of the entry gives the same record."""
    ledger.lock_books()
    if recorded := DeviceWork.objects.filter(token=entry.token).first():
        return recorded
    rules, day = program().services[service], entry.charge.on
    if rules.inspects and not outcome:
        raise Refusal("An inspection needs its outcome.")
    if rules.inspects and device.removed_date and device.removed_date < day:
        raise Refusal(
            f"The device was removed on {long_date(device.removed_date)}, before this inspection."
        )
    reason = free_because(device, service)
    if reason and entry.quote.total:
        raise Refusal(f"Someone has just charged for this. {reason}")
    about = ", ".join(filter(None, [str(device), device.location]))
    return DeviceWork.objects.create(
        device=device,
        service=service,
        label=rules.label,
        date=day,
        outcome=outcome,
        note=entry.memo,
        free_because=reason,
        invoice=entry.invoice(device.account, f"{rules.label} on {long_date(day)}: {about}."),
        token=entry.token,
    )


def remove(work: DeviceWork) -> None:
    if work.invoice:
        raise Refusal(f"It is on invoice {work.invoice.number}. Cancel that invoice instead.")
    work.delete()
