"""Money in, and money taken back. A move between accounts or out of suspense is neither."""

from datetime import date
from typing import Any

from django.db.models import Case, F, Q, QuerySet, When
from django.db.models.functions import Coalesce

from billing.balances import total_of
from billing.models import JournalRow, Method, Receipt, Reversal
from billing.models.ledger import CASH, ON_TAX_ROLL
from billing.receivables.payments import voiding
from common.fields import MoneyField
from reports.tables import Link, Listing, Result, Row, Table, Tie, money, text, totalled

Cause = Reversal.Cause

COLUMNS = [
    *text("Date", "Receipt", "Batch", "Entry", "Received", "Method", "Reference", "Payer"),
    *text("Account"),
    *money("Amount"),
]


def cash_entries(first: date, last: date) -> QuerySet[Any]:
    """The journal's rows, each with what it adds to `cash`."""
    return JournalRow.objects.filter(
        Q(debit=CASH) | Q(credit=CASH), invoice=None, date__range=(first, last)
    ).annotate(
        cash=Case(When(debit=CASH, then="amount"), default=-F("amount"), output_field=MoneyField())
    )


def report(first: date, last: date) -> Result:
    entries = cash_entries(first, last)
    listed = entries.order_by("date", "pk").values_list(
        *("date", "reversal__cause", "account", "account__number", "cash", "debit", "credit"),
        *map(_of_receipt, ("id", "batch_id", "received_date", "method", "reference", "payer")),
    )
    net = entries.aggregate(net=total_of("cash"))["net"]
    taken, undone = (
        records.filter(date__range=(first, last)).aggregate(sum=total_of("amount"))["sum"]
        for records in (Receipt.objects.all(), voiding())
    )
    total = ["Total", *[""] * (len(COLUMNS) - 2), net]
    return Result(
        Table("Receipts", COLUMNS, Listing(listed, _row), total),
        [_by_method(entries)],
        Tie("Receipts less reversals", taken - undone, "Cash from payments in the ledger", net),
    )


def _of_receipt(field: str) -> Coalesce:
    paths = "receipt", "payment__receipt", "reversal__receipt"
    return Coalesce(*(f"{path}__{field}" for path in paths))


def _row(record: tuple[Any, ...]) -> Row:
    day, cause, account_pk, account, cash, debit, credit, *of_receipt = record
    receipt, batch, received, method, *payer = of_receipt
    entry = Cause(cause).label if cause else "Payment"
    elsewhere = "Tax roll" if ON_TAX_ROLL in (debit, credit) else "Suspense"
    whose = Link(account, "account", account_pk) if account_pk else elsewhere
    return [day, receipt, batch, entry, received, Method(method).label, *payer, whose, cash]


def _by_method(entries: QuerySet[Any]) -> Table:
    causes = None, Cause.RETURNED, Cause.MISTAKE
    parts = {
        f"part{at}": total_of(Case(When(reversal__cause=cause, then="cash")))
        for at, cause in enumerate(causes)
    }
    sums = entries.annotate(method=_of_receipt("method")).values_list("method")
    rows = [
        [Method(method).label, *amounts, sum(amounts)]
        for method, *amounts in sums.annotate(**parts).order_by("method")
    ]
    figures = money("Received", str(Cause.RETURNED.label), str(Cause.MISTAKE.label), "Net")
    return totalled("By method", [*text("Method"), *figures], rows, chart=4)
