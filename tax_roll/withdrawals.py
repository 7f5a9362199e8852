"""Taking an item back off a certified roll. The certificate stays as it was."""

from datetime import date

from django.db import transaction

from billing import ledger
from billing.models import Invoice
from billing.receivables import cancellations, late_fees
from common.errors import Refusal, require_reason
from common.models import User
from tax_roll import documents, relevies, standing
from tax_roll.models import Entry, Item, Plan
from tax_roll.standing import Standing

Cause = Entry.Cause


@transaction.atomic
def withdraw(item: Item, reason: str, *, by: User | None, today: date) -> Entry:
    """As if it had never been certified: its charge is cancelled, and its bills are owed again.

    An installment waits for the next roll.
    """
    now = _uncollected(item, reason)
    if now.collected or now.taken_off:
        raise Refusal("Part of it has been settled. Put the rest back on the account instead.")
    if now.installment and now.installment.plan.status != Plan.Status.APPROVED:
        raise Refusal("Its plan has ended. Put the installment back on the account instead.")
    if now.relevied:
        relevies.undo(item, reason, by=by, today=today)
    for document in item.documents.order_by("number"):
        cancellations.mirror(document, reason, on=today, by=by)
    late_fees.reassess([item.account_id], today=today, by=by)
    return item.entries.create(
        cause=Cause.WITHDRAWN, amount=-item.total, date=today, reason=reason, made_by=by
    )


@transaction.atomic
def put_back(item: Item, reason: str, *, by: User | None, today: date) -> Entry:
    """What the tax office has not collected is owed on the account, with its charges."""
    amount, title = _uncollected(item, reason).outstanding, f"Returned from the {item.roll}"
    document = documents.put_back(
        item.account, amount, title, reason, item.description, by=by, today=today
    )
    late_fees.reassess([item.account_id], today=today, by=by)
    return item.entries.create(
        cause=Cause.RETURNED,
        amount=-amount,
        document=document,
        date=today,
        reason=reason,
        made_by=by,
    )


def _uncollected(item: Item, reason: str) -> Standing:
    ledger.lock_books()
    require_reason(reason)
    now = standing.of_item(item)
    if not now.outstanding:
        raise Refusal("Nothing of it is left on the roll.")
    return now


def obstacle(invoice: Invoice) -> str:
    """A fee cannot be cancelled while its installments are still to be collected."""
    for plan in invoice.installment_plans.all():
        if standing.not_yet_certified(plan):
            return f"{plan} finances {str(invoice).lower()}. Cancel the plan first."
        if item := standing.uncollected(Item.objects.filter(installment__plan=plan)).first():
            return f"An installment of it is on the {item.roll}. Take that off the roll first."
    return ""
