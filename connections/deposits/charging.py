"""Prices an account's deposit, and invoices what is not held yet."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from uuid import uuid4

from django.db import transaction
from django.db.models import Sum

from accounts.models import Account
from accounts.service import shared_facts
from billing import ledger, one_offs, posting
from billing.drafts import Draft
from billing.models import Invoice
from billing.models.invoices import MONTHLY
from common.errors import Refusal
from common.models import User
from common.money import ZERO, round_cents
from common.periods import add_months
from connections.deposits.holdings import held_for
from connections.inquiries import Answers, Inquiry, standing_facts
from connections.program import deposit_fund, deposit_rules
from tariffs.engine.connections import AVERAGE_BILL, HELD, HIGHEST_BILLS
from tariffs.engine.errors import CannotPrice
from tariffs.engine.schedule import Schedule
from tariffs.engine.scope import policy_count
from tariffs.models import Revision, current_schedule

# A kind of its own, so that backdated rates leave it alone. A top-up follows a rise.
DEPOSIT = "deposit"


def inquiry(account: Account, on: date) -> Inquiry:
    schedule = current_schedule(on)
    rules = deposit_rules(schedule)
    account.require_service("deposit")
    day = max(on, account.first_day)
    known = standing_facts(schedule, account, day) | shared_facts(schedule, account, day)
    if not rules.applies_to(known):
        raise Refusal(f"{schedule.title} asks for no deposit on this kind of account.")
    if account.end_date:
        raise Refusal(f"Account {account} has a last day of service, so it takes no more deposit.")
    known[HELD] = max(held_for(deposit_fund(schedule), account), ZERO)
    return Inquiry(schedule, rules, on, known | _past_bills(schedule, account, on))


def last_answers(account: Account, asking: Inquiry) -> dict[str, str]:
    last = Invoice.live.filter(account=account, kind=DEPOSIT).order_by("number").last()
    facts = last.facts[0]["facts"] if last else {}
    return {name: facts[name] for name in asking.asked if name in facts}


def required(account: Account, asking: Inquiry) -> Decimal | None:
    """The whole deposit as it would be set now, or None if staff must answer something first."""
    afresh = replace(asking, known={**asking.known, HELD: ZERO})
    try:
        return afresh.charge(last_answers(account, asking)).price(asking.schedule).total
    except CannotPrice:
        return None


@transaction.atomic
def charge(
    account: Account,
    answers: Answers,
    *,
    today: date,
    by: User | None,
    on: date | None = None,
    memo: str = "",
    seen: Decimal | None = None,
    token: str = "",
) -> Invoice:
    """A first deposit or a top-up, priced as of `on`. A repeat of the token posts nothing."""
    ledger.lock_books()
    if posted := account.invoices.filter(kind=DEPOSIT, reference=token).first():
        return posted
    account.refresh_from_db()
    asking = inquiry(account, on or today)
    asked, priced = asking.confirmed(answers, memo, seen)
    if priced.total <= 0:
        raise Refusal("The account has all the deposit that it needs, so there is no invoice.")
    title = asking.schedule.fee(asked.fee).title
    draft = Draft(
        account,
        priced.lines,
        category=title,
        facts=[asked.held],
        reference=token or uuid4().hex,
        memo=f"{memo} The deposit is held for you, and taken off your final bill.".strip(),
        earns_late_fees=False,
    )
    heading = one_offs.heading(DEPOSIT, title, today, Revision.current())
    # The regular terms would warn of late fees.
    return posting.post(replace(heading, terms=()), [draft], by=by)[0]


def _past_bills(schedule: Schedule, account: Account, on: date) -> dict[str, Decimal]:
    """The standing bills, each with its rate adjustments."""
    rules = deposit_rules(schedule)
    months, count = (
        policy_count(schedule, each, on) for each in (rules.history_months, rules.highest_bills)
    )
    bills = Invoice.live.filter(account=account, kind=MONTHLY, date__lte=on)
    recent = bills.filter(service_to__gte=add_months(on, -months), service_to__lt=on)
    rows = recent.annotate(adjusted=Sum("repricings__amount")).values_list("total", "adjusted")
    totals = sorted(
        (max(total + (adjusted or ZERO), ZERO) for total, adjusted in rows), reverse=True
    )
    if not totals:
        return {}
    return {
        AVERAGE_BILL: round_cents(sum(totals, ZERO) / len(totals)),
        HIGHEST_BILLS: sum(totals[:count], ZERO),
    }
