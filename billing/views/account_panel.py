from datetime import date
from typing import Any

from django.http import HttpRequest
from django.template.loader import render_to_string

from accounts.models import Account
from billing.balances import billed_through
from billing.models import Finding, Invoice
from billing.models.invoices import MONTHLY, NOTES
from billing.printing.charts import MONTHS, use_chart
from billing.receivables import histories, reliefs, write_offs
from billing.receivables.allocation import Allocation
from billing.runs import objection_to
from common import clock
from common.money import ZERO

RECENT = 6


def open_items(allocation: Allocation, today: date) -> list[dict[str, Any]]:
    items = allocation.open.values()
    invoices = Invoice.objects.defer("facts").in_bulk([item.invoice_id for item in items])
    return [
        {"item": item, "invoice": invoices[item.invoice_id], "is_late": item.due_date < today}
        for item in items
    ]


def standing(account: Account, today: date) -> dict[str, Any]:
    """What staff and the customer both see first."""
    history = histories.load([account.pk])[account.pk]
    allocation, live = history.allocation(), Invoice.live.filter(account=account)
    monthly = list(live.filter(kind=MONTHLY).order_by("-service_to")[:MONTHS])
    bills = monthly if account.has_service else live.exclude(kind__in=NOTES).order_by("-number")[:1]
    return {
        "account": account,
        "history": history,
        "allocation": allocation,
        "balance": allocation.balance,
        "past_due": sum(
            (item.unpaid for item in allocation.open.values() if item.due_date < today), ZERO
        ),
        "last_bill": next(iter(bills), None),
        "rise": monthly[0].total - monthly[1].total if len(monthly) > 1 else ZERO,
        "last_payment": account.payments.filter(reversal=None)
        .order_by("received_date", "pk")
        .last(),
        "chart": use_chart(monthly, monthly[0].period) if monthly else None,
    }


def _needs_final_bill(account: Account) -> bool:
    if account.end_date is None or billed_through(account) == account.end_date:
        return False
    return not objection_to(MONTHLY, account.period_of(account.end_date))


def account_panel(request: HttpRequest, account: Account) -> str:
    context = standing(account, today := clock.today())
    history, allocation = context["history"], context["allocation"]
    payments = account.payments.select_related("reversal").order_by("-received_date", "-pk")
    context |= {
        "open_items": open_items(allocation, today),
        "invoices": list(account.invoices.order_by("-number")[:RECENT]),
        "cancelled": history.cancelled,
        "payments": payments[:RECENT],
        "holds": Finding.objects.filter(account=account, severity=Finding.Severity.HELD).order_by(
            "period"
        ),
        "needs_final_bill": _needs_final_bill(account),
        "write_off": write_offs.standing(account) if allocation.credit else None,
        "waiting": account.corrections.filter(decided_at=None),
        "reliefs": [each for each in history.reliefs if (each.end_date or today) >= today],
        "plan": reliefs.progress(history, today),
        "notices": account.notices.order_by("-date")[:RECENT],
    }
    return render_to_string("billing/account_panel.html", context, request)
