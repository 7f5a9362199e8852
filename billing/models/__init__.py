from billing.models.invoices import Invoice, InvoiceLine, Letterhead, MeterUse
from billing.models.ledger import Counter, JournalRow, LedgerAccount, Payment
from billing.models.runs import Finding, PreviewedBill, Run

__all__ = [
    "Counter",
    "Finding",
    "Invoice",
    "InvoiceLine",
    "JournalRow",
    "LedgerAccount",
    "Letterhead",
    "MeterUse",
    "Payment",
    "PreviewedBill",
    "Run",
]
