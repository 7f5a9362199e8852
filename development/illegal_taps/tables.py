"""The columns and filters of the list of cases."""

import django_filters
import django_tables2 as tables
from django.db.models import CharField, QuerySet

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
from development.illegal_taps.standing import Stage, standings
from development.models import IllegalTap

CASE_SEARCH = ["street", "city", "parcel", "account__customer__name"]


def with_standing(cases: QuerySet[IllegalTap]) -> QuerySet[IllegalTap]:
    """So that the list can sort and filter on what the books say."""
    found, amounts = standings(cases), ("waiting", "invoiced", "unpaid")
    return cases.annotate(
        stage=worked_out(found, "stage", CharField()),
        **{name: worked_out(found, name, MoneyField()) for name in amounts},
    )


class CaseTable(tables.Table):
    id = tables.Column("Case")
    street = tables.Column("Site", linkify=True)
    parcel = tables.Column("Parcel")
    owner = tables.Column(
        "Owner", "account__customer__name", linkify=lambda record: record.account.get_absolute_url()
    )
    discovered_date = DateColumn("Discovered")
    stage = StageColumn(Stage)
    waiting = MoneyColumn("To invoice")
    invoiced = MoneyColumn("Invoiced")
    unpaid = MoneyColumn("Unpaid")


class CaseFilter(django_filters.FilterSet):
    q = WordsFilter("Site, parcel or owner", CASE_SEARCH)
    status = OneOfFilter("Status", Stage.choices, "stage")
    since = DayFilter("Discovered from", "discovered_date", "gte")
