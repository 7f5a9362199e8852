"""The columns and filters of this app's lists."""

import re
from typing import Any

import django_filters
import django_tables2 as tables
from django import forms
from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils.html import format_html

from accounts import search
from accounts.models import Account
from accounts.tables import AccountWordsFilter
from billing import issued
from billing.models import Finding, Invoice, ListedDifference
from common.periods import Period
from common.web.forms import DateInput
from common.web.lists import DateColumn, MoneyColumn, NumberColumn, WordsFilter, matching

INVOICE_SEARCH = ["number", "account__number", "recipient", "service_address"]


class PeriodColumn(tables.Column):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, attrs={"td": {"class": "text-nowrap"}}, **kwargs)

    def render(self, value: Period) -> str:
        return value.label


class InvoiceTable(tables.Table):
    number = tables.Column("Invoice", linkify=True)
    account = tables.Column(
        "Account", "account__number", linkify=lambda record: record.account.get_absolute_url()
    )
    recipient = tables.Column("Customer")
    title = tables.Column("For")
    period = PeriodColumn()
    date = DateColumn("Bill date")
    gallons = NumberColumn()
    total = MoneyColumn()


class InvoiceFilter(django_filters.FilterSet):
    q = django_filters.CharFilter(label="Number, name or address", method="by_words")
    period = django_filters.ChoiceFilter(
        label="Period",
        empty_label="Any",
        choices=lambda: [
            (str(period), period.label)
            for period in sorted({period for _, period in issued.kinds_and_periods()}, reverse=True)
        ],
    )
    since = django_filters.DateFilter("date", "gte", label="Dated from", widget=DateInput)
    until = django_filters.DateFilter("date", "lte", label="Through", widget=DateInput)

    def by_words(self, invoices: QuerySet[Invoice], _: str, text: str) -> QuerySet[Invoice]:
        found = Q(account__in=search.keys(text))
        if re.fullmatch(r"#?[1-9][0-9]{0,14}", text):
            found |= Q(number=text.removeprefix("#"))
        if (theirs := invoices.filter(found)).exists():
            return theirs
        return invoices.filter(matching(text, INVOICE_SEARCH))  # As printed, which is slower.


class BalanceTable(tables.Table):
    number = tables.Column("Account", linkify=True)
    customer = tables.Column("Customer", "customer__name")
    address = tables.Column("Service address", "premises__street")
    end_date = DateColumn("Closed")
    balance = MoneyColumn()


class BalanceFilter(django_filters.FilterSet):
    q = AccountWordsFilter("Name, address or number")
    standing = django_filters.ChoiceFilter(
        label="Balance",
        choices=[("gt", "Owes"), ("lt", "In credit"), ("exact", "Paid up")],
        method="by_standing",
        empty_label="Any",
    )

    def by_standing(self, accounts: QuerySet[Account], _: str, test: str) -> QuerySet[Account]:
        return accounts.filter(**{f"balance__{test}": 0})


class FindingTable(tables.Table):
    severity = tables.Column("Status")
    account = tables.Column(
        "Account", "account__number", linkify=lambda record: record.get_absolute_url()
    )
    customer = tables.Column("Customer", "account__customer__name")
    cause = tables.Column(attrs={"td": {"class": "text-nowrap"}})
    message = tables.Column("Details", orderable=False)

    def render_severity(self, record: Finding, value: str) -> str:
        return format_html('<span class="tag tag-{}">{}</span>', value.lower(), value)

    def value_severity(self, value: str) -> str:
        return value


class FindingFilter(django_filters.FilterSet):
    q = AccountWordsFilter("Account or name", "account")
    severity = django_filters.ChoiceFilter(
        label="Status", choices=Finding.Severity.choices, empty_label="Any"
    )
    cause = django_filters.ChoiceFilter(
        label="Cause", choices=Finding.Cause.choices, empty_label="Any"
    )


class PreviewTable(tables.Table):
    account = tables.Column(
        "Account", "account__number", linkify=lambda record: record.get_absolute_url()
    )
    customer = tables.Column("Customer", "account__customer__name")
    category = tables.Column("Group")
    gallons = NumberColumn()
    total = MoneyColumn()


class PreviewFilter(django_filters.FilterSet):
    q = AccountWordsFilter("Account or name", "account")


def _period_page(record: dict[str, Any]) -> str:
    return reverse("period", args=[record["kind"], record["period"]])


class PeriodTable(tables.Table):
    period = PeriodColumn(linkify=_period_page)
    first_date = DateColumn("First bill date")
    bills = NumberColumn()
    volume = NumberColumn("Gallons")
    amount = MoneyColumn("Billed")


class YearForm(forms.Form):
    q = forms.CharField(label="Year", required=False)


class DifferenceTable(tables.Table):
    invoice = tables.Column(
        "Invoice", "invoice__number", linkify=lambda record: record.invoice.get_absolute_url()
    )
    account = tables.Column("Account", "invoice__account__number")
    customer = tables.Column("Customer", "invoice__recipient")
    period = PeriodColumn("Period", "invoice__period")
    billed = MoneyColumn()
    due = MoneyColumn("At the new rates")
    difference = MoneyColumn()
    problem = tables.Column("Note", orderable=False, empty_values=())

    def render_problem(self, record: ListedDifference) -> str:
        return "Includes an earlier change" if record.includes_earlier else record.problem


class DifferenceFilter(django_filters.FilterSet):
    q = WordsFilter("Number, name or address", [f"invoice__{name}" for name in INVOICE_SEARCH])
