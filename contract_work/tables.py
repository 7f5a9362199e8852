"""The columns and filters of the lists of contracts and work orders."""

from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import QuerySet

from common.web.lists import (
    DateColumn,
    DayFilter,
    MoneyColumn,
    OneOfFilter,
    StageColumn,
    WordsFilter,
)
from contract_work.models import Contract, Stage

CONTRACT_SEARCH = ["name", "account__customer__name"]
ORDER_SEARCH = ["title", "location", "reference", *(f"contract__{f}" for f in CONTRACT_SEARCH)]


class ContractTable(tables.Table):
    name = tables.Column("System served", linkify=True)
    owner = tables.Column(
        "Owner", "account__customer__name", linkify=lambda record: record.account.get_absolute_url()
    )
    start_date = DateColumn("First day")
    end_date = DateColumn("Last day")
    has_routine_work = tables.Column("Billed for")

    def render_has_routine_work(self, record: Contract) -> str:
        return "Each quarter, and work orders" if record.has_routine_work else "Work orders only"


class ContractFilter(django_filters.FilterSet):
    q = WordsFilter("System or owner", CONTRACT_SEARCH)
    on = DayFilter("In force on", method="in_force")

    def in_force(self, contracts: QuerySet[Contract], _: str, day: Any) -> QuerySet[Contract]:
        return contracts & Contract.objects.in_force_during(day, day)


class OrderTable(tables.Table):
    id = tables.Column("Order")
    title = tables.Column("Work", linkify=True)
    owner = tables.Column(
        "Owner",
        "contract__account__customer__name",
        linkify=lambda record: record.contract.get_absolute_url(),
    )
    opened_date = DateColumn("Asked for")
    finished_date = DateColumn("Finished")
    stage = StageColumn(Stage)
    total = MoneyColumn("Amount")


class OrderFilter(django_filters.FilterSet):
    q = WordsFilter("Work, place or owner", ORDER_SEARCH)
    contract = django_filters.ModelChoiceFilter(
        label="Contract", queryset=Contract.objects.order_by("name"), empty_label="Any"
    )
    status = OneOfFilter("Status", Stage.choices, "stage")
    since = DayFilter("Asked from", "opened_date", "gte")
