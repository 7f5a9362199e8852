"""The columns and filters of the list of cases."""

import django_filters
import django_tables2 as tables

from adjustments.models import Case, Kind, Status
from common.web.lists import (
    DateColumn,
    DayFilter,
    MoneyColumn,
    OneOfFilter,
    StageColumn,
    WordsFilter,
)

SEARCH = ["account__number", "account__customer__name", "reason", "resolution"]


class CaseTable(tables.Table):
    id = tables.Column("Case")
    kind = tables.Column("What", linkify=True)
    account = tables.Column("Account", order_by="account__number", linkify=True)
    customer = tables.Column("Customer", "account__customer__name")
    notice_date = DateColumn("Notice or petition")
    stage = StageColumn(Status)
    resolution = tables.Column("Board resolution")
    amount = MoneyColumn("Amount")

    def value_account(self, record: Case) -> str:
        return record.account.number


class CaseFilter(django_filters.FilterSet):
    q = WordsFilter("Account, customer or reason", SEARCH)
    kind = OneOfFilter("What", Kind.choices)
    status = OneOfFilter("Status", Status.choices, "stage")
    since = DayFilter("From", "notice_date", "gte")
