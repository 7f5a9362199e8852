"""The lists of monitored accounts and of their results."""

from decimal import Decimal

import django_filters
import django_tables2 as tables
from django.urls import reverse

from accounts.models import Account
from common.web.lists import DateColumn, DayFilter, OneOfFilter, WordsFilter
from industrial.models import AccountSample
from industrial.monitored.watch import Watch
from industrial.program import pollutant_choices
from industrial.tables import ProgramTable, ResultTable


class MonitoredTable(ProgramTable):
    number = tables.Column("Account", linkify=True)
    name = tables.Column("Customer", "customer__name")
    due = tables.Column("Sampled for", empty_values=(), orderable=False)
    last_sampled = DateColumn("Last sampled", default="Never")

    def render_due(self, record: Account) -> str:
        watch = Watch(self.program)
        return watch.labels(watch.due_from(record, self.today))


class EditableMonitoredTable(MonitoredTable):
    action = tables.Column(
        empty_values=(),
        orderable=False,
        exclude_from_export=True,
        linkify=lambda record: reverse("account_lab_report", args=[record.pk]),
    )

    def render_action(self) -> str:
        return "Enter lab results"


class MonitoredFilter(django_filters.FilterSet):
    q = WordsFilter("Account or customer", ["number", "customer__name"])


class AccountSampleTable(ResultTable):
    account = tables.Column(linkify=True, order_by="account__number")
    name = tables.Column("Customer", "account__customer__name")

    class Meta:
        sequence = ["date", "account", "name", "..."]

    def number(self, record: AccountSample) -> Decimal | None:
        return Watch(self.program).number(record)


class AccountSampleFilter(django_filters.FilterSet):
    q = WordsFilter("Customer", ["account__customer__name"])
    account = django_filters.CharFilter("account__number", "iexact", label="Account number")
    since = DayFilter("From", "date", "gte")
    until = DayFilter("Through", "date", "lte")
    pollutant = OneOfFilter("Pollutant", pollutant_choices)
