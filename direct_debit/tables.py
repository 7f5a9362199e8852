"""The columns and filters of the lists."""

from collections.abc import Sequence
from typing import Any

import django_filters
import django_tables2 as tables
from django import forms
from django.db.models import Case, Exists, OuterRef, Q, QuerySet, Value, When

from billing.receivables import payments
from common.money import ZERO
from common.web.lists import (
    DateColumn,
    DayFilter,
    MoneyColumn,
    NumberColumn,
    OneOfFilter,
    WordsFilter,
    tag,
)
from direct_debit import proposals
from direct_debit.models import Authorization, Collection, Debit, Reply
from direct_debit.proposals import Proposal

_WHOSE = ["authorization__account__number", "authorization__holder"]
_NOWRAP = {"td": {"class": "text-nowrap"}}
_STANDINGS = {"live": "In force", "stopped": "Stopped by the bank", "ended": "Ended"}
_TAGS = {
    **dict.fromkeys(["In force", "Sent", "Paid"], "tag-good"),
    **dict.fromkeys(["Not sent yet", proposals.LEFT_OUT], "tag-flagged"),
    **dict.fromkeys(["Stopped by the bank", "Returned", "Reversed"], "tag-held"),
}


class TagColumn(tables.Column):
    def render(self, value: str) -> str:
        return tag(value, _TAGS.get(value, ""))

    def value(self, value: str) -> str:
        return value


def _account(path: str) -> tables.Column:
    return tables.Column("Account", accessor=path, linkify=True, order_by=f"{path}__number")


def with_standing(found: QuerySet[Authorization]) -> QuerySet[Authorization]:
    return found.annotate(
        standing=Case(
            When(ended_date=None, then=Value(_STANDINGS["live"])),
            When(is_stopped_by_bank=True, then=Value(_STANDINGS["stopped"])),
            default=Value(_STANDINGS["ended"]),
        )
    )


def with_state(debits: QuerySet[Debit]) -> QuerySet[Debit]:
    returned = Reply.objects.filter(debit=OuterRef("pk"), code__startswith="R")
    void = payments.voiding().filter(receipt=OuterRef("receipt"))
    states = [
        (Q(collection__status=Collection.Status.CANCELLED), "Cancelled"),
        (Exists(returned), "Returned"),
        (Q(amount=ZERO), "Prenote"),
        (Q(collection__status=Collection.Status.MADE), "Not sent yet"),
        (Exists(void), "Reversed"),
    ]
    whens = (When(condition, then=Value(state)) for condition, state in states)
    found = debits.select_related("collection", "authorization__account", "receipt")
    return found.annotate(state=Case(*whens, default=Value("Paid")))


class AuthorizationTable(tables.Table):
    account = _account("account")
    holder = tables.Column("Name")
    bank_account = tables.Column("Bank account", linkify=True, attrs=_NOWRAP)
    signed_date = DateColumn("Signed")
    start_date = DateColumn("Starts")
    standing = TagColumn("Status")
    ended_date = DateColumn("Ended")
    end_reason = tables.Column("Why")


class AuthorizationFilter(django_filters.FilterSet):
    q = WordsFilter("Account, name or last digits", ["account__number", "holder", "bank_account"])
    status = OneOfFilter("Status", list(_STANDINGS.items()), method="by_status")

    def by_status(self, found: QuerySet[Any], _: str, status: str) -> QuerySet[Any]:
        return found.filter(standing=_STANDINGS[status])


class CollectionTable(tables.Table):
    id = tables.Column("Collection", linkify=True)
    settlement_date = DateColumn("Settles")
    made_date = DateColumn("Made")
    made_by = tables.Column("By")
    status = TagColumn("Status")
    entries = NumberColumn("Entries")
    total = MoneyColumn("Total")


class CollectionFilter(django_filters.FilterSet):
    status = OneOfFilter("Status", Collection.Status.choices)
    since = DayFilter("Settles from", "settlement_date", "gte")


class DebitTable(tables.Table):
    account = _account("authorization__account")
    holder = tables.Column("Name", accessor="authorization__holder")
    settles = DateColumn("Settles", accessor="collection__settlement_date")
    bank_account = tables.Column("Bank account", attrs=_NOWRAP)
    trace = tables.Column("Trace number")
    state = TagColumn("Status")
    receipt = tables.Column("Receipt", linkify=True, attrs=_NOWRAP)
    amount = MoneyColumn("Amount")


class DebitFilter(django_filters.FilterSet):
    q = WordsFilter("Account, name, trace number or status", [*_WHOSE, "trace", "state"])


class ReplyTable(tables.Table):
    date = DateColumn("Date")
    account = _account("debit__authorization__account")
    holder = tables.Column("Name", accessor="debit__authorization__holder")
    code = tables.Column("Code")
    reason = tables.Column("The bank says")
    outcome = tables.Column("What was done")
    fee = tables.Column("Fee", linkify=True, attrs=_NOWRAP)
    amount = MoneyColumn("Debit", accessor="debit__amount")


class ReplyFilter(django_filters.FilterSet):
    q = WordsFilter(
        "Account, name, code or words",
        [*(f"debit__{name}" for name in _WHOSE), "code", "reason", "outcome", "file_name"],
    )
    since = DayFilter("From", "date", "gte")


class ProposalTable(tables.Table):
    account = _account("authorization__account")
    holder = tables.Column("Name", accessor="authorization__holder")
    bank_account = tables.Column(
        "Bank account",
        accessor="authorization__bank_account",
        linkify=lambda record: record.authorization.get_absolute_url(),
        attrs=_NOWRAP,
    )
    action = TagColumn("Entry")
    note = tables.Column("Notes")
    amount = MoneyColumn("Amount")


class ProposalFilter:
    """What a list page asks of a `FilterSet`, for rows that are not in the database."""

    class Form(forms.Form):
        q = forms.CharField(label="Account, name, entry or note", required=False)

    def __init__(self, data: Any, rows: Sequence[Proposal]) -> None:
        self.form, self.rows = self.Form(data), rows

    def is_valid(self) -> bool:
        return True

    @property
    def qs(self) -> list[Proposal]:
        words = self.form.data.get("q", "").casefold().split()
        return [row for row in self.rows if all(word in self._text(row) for word in words)]

    def _text(self, row: Proposal) -> str:
        consent = row.authorization
        return f"{consent.account} {consent.holder} {row.action} {row.note}".casefold()
