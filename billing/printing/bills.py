"""An invoice as a PDF. It draws only on posted records, so it says the same next year."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.db.models import QuerySet

from billing import debit_notices, link_codes
from billing.models import Invoice
from billing.models.invoices import MONTHLY
from billing.printing.charts import MONTHS, use_chart
from billing.printing.scan_lines import scan_line
from common.batches import grouped
from common.logos import data_url
from common.pdfs import Printer


def bill_printer() -> Printer:
    return Printer("billing/bill.html", "outfall/paper.css", "outfall/bill.css")


def printable() -> QuerySet[Invoice]:
    return Invoice.objects.select_related("account", "worksheet").prefetch_related(
        "letterhead", "lines", "meter_uses"
    )


def bill_pdf(invoice: Invoice) -> bytes:
    return bill_printer().one(next(contexts([invoice])))


def contexts(invoices: Sequence[Invoice]) -> Iterator[dict[str, Any]]:
    """For invoices of one kind and period."""
    kind, period = invoices[0].kind, invoices[0].period
    earlier = (
        Invoice.objects.filter(
            account__in=[invoice.account_id for invoice in invoices],
            kind=kind,
            period__in=[period.shift(-back) for back in range(MONTHS)],
        )
        .only("account", "number", "period", "gallons", "is_estimated")
        .order_by("number")
    )
    history = grouped(earlier, lambda invoice: invoice.account_id)
    debited = debit_notices.of(invoices)
    for invoice in invoices:
        known_then = [each for each in history[invoice.account_id] if each.number <= invoice.number]
        yield {
            "invoice": invoice,
            "head": invoice.letterhead,
            "logo": data_url(invoice.letterhead.logo),
            "lines": invoice.lines.all(),
            "uses": invoice.meter_uses.all(),
            "chart": use_chart(known_then, period) if kind == MONTHLY else None,
            "tables": invoice.worksheet.tables if hasattr(invoice, "worksheet") else (),
            "scan_line": scan_line(invoice),
            "debited": debited.get(invoice.pk),
            "link_code": link_codes.code_on(invoice),
        }
