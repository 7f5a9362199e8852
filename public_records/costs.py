"""Estimates what a request will cost, and invoices what it did cost."""

from django.db import transaction

from accounts import parties
from accounts.models import Customer, Premises
from billing import itemized, ledger
from billing.entries import Entry
from billing.models import Invoice
from common.errors import Refusal
from public_records.intake import take_up
from public_records.models import Costing, RecordsRequest
from public_records.standing import standing_of


@transaction.atomic
def estimate(request: RecordsRequest, entry: Entry) -> None:
    _take_up_unbilled(request)
    itemized.record(_costing(request, entry, is_estimate=True), entry)


@transaction.atomic
def invoice(request: RecordsRequest, entry: Entry) -> Invoice | None:
    """Figures that come to nothing are kept, with no invoice and no account."""
    ledger.lock_books()
    if first := request.costings.filter(token=entry.token).first():
        return first.invoice
    _take_up_unbilled(request)
    actual = _costing(request, entry, is_estimate=False)
    if entry.quote.total:
        if request.account is None:
            request.account = parties.open_account(_as_customer(request), Premises())
            request.save()
        about = f"Records request {request}. The records are released once this is paid."
        actual.invoice = entry.invoice(request.account, about)
    return itemized.record(actual, entry).invoice


def _take_up_unbilled(request: RecordsRequest) -> None:
    take_up(request)
    if posted := standing_of(request).invoice:
        raise Refusal(f"{posted} is for this request. Cancel it to change the figures.")


def _costing(request: RecordsRequest, entry: Entry, *, is_estimate: bool) -> Costing:
    shown = "description", "explanation", "source", "amount"
    return Costing(
        request=request,
        label="Estimate" if is_estimate else "Actual cost",
        is_estimate=is_estimate,
        delivery=request.delivery,
        lines=[{name: str(getattr(line, name)) for name in shown} for line in entry.quote.lines],
    )


def _as_customer(request: RecordsRequest) -> Customer:
    customer = Customer(name=request.name, email=request.email, phone=request.phone)
    customer.bills_by_email, customer.mail_to = bool(request.email), request.mail_to
    return customer
