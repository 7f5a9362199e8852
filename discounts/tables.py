from functools import cached_property

import django_filters
import django_tables2 as tables
from django.db.models import QuerySet

from common import clock
from common.web.lists import DateColumn, OneOfFilter, WordsFilter
from discounts import decisions
from discounts.models import Discount
from discounts.program import Program, current_program


class DiscountTable(tables.Table):
    customer = tables.Column("Customer", "account__customer__name", linkify=True)
    account = tables.Column(
        "Account", "account__number", linkify=lambda record: record.account.get_absolute_url()
    )
    choice = tables.Column("Discount")
    status = tables.Column()
    start_date = DateColumn("First day")
    proof_date = DateColumn("Last proof")
    good_through = DateColumn("Next proof due")

    @cached_property
    def program(self) -> Program:
        return current_program()

    def render_choice(self, value: str) -> str:
        return self.program.label(value)

    def render_status(self, value: str) -> str:
        return str(Discount.Status(value).label)


class DiscountFilter(django_filters.FilterSet):
    q = WordsFilter("Name or account", ["account__customer__name", "account__number"])
    status = OneOfFilter("Status", Discount.Status.choices)
    proof_due = OneOfFilter("Proof", [("yes", "Due soon")], method="soon")

    def soon(self, discounts: QuerySet[Discount], *_: str) -> QuerySet[Discount]:
        return discounts.filter(pk__in=decisions.needing_proof(clock.today()))
