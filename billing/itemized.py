"""Collects priced entries, and posts them together as one itemized invoice."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from typing import Any, TypeVar
from uuid import UUID

from django.db import transaction

from accounts.models import Account
from billing import ledger, one_offs, posting
from billing.drafts import Draft
from billing.entries import Entry
from billing.models import Invoice
from billing.models.entries import PricedEntry
from billing.models.invoices import ONE_OFF
from common.errors import Refusal
from common.models import User
from common.money import dollars
from tariffs.engine.lines import Quote
from tariffs.models import Revision, current_schedule

Row = TypeVar("Row", bound=PricedEntry)


@transaction.atomic
def record(row: Row, entry: Entry) -> Row:
    """Fill in the row from what staff entered. A repeat of the token gives the first row."""
    ledger.lock_books()
    if first := type(row).objects.filter(token=entry.token).first():
        return first
    charge = entry.charge
    one_offs.check_funds(current_schedule(charge.on), entry.quote)
    row.fee, row.date, row.facts = charge.fee, charge.on, dict(charge.facts)
    row.memo, row.amount, row.token = entry.memo, entry.quote.total, UUID(entry.token)
    row.save()
    return row


@transaction.atomic
def remove(row: PricedEntry) -> None:
    ledger.lock_books()
    if billed := type(row).objects.billed().filter(pk=row.pk).first():
        raise Refusal(f"It is on invoice {billed.invoice.number}. Cancel that invoice first.")
    row.delete()


def price(rows: Iterable[PricedEntry]) -> Quote:
    """The lines of their invoice, each at the rates of its own day."""
    return one_offs.OneOffPricer(Revision.current().schedule_on).price_all(map(_held, rows))


@transaction.atomic
def post(
    account: Account,
    rows: Iterable[PricedEntry],
    *,
    title: str,
    memo: str = "",
    total: Decimal | None,
    token: str,
    by: User | None,
    today: date,
    earns_late_fees: bool | None = None,
) -> Invoice:
    """`total` is what staff saw, if anyone looked. A repeat of the token gives the same invoice.

    Unless told otherwise, it earns late fees only if every one of its fees does.
    """
    ledger.lock_books()
    if posted := account.invoices.filter(kind=ONE_OFF, reference=token).first():
        return posted
    waiting, revision = _still_waiting(list(rows)), Revision.current()
    priced = price(waiting)
    if priced.total <= 0:
        raise Refusal("Nothing is waiting to be invoiced.")
    if total is not None and priced.total != total:
        raise Refusal(
            f"The entries or the rates changed while you were looking. "
            f"It now comes to {dollars(priced.total)}."
        )
    if earns_late_fees is None:
        fees = (revision.schedule_on(row.date).fee(row.fee) for row in waiting)
        earns_late_fees = all(fee.earns_late_fees for fee in fees)
    draft = Draft(
        account,
        priced.lines,
        category=title,
        facts=[_held(row) for row in waiting],
        reference=token,
        memo=memo,
        earns_late_fees=earns_late_fees,
    )
    (invoice,) = posting.post(one_offs.heading(ONE_OFF, title, today, revision), [draft], by=by)
    for row in waiting:
        row.invoice, row.amount = invoice, price([row]).total
        row.save()
    return invoice


def _still_waiting(rows: Sequence[PricedEntry]) -> list[PricedEntry]:
    """Read again under the lock: someone else may just have invoiced or removed one."""
    waiting = [type(row).objects.unbilled().filter(pk=row.pk).first() for row in rows]
    if not all(waiting):
        raise Refusal("One of these entries has just been invoiced or removed. Look again.")
    return [row for row in waiting if row]


def _held(row: PricedEntry) -> dict[str, Any]:
    charge = one_offs.Charge(row.fee, row.date, row.facts)
    return charge.held | {"label": row.line_label, "memo": row.memo}
