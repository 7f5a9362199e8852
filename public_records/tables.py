"""The columns and filters of the log."""

from datetime import date
from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import BooleanField, Case, CharField, DateField, QuerySet, Value, When
from django.utils.html import format_html
from django.utils.text import Truncator

from common.fields import MoneyField
from common.web.lists import DateColumn, DayFilter, MoneyColumn, OneOfFilter, WordsFilter
from public_records.deadlines import pending
from public_records.models import RecordsRequest
from public_records.program import Program
from public_records.standing import Stage, Standing, standings

SEARCH = ["reference", "name", "email", "wanted"]
_WORDS_SHOWN = 10


def with_standing(
    requests: QuerySet[RecordsRequest], program: Program, today: date
) -> QuerySet[RecordsRequest]:
    """So that the log can sort and filter on the books and the calendar."""

    def figures(standing: Standing) -> dict[str, object]:
        due = min((each.due_date for each in pending(standing.request, program)), default=None)
        return {
            "stage": standing.stage.value,
            "cost": standing.costing.amount if standing.costing else None,
            "unpaid": standing.unpaid if standing.invoice else None,
            "due": due,
            "is_late": due is not None and due < today,
        }

    found = {
        each.request.pk: figures(each)
        for each in standings(requests.prefetch_related("extensions"))
    }

    def column(name: str, field: Any) -> Case:
        known = ((pk, row[name]) for pk, row in found.items() if row[name] is not None)
        whens = [When(pk=pk, then=Value(value, field)) for pk, value in known]
        return Case(*whens, output_field=field)

    return requests.annotate(
        stage=column("stage", CharField()),
        cost=column("cost", MoneyField()),
        unpaid=column("unpaid", MoneyField()),
        due=column("due", DateField()),
        is_late=column("is_late", BooleanField()),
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
    stage = tables.Column("Status")
    due = DueColumn("Next deadline")
    cost = MoneyColumn("Cost")
    unpaid = MoneyColumn("Unpaid")

    def render_wanted(self, value: str) -> str:
        return Truncator(value).words(_WORDS_SHOWN)

    def value_wanted(self, value: str) -> str:
        return value

    def render_stage(self, value: str) -> str:
        return format_html('<span class="tag {}">{}</span>', Stage(value).tag, Stage(value).label)

    def value_stage(self, value: str) -> str:
        return Stage(value).label


class RequestFilter(django_filters.FilterSet):
    q = WordsFilter("Number, requester or records", SEARCH)
    status = OneOfFilter("Status", Stage.choices, "stage")
    since = DayFilter("Received from", "received_date", "gte")
    due_by = DayFilter("Deadline by", "due", "lte")
