"""What a run leaves for staff to do."""

from collections.abc import Iterator
from typing import TypeVar

from django.db.models import Model, QuerySet
from django.urls import reverse

from billing.models import Finding, Invoice, PreviewedBill
from billing.summaries import held_after_posting, ready_after_posting
from common.extensions import Task
from common.periods import Period
from common.words import count_of

Record = TypeVar("Record", bound=Model)


def left_over(kind: str) -> Iterator[Task]:
    for period, count in held_after_posting(kind):
        yield Task(
            f"{count_of(count, 'account')} held from {period.label}",
            "They have no bill for that period until you clear what holds them.",
            "Review",
            reverse("period", args=[kind, period]),
            is_urgent=True,
        )
    for period, count in ready_after_posting(kind):
        yield Task(
            f"{count_of(count, 'bill')} for {period.label} ready to post",
            "They were cleared after the rest of the period was posted.",
            "Post",
            reverse("period", args=[kind, period]),
        )


def unlisted(records: QuerySet[Record], kind: str, period: Period) -> QuerySet[Record]:
    """Those whose account a run has not billed, held or previewed, so that no task has them."""
    for listed in Invoice.live, Finding.objects, PreviewedBill.objects:
        accounts = listed.filter(kind=kind, period=period).values("account")
        records = records.exclude(account__in=accounts)
    return records
