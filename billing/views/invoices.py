from typing import Any

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render

from accounts.models import Account
from billing import letters, own_invoices
from billing.balances import receivable, with_balances
from billing.invoice_panels import OWN_PANELS, PANELS
from billing.models import Invoice, Letter
from billing.models.invoices import PRIVATE_NOTES
from billing.monthly import changes
from billing.printing.bills import bill_pdf, contexts, printable
from billing.receivables import cancellations, corrections, histories
from billing.tables import BalanceFilter, BalanceTable, InvoiceFilter, InvoiceTable
from common.models import Email
from common.money import dollars
from common.web.access import signed_in_user
from common.web.downloads import pdf_download
from common.web.lists import list_page


def index(request: HttpRequest, account_pk: int | None = None) -> HttpResponseBase:
    invoices, title = Invoice.objects.select_related("account").order_by("-number"), "Invoices"
    account = None
    if account_pk:
        account = get_object_or_404(Account, pk=account_pk)
        invoices, title = invoices.filter(account=account), f"Invoices of account {account}"
    empty = "Nothing has been billed yet. Import readings, then preview the monthly bills."
    return list_page(
        request,
        invoices,
        InvoiceTable,
        InvoiceFilter,
        title=title,
        empty=empty,
        template="billing/invoices.html",
        account=account,
    )


def _shown(invoice: Invoice) -> dict[str, Any]:
    """What staff and the customer both see."""
    history = histories.load([invoice.account_id])[invoice.account_id]
    fee = getattr(invoice, "late_fee", None)
    step = (fee.invoice_id, fee.step) if fee else None
    return next(contexts([invoice])) | {
        "is_cancelled": invoice.pk in history.cancelled,
        "unpaid": history.allocation().unpaid(step or invoice.pk),
        "fee_stands": bool(step and history.fees[step].amount),
        "followers": invoice.followers.order_by("number"),
        "change": changes.since_the_last(invoice),
    }


def detail(request: HttpRequest, number: int) -> HttpResponse:
    invoice = get_object_or_404(printable(), number=number)
    context = _shown(invoice) | {
        "can_credit": bool(corrections.creditable(invoice)),
        "can_cancel": cancellations.can_cancel(invoice),
        "is_followed": cancellations.is_followed(invoice),
        "panels": [panel(request, invoice) for panel in PANELS],
        "email": Email.objects.filter(about="invoice", about_id=invoice.pk).first(),
    }
    return render(request, "billing/invoice.html", context)


def own(request: HttpRequest, number: int) -> HttpResponse:
    owned = own_invoices.owned_by(signed_in_user(request))
    invoice = printable().get(pk=get_object_or_404(owned, number=number).pk)
    context = _shown(invoice) | {
        "followers": owned.filter(applies_to=invoice).order_by("number"),
        "panels": [panel(request, invoice) for panel in OWN_PANELS],
    }
    return render(request, "billing/own_invoice.html", context)


def pdf(request: HttpRequest, number: int) -> HttpResponse:
    invoice = get_object_or_404(printable(), number=number)
    return pdf_download(bill_pdf(invoice), f"invoice-{number}")


def own_pdf(request: HttpRequest, number: int) -> HttpResponse:
    owned = own_invoices.owned_by(signed_in_user(request))
    get_object_or_404(owned.exclude(kind__in=PRIVATE_NOTES), number=number)
    return pdf(request, number)


def letter(request: HttpRequest, pk: int) -> HttpResponse:
    return pdf_download(*letters.pdf(get_object_or_404(Letter, pk=pk)))


def balances(request: HttpRequest) -> HttpResponseBase:
    # Joined, every account's name and address would be read just to be sorted away.
    accounts = with_balances(Account.objects.prefetch_related("customer", "premises"))
    return list_page(
        request,
        accounts.order_by("-balance", "number"),
        BalanceTable,
        BalanceFilter,
        title="Balances",
        intro=f"Customers owe {dollars(receivable())} in all, net of credits.",
        empty="There are no accounts yet. Import them with their opening balances.",
    )
