"""The old system's bills, for a trial run to be compared with."""

import re
from datetime import date
from functools import cached_property

from accounts.imports.cells import ACCOUNT_ALIASES
from billing.models.invoices import MONTHLY
from billing.runs import lengths
from common import bulk
from common.importing import cells
from common.importing.importer import BadRow, Column, Importer, Row
from common.models import User
from common.money import ZERO, dollars, round_places
from common.periods import PERIOD_PATTERN, Period
from common.roles import Ability
from first_run import switching
from first_run.models import OldBill, Trial


def _period(cell: str) -> Period:
    return Period.parse(cell) if re.fullmatch(PERIOD_PATTERN, cell.upper()) else cells.month(cell)


class OldBillsImport(Importer):
    title = "the old system's bills"
    ability = Ability.ADMINISTER

    def __init__(self, today: date) -> None:
        super().__init__(today)
        self.lengths = lengths(MONTHLY)
        self.bills: dict[Period, dict[str, OldBill]] = {}

    @cached_property
    def columns(self) -> list[Column]:
        return [
            Column("account", cells.identifier, "Its rows are added up", True, ACCOUNT_ALIASES),
            Column(
                "period",
                _period,
                "When the service was given, such as 2026-08 or 2026-Q3",
                True,
                ["service period", "service month"],
            ),
            Column(
                "amount",
                cells.money,
                "The period's new charges, without any earlier balance or penalty",
                True,
                ["charges", "new charges", "current charges", "billed"],
            ),
            Column("gallons", cells.quantity, "The use that was billed"),
        ]

    def take(self, row: Row) -> None:
        number, period = row.cells["account"], row.cells["period"]
        if period.months not in self.lengths:
            wanted = " or ".join(str(Period.containing(period.first, n)) for n in self.lengths)
            raise BadRow("period", f"No account is billed for {period}. Write it as {wanted}.")
        if period.first > self.today:
            raise BadRow("period", f"{period.label} has not begun.")
        bills = self.bills.setdefault(period, {})
        if number not in bills:
            bills[number] = OldBill(number=number, amount=ZERO)
            self.report.counts["bill", f"for {period.label}"] += 1
        bills[number].amount += row.cells["amount"]
        if "gallons" in row.cells:
            gallons = int(round_places(row.cells["gallons"], 0))
            if bills[number].gallons not in (None, gallons):
                raise BadRow("gallons", f"Account {number} has other gallons on an earlier row.")
            bills[number].gallons = gallons

    def finish(self) -> None:
        amounts = (bill.amount for bills in self.bills.values() for bill in bills.values())
        self.report.totals["charges of"] = dollars(sum(amounts, ZERO))
        for trial in Trial.objects.filter(period__in=list(self.bills)):
            self.notice(None, f"They replace the old bills on file for {trial.period.label}.")

    def save(self, user: User | None, reason: str) -> None:
        for period, bills in self.bills.items():
            trial = Trial.objects.get_or_create(period=period)[0]
            switching.note_billed(period)
            trial.bills.all().delete()
            for bill in bills.values():
                bill.trial = trial
            bulk.insert(bills.values())
