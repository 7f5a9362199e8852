"""Where each request stands. It is worked out from the books, so a bounced check shows at once."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal

from django.db import models

from billing.models import Invoice
from billing.models.invoices import WRITE_OFF
from billing.receivables import histories
from common.batches import grouped
from common.money import ZERO, dollars
from public_records.models import Costing, RecordsRequest


class Stage(models.TextChoices):
    NEW = "new", "To answer"
    ANSWERED = "answered", "Being prepared"
    INVOICED = "invoiced", "Awaiting payment"
    READY = "ready", "Ready to release"
    RELEASED = "released", "Released"
    DENIED = "denied", "Denied"
    WITHDRAWN = "withdrawn", "Withdrawn"

    @property
    def tag(self) -> str:
        return {"new": "tag-flagged", "invoiced": "tag-held", "ready": "tag-good"}.get(self, "")


@dataclass(frozen=True)
class Standing:
    request: RecordsRequest
    costing: Costing | None  # The newest, unless it was for another way of delivery.
    invoice: Invoice | None  # Never a cancelled one.
    unpaid: Decimal  # With any late fees.

    @property
    def hold(self) -> str:
        """Why the records cannot go out, if they cannot."""
        if self.invoice:
            return f"{dollars(self.unpaid)} is unpaid on {self.invoice}." if self.unpaid else ""
        if self.costing is None:
            return "The cost has not been worked out."
        if self.costing.invoice:
            return f"{self.costing.invoice} was cancelled. Enter the actual figures again."
        return "The cost has not been invoiced." if self.costing.amount else ""

    @property
    def stage(self) -> Stage:
        if self.request.outcome:
            return Stage(self.request.outcome)
        if not self.hold:
            return Stage.READY
        if self.invoice:
            return Stage.INVOICED
        return Stage.ANSWERED if self.request.answered_date else Stage.NEW


def standings(requests: Iterable[RecordsRequest]) -> list[Standing]:
    requests = list(requests)
    costings = Costing.objects.filter(request__in=requests).select_related("invoice")
    priced = grouped(costings, lambda costing: costing.request_id)
    invoices = {costing.request_id: costing.invoice for costing in costings.billed()}
    books = histories.load({invoice.account_id for invoice in invoices.values()})

    def standing(request: RecordsRequest) -> Standing:
        newest = [each for each in priced[request.pk][-1:] if each.delivery == request.delivery]
        invoice = invoices.get(request.pk)
        unpaid = _unpaid(invoice, books[invoice.account_id]) if invoice else ZERO
        return Standing(request, newest[0] if newest else None, invoice, unpaid)

    return [standing(request) for request in requests]


def standing_of(request: RecordsRequest) -> Standing:
    return standings([request])[0]


def _unpaid(invoice: Invoice, history: histories.History) -> Decimal:
    # A debt that was written off was not paid.
    documents = {pk: each for pk, each in history.documents.items() if each.kind != WRITE_OFF}
    return replace(history, documents=documents).allocation().unpaid_with_late_fees([invoice.pk])
