"""The columns and filters of the log."""

from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

import django_filters
import django_tables2 as tables
from django.db.models import BooleanField, CharField, DateField, QuerySet
from django.utils.html import format_html
from django.utils.text import Truncator

from common.fields import MoneyField
from common.web.lists import (
    DateColumn,
    DayFilter,
    MoneyColumn,
    OneOfFilter,
    StageColumn,
    WordsFilter,
    worked_out,
)
from public_records.deadlines import pending
from public_records.models import RecordsRequest
from public_records.program import Program
from public_records.standing import Stage, standings

SEARCH = ["reference", "name", "email", "wanted"]
_WORDS_SHOWN = 10


class _Figures(NamedTuple):
    stage: str
    cost: Decimal | None
    unpaid: Decimal | None
    due: date | None
    is_late: bool


def with_standing(
    requests: QuerySet[RecordsRequest], program: Program, today: date
) -> QuerySet[RecordsRequest]:
    """So that the log can sort and filter on the books and the calendar."""
    found = {}
    for each in standings(requests.prefetch_related("extensions")):
        due = min((deadline.due_date for deadline in pending(each.request, program)), default=None)
        cost = each.costing.amount if each.costing else None
        unpaid, is_late = each.unpaid if each.invoice else None, due is not None and due < today
        found[each.request.pk] = _Figures(each.stage.value, cost, unpaid, due, is_late)
    return requests.annotate(
        stage=worked_out(found, "stage", CharField()),
        cost=worked_out(found, "cost", MoneyField()),
        unpaid=worked_out(found, "unpaid", MoneyField()),
        due=worked_out(found, "due", DateField()),
        is_late=worked_out(found, "is_late", BooleanField()),
    )


class DueColumn(DateColumn):
    def render(self, value: date, record: Any) -> str:  # type: ignore[override]
        day = super().render(value)
        if record.is_late:
            return format_html('{} <span class="tag tag-held">Late</span>', day)
        return day


class RequestTable(tables.Table):
    reference = tables.Column("Request", linkify=True, attrs={"td": {"class": "text-nowrap"}})
    name = tables.Column("Requester")
    wanted = tables.Column("Records")
    received_date = DateColumn("Received")
    stage = StageColumn(Stage)
    due = DueColumn("Next deadline")
    cost = MoneyColumn("Cost")
    unpaid = MoneyColumn("Unpaid")

    def render_wanted(self, value: str) -> str:
        return Truncator(value).words(_WORDS_SHOWN)

    def value_wanted(self, value: str) -> str:
        return value


class RequestFilter(django_filters.FilterSet):
    q = WordsFilter("Number, requester or records", SEARCH)
    status = OneOfFilter("Status", Stage.choices, "stage")
    since = DayFilter("Received from", "received_date", "gte")
    due_by = DayFilter("Deadline by", "due", "lte")
