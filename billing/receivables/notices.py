"""Past-due notices: who gets one, and what it says."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from accounts.models import Account
from billing import delivery, ledger, one_offs
from billing.balances import with_balances
from billing.letterheads import current_letterhead
from billing.models import Invoice, Notice
from billing.receivables import histories
from billing.receivables.allocation import Item
from billing.receivables.earning import Replay
from billing.receivables.histories import History
from billing.receivables.policies import Policies
from common.batches import batches
from common.errors import Refusal
from common.logos import data_url
from common.money import ZERO
from common.pdfs import Printer
from common.periods import DAY

CHUNK_SIZE = 500


def issue(today: date, *, post: bool, report: Callable[[Sequence[Notice], int, int], None]) -> None:
    """An account that has had one recently is left alone, so a repeat sends nothing twice."""
    policies = Policies()
    if (rules := policies.receivables(today).notices) is None:
        raise Refusal(f"{policies.revision.schedule.title} does not say when notices go out.")
    wait, interval = (
        timedelta(max(int(policies.figure(each, today) or 0), 1))
        for each in (rules.after_days, rules.every_days)
    )
    owing = with_balances(Account.objects.order_by("pk")).filter(balance__gt=ZERO)
    ids, done = [account.pk for account in owing.only("pk")], 0
    for chunk in batches(ids, CHUNK_SIZE):
        with transaction.atomic():
            ledger.lock_books()
            recent = Notice.objects.filter(account__in=chunk, date__gt=today - interval)
            loaded = histories.load(set(chunk) - set(recent.values_list("account", flat=True)))
            notices = list(_drafts(loaded, policies, today, wait))
            if post and notices:
                terms = one_offs.heading("", "", today, policies.revision).terms
                letterhead = current_letterhead(terms)
                for notice in notices:
                    notice.letterhead = letterhead
                delivery.email(Notice.objects.bulk_create(notices))
            report(notices, done := done + len(chunk), len(ids))


def _drafts(
    loaded: dict[int, History], policies: Policies, today: date, wait: timedelta
) -> Iterator[Notice]:
    allocations = {pk: history.allocation() for pk, history in loaded.items()}
    late: dict[int, list[Item]] = {}
    for pk, allocation in allocations.items():
        items = [item for item in allocation.open.values() if item.due_date < today]
        plan = _kept_plan_start(loaded[pk], policies, today)
        if any(item.due_date + wait <= today and item.date > plan for item in items):
            late[pk] = items
    accounts = Account.objects.select_related("customer", "premises").in_bulk(late)
    keys = [item.invoice_id for items in late.values() for item in items]
    invoices = Invoice.objects.only("number", "title", "period", "service_from").in_bulk(keys)
    for pk, items in sorted(late.items()):
        account, address = accounts[pk], accounts[pk].mail_to
        yield Notice(
            account=account,
            date=today,
            recipient=account.customer.name,
            mailing_address=address.for_envelope,
            mailing_zip=address.zip,
            service_address=str(account.premises.address),
            past_due=sum((item.unpaid for item in items), ZERO),
            balance=allocations[pk].balance,
            items=[
                [
                    invoices[i.invoice_id].number,
                    invoices[i.invoice_id].about,
                    str(i.due_date),
                    str(i.unpaid),
                ]
                for i in items
            ],
        )


def _kept_plan_start(history: History, policies: Policies, today: date) -> date:
    """What is dated up to this day is being paid as agreed."""
    if any(each.installment for each in history.reliefs):
        replay = Replay(history, policies.late_fees, today + DAY)
        if (plan := replay.plan_on(today)) and replay.ahead_of(plan, today - DAY) >= 0:
            # Payments settle the oldest first, so being ahead stands for the later bills.
            later = [
                i
                for i in replay.allocation.parts
                if plan.start_date < i.date and i.due_date < today
            ]
            is_current = replay.ahead_of(plan, today - DAY) >= sum(item.unpaid for item in later)
            return date.max if is_current else plan.start_date
    return date.min


def unprinted() -> QuerySet[Notice]:
    """Including those whose email has failed since."""
    notices = delivery.on_paper(Notice.objects.filter(paper_copy=None))
    return (
        notices.select_related("account")
        .prefetch_related("letterhead")
        .order_by("mailing_zip", "pk")
    )


def printer() -> Printer:
    return Printer("billing/notice.html", "outfall/paper.css", "outfall/bill.css")


def context(notice: Notice) -> dict[str, Any]:
    items = [
        (number, about, date.fromisoformat(due), Decimal(unpaid))
        for number, about, due, unpaid in notice.items
    ]
    head = notice.letterhead
    return {"notice": notice, "head": head, "logo": data_url(head.logo), "items": items}


def pdf(notice: Notice) -> bytes:
    return printer().one(context(notice))
