"""Enforcement's lists. Their rows are worked out from the permits, and not read from a table."""

from collections.abc import Iterable
from datetime import date
from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import QuerySet

from common import clock
from common.web.forms import DayField
from common.web.lists import DateColumn, MoneyColumn, NumberColumn, WordsFilter, matching, tag
from industrial.enforcement import reports, violations
from industrial.enforcement.noncompliance import latest_review
from industrial.models import Permit
from industrial.program import current_program

_NAMES = ["number", "account__customer__name"]


class CheckedDayFilter(django_filters.DateFilter):
    field_class = DayField


class RowsTable(tables.Table):
    def __init__(self, data: Iterable[Any], **kwargs: Any) -> None:
        super().__init__(list(data), **kwargs)


class PermitRowsTable(RowsTable):
    permit = tables.Column(
        linkify=True, order_by="permit__place", attrs={"td": {"class": "text-nowrap"}}
    )
    industry = tables.Column(accessor="permit__account__customer__name", verbose_name="Industry")


class StatusColumn(tables.Column):
    def __init__(self) -> None:
        super().__init__(accessor="status__label", verbose_name="Status")

    def render(self, value: str, record: Any) -> str:
        return tag(value, record.tag)

    def value(self, value: str) -> str:
        return value


class PermitRowsFilter(django_filters.FilterSet):
    """Narrows the permits, and then works out their rows."""

    q = WordsFilter("Permit or industry", _NAMES)
    permit = django_filters.ModelChoiceFilter(
        queryset=Permit.objects.order_by("number"), label="Permit"
    )

    def filter_queryset(self, queryset: QuerySet[Permit]) -> list[Any]:
        asked = self.form.cleaned_data
        permits = queryset.filter(matching(asked["q"], _NAMES))
        if asked["permit"]:
            permits = permits.filter(pk=asked["permit"].pk)
        rows = self.rows(sorted(permits, key=lambda each: each.place), asked, clock.today())
        return [row for row in rows if not asked["status"] or row.status == asked["status"]]

    def rows(self, permits: list[Permit], asked: dict[str, Any], today: date) -> Iterable[Any]:
        raise NotImplementedError


class ReportTable(PermitRowsTable):
    label = tables.Column("Period", order_by="month")
    due_date = DateColumn("Due")
    received_date = DateColumn("Received")
    status = StatusColumn()
    days_late = NumberColumn("Days late")
    fee = MoneyColumn("Fee, or fee so far")
    action = tables.TemplateColumn(
        template_name="industrial/enforcement/report_action.html",
        verbose_name="Action",
        orderable=False,
        exclude_from_export=True,
    )


class ReportFilter(PermitRowsFilter):
    status = django_filters.ChoiceFilter(label="Status", choices=reports.Status.choices)

    def rows(self, permits: list[Permit], asked: dict[str, Any], today: date) -> Iterable[Any]:
        """Those that are awaited come first, the soonest due on top. Then the newest."""
        due = sorted(reports.of(permits, today), key=lambda each: each.due_date)
        return [*(r for r in due if not r.filing), *(r for r in reversed(due) if r.filing)]


class ViolationTable(PermitRowsTable):
    date = DateColumn("Date")
    subject = tables.Column("Of")
    description = tables.Column("What happened", accessor="cause__description", orderable=False)
    status = StatusColumn()
    action = tables.TemplateColumn(
        template_name="industrial/enforcement/violation_action.html",
        verbose_name="Action",
        orderable=False,
        exclude_from_export=True,
    )


class ViolationFilter(PermitRowsFilter):
    status = django_filters.ChoiceFilter(label="Status", choices=violations.Status.choices)
    since = CheckedDayFilter(label="Since")

    def rows(self, permits: list[Permit], asked: dict[str, Any], today: date) -> Iterable[Any]:
        program = current_program()
        since = asked["since"] or latest_review(program, today).first
        return violations.of(program, permits, since, today)
