"""The columns and filters of this app's lists."""

from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html

from accounts import search
from accounts.models import Account, Meter, Provider, Reading
from accounts.models.customers import NO_SERVICE
from accounts.service import in_force
from common.web.forms import DateInput
from common.web.lists import DateColumn, NumberColumn, WordsFilter


class AccountWordsFilter(django_filters.CharFilter):
    """`link` leads from the listed records to their account."""

    def __init__(self, label: str, link: str = "pk") -> None:
        super().__init__(label=label)
        self.link = link

    def filter(self, queryset: QuerySet[Any], value: str) -> QuerySet[Any]:
        return queryset.filter(**{f"{self.link}__in": search.keys(value)}) if value else queryset


class AccountTable(tables.Table):
    number = tables.Column("Account", linkify=True)
    customer = tables.Column(accessor="customer__name", verbose_name="Customer")
    address = tables.Column(
        accessor="premises__street", verbose_name="Service address", empty_values=()
    )
    city = tables.Column(accessor="premises__city", verbose_name="City")
    start_date = DateColumn("Opened")
    end_date = DateColumn("Closed")

    def render_address(self, record: Account) -> str:
        return self.value_address(record) or "—"

    def value_address(self, record: Account) -> str:
        return record.premises.street if record.has_service else NO_SERVICE


class AccountFilter(django_filters.FilterSet):
    q = AccountWordsFilter("Name, address or number")
    status = django_filters.ChoiceFilter(
        label="Status",
        choices=[("open", "Open"), ("closed", "Closed"), ("no_service", NO_SERVICE)],
        method="by_status",
        empty_label="Any",
    )
    provider = django_filters.ModelChoiceFilter(
        "terms__provider",
        label="Water provider",
        queryset=Provider.objects.all(),
        distinct=True,
        empty_label="Any",
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not Provider.objects.exists():
            del self.filters["provider"]

    def by_status(self, accounts: QuerySet[Account], _: str, status: str) -> QuerySet[Account]:
        if status == "no_service":
            return accounts.filter(has_service=False)
        return accounts.filter(has_service=True, end_date__isnull=status == "open")


class CustomerTable(tables.Table):
    name = tables.Column(linkify=True)
    mailing_address = tables.Column(default="At the service address")
    phone = tables.Column()
    email = tables.Column()
    account_count = NumberColumn("Accounts")


class CustomerFilter(django_filters.FilterSet):
    q = WordsFilter("Name, phone or email", ["name", "phone", "email", "mailing_address"])


class MeterTable(tables.Table):
    number = tables.Column("Meter", linkify=True)
    address = tables.Column(accessor="premises__street", verbose_name="Service address")
    kind = tables.Column()
    size = tables.Column()
    unit = tables.Column()
    installed_date = DateColumn("Installed")
    removed_date = DateColumn("Removed")


class MeterFilter(django_filters.FilterSet):
    q = WordsFilter("Meter or address", ["number", "premises__street"])
    kind = django_filters.ChoiceFilter(label="Kind", choices=Meter.Kind.choices, empty_label="Any")


class ReadingTable(tables.Table):
    meter = tables.Column(
        accessor="meter__number",
        verbose_name="Meter",
        linkify=lambda record: record.meter.get_absolute_url(),
    )
    date = DateColumn("Read on")
    value = NumberColumn("Reading", orderable=False)
    is_usage = tables.Column("Kind")
    billed = tables.Column("On a bill")
    note = tables.Column()

    def render_is_usage(self, record: Reading) -> str:
        return f"Use, in {record.meter.unit_name}" if record.is_usage else "Register"

    def render_billed(self, value: bool) -> str:
        return "Yes" if value else "No"


class EditableReadingTable(ReadingTable):
    correct = tables.Column("Change", accessor="pk", orderable=False, exclude_from_export=True)

    def render_correct(self, record: Reading) -> str:
        if record.billed:
            return ""
        return format_html('<a href="{}">Correct</a>', reverse("reading_edit", args=[record.pk]))


class ReadingDatesFilter(django_filters.FilterSet):
    since = django_filters.DateFilter("date", "gte", label="From", widget=DateInput)
    until = django_filters.DateFilter("date", "lte", label="Through", widget=DateInput)


class ReadingFilter(ReadingDatesFilter):
    q = WordsFilter("Meter or address", ["meter__number", "meter__premises__street"])


class ProviderTable(tables.Table):
    name = tables.Column(linkify=True)
    phone = tables.Column()
    policy = tables.Column("Rounding and fee today", orderable=False, empty_values=())

    def render_policy(self, record: Provider) -> str:
        terms = in_force(record.terms.all(), timezone.localdate())
        if terms is None:
            return "Not entered yet"
        return "; ".join(f"{label}: {value}" for label, value in terms.describe_facts().items())


class ProviderFilter(django_filters.FilterSet):
    q = WordsFilter("Name", ["name"])
