"""The columns and filters of the register, and of one device's services."""

from decimal import Decimal
from functools import cached_property
from typing import Any

import django_filters
import django_tables2 as tables
from django.urls import reverse
from django.utils.html import format_html

from common import clock
from common.money import ZERO, dollars, round_cents
from common.web.lists import DateColumn, DayFilter, MoneyColumn, OneOfFilter, WordsFilter, tag
from industrial.devices import register
from industrial.models import Device, DeviceWork

DEVICE_SEARCH = [
    *("kind", "size", "location"),
    *("account__number", "account__customer__name", "account__premises__street"),
]


class OutcomeColumn(tables.Column):
    def value(self, value: str) -> str:
        return str(dict(DeviceWork.Outcome.choices).get(value, value))

    def render(self, value: str) -> str:
        label = self.value(value)
        style = "tag-good" if label == DeviceWork.Outcome.PASSED.label else "tag-held"
        return tag(label, style)


class DeviceTable(tables.Table):
    kind = tables.Column("Device", linkify=lambda record: record.get_absolute_url())
    size = tables.Column()
    customer = tables.Column(
        "Customer", "account__customer__name", order_by=("account__customer__name", "pk")
    )
    account = tables.Column(
        "Account", "account__number", linkify=lambda record: record.account.get_absolute_url()
    )
    location = tables.Column()
    last_inspected = DateColumn("Last inspected")
    last_outcome = OutcomeColumn("Outcome")
    due_date = DateColumn("Next due")
    removed_date = DateColumn("Removed")

    @cached_property
    def kinds(self) -> dict[str, str]:
        return register.program().kinds

    def render_kind(self, record: Device) -> str:
        return self.kinds.get(record.kind, record.kind)


class DeviceFilter(django_filters.FilterSet):
    q = WordsFilter("Customer, account or place", DEVICE_SEARCH)
    kind = OneOfFilter("Kind", lambda: list(register.program().kinds.items()))
    status = OneOfFilter(
        "Status",
        [
            ("due", "Inspection due"),
            ("follow_up", "Needs follow-up"),
            ("in_place", "In place"),
            ("planned", "Planned"),
            ("removed", "Removed"),
        ],
        method="by_status",
    )

    def by_status(self, devices: Any, _: str, status: str) -> Any:
        match status:
            case "due":
                return devices.due(clock.today())
            case "follow_up":
                return devices.to_follow_up()
            case "removed":
                return devices.exclude(removed_date=None)
        return devices.filter(removed_date=None, installed_date__isnull=status == "planned")


class WorkTable(tables.Table):
    date = DateColumn(order_by=("date", "pk"))
    label = tables.Column("Service")
    outcome = OutcomeColumn()
    note = tables.Column(empty_values=())
    amount = MoneyColumn("Amount", "invoice__total", empty_values=())
    invoice = tables.Column("Invoice", "invoice__number")

    def render_note(self, record: DeviceWork) -> str:
        return " ".join(filter(None, [record.free_because, record.note]))

    def render_amount(self, record: Any) -> str:
        if record.invoice is None:
            return "Free"
        amount = dollars(record.invoice.total)
        if record.stands:
            return amount
        return format_html('<span class="tag tag-held">Cancelled</span> <s>{}</s>', amount)

    def value_amount(self, record: Any) -> Decimal:
        return record.invoice.total if record.invoice and record.stands else round_cents(ZERO)

    def render_invoice(self, value: int) -> str:
        return format_html('<a href="{}">{}</a>', reverse("invoice", args=[value]), value)

    def value_invoice(self, value: int, record: Any) -> str:
        return str(value) if record.stands else f"{value} (cancelled)"


class EditableWorkTable(WorkTable):
    remove = tables.Column("Change", "pk", orderable=False, exclude_from_export=True)

    def render_remove(self, record: DeviceWork) -> str:
        if record.invoice:
            return ""
        url = reverse("device_work_remove", args=[record.device_id, record.pk])
        return format_html('<a href="{}" aria-label="Remove: {}">Remove</a>', url, record)


class WorkFilter(django_filters.FilterSet):
    q = WordsFilter("Service or note", ["label", "note"])
    since = DayFilter("From", "date", "gte")
