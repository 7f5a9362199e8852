"""The columns and filters of this app's lists."""

from datetime import date
from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import QuerySet

from common import clock
from common.web.lists import DateColumn, DayFilter, NumberColumn, OneOfFilter, WordsFilter
from hauled_waste import permits
from hauled_waste.models import Approval, Hauler, Load
from hauled_waste.program import current_program

_NAME = "account__customer__name"


class HaulerTable(tables.Table):
    name = tables.Column("Hauler", _NAME, linkify=True)
    account = tables.Column("Account", "account__number")
    standing = tables.Column(empty_values=(), orderable=False)
    trucks = tables.Column("Trucks", empty_values=(), orderable=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.today = clock.today()

    def render_standing(self, record: Hauler) -> str:
        if not record.is_active:
            return "No longer hauls here"
        return (
            permits.obstacle(record, self.today)
            or f"Permitted through {[*record.permits.all()][-1].year}"
        )

    def render_trucks(self, record: Hauler) -> str:
        return ", ".join(truck.name for truck in record.trucks.all() if not truck.is_retired)


class HaulerFilter(django_filters.FilterSet):
    q = WordsFilter("Name or account", [_NAME, "account__number"])


class TicketTable(tables.Table):
    ticket = tables.Column()
    date = DateColumn()
    truck = tables.Column("Truck", "truck__name")
    waste = tables.Column(accessor="pk", order_by="waste")
    gallons = NumberColumn(orderable=False)
    tons = NumberColumn(orderable=False)
    manifest = tables.Column("Manifest")
    status = tables.Column(empty_values=(), orderable=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.program = current_program()

    def render_waste(self, record: Load) -> str:
        return self.program.label(record.waste)

    def render_status(self, record: Load) -> str:
        if record.void_reason:
            return "Void"
        if record.invoice and record.is_billed:
            return str(record.invoice)
        return "Waiting" if record.waits_for else "Not billed yet"


class LoadTable(TicketTable):
    ticket = tables.Column(linkify=True)
    hauler = tables.Column("Hauler", f"hauler__{_NAME}")

    class Meta:
        sequence = ["ticket", "date", "hauler", "..."]


class TicketFilter(django_filters.FilterSet):
    q = WordsFilter("Ticket, manifest or truck", ["ticket", "manifest", "truck__name"])
    since = DayFilter("From", "date", "gte")
    until = DayFilter("Through", "date", "lte")


class LoadFilter(TicketFilter):
    hauler = django_filters.ModelChoiceFilter(
        label="Hauler",
        empty_label="Any",
        queryset=Hauler.objects.select_related("account__customer").order_by(_NAME),
    )
    status = OneOfFilter(
        "Status",
        [("waiting", "Waiting"), ("unbilled", "Not billed yet"), ("void", "Void")],
        method="by_status",
    )

    def by_status(self, loads: Any, _: str, status: str) -> QuerySet[Load]:
        if status == "void":
            return loads.exclude(void_reason="")
        unbilled = loads.standing().unbilled()
        return unbilled.exclude(waits_for="") if status == "waiting" else unbilled


class TurnedAwayTable(tables.Table):
    at = DateColumn("When")
    hauler = tables.Column(
        "Hauler", f"hauler__{_NAME}", linkify=lambda record: record.hauler.get_absolute_url()
    )
    truck = tables.Column()
    waste = tables.Column()
    reason = tables.Column()
    by = tables.Column(order_by="by__username")


class TurnedAwayFilter(django_filters.FilterSet):
    q = WordsFilter("Hauler, truck or reason", [f"hauler__{_NAME}", "truck", "reason"])


class ApprovalTable(tables.Table):
    hauler = tables.Column(
        "Hauler", f"hauler__{_NAME}", linkify=lambda record: record.hauler.get_absolute_url()
    )
    waste = tables.Column(accessor="get_waste_display", order_by="waste")
    source = tables.Column("Source", linkify=True)
    start_date = DateColumn("First day")
    end_date = DateColumn("Last day")
    allowance = tables.Column("Limit", orderable=False, default="None")
    reference = tables.Column("Approved by")


class ApprovalFilter(django_filters.FilterSet):
    q = WordsFilter("Hauler or source", [f"hauler__{_NAME}", "source"])
    on = DayFilter("In force on", method="in_force")

    def in_force(self, approvals: QuerySet[Approval], _: str, day: date) -> QuerySet[Approval]:
        return approvals.filter(start_date__lte=day).exclude(end_date__lt=day)
