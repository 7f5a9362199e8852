"""Makes an address inactive, and keeps ordinary moves away from it."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal

from django.db import transaction

from accounts import exchanges, moves
from accounts.models import Account, Meter, Premises
from billing import ledger
from common.errors import Refusal, require_reason
from common.periods import DAY, long_date
from connections.inquiries import standing_facts
from connections.models import Shutoff
from connections.program import inactive_rules
from tariffs.engine.schedule import Schedule
from tariffs.models import current_schedule


@transaction.atomic
def make_inactive(
    account: Account,
    day: date,
    final_readings: Mapping[Meter, Decimal],
    *,
    meter_left: bool,
    today: date,
    note: str = "",
) -> Shutoff:
    """An open account closes on that day. A repeat gives the same record."""
    lock(account)
    if same := account.shutoffs.standing().filter(start_date=day, meter_left=meter_left).first():
        return same
    if account.end_date is None:
        moves.move_out(account, day, final_readings, today=today)
    shutoff = Shutoff(
        account=account, premises=account.premises, start_date=day, meter_left=meter_left, note=note
    )
    check(current_schedule(), shutoff, today=today)
    shutoff.save()
    for meter in pulled(shutoff):
        meter.save()
    return shutoff


def obstacle(schedule: Schedule, account: Account, day: date) -> str:
    """Why this account cannot be made inactive, if it cannot."""
    rules = inactive_rules(schedule)
    if not (account.has_service and rules.applies_to(standing_facts(schedule, account, day))):
        return "This kind of account cannot be made inactive. Move its customer out instead."
    if standing := account.premises.shutoffs.standing().first():
        return f"This address has been inactive since {long_date(standing.start_date)}."
    others = account.premises.accounts.filter(has_service=True).exclude(pk=account.pk)
    if account.end_date and (later := others.in_service(account.end_date + DAY, date.max).first()):
        return f"Account {later} ({later.customer}) has had service at this address since."
    return ""


def check(schedule: Schedule, shutoff: Shutoff, *, today: date) -> None:
    account, day = shutoff.account, shutoff.start_date
    if reason := obstacle(schedule, account, day):
        raise Refusal(reason)
    if day > today:
        raise Refusal(f"{long_date(day)} has not come yet. Record it once the service is off.")
    if day < account.last_day:
        raise Refusal(f"Account {account} had service through {long_date(account.last_day)}.")
    for meter in pulled(shutoff):
        if meter.first_day > day:
            raise Refusal(f"Meter {meter} was not installed until {long_date(meter.first_day)}.")
        if later := meter.readings.filter(date__gt=day).first():
            raise Refusal(
                f"Meter {meter} was read on {long_date(later.date)}, after it would be pulled. "
                "Remove that reading, or change the date."
            )


def pulled(shutoff: Shutoff) -> list[Meter]:
    """The meters that it takes out, marked as removed but not saved."""
    meters = [] if shutoff.meter_left else list(shutoff.premises.meters.filter(removed_date=None))
    for meter in meters:
        meter.removed_date = shutoff.start_date
    return meters


@transaction.atomic
def withdraw(shutoff: Shutoff, reason: str) -> None:
    """For a wrong entry. The meters go back in place, and the account stays closed."""
    lock(shutoff)
    if shutoff.withdrawn_for:
        return
    if shutoff.end_date:
        raise Refusal("The address has been reconnected. Undo that first.")
    require_reason(reason)
    shutoff.withdrawn_for = reason
    shutoff.save()
    if not shutoff.meter_left:
        for meter in shutoff.premises.meters.filter(
            removed_date=shutoff.start_date, replacement=None
        ):
            meter.removed_date = None
            exchanges.correct(meter)


def guard(account: Account) -> None:
    """No account has service while its address is inactive."""
    earlier = Shutoff.objects.filter(
        premises=account.premises_id, withdrawn_for="", start_date__lt=account.last_day
    )
    if (shutoff := earlier.exclude(end_date__lte=account.first_day).first()) is None:
        return
    since = long_date(shutoff.start_date)
    if shutoff.end_date:
        raise Refusal(f"This address was inactive from {since} to {long_date(shutoff.end_date)}.")
    raise Refusal(
        f"This address has been inactive since {since}. Reconnect it from the page of "
        f"account {shutoff.account}, which prices the fee."
    )


def lock(record: Account | Shutoff) -> None:
    """The books, as for any posting, and then the address, as for a move-in."""
    ledger.lock_books()
    Premises.objects.select_for_update().get(pk=record.premises_id)
    record.refresh_from_db()
