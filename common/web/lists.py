"""List pages. Each one sorts, filters, pages and exports."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import Case, Field, Q, QuerySet, Value, When
from django.forms import BaseForm
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.html import format_html
from django.utils.text import slugify

from common.money import dollars, figure
from common.web.downloads import csv_download, excel_download
from common.web.forms import DateInput
from common.words import search_words

PAGE_SIZE = 50

_RIGHT = {"cell": {"class": "number"}}


class TypedColumn(tables.Column):
    """Shown as text, but exported as the number or date that it is."""

    def value(self, value: Any) -> Any:
        return value


class NumberColumn(TypedColumn):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, attrs=_RIGHT, initial_sort_descending=True, **kwargs)

    def render(self, value: Decimal) -> str:
        return figure(value)


class MoneyColumn(NumberColumn):
    def render(self, value: Decimal) -> str:
        return dollars(value)


class DateColumn(TypedColumn):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, attrs={"td": {"class": "text-nowrap"}}, **kwargs)

    def render(self, value: date) -> str:
        if isinstance(value, datetime):
            return date_format(timezone.localtime(value), "DATETIME_FORMAT")
        return date_format(value)


def tag(label: object, style: str) -> str:
    return format_html('<span class="tag {}">{}</span>', style, label)


class StageColumn(tables.Column):
    """For a value of `stages`, which are text choices that each name the style of their `tag`."""

    def __init__(self, stages: Any) -> None:
        super().__init__("Status")
        self.stages = stages

    def value(self, value: str) -> str:
        return self.stages(value).label

    def render(self, value: str) -> str:
        return tag(self.value(value), self.stages(value).tag)


def worked_out(found: Mapping[int, Any], name: str, field: "Field[Any, Any]") -> Case:
    """An attribute that Python worked out for each key, as a column that sorts and filters."""
    values = ((pk, getattr(each, name)) for pk, each in found.items())
    whens = [When(pk=pk, then=Value(value, field)) for pk, value in values if value is not None]
    return Case(*whens, output_field=field)


def matching(text: str, fields: Sequence[str]) -> Q:
    """Every word must appear in one of the fields, so `smith oak` finds Smith on Oak Street."""
    query = Q()
    for word in search_words(text):
        query &= Q(*[(f"{field}__icontains", word) for field in fields], _connector=Q.OR)
    return query


class WordsFilter(django_filters.CharFilter):
    def __init__(self, label: str, fields: Sequence[str]) -> None:
        super().__init__(label=label)
        self.fields = fields

    def filter(self, queryset: QuerySet[Any], value: str) -> QuerySet[Any]:
        return queryset.filter(matching(value, self.fields)) if value else queryset


class OneOfFilter(django_filters.ChoiceFilter):
    def __init__(self, label: str, choices: Any, field: str | None = None, **more: Any) -> None:
        super().__init__(field, label=label, choices=choices, **{"empty_label": "Any"} | more)


class DayFilter(django_filters.DateFilter):
    def __init__(self, label: str, *field_and_lookup: str, **more: Any) -> None:
        super().__init__(*field_and_lookup, label=label, widget=DateInput, **more)


def list_page(
    request: HttpRequest,
    records: QuerySet[Any],
    table_class: type[tables.Table],
    filter_class: type[django_filters.FilterSet],
    **page: Any,
) -> HttpResponseBase:
    filters = filter_class(request.GET, records)
    shown = filters.qs if filters.is_valid() else records.none()
    return table_page(request, shown, table_class, filters.form, **page)


def table_page(
    request: HttpRequest,
    shown: Iterable[Any],
    table_class: type[tables.Table],
    filter_form: BaseForm,
    *,
    title: str,
    empty: str,
    template: str = "common/list.html",
    **context: Any,
) -> HttpResponseBase:
    is_filtered = filter_form.has_changed()
    table = table_class(
        shown, empty_text="Nothing matches these filters." if is_filtered else empty
    )
    export = {"csv": csv_download, "xlsx": excel_download}.get(request.GET.get("export", ""))
    tables.RequestConfig(request, paginate=not export and {"per_page": PAGE_SIZE}).configure(table)
    if export:
        return export(_values(table), slugify(title))
    context |= {
        "title": title,
        "table": table,
        "filter_form": filter_form,
        "is_filtered": is_filtered,
    }
    return render(request, template, context)


def _values(table: tables.Table) -> Iterator[list[object]]:
    # Table.as_values() would turn every number and date into text.
    columns = [column for column in table.columns if not column.column.exclude_from_export]
    yield [str(column.header) for column in columns]
    for row in table.rows:
        yield [row.get_cell_value(column.name) for column in columns]
