from django.http import HttpRequest
from django.template.loader import render_to_string

from accounts.models import Account
from billing.balances import balance_of, billed_through
from billing.models import Finding
from billing.models.invoices import MONTHLY
from billing.printing.charts import MONTHS, use_chart

RECENT = 6


def account_panel(request: HttpRequest, account: Account) -> str:
    monthly = list(account.invoices.filter(kind=MONTHLY).order_by("-period")[:MONTHS])
    invoices = list(account.invoices.order_by("-number")[:RECENT])
    holds = Finding.objects.filter(account=account, severity=Finding.Severity.HELD)
    context = {
        "account": account,
        "balance": balance_of(account),
        "invoices": invoices,
        "payments": list(account.payments.order_by("-received_date", "-pk")[:RECENT]),
        "chart": use_chart(monthly, monthly[0].period) if monthly else None,
        "holds": holds.order_by("period"),
        "needs_final_bill": account.end_date and billed_through(account) != account.end_date,
    }
    return render_to_string("billing/account_panel.html", context, request)
