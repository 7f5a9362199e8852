"""What needs doing about contracts and work orders."""

from collections.abc import Iterator
from datetime import date

from django.urls import reverse

from billing.models import Invoice
from billing.summaries import next_period
from billing.work import left_over, unlisted
from common.extensions import Task
from common.models import User
from common.money import ZERO, dollars
from common.periods import Period
from common.roles import Ability, may
from common.words import count_of
from contract_work.models import CONTRACT, Contract, Stage, WorkOrder
from contract_work.quarterly import ContractBills
from tariffs.models import current_schedule


def tasks(user: User, today: date) -> Iterator[Task]:
    programs = current_schedule().programs
    if not (
        programs.contract_work and may(user, Ability.RUN_BILLING) and Contract.objects.exists()
    ):
        return
    yield from _finished_work()
    if ContractBills.is_offered(programs):
        yield from left_over(CONTRACT)
        yield from _unbilled_quarters(today)


def _finished_work() -> Iterator[Task]:
    if totals := [order.total for order in WorkOrder.objects.to_invoice()]:
        yield Task(
            f"Invoice {count_of(len(totals), 'work order')}",
            f"{dollars(sum(totals, ZERO))} of finished work has not been invoiced.",
            "Open",
            f"{reverse('work_orders')}?status={Stage.FINISHED}",
        )


def _unbilled_quarters(today: date) -> Iterator[Task]:
    """From the first that was ever billed, so a late entry or a cancelled invoice is not lost."""
    first = Invoice.objects.filter(kind=CONTRACT).order_by("period").first()
    quarter = first.period if first else next_period(CONTRACT, today)
    while quarter.last < today:
        if count := _unbilled(quarter):
            yield Task(
                f"Bill {count_of(count, 'contract')} for {quarter.label}",
                "The quarter has ended, and its routine work has not been invoiced.",
                "Open",
                reverse("period", args=[CONTRACT, quarter]),
            )
        quarter = quarter.shift(1)


def _unbilled(quarter: Period) -> int:
    due = Contract.objects.billable_for(quarter)
    has_been_run = Invoice.live.filter(kind=CONTRACT, period=quarter).exists()
    return (unlisted(due, CONTRACT, quarter) if has_been_run else due).count()
