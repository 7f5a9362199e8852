"""What finance looks over before closing a month."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from django.urls import reverse

from billing import ledger, runs
from billing.models import JournalRow
from billing.work import left_over
from common.extensions import Task
from common.periods import Period
from reports.books import aging, deposits, receipts, register, revenue
from reports.tables import Result

_OVER_THE_MONTH = {
    "report_deposits": ("Deposit reconciliation", deposits.report),
    "report_receipts": ("Cash receipts", receipts.report),
    "report_register": ("Billing register", register.report),
    "report_revenue": ("Revenue", revenue.report),
}


class Tied(NamedTuple):
    title: str
    url: str
    result: Result


def still_open(today: date) -> list[Period]:
    """The months that have ended and are not closed, from the first with a posting."""
    rows = JournalRow.objects.filter(date__gte=ledger.first_open_day()).order_by("date")
    first, months = rows.values_list("date", flat=True).first(), []
    month = Period.month_of(first or today)
    while month.last < today:
        months.append(month)
        month = month.shift(1)
    return months


def ties(month: Period) -> list[Tied]:
    dates = f"?first={month.first}&last={month.last}"
    found = [
        Tied(title, reverse(name) + dates, report(*month.ends))
        for name, (title, report) in _OVER_THE_MONTH.items()
    ]
    url = f"{reverse('report_aging')}?as_of={month.last}"
    return [*found, Tied("Aging", url, aging.report(month.last))]


def unbilled() -> list[Task]:
    """They do not stop the close: such a bill is posted later, with a later date."""
    return [task for kind in runs.KINDS for task in left_over(kind)]


def tasks(today: date) -> Iterator[Task]:
    if months := still_open(today):
        month = months[-1]
        detail = "Tie its reports to the bank deposits, and lock it."
        if len(months) > 1:
            detail += f" The months since {months[0].label} close with it."
        yield Task(f"Close {month.label}", detail, "Review", reverse("month_end", args=[month]))
