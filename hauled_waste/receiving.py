"""Receiving a load, or turning it away."""

from collections.abc import Iterator
from datetime import date, datetime

from django.db import transaction

from billing import ledger
from common.business_days import Calendar
from common.errors import Refusal
from common.models import User
from common.money import figure
from common.periods import long_date, require_past
from hauled_waste import approvals, permits, pricing
from hauled_waste.models import Hauler, Load, ReceivingHours, Truck, TurnedAway
from hauled_waste.program import Program

TICKET_PREFIX = "G"


class Hours:
    """By the office's clock. Until the receiving hours have been entered, nothing is known."""

    def __init__(self) -> None:
        self._days = {each.weekday: each for each in ReceivingHours.objects.all()}
        self._calendar = Calendar.load()

    def is_closed_on(self, day: date) -> bool:
        is_closed = day.weekday() not in self._days or self._calendar.is_holiday(day)
        return bool(self._days) and is_closed

    def is_after(self, moment: datetime) -> bool | None:
        if not self._days or self.is_closed_on(moment.date()):
            return True if self._days else None
        # A truck that comes in the minute of closing is still in time.
        hours, minute = self._days[moment.weekday()], moment.time().replace(second=0, microsecond=0)
        return not hours.opens <= minute <= hours.closes


def refusal_of(program: Program, hauler: Hauler, waste: str, day: date) -> str:
    return (
        permits.obstacle(hauler, day)
        or (waste and pricing.objection(program, waste, day))
        or approvals.obstacle(program, hauler, waste, day)
    )


def turn_away(
    program: Program,
    hauler: Hauler,
    truck: Truck | None,
    waste: str,
    day: date,
    *,
    token: str,
    by: User,
    load: Load | None = None,
) -> TurnedAway | None:
    """Logs the refusal, if there is cause for one. A double tap logs it once."""
    is_gone = not hauler.is_active or (truck and truck.is_retired)
    unlisted = f"Truck {truck} of {hauler} is no longer in use here." if is_gone else ""
    reason = refusal_of(program, hauler, waste, day) or unlisted
    # The first tap of a double tap may itself have used the approval up.
    if not (reason or Load.objects.filter(token=token).exists()):
        reason = approvals.excess(load) if load else approvals.used_up(hauler, waste, day)
    if not reason:
        return None
    about = {"truck": str(truck or ""), "waste": program.label(waste), "reason": reason, "by": by}
    key = f"{token} {hauler.pk} {truck and truck.pk} {waste}"
    return TurnedAway.objects.get_or_create(token=key, defaults={"hauler": hauler, **about})[0]


def oversize(load: Load) -> str:
    tank = load.truck and load.truck.tank_gallons
    if tank and load.gallons and load.gallons > tank:
        return (
            f"{figure(load.gallons)} gal is more than truck {load.truck} holds, {figure(tank)} gal."
        )
    return ""


def doubts(load: Load) -> Iterator[str]:
    """What a person should look at before it is saved."""
    if too_much := oversize(load):
        yield too_much
    others = Load.objects.standing().filter(hauler=load.hauler).exclude(pk=load.pk)
    for name, number in ("ticket", load.ticket), ("manifest", load.manifest):
        if number and (same := others.filter(**{f"{name}__iexact": number}).first()):
            yield f"{name.capitalize()} {number} is on a load of {long_date(same.date)} already."


@transaction.atomic
def save(program: Program, load: Load, *, awaits_lab: bool, today: date) -> Load:
    """A new load, or a correction of one that is not billed. A repeat of its token adds nothing."""
    ledger.lock_books()
    if load.pk is None and (
        first := Load.objects.filter(token=load.token).exclude(token=None).first()
    ):
        return first
    before = Load.objects.filter(pk=load.pk).first()
    if before and (before.is_billed or before.void_reason):
        raise Refusal(f"{before} has been billed or voided, so it cannot be changed.")
    require_past(load.date, today)
    # A later suspension that reaches back does not stop the office completing a load.
    is_moved = before is None or before.date != load.date
    if is_moved and (reason := refusal_of(program, load.hauler, load.waste, load.date)):
        raise Refusal(reason)
    if before is None or (before.outline, before.approval_id) != (load.outline, load.approval_id):
        approvals.attach(program, load)
        if reason := approvals.excess(load):
            raise Refusal(reason)
    load.ticket = load.ticket or _next_ticket()
    load.waits_for = pricing.waits_for(program, load, awaits_lab=awaits_lab)
    load.save()
    return load


def _next_ticket() -> str:
    own = Load.objects.filter(ticket__regex=rf"^{TICKET_PREFIX}[0-9]{{6}}$").order_by("ticket")
    last = own.values_list("ticket", flat=True).last()
    return f"{TICKET_PREFIX}{int(last.removeprefix(TICKET_PREFIX)) + 1 if last else 1:06}"
