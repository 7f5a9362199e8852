"""Engineering's queue."""

from datetime import date
from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import QuerySet

from common import clock
from common.web.lists import DateColumn, NumberColumn, OneOfFilter, WordsFilter
from development.models import PENDING, Application, Status
from development.program import current_program
from development.validity import Stage, at_stage, status_label

SEARCH = ["reference", "name", "parcel", "street", "owner_name"]


class QueueTable(tables.Table):
    reference = tables.Column(linkify=True, attrs={"td": {"class": "text-nowrap"}})
    name = tables.Column("Project")
    owner_name = tables.Column("Owner")
    status = tables.Column()
    days = NumberColumn("Days at this stage", "status_date", order_by="-status_date")
    age = NumberColumn("Days in all", "submitted_date", order_by="-submitted_date")
    submitted_date = DateColumn("Submitted")
    gpd = NumberColumn("Gallons a day", orderable=False)
    expiry_date = DateColumn("Permit valid through")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        self.today, self.program = clock.today(), current_program()
        if not self.program.rules.validity:
            kwargs["exclude"] = ["expiry_date"]
        super().__init__(*args, **kwargs)

    def render_status(self, record: Application) -> str:
        return status_label(record, self.program, self.today)

    def value_days(self, value: date, record: Application) -> int | str:
        return (self.today - value).days if record.is_pending else ""

    render_days = render_age = value_age = value_days


def _statuses() -> list[tuple[str, object]]:
    stages = Stage.choices if current_program().rules.validity else []
    return [("all", "All"), *(each for each in Status.choices if each[0] != Status.DRAFT), *stages]


class QueueFilter(django_filters.FilterSet):
    q = WordsFilter("Reference, project, parcel or owner", SEARCH)
    status = OneOfFilter("Status", _statuses, empty_label="Open", method="by_status")

    def by_status(self, found: QuerySet[Application], _: str, status: str) -> QuerySet[Application]:
        if status in Stage.values:
            return found.filter(at_stage(Stage(status), current_program(), clock.today()))
        return found if status == "all" else found.filter(status=status)

    def filter_queryset(self, found: QuerySet[Application]) -> QuerySet[Application]:
        is_narrowed = any(self.form.cleaned_data.values())
        return super().filter_queryset(found if is_narrowed else found.filter(status__in=PENDING))
