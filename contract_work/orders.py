"""A work order collects time and costs, and becomes one itemized invoice."""

from datetime import date
from decimal import Decimal

from django.db import transaction

from billing import itemized, ledger
from billing.entries import Entry
from billing.models import Invoice
from common.errors import Refusal
from common.models import User
from common.periods import long_date, require_past
from contract_work.models import Contract, WorkEntry, WorkOrder
from contract_work.program import current_program
from tariffs.engine.contract_work import WorkKind


@transaction.atomic
def save(order: WorkOrder, *, today: date) -> WorkOrder:
    """A repeat of a new order's token gives the first one."""
    ledger.lock_books()
    if order.pk:
        check_not_invoiced(order)
    elif first := WorkOrder.objects.filter(token=order.token).first():
        return first
    asked, finished = order.opened_date, order.finished_date
    require_past(max(asked, finished or asked), today)
    if finished and finished < asked:
        raise Refusal(f"It cannot be finished before it was asked for, on {long_date(asked)}.")
    if not Contract.objects.in_force_during(asked, asked).filter(pk=order.contract_id).exists():
        raise Refusal(
            f"The contract runs {order.contract.term}, so it does not cover {long_date(asked)}."
        )
    order.save()
    return order


@transaction.atomic
def remove(order: WorkOrder) -> None:
    ledger.lock_books()
    if order.entries.exists():
        raise Refusal("It has time or costs on it. Remove those first.")
    order.delete()


def check_not_invoiced(order: WorkOrder) -> None:
    if posted := order.invoice:
        raise Refusal(
            f"{order} is on invoice {posted.number}. "
            "Cancel that invoice to change it, or open another work order."
        )


@transaction.atomic
def add(order: WorkOrder, name: str, entry: Entry) -> WorkEntry:
    """`name` is one of the program's kinds. A repeat of the token gives the first entry."""
    ledger.lock_books()
    if first := order.entries.filter(token=entry.token).first():
        return first
    check_not_invoiced(order)
    kind = current_program(entry.today).kinds[name]
    if kind.once and order.entries.filter(kind=name).exists():
        raise Refusal(f"{kind.label} is charged once on a work order, and this one has it.")
    if entry.charge.on < order.opened_date:
        raise Refusal(f"The work was asked for on {long_date(order.opened_date)}. Check this date.")
    if entry.quote.total <= 0:
        raise Refusal("It comes to nothing, so there is nothing to add.")
    row = WorkEntry(order=order, kind=name, label=", ".join(entry.picked) or kind.label)
    return itemized.record(row, entry)


def open_kinds(order: WorkOrder, today: date) -> dict[str, WorkKind]:
    """What can still be added."""
    used, kinds = set(order.entries.values_list("kind", flat=True)), current_program(today).kinds
    return {name: kind for name, kind in kinds.items() if not (kind.once and name in used)}


def still_due(order: WorkOrder, today: date) -> dict[str, WorkKind]:
    """What every order is charged once, and this one lacks."""
    return {name: kind for name, kind in open_kinds(order, today).items() if kind.once}


@transaction.atomic
def invoice(
    order: WorkOrder, *, total: Decimal | None, token: str, by: User | None, today: date
) -> Invoice:
    """`total` is what staff saw. A repeat of the token gives the same invoice."""
    ledger.lock_and_refresh(order)
    if (posted := order.invoice) and posted.reference == token:
        return posted
    check_not_invoiced(order)
    if order.finished_date is None:
        order.finished_date = today
        order.save()
    return itemized.post(
        order.contract.account,
        order.entries.all(),
        title=current_program(today).title,
        memo=_memo(order),
        total=total,
        token=token,
        by=by,
        today=today,
    )


def _memo(order: WorkOrder) -> str:
    purchase = order.reference and f"Your order {order.reference}"
    parts = f"{order}: {order.title}", order.location or order.contract.name, purchase
    return " ".join(f"{part.rstrip('.')}." for part in parts if part)
