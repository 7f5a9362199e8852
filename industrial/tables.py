"""The columns and filters of this app's lists."""

from decimal import Decimal
from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import Q, QuerySet

from common import clock
from common.money import figure
from common.web.lists import (
    DateColumn,
    DayFilter,
    MoneyColumn,
    NumberColumn,
    OneOfFilter,
    WordsFilter,
)
from industrial.models import Expense, Flow, LabResult, Permit, Sample
from industrial.program import current_program, pollutant_choices

PERMIT_SEARCH = ["number", "account__number", "account__customer__name"]
_BY_PERMIT = [f"permit__{field}" for field in PERMIT_SEARCH]


class ProgramTable(tables.Table):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.program, self.today = current_program(), clock.today()


class PermitTable(ProgramTable):
    number = tables.Column("Permit", linkify=True)
    holder = tables.Column("Industry", "account__customer__name")
    kind = tables.Column(empty_values=(), orderable=False)
    gpd = NumberColumn("Permitted gpd", empty_values=(), orderable=False)
    start_date = DateColumn("First day")
    end_date = DateColumn("Last day")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.program.rules.prices_capacity:
            self.exclude = ("gpd",)

    def render_kind(self, record: Permit) -> str:
        return self.program.kind_label(record.terms_on(self.today).kind)

    def render_gpd(self, record: Permit) -> str:
        return "" if (gpd := self.value_gpd(record)) is None else figure(gpd)

    def value_gpd(self, record: Permit) -> Any:
        return record.terms_on(self.today).permitted_gpd


class PermitFilter(django_filters.FilterSet):
    q = WordsFilter("Permit, industry or account", PERMIT_SEARCH)
    status = OneOfFilter(
        "Status", [("current", "In force"), ("ended", "Ended")], method="by_status"
    )

    def by_status(self, permits: QuerySet[Permit], _: str, status: str) -> QuerySet[Permit]:
        ended = Q(end_date__lt=clock.today())
        if status == "ended":
            return permits.filter(ended)
        return permits.exclude(ended).filter(start_date__lte=clock.today())


class ResultTable(ProgramTable):
    date = DateColumn("Sampled")
    pollutant = tables.Column()
    result = tables.Column(
        "As written",
        "as_written",
        orderable=False,
        linkify=lambda record: record.get_absolute_url(),
    )
    used = NumberColumn("Number used", empty_values=(), orderable=False)
    note = tables.Column("Note", orderable=False, default="")

    def render_pollutant(self, record: LabResult) -> str:
        pollutant = self.program.pollutant(record.pollutant)
        return f"{pollutant.label} ({pollutant.unit})"

    def render_used(self, record: LabResult) -> str:
        used = self.value_used(record)
        return used if isinstance(used, str) else figure(used, 9)

    def number(self, record: Any) -> Decimal | None:
        raise NotImplementedError

    def value_used(self, record: LabResult) -> Any:
        used = self.number(record)
        return "Left out" if record.is_left_out else "Needs review" if used is None else used


class SampleTable(ResultTable):
    permit = tables.Column(linkify=True, order_by="permit__number")

    class Meta:
        sequence = ["date", "permit", "..."]

    def number(self, record: Sample) -> Decimal | None:
        return record.number(record.permit.terms_on(record.date))


class EventTable(tables.Table):
    date = DateColumn("Sampled", linkify=lambda record: record.get_absolute_url())
    permit = tables.Column(linkify=True, order_by="permit__number")
    holder = tables.Column("Industry", "permit__account__customer__name")
    place = NumberColumn("Event of the year")
    description = tables.Column()
    lab_cost = MoneyColumn("Laboratory's cost", default="Not entered")


class _OfPermitFilter(django_filters.FilterSet):
    q = WordsFilter("Permit or industry", _BY_PERMIT)
    permit = django_filters.ModelChoiceFilter(
        label="Permit", empty_label="Any", queryset=Permit.objects.order_by("number")
    )


class DatedFilter(_OfPermitFilter):
    since = DayFilter("From", "date", "gte")
    until = DayFilter("Through", "date", "lte")


class SampleFilter(DatedFilter):
    pollutant = OneOfFilter("Pollutant", pollutant_choices)


class FlowTable(tables.Table):
    when = tables.Column(
        "Month or day",
        empty_values=(),
        order_by=("month", "day"),
        linkify=lambda record: record.get_absolute_url(),
    )
    permit = tables.Column(linkify=True, order_by="permit__number")
    written = tables.Column("As reported", orderable=False)
    gallons = NumberColumn(orderable=False)

    def render_when(self, record: Flow) -> str:
        return str(record)


class FlowFilter(_OfPermitFilter):
    daily = OneOfFilter(
        "Kind", [("month", "Monthly totals"), ("day", "Daily flows")], method="by_kind"
    )

    def by_kind(self, flows: QuerySet[Flow], _: str, kind: str) -> QuerySet[Flow]:
        return flows.filter(day__isnull=kind == "month")


class ExpenseTable(tables.Table):
    date = DateColumn()
    kind = tables.Column(linkify=lambda record: record.get_absolute_url())
    permit = tables.Column(linkify=True, order_by="permit__number", default="Shared")
    description = tables.Column()
    amount = MoneyColumn()


class ExpenseFilter(DatedFilter):
    kind = OneOfFilter("Kind", Expense.Kind.choices)
