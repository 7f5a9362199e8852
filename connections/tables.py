"""The columns and filters of the lists of deposits and inactive addresses."""

from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import QuerySet
from django.urls import reverse

from accounts.models import Account
from common import clock
from common.web.lists import (
    DateColumn,
    DayFilter,
    MoneyColumn,
    NumberColumn,
    OneOfFilter,
    WordsFilter,
)
from connections.deposits.holdings import past_billing
from connections.inactive.accruals import Accrual, accrual
from connections.models import Shutoff
from tariffs.models import current_schedule

_ACCOUNT = ["number", "customer__name", "premises__street"]
_WORDS = "Name, address or account"

LEFT_OVER = "left_over"


class _AccountTable(tables.Table):
    number = tables.Column("Account", linkify=True)
    customer = tables.Column("Customer", "customer__name")
    address = tables.Column("Service address", "premises__street")
    start_date = DateColumn("First day")


class HolderTable(_AccountTable):
    end_date = DateColumn("Last day")
    held = MoneyColumn("Deposit")


class LackingTable(_AccountTable):
    ask = tables.Column(
        "Next step",
        "pk",
        linkify=lambda record: reverse("deposit_charge", args=[record.pk]),
        orderable=False,
        exclude_from_export=True,
    )

    def render_ask(self) -> str:
        return "Ask for a deposit"


class AccountFilter(django_filters.FilterSet):
    q = WordsFilter(_WORDS, _ACCOUNT)


class HolderFilter(AccountFilter):
    show = OneOfFilter(
        "Accounts",
        [
            ("open", "Open"),
            ("closed", "Closed"),
            (LEFT_OVER, "Closed, with no bill to come"),
        ],
        method="narrow",
        empty_label="All",
    )
    # The view reads it, because it decides the amounts and not only the rows.
    on = DayFilter("As of", method=lambda rows, *_: rows)

    def narrow(self, accounts: QuerySet[Account], _: str, which: str) -> QuerySet[Account]:
        if which == LEFT_OVER:
            return accounts.filter(past_billing(clock.today()))
        return accounts.filter(end_date__isnull=which == "open")


class ShutoffTable(tables.Table):
    """What has accrued is priced in Python, so the rows are sorted there too."""

    address = tables.Column("Service address", linkify=lambda record: record["url"])
    account = tables.Column("Last account")
    customer = tables.Column("Last customer")
    since = DateColumn("Off since")
    meter = tables.Column("Meter")
    months = NumberColumn("Months")
    accrued = MoneyColumn("Accrued")
    kept_through = DateColumn("Capacity kept to")
    status = tables.Column("Status")

    def __init__(self, shutoffs: QuerySet[Shutoff], **kwargs: Any) -> None:
        today = clock.today()
        schedule = current_schedule(today)
        loaded = shutoffs.select_related("premises", "account__customer").prefetch_related(
            "account__terms", "account__premises__meters"
        )
        super().__init__([_row(accrual(schedule, each, today)) for each in loaded], **kwargs)


def _row(accrued: Accrual) -> dict[str, object]:
    shutoff = accrued.shutoff
    return {
        "url": shutoff.get_absolute_url(),
        "address": shutoff.premises.street or str(shutoff.premises),
        "account": shutoff.account.number,
        "customer": shutoff.account.customer.name,
        "since": shutoff.start_date,
        "meter": shutoff.meter_state,
        "months": accrued.months,
        "accrued": accrued.quote.total if accrued.quote else None,
        "kept_through": accrued.kept_through if shutoff.is_standing else None,
        "status": "Cannot be priced" if accrued.problem else accrued.status.label,
    }


class ShutoffFilter(django_filters.FilterSet):
    q = WordsFilter(_WORDS, [f"account__{field}" for field in _ACCOUNT])
    meter_left = OneOfFilter("Meter", [("False", "Pulled"), ("True", "Left in place")])
    before = DayFilter("Off before", "start_date", "lt")
    # The view reads it, because an empty filter must still leave out those that have ended.
    show = OneOfFilter(
        "Addresses",
        [("all", "Reconnected and withdrawn too")],
        method=lambda rows, *_: rows,
        empty_label="Still inactive",
    )
