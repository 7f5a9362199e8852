"""The coordinator's cost, and what was spent on each industry."""

from collections import Counter
from datetime import date

from accounts.imports.cells import one_of
from common.importing import cells
from common.importing.importer import Column, Row
from common.importing.rows import blamed_on
from common.importing.saving import save_all
from common.models import User
from common.money import ZERO, dollars
from industrial import entries
from industrial.imports.finding import PermitsImporter, permit_column
from industrial.models import Expense
from industrial.quarterly import corrections
from tariffs.engine.pretreatment import PretreatmentProgram


def _key(expense: Expense) -> tuple[object, ...]:
    return expense.date, expense.kind, expense.permit_id, expense.amount


class ExpensesImport(PermitsImporter):
    """Two equal rows are two expenses, but a file that overlaps an earlier one adds neither."""

    title = "pretreatment expenses"

    @classmethod
    def is_needed_by(cls, rules: PretreatmentProgram) -> bool:
        return rules.fees.costs is not None

    def __init__(self, today: date) -> None:
        super().__init__(today)
        self.known = Counter(map(_key, Expense.objects.all()))
        self.expenses: list[Expense] = []

    @property
    def columns(self) -> list[Column]:
        kinds = {word: kind.value for kind in Expense.Kind for word in (kind.value, kind.label)}
        return [
            Column("date", cells.day, "It is billed with that quarter", True),
            Column("kind", one_of(kinds, "kind"), ", ".join(Expense.Kind.values), True, ["type"]),
            permit_column(required=False, help="Empty for the coordinator's cost"),
            Column("amount", cells.money, "In dollars", True, ["cost"]),
            Column("description", cells.text(400), "Printed on the worksheet", aliases=["memo"]),
        ]

    def take(self, row: Row) -> None:
        given = row.cells
        permit = self.permit(given["permit"]) if "permit" in given else None
        with blamed_on(""):
            entries.check_expense(given["kind"], permit, given["date"], given["amount"])
        expense = Expense(**given | {"permit": permit})
        if self.known[_key(expense)]:
            self.known[_key(expense)] -= 1
            self.notice(row.number, f"An expense of {expense} is on file, so this adds nothing.")
            self.report.counts["expense", "already on file"] += 1
        else:
            self.expenses.append(expense)
            self.report.counts["new expense", ""] += 1

    def finish(self) -> None:
        self.report.totals["adding"] = dollars(sum((each.amount for each in self.expenses), ZERO))

    def save(self, user: User | None, reason: str) -> None:
        if self.expenses:
            save_all(self.expenses, user, reason)
            corrections.follow(min(expense.date for expense in self.expenses))
