"""Imports the authorizations that customers have signed already."""

import re
from datetime import date
from functools import cached_property

from accounts.imports import cells as own
from accounts.models import Account
from accounts.numbers import NumberIndex
from billing import ledger
from common.importing import cells
from common.importing.importer import BadRow, Column, Importer, Row, Topic
from common.importing.rows import blamed_on
from common.importing.saving import save_all
from common.models import User
from common.roles import Ability
from direct_debit import authorizations, bank_accounts, program
from direct_debit.bank_accounts import CHECKING, SAVINGS, BankAccount, conceal, masked
from direct_debit.models import Authorization
from direct_debit.vault import Unreadable, Vault

AUTHORIZED = Topic(
    "authorized",
    "Accounts with another authorization, or one that has ended",
    {"skip": "Leave it out", "replace": "Use the one in this file"},
)
_KINDS = dict.fromkeys(["checking", "c", "chk", "dda", "27"], CHECKING) | dict.fromkeys(
    ["savings", "saving", "s", "sav", "37"], SAVINGS
)


class _Secret:
    """A cell that the preview shows masked."""

    def __init__(self, whole: str) -> None:
        self.whole = whole

    def __repr__(self) -> str:
        return masked(self.whole)


def _routing(cell: str) -> _Secret:
    # A spreadsheet drops a leading zero. The check digit shows whether that is all that was lost.
    digits = re.sub(r"^(?=\d{8}$)", "0", cells.identifier(cell))
    return _Secret(bank_accounts.routing_number(digits))


def _number(cell: str) -> _Secret:
    return _Secret(bank_accounts.account_number(cells.identifier(cell)))


def _holder(cell: str) -> str:
    return bank_accounts.holder_name(cells.text(100)(cell))


class AuthorizationsImport(Importer):
    title = "direct debit authorizations"
    ability = Ability.EDIT_ACCOUNTS
    topics = (AUTHORIZED,)

    def __init__(self, today: date) -> None:
        super().__init__(today)
        program.current_program()
        self.vault = Vault()
        self.accounts = Account.objects.select_related("customer").in_bulk(field_name="number")
        self.numbers = NumberIndex(self.accounts)
        # Each account's live one or, with none, the last that it had.
        held = sorted(Authorization.objects.order_by("pk"), key=lambda each: not each.ended_date)
        self.held = {each.account_id: each for each in held}
        self.rows: dict[int, int] = {}
        self.new: list[Authorization] = []

    @classmethod
    def is_offered(cls) -> bool:
        return program.is_offered()

    @classmethod
    def checksum(cls, content: bytes) -> str:
        return Vault().fingerprint(content)

    @classmethod
    def to_storage(cls, content: bytes) -> bytes:
        return Vault().seal(content).encode()

    @classmethod
    def from_storage(cls, stored: bytes) -> bytes:
        return Vault().open(stored.decode())

    @cached_property
    def columns(self) -> list[Column]:
        return [
            Column("account", self._account, "Its number here", True, own.ACCOUNT_ALIASES),
            Column("routing", _routing, "Nine digits", True, ["aba", "bank routing", "transit"]),
            Column(
                "bank_account",
                _number,
                "Format the column as text, or a spreadsheet drops its leading zeros",
                True,
                ["bank acct"],
            ),
            Column(
                "type", own.one_of(_KINDS, "type"), "checking or savings", True, ["account type"]
            ),
            Column("signed", cells.day, "When it was signed", True, ["signed on", "date signed"]),
            Column("start", cells.day, "No debit before this day", aliases=["start date"]),
            Column("holder", _holder, "If not the customer", aliases=["account holder"]),
            Column("prenote", cells.flag, "yes, to test the numbers before the first debit"),
        ]

    def refuse(self, row: int | None, column: str, message: str) -> None:
        # Messages quote cells, and a bank number may be in the wrong column or taken for a header.
        super().refuse(row, column, conceal(message))

    def notice(self, row: int | None, message: str) -> None:
        super().notice(row, conceal(message))

    def take(self, row: Row) -> None:
        values, account = row.cells, row.cells["account"]
        if (first := self.rows.setdefault(account.pk, row.number)) != row.number:
            raise BadRow("account", f"It is on row {first} too. An account has one authorization.")
        signed, start = values["signed"], values.get("start", values["signed"])
        with blamed_on("signed"):
            authorizations.check_dates(signed, start, self.today)
        bank = BankAccount(values["routing"].whole, values["bank_account"].whole, values["type"])
        state = self._state(row.number, account, bank)
        self.report.counts["authorization", state] += 1
        if state in ("added", "replaced"):
            new = Authorization(account=account, signed_date=signed, start_date=start)
            new.holder = values.get("holder", account.customer.name)
            new.wants_prenote = values.get("prenote", False)
            authorizations.set_bank(new, bank, self.vault)
            self.new.append(new)
            if account.last_day < self.today:
                self.notice(row.number, "The account is closed. What it still owes may be debited.")

    def finish(self) -> None:
        """Each row stands alone."""

    def save(self, user: User | None, reason: str) -> None:
        ledger.lock_books()
        replaced = {each.account_id for each in self.new}
        for old in authorizations.live():
            if old.account_id in replaced:
                authorizations.end(old, authorizations.REPLACED, today=self.today)
        save_all(self.new, user, reason)

    def _account(self, cell: str) -> Account:
        if len(found := self.numbers.matches(cells.identifier(cell))) != 1:
            raise ValueError(f"{'several accounts match' if found else 'no account is'} {cell}")
        return self.accounts[found[0]]

    def _state(self, row: int, account: Account, bank: BankAccount) -> str:
        if (old := self.held.get(account.pk)) is None:
            return "added"
        if old.ended_date:
            doubt = f"The authorization of account {account} has ended: {old.end_reason}."
        elif self._is_same(old, bank):
            return "unchanged"
        else:
            doubt = f"Account {account} is debited from {str(old).lower()}."
        return "replaced" if self.ask(row, AUTHORIZED, doubt) == "replace" else "left out"

    def _is_same(self, old: Authorization, bank: BankAccount) -> bool:
        try:
            return self.vault.open_account(old.sealed) == bank
        except Unreadable:
            return False
