"""The columns and filters of the list of cases."""

from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import Case, CharField, QuerySet, Value, When
from django.utils.html import format_html

from common.fields import MoneyField
from common.web.lists import DateColumn, DayFilter, MoneyColumn, OneOfFilter, WordsFilter
from development.illegal_taps.standing import Stage, standings
from development.models import IllegalTap

CASE_SEARCH = ["street", "city", "parcel", "account__customer__name"]


def with_standing(cases: QuerySet[IllegalTap]) -> QuerySet[IllegalTap]:
    """So that the list can sort and filter on what the books say."""
    found = standings(cases)

    def column(name: str, field: Any) -> Case:
        whens = (When(pk=pk, then=Value(getattr(each, name), field)) for pk, each in found.items())
        return Case(*whens, output_field=field)

    amounts = {name: column(name, MoneyField()) for name in ("waiting", "invoiced", "unpaid")}
    return cases.annotate(
        **amounts, **{name: column(name, CharField()) for name in ("stage", "tag")}
    )


class CaseTable(tables.Table):
    id = tables.Column("Case")
    street = tables.Column("Site", linkify=True)
    parcel = tables.Column("Parcel")
    owner = tables.Column(
        "Owner", "account__customer__name", linkify=lambda record: record.account.get_absolute_url()
    )
    discovered_date = DateColumn("Discovered")
    stage = tables.Column("Status")
    waiting = MoneyColumn("To invoice")
    invoiced = MoneyColumn("Invoiced")
    unpaid = MoneyColumn("Unpaid")

    def value_stage(self, value: str) -> str:
        return Stage(value).label

    def render_stage(self, value: str, record: Any) -> str:
        return format_html('<span class="tag {}">{}</span>', record.tag, Stage(value).label)


class CaseFilter(django_filters.FilterSet):
    q = WordsFilter("Site, parcel or owner", CASE_SEARCH)
    status = OneOfFilter("Status", Stage.choices, "stage")
    since = DayFilter("Discovered from", "discovered_date", "gte")
