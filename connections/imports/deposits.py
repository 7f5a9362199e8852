"""Imports the deposits that were taken before this system."""

from datetime import date
from functools import cached_property

from accounts.models import Account
from billing import ledger, posting
from billing.drafts import Draft
from billing.models import InvoiceLine
from billing.models.invoices import CANCELLATION, OPENING
from billing.models.ledger import OPENING_BALANCES
from common.batches import batches, grouped
from common.importing import cells
from common.importing.importer import BadRow, Column, Row
from common.importing.rows import blamed_on
from common.models import User
from common.money import ONE, ZERO, dollars
from common.periods import long_date
from common.roles import Ability
from connections.imports.by_account import ACCOUNT, ByAccountImport
from connections.program import deposit_fund, has_deposits
from tariffs.engine.lines import Line
from tariffs.models import Revision, current_schedule

TITLE = "Deposit brought forward"


class DepositsImport(ByAccountImport):
    """Each goes into the fund against opening balances, so nothing is owed for it."""

    title = "deposits held"
    ability = Ability.EDIT_ACCOUNTS

    def __init__(self, today: date) -> None:
        super().__init__(today)
        self.fund = deposit_fund(self.schedule)
        self.new: list[tuple[Account, Row]] = []
        earlier = InvoiceLine.objects.filter(fund=self.fund, invoice__kind=OPENING)
        standing = earlier.exclude(invoice__followers__kind=CANCELLATION)
        self._brought = dict(standing.values_list("invoice__account", "amount"))
        self._first_open = ledger.first_open_day()

    @classmethod
    def is_offered(cls) -> bool:
        return has_deposits(current_schedule())

    @cached_property
    def columns(self) -> list[Column]:
        return [
            ACCOUNT,
            Column("amount", cells.money, "All that is held for it", True, ["deposit"]),
            Column("received", cells.day, "When the customer paid it", aliases=["date received"]),
            Column("balance_date", cells.day, "The day it enters the books. Today, if left out"),
        ]

    def take(self, row: Row) -> None:
        account, amount = self.account_of(row), row.cells["amount"]
        if amount < 0:
            raise BadRow("amount", f"{dollars(amount)} is negative. Write what is held.")
        if not amount:
            self.report.counts["account", "with no deposit"] += 1
        elif (brought := self._brought.get(account.pk)) is None:
            self._check_dates(row)
            self.new.append((account, row))
            self.report.counts["deposit", ""] += 1
        elif brought == amount:
            self.report.counts["deposit", "already on file"] += 1
        else:
            raise BadRow(
                "amount",
                f"{dollars(brought)} was brought forward for account {account} already. "
                "If that is wrong, cancel it from the account's page first.",
            )

    def finish(self) -> None:
        if self.new:
            total = sum((row.cells["amount"] for _, row in self.new), ZERO)
            self.report.totals["totaling"] = dollars(total)

    def save(self, user: User | None, reason: str) -> None:
        revision, last = Revision.current(), ledger.lock_books().last
        by_day = grouped(self.new, lambda each: each[1].cells.get("balance_date", self.today))
        for day, rows in sorted(by_day.items()):
            heading = posting.note_heading(OPENING, TITLE, day, revision)
            for batch in batches(rows, 500):
                drafts = [self._draft(*each, reason, f"deposit {last}") for each in batch]
                posting.post(heading, drafts, by=user)

    def _check_dates(self, row: Row) -> None:
        for column in "received", "balance_date":
            if row.cells.get(column, self.today) > self.today:
                raise BadRow(column, f"{long_date(row.cells[column])} has not come yet.")
        if (day := row.cells.get("balance_date", self.today)) < self._first_open:
            with blamed_on("balance_date"):
                ledger.check_open(day)

    def _draft(self, account: Account, row: Row, source: str, reference: str) -> Draft:
        amount, received = row.cells["amount"], row.cells.get("received")
        paid = f"Paid on {long_date(received)}" if received else "Paid earlier"
        lines = [
            Line("Deposit", amount, "Held under earlier records", source, self.fund, ONE, amount),
            Line("Deposit received", -amount, paid, source, OPENING_BALANCES, ONE, -amount),
        ]
        return Draft(account, lines, reference=reference, earns_late_fees=False)
