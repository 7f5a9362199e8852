"""What requests add to the home page, the search box and an invoice's page."""

from collections.abc import Iterator
from datetime import date, timedelta

from django.http import HttpRequest
from django.template.loader import render_to_string
from django.urls import reverse

from billing.invoice_panels import PANELS
from billing.models import Invoice
from common.extensions import FINDERS, TASKS, Link, Task
from common.models import User
from common.periods import DAY, long_date
from common.roles import Ability, may
from common.web.lists import matching
from common.words import count_of
from public_records.deadlines import pending
from public_records.models import RecordsRequest
from public_records.program import current_program, is_offered
from public_records.standing import Stage, standing_of, standings
from public_records.tables import SEARCH

_SOON = timedelta(weeks=1)


def register() -> None:
    TASKS.append(tasks)
    FINDERS.append(find)
    PANELS.append(invoice_panel)


def tasks(user: User, today: date) -> Iterator[Task]:
    if not may(user, Ability.HANDLE_RECORDS) or not is_offered():
        return
    if not (waiting := RecordsRequest.objects.filter(outcome="").prefetch_related("extensions")):
        return
    program, log = current_program(), reverse("records_requests")
    due = [min(each.due_date for each in pending(request, program)) for request in waiting]
    if late := [day for day in due if day < today]:
        yield Task(
            f"{count_of(len(late), 'records request')} past a deadline",
            f"The earliest was {long_date(min(late))}. Act on it, or record an agreed extension.",
            "Open",
            f"{log}?due_by={today - DAY}&sort=due",
            is_urgent=True,
        )
    if near := [day for day in due if today <= day <= today + _SOON]:
        yield Task(
            f"{count_of(len(near), 'records request')} due within a week",
            f"The next deadline is {long_date(min(near))}.",
            "Open",
            f"{log}?due_by={today + _SOON}&sort=due",
        )
    if ready := sum(each.stage == Stage.READY for each in standings(waiting)):
        yield Task(
            f"Release the records for {count_of(ready, 'request')}",
            "Nothing is left to pay.",
            "Open",
            f"{log}?status={Stage.READY}",
        )


def find(text: str) -> Iterator[Link]:
    for each in RecordsRequest.objects.filter(matching(text, SEARCH)).order_by("-pk"):
        detail = f"{each.name}, {long_date(each.received_date)}"
        yield Link("Records requests", str(each), detail, each.get_absolute_url())


def invoice_panel(request: HttpRequest, invoice: Invoice) -> str:
    if (asked := RecordsRequest.objects.filter(costings__invoice=invoice).first()) is None:
        return ""
    context = {"asked": asked, "stage": standing_of(asked).stage}
    return render_to_string("public_records/invoice_panel.html", context)
