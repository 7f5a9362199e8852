"""What the imports of flows, results and expenses have in common."""

from collections.abc import Sequence
from datetime import date

from accounts.numbers import NumberIndex
from common.errors import Refusal
from common.importing import cells
from common.importing.importer import BadRow, Column, Importer, Topic
from common.roles import Ability
from industrial.models import Permit
from industrial.program import current_program
from tariffs.engine.pretreatment import PretreatmentProgram
from tariffs.models import current_schedule

PERMIT_ALIASES = ("iu", "iu permit", "industrial user", "permit code")
UNIT_ALIASES = ("units", "uom", "unit of measure", "result unit", "result units", "flow units")
REPLACE, KEEP = "replace", "keep"


def permit_column(*, required: bool = True, help: str = "The permit's number") -> Column:
    return Column("permit", cells.identifier, help, required, PERMIT_ALIASES)


def changed_topic(what: str, **more: str) -> Topic:
    choices = {REPLACE: "Replace what is on file", KEEP: "Keep what is on file"} | more
    return Topic(what.lower(), f"{what} that differ from those on file", choices)


class PermitsImporter(Importer):
    ability = Ability.PRETREAT

    def __init__(self, today: date) -> None:
        super().__init__(today)
        self.program = current_program()
        if not self.is_offered():
            raise Refusal(f"{self.program.schedule.title} has no use for {self.title}.")
        self.permits = {permit.number: permit for permit in Permit.objects.with_terms()}
        self._index = NumberIndex(self.permits)

    @classmethod
    def is_offered(cls) -> bool:
        rules = current_schedule().programs.pretreatment
        return rules is not None and cls.is_needed_by(rules)

    @classmethod
    def is_needed_by(cls, rules: PretreatmentProgram) -> bool:
        return bool(rules.permit_kinds)

    def finish(self) -> None:
        """Each row stands alone, unless a kind says otherwise."""

    def on_file(self, number: str) -> Sequence[Permit]:
        return [self.permits[each] for each in self._index.matches(number)]

    def permit(self, number: str) -> Permit:
        if (whole := self._index.in_cell("permit", number)) is None:
            raise BadRow("permit", f"There is no permit {number}. Import or add it first.")
        return self.permits[whole]
