"""What customers owed in the system that this one replaces."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from accounts.imports.accounts import AccountsImport
from accounts.imports.cells import ACCOUNT_ALIASES
from accounts.models import Account
from accounts.numbers import NumberIndex
from billing import ledger, posting
from billing.drafts import Draft, Heading
from billing.models import Invoice
from billing.models.invoices import OPENING
from billing.models.ledger import OPENING_BALANCES
from common import bulk
from common.batches import batches, grouped
from common.importing import cells
from common.importing.importer import BadRow, Column, Importer, Report, Row
from common.models import User
from common.money import ONE, ZERO, dollars
from common.periods import Period, long_date
from common.roles import Ability
from tariffs.engine.lines import Line
from tariffs.models import Revision

TITLE = "Opening balance"


class Opening(NamedTuple):
    account: Account
    amount: Decimal
    day: date


class AccountsWithBalancesImport(AccountsImport):
    """Each opening balance is posted as an invoice of its own, so the journal explains it."""

    @cached_property
    def columns(self) -> list[Column]:
        return [
            *super().columns,
            Column("opening_balance", cells.money, "Negative for a credit", aliases=["balance"]),
            Column("balance_date", cells.day, "The date of that balance. Today, if left out"),
        ]

    def finish(self) -> None:
        super().finish()
        added = {entry.row for _, entry in self.new}
        amounts = []
        for number, entry in self.entries.items():
            if amount := entry.cells.get("opening_balance"):
                if entry.row in added:
                    amounts.append(amount)
                elif not self.report.problems:
                    self.notice(entry.row, f"Account {number} exists, so its balance is not taken.")
        if amounts:
            _state_total(self.report, amounts)

    def save(self, user: User | None, reason: str) -> None:
        super().save(user, reason)
        owing = [
            Opening(account, e.cells["opening_balance"], e.cells.get("balance_date", self.today))
            for account, e in self.new
            if e.cells.get("opening_balance")
        ]
        _post(owing, user, reason)


class BalancesImport(Importer):
    """For accounts that were brought in earlier, such as for a trial run."""

    title = "opening balances"
    ability = Ability.APPROVE

    def __init__(self, today: date) -> None:
        super().__init__(today)
        self.keys = dict(Account.objects.values_list("number", "pk"))
        self.numbers = NumberIndex(self.keys)
        self.posted = dict(Invoice.live.filter(kind=OPENING).values_list("account", "total"))
        self.first_day = ledger.first_open_day()
        self.rows: dict[int, int] = {}
        self.new: dict[int, tuple[Decimal, date]] = {}
        self.amounts: list[Decimal] = []

    @cached_property
    def columns(self) -> list[Column]:
        return [
            Column("account", cells.identifier, "Already on file", True, ACCOUNT_ALIASES),
            Column("balance", cells.money, "Negative for a credit", True, ["opening balance"]),
            Column("date", cells.day, "The date of that balance. Today, if left out"),
        ]

    def take(self, row: Row) -> None:
        number = self.numbers.account_in(row.cells["account"])
        pk, amount, day = self.keys[number], row.cells["balance"], row.cells.get("date", self.today)
        if (first := self.rows.setdefault(pk, row.number)) != row.number:
            raise BadRow("account", f"Account {number} is on row {first} too.")
        if self.posted.get(pk, amount) != amount:
            raise BadRow(
                "balance",
                f"Account {number} has an opening balance of {dollars(self.posted[pk])}. "
                "Cancel that first if it is wrong.",
            )
        self.amounts.append(amount)
        if pk in self.posted or not amount:
            self.report.counts["balance", "already on file" if amount else "of nothing"] += 1
        elif day > self.today:
            raise BadRow("date", f"{long_date(day)} has not come yet.")
        elif day < self.first_day:
            raise BadRow("date", f"The books are closed before {long_date(self.first_day)}.")
        else:
            self.new[pk] = amount, day
            self.report.counts["new balance", ""] += 1

    def finish(self) -> None:
        _state_total(self.report, self.amounts)

    def save(self, user: User | None, reason: str) -> None:
        accounts = Account.objects.filter(pk__in=bulk.among(self.new)).order_by("pk")
        found = accounts.select_related("customer", "premises")
        _post([Opening(account, *self.new[account.pk]) for account in found], user, reason)


def _state_total(report: Report, amounts: Sequence[Decimal]) -> None:
    report.control = sum(amounts, ZERO)
    report.totals["opening balances of"] = dollars(report.control)


def _post(balances: Sequence[Opening], user: User | None, source: str) -> None:
    revision = Revision.current()
    for day, of_the_day in grouped(balances, lambda each: each.day).items():
        heading = Heading(OPENING, TITLE, Period.month_of(day), day, day, revision)
        for batch in batches(of_the_day, 500):
            drafts = [_draft(account, amount, source) for account, amount, _ in batch]
            posting.post(heading, drafts, by=user)


def _draft(account: Account, amount: Decimal, source: str) -> Draft:
    explanation = "Brought forward from earlier records"
    return Draft(account, [Line(TITLE, amount, explanation, source, OPENING_BALANCES, ONE, amount)])
