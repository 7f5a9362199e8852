"""Opens an account at an inactive address, and invoices it for being turned on."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from uuid import uuid4

from django.db import transaction

from accounts import moves
from accounts.models import Account, Customer, Meter, Premises
from billing import one_offs
from billing.models import Invoice
from billing.models.invoices import NOTES
from common.errors import Refusal
from common.models import User
from common.periods import long_date
from connections.inactive.accruals import facts_on, kept_through
from connections.inactive.shutoffs import lock
from connections.inquiries import Answers, Inquiry, standing_facts
from connections.models import Shutoff
from connections.program import inactive_rules
from tariffs.models import current_schedule


def inquiry(shutoff: Shutoff, first_day: date) -> Inquiry:
    """For a reconnection or, once the capacity is forfeited, a new connection."""
    schedule = current_schedule(first_day)
    rules = inactive_rules(schedule)
    if first_day > kept_through(schedule, shutoff, first_day):
        known = standing_facts(schedule, shutoff.account, first_day)
        return Inquiry(schedule, rules.new_connection, first_day, known)
    return Inquiry(schedule, rules.reconnection, first_day, facts_on(schedule, shutoff, first_day))


@transaction.atomic
def reconnect(
    shutoff: Shutoff,
    customer: Customer,
    first_day: date,
    answers: Answers,
    *,
    today: date,
    by: User | None,
    opening_readings: Mapping[Meter, Decimal] | None = None,
    memo: str = "",
    seen: Decimal | None = None,
    token: str = "",
) -> Account:
    """A pulled meter's replacement is added afterwards. A repeat of the token opens nothing."""
    lock(shutoff)
    if shutoff.invoice and shutoff.invoice.reference == token:
        return shutoff.invoice.account
    if not shutoff.is_standing:
        raise Refusal("This address is no longer inactive.")
    if not shutoff.start_date < first_day <= today:
        since = long_date(shutoff.start_date)
        raise Refusal(f"The first day of service must be after {since}, and no later than today.")
    shutoff.end_date = first_day
    shutoff.save()  # Only now does the guard let an account in.
    account = moves.move_in(
        shutoff.account, customer, first_day, opening_readings or {}, today=today
    )
    shutoff.successor = account
    shutoff.save()
    invoice(shutoff, answers, today=today, by=by, memo=memo, seen=seen, token=token)
    return account


@transaction.atomic
def invoice(
    shutoff: Shutoff,
    answers: Answers,
    *,
    today: date,
    by: User | None,
    memo: str = "",
    seen: Decimal | None = None,
    token: str = "",
) -> Invoice | None:
    """Again, too, once the first is cancelled: the customer may ask for the cap afterwards."""
    lock(shutoff)
    if not (shutoff.successor and shutoff.end_date):
        raise Refusal("This address has not been reconnected.")
    if (earlier := shutoff.invoice) and not earlier.is_cancelled:
        if earlier.reference == token:
            return earlier
        raise Refusal(f"{earlier} charges for this already. Cancel it first.")
    charge, priced = inquiry(shutoff, shutoff.end_date).confirmed(answers, memo, seen)
    if not priced.total:
        return None
    off = f"Off from {long_date(shutoff.start_date)} to {long_date(shutoff.end_date)}."
    shutoff.invoice = one_offs.post(
        shutoff.successor,
        charge,
        invoice_date=today,
        memo=f"{off} {memo}".strip(),
        total=priced.total,
        token=token or uuid4().hex,
        by=by,
        today=today,
        replaces=earlier,
    )
    shutoff.save()
    return shutoff.invoice


@transaction.atomic
def undo(shutoff: Shutoff) -> None:
    """For a wrong day or customer. The new account stays for its papers, but leaves the address."""
    lock(shutoff)
    if (account := shutoff.successor) is None:
        return
    others = shutoff.premises.accounts.exclude(pk=account.pk)
    if (
        account.shutoffs.filter(withdrawn_for="").exists()
        or others.in_service(account.first_day, date.max).exists()
    ):
        raise Refusal(f"The address has moved on since account {account}, so this must stand.")
    charges = Invoice.live.filter(account=account).exclude(kind__in=NOTES)
    if standing := charges.order_by("number").last():
        raise Refusal(f"{standing} is on account {account}. Cancel it first.")
    account.premises, account.has_service = Premises.objects.create(), False
    account.start_date = account.end_date = None
    account.notes = f"{account.notes}\nOpened in error at {shutoff.premises}.".strip()
    account.save()
    shutoff.end_date = shutoff.successor = shutoff.invoice = None
    shutoff.save()
