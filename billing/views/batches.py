from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404

from billing.forms.payments import DepositForm
from billing.models import Batch, Method
from billing.payment_tables import (
    BatchFilter,
    BatchTable,
    ReceiptFilter,
    ReceiptTable,
    listed_batches,
    listed_receipts,
)
from billing.receivables import deposits
from common.money import ZERO
from common.web.access import staff_member
from common.web.forms import form_page, submitted
from common.web.lists import list_page


def index(request: HttpRequest) -> HttpResponseBase:
    return list_page(
        request,
        listed_batches().order_by("-date", "-pk"),
        BatchTable,
        BatchFilter,
        title="Bank deposits",
        intro="Each person's payments of a day are a batch, and so is each file.",
        empty="There are no batches. The first payment of the day opens one.",
    )


def detail(request: HttpRequest, pk: int) -> HttpResponseBase:
    batch = get_object_or_404(Batch, pk=pk)
    totals = deposits.by_method(batch)
    return list_page(
        request,
        listed_receipts().filter(batch=batch).order_by("pk"),
        ReceiptTable,
        ReceiptFilter,
        title=str(batch),
        empty="It has no receipts.",
        template="billing/batch.html",
        batch=batch,
        totals=[(method.label, totals[method]) for method in Method if method in totals],
        total=sum(totals.values(), ZERO),
    )


def close(request: HttpRequest, pk: int) -> HttpResponse:
    batch = get_object_or_404(Batch, pk=pk)
    form = DepositForm(submitted(request), expected=deposits.expected(batch))
    return form_page(
        request,
        form,
        save=lambda: deposits.close(
            batch, form.figures(), slip=form.cleaned_data["number"], by=staff_member(request)
        ),
        back=batch.get_absolute_url(),
        title=f"Match {str(batch).lower()} to its deposit",
        intro="Enter the totals from the slip or the bank, not from this screen.",
        button="Close the batch",
        done="It matches, and the batch is closed.",
    )
