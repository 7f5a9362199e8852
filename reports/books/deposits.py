"""What was taken to the bank, and how that comes to the cash in the ledger."""

from collections import defaultdict
from datetime import date
from decimal import Decimal
from typing import Any

from django.db.models import QuerySet, Sum

from billing.balances import total_of
from billing.models import Batch, Receipt, Reversal
from billing.receivables.deposits import counted
from common.money import ZERO, dollars
from common.words import count_of
from reports.books.receipts import cash_entries
from reports.tables import Link, Result, Row, Tie, money, text, totalled

COLUMNS = [
    *text("Batch", "Date", "From", "Deposit slip", "Status"),
    *money("Deposited", "Receipts on these dates"),
]


def report(first: date, last: date) -> Result:
    dated = Receipt.objects.filter(date__range=(first, last))
    batches = Batch.objects.filter(pk__in=dated.values("batch")).select_related("opened_by")
    on_these_dates = _by_batch(counted(dated))
    on_any_date = _by_batch(counted(Receipt.objects.filter(batch__in=batches)))
    rows: list[Row] = []
    deposited = elsewhen = mistaken = waiting = ZERO
    for batch in batches.order_by("date", "pk"):
        rows.append(_row(batch, on_these_dates[batch.pk]))
        if batch.deposited is None:
            waiting += on_these_dates[batch.pk]
        else:
            deposited += batch.deposited
            elsewhen += on_any_date[batch.pk] - on_these_dates[batch.pk]
            mistaken += batch.deposited - on_any_date[batch.pk]
    undone = Reversal.objects.filter(date__range=(first, last))
    to_be_undone = _sum(dated) - sum(on_these_dates.values(), ZERO)
    differences = {
        "Receipts of other dates in those deposits": -elsewhen,
        "Found to be a mistake after its deposit": -mistaken,
        "Taken, but not matched to a deposit yet": waiting,
        "Mistakes made and taken back on different dates": to_be_undone
        - _sum(undone.filter(cause=Reversal.Cause.MISTAKE)),
        "Returned by the bank": -_sum(undone.filter(cause=Reversal.Cause.RETURNED)),
    }
    steps = [("Deposited", deposited), *(step for step in differences.items() if step[1])]
    cash = cash_entries(first, last).aggregate(net=total_of("cash"))["net"]
    name = "Deposits, with the items between" if steps[1:] else "Deposited"
    warnings = []
    if unmatched := batches.filter(closed_at=None).count():
        warnings.append(
            f"{count_of(unmatched, 'batch is', 'batches are')} not matched to a deposit."
        )
    if mistaken:
        warnings.append(f"{dollars(mistaken)} was taken back as a mistake after it was deposited.")
    return Result(
        totalled("Batches", COLUMNS, rows),
        [totalled("From the deposits to the ledger", [*text("Item"), *money("Amount")], steps)],
        Tie(name, sum(differences.values(), deposited), "Cash from payments in the ledger", cash),
        warnings,
    )


def _row(batch: Batch, receipts: Decimal) -> Row:
    source = batch.source or str(batch.opened_by or "Command line")
    status = "Matched" if batch.closed_at else "Not matched"
    link = Link(str(batch), "batch", batch.pk)
    return [link, batch.date, source, batch.slip, status, batch.deposited, receipts]


def _by_batch(receipts: QuerySet[Receipt]) -> defaultdict[int, Decimal]:
    return defaultdict(lambda: ZERO, receipts.values_list("batch").annotate(Sum("amount")))


def _sum(records: QuerySet[Any]) -> Decimal:
    return records.aggregate(sum=total_of("amount"))["sum"]
