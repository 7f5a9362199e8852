"""Imports the addresses that were inactive before this system."""

from datetime import date
from functools import cached_property

from accounts.imports.cells import one_of
from common.importing import cells
from common.importing.importer import BadRow, Column, Row
from common.importing.rows import blamed_on
from common.importing.saving import save_all
from common.models import User
from common.periods import long_date
from common.roles import Ability
from connections.imports.by_account import ACCOUNT, ByAccountImport
from connections.inactive import accruals, shutoffs
from connections.models import Shutoff
from connections.program import has_inactive, inactive_rules
from tariffs.models import current_schedule

_STATES = {
    **dict.fromkeys(["pulled", "removed"], "pulled"),
    **dict.fromkeys(["left", "left in place", "in place"], "left"),
}


class InactiveImport(ByAccountImport):
    title = "inactive addresses"
    ability = Ability.EDIT_ACCOUNTS

    def __init__(self, today: date) -> None:
        super().__init__(today)
        inactive_rules(self.schedule)
        self.new: dict[int, Shutoff] = {}
        self._on_file = {each.account_id: each for each in Shutoff.objects.filter(withdrawn_for="")}

    @classmethod
    def is_offered(cls) -> bool:
        return has_inactive(current_schedule())

    @cached_property
    def columns(self) -> list[Column]:
        state = one_of(_STATES, "state of a meter")
        return [
            ACCOUNT,
            Column("meter_state", state, "pulled or left", True, ["meter status"]),
            Column("date", cells.day, "When it went off. Its last day of service, if left out"),
            Column("note", cells.text(200)),
        ]

    def take(self, row: Row) -> None:
        account = self.account_of(row)
        if account.end_date is None:
            raise BadRow(
                "account",
                f"Account {account} is still open. Import it with an end date, "
                "or make it inactive from its page.",
            )
        shutoff = Shutoff(
            account=account,
            premises=account.premises,
            start_date=row.cells.get("date", account.end_date),
            meter_left=row.cells["meter_state"] == "left",
            note=row.cells.get("note", ""),
        )
        if known := self._on_file.get(account.pk):
            self.report.counts["account", "already on file and left unchanged"] += 1
            if (known.start_date, known.meter_left) != (shutoff.start_date, shutoff.meter_left):
                was = f"{long_date(known.start_date)}, meter {known.meter_state.lower()}"
                self.notice(row.number, f"Account {account} stays as it is on file: {was}.")
            return
        with blamed_on(""):
            shutoffs.check(self.schedule, shutoff, today=self.today)
        self.new[account.premises_id] = shutoff
        self.report.counts["account", "made inactive"] += 1
        if problem := accruals.accrual(self.schedule, shutoff, self.today).problem:
            self.notice(row.number, f"What has accrued cannot be priced yet. {problem}")

    def save(self, user: User | None, reason: str) -> None:
        save_all(list(self.new.values()), user, reason)
        save_all([m for each in self.new.values() for m in shutoffs.pulled(each)], user, reason)
