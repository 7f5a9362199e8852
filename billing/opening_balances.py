"""What customers owed in the system that this one replaces."""

from decimal import Decimal
from functools import cached_property

from accounts.imports.accounts import AccountsImport
from accounts.models import Account
from billing import posting
from billing.drafts import Draft, Heading
from billing.models.invoices import OPENING
from billing.models.ledger import OPENING_BALANCES
from common.batches import batches, grouped
from common.importing import cells
from common.importing.importer import Column
from common.models import User
from common.money import ONE, ZERO, dollars
from common.periods import Period
from tariffs.engine.lines import Line
from tariffs.models import Revision

TITLE = "Opening balance"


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
            self.report.totals["opening balances of"] = dollars(sum(amounts, ZERO))

    def save(self, user: User | None, reason: str) -> None:
        super().save(user, reason)
        owing = [(account, e.cells) for account, e in self.new if e.cells.get("opening_balance")]
        revision = Revision.current()
        for day, rows in grouped(owing, lambda row: row[1].get("balance_date", self.today)).items():
            heading = Heading(OPENING, TITLE, Period.month_of(day), day, day, revision)
            for batch in batches(rows, 500):
                drafts = [_draft(account, row["opening_balance"], reason) for account, row in batch]
                posting.post(heading, drafts, by=user)


def _draft(account: Account, amount: Decimal, source: str) -> Draft:
    explanation = "Brought forward from earlier records"
    return Draft(account, [Line(TITLE, amount, explanation, source, OPENING_BALANCES, ONE, amount)])
