import django_filters
import django_tables2 as tables

from common.web.lists import DateColumn, MoneyColumn, OneOfFilter, WordsFilter
from tax_roll.models import Plan


class PlanTable(tables.Table):
    id = tables.Column("Plan", linkify=True)
    account = tables.Column("Account", accessor="invoice__account__number")
    name = tables.Column("Name", accessor="invoice__recipient")
    parcel = tables.Column(order_by="parcel__key")
    approved_date = DateColumn("Approved")
    financed = MoneyColumn()
    waiting = MoneyColumn("Not yet on a roll")
    status = tables.Column()


class PlanFilter(django_filters.FilterSet):
    q = WordsFilter(
        "Account, name or parcel",
        [
            "invoice__account__number",
            "invoice__recipient",
            "parcel__municipality",
            "parcel__number",
        ],
    )
    status = OneOfFilter("Status", Plan.Status.choices)
