"""What the imports share: one row for each account that is already on file."""

from datetime import date

from accounts.imports.cells import ACCOUNT_ALIASES
from accounts.models import Account
from accounts.numbers import NumberIndex
from common.importing import cells
from common.importing.importer import BadRow, Column, Importer, Row
from tariffs.models import current_schedule

ACCOUNT = Column("account", cells.identifier, "Already on file", True, ACCOUNT_ALIASES)


class ByAccountImport(Importer):
    def __init__(self, today: date) -> None:
        super().__init__(today)
        self.schedule = current_schedule()
        accounts = Account.objects.select_related("customer", "premises")
        self._accounts = {account.number: account for account in accounts}
        self._numbers = NumberIndex(self._accounts)
        self._rows: dict[str, int] = {}

    def account_of(self, row: Row) -> Account:
        number = self._numbers.account_in(row.cells["account"])
        if (first := self._rows.setdefault(number, row.number)) != row.number:
            raise BadRow("account", f"Account {number} is on row {first} too.")
        return self._accounts[number]

    def finish(self) -> None:
        """Each row is checked as it is taken."""
