"""Gives a deposit back: on the final bill, or as a credit at any other time."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from uuid import uuid4

from django.db import transaction

from accounts.models import Account
from accounts.service import Service
from billing import ledger, posting
from billing.drafts import Draft
from billing.models import Invoice
from billing.models.invoices import CREDIT
from billing.monthly.additions import Addition, Served
from billing.receivables import late_fees, write_offs
from common.errors import Refusal, require_reason
from common.models import User
from common.money import ONE, ZERO, dollars
from common.periods import Period
from connections.deposits.charging import DEPOSIT
from connections.deposits.holdings import Holding, held_for, holding_of, holdings_of
from connections.program import deposit_fund, deposit_rules, has_deposits
from tariffs.engine.lines import Line
from tariffs.engine.schedule import Schedule
from tariffs.models import Revision, current_schedule


def on_final_bills(_: Service, __: Period, served: Sequence[Served]) -> Iterator[Addition]:
    """Cancelling the bill puts the deposit back in its fund, where a rebill finds it again."""
    closing = {
        each.account.pk: each.account for each in served if each.account.end_date == each.last
    }
    # The newest rules decide, since the period's own may be older than the program.
    if closing and has_deposits(schedule := current_schedule()):
        for pk, holding in holdings_of(deposit_fund(schedule), closing).items():
            if holding.held > 0:
                why = f"{dollars(holding.paid)} held for this account"
                yield Addition(closing[pk], lines=_lines(schedule, holding, "Deposit applied", why))


def returnable(schedule: Schedule, account: Account) -> Holding:
    """While the account is open, what is unpaid stays due."""
    holding = holding_of(deposit_fund(schedule), account)
    return holding if account.end_date else Holding(holding.paid)


@transaction.atomic
def give_back(
    account: Account, amount: Decimal, reason: str, *, today: date, by: User | None, token: str = ""
) -> Invoice:
    """It pays what is owed, and any rest can be refunded. A repeat of the token posts nothing."""
    ledger.lock_books()
    if token and (posted := account.invoices.filter(kind=CREDIT, reference=token).first()):
        return posted
    account.refresh_from_db()
    revision = Revision.current()
    most = returnable(revision.schedule, account)
    require_reason(reason)
    if amount <= 0:
        raise Refusal("The amount must be more than zero.")
    if amount > most.held:
        part = f"Only {dollars(most.held)}" if most.held > 0 else "Nothing"
        raise Refusal(f"{part} of the deposit has been paid and is still held.")
    title, returned = "Deposit returned", Holding(amount, min(amount, most.unpaid))
    asked = Invoice.live.filter(account=account, kind=DEPOSIT).order_by("number").last()
    draft = Draft(
        account,
        _lines(revision.schedule, returned, title, reason),
        reference=token or uuid4().hex,
        applies_to_id=asked.pk if asked else None,
    )
    (note,) = posting.post(posting.note_heading(CREDIT, title, today, revision), [draft], by=by)
    late_fees.reassess([account.pk], today=today, by=by)
    write_offs.refuse_credit(account)
    return note


def refuse_overdraft(cancelled: Invoice) -> None:
    """A deposit that has gone back to the customer must not be taken out of the fund again."""
    if not has_deposits(schedule := current_schedule()):
        return
    fund = deposit_fund(schedule)
    if cancelled.lines.filter(fund=fund).exists() and held_for(fund, cancelled.account) < ZERO:
        raise Refusal(
            "This deposit has been returned, or applied to the final bill. Cancel that first."
        )


def _lines(schedule: Schedule, holding: Holding, title: str, why: str) -> list[Line]:
    source, fund = deposit_rules(schedule).source, deposit_fund(schedule)
    parts = [
        (title, holding.paid, why),
        ("Unpaid deposit, no longer due", holding.unpaid, "Invoiced earlier, and never paid"),
    ]
    return [
        Line(description, -amount, explanation, source, fund, ONE, -amount)
        for description, amount, explanation in parts
        if amount
    ]
