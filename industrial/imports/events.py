"""Sampling events, with what the laboratory charged for each."""

from datetime import date

from common.importing import cells
from common.importing.importer import BadRow, Column, Row
from common.importing.rows import blamed_on
from common.importing.saving import save_all
from common.models import User
from common.money import dollars
from industrial import entries
from industrial.imports.finding import REPLACE, PermitsImporter, changed_topic, permit_column
from industrial.models import SamplingEvent
from industrial.quarterly import corrections
from tariffs.engine.pretreatment import PretreatmentProgram

CHANGED = changed_topic("Costs")


class EventsImport(PermitsImporter):
    """A row for an event that is on file without its cost gives it one."""

    title = "sampling events"
    topics = [CHANGED]

    @classmethod
    def is_needed_by(cls, rules: PretreatmentProgram) -> bool:
        return rules.fees.sampling is not None

    def __init__(self, today: date) -> None:
        super().__init__(today)
        self.known = {(each.permit_id, each.date): each for each in SamplingEvent.objects.all()}
        self.seen: dict[tuple[int, date], int] = {}
        self.events: list[SamplingEvent] = []

    @property
    def columns(self) -> list[Column]:
        return [
            permit_column(),
            Column("date", cells.day, "The day sampled", True, ["sample date", "date sampled"]),
            Column("lab_cost", cells.money, "Empty until it is known", aliases=["cost", "amount"]),
            Column("description", cells.text(200), "Printed on the worksheet", aliases=["memo"]),
        ]

    def take(self, row: Row) -> None:
        event = SamplingEvent(**row.cells | {"permit": self.permit(row.cells["permit"])})
        with blamed_on("date"):
            entries.check_event(event, today=self.today)
        if event.lab_cost is not None and event.lab_cost < 0:
            raise BadRow("lab_cost", "A cost cannot be negative.")
        key = event.permit_id, event.date
        if (first := self.seen.setdefault(key, row.number)) != row.number:
            raise BadRow(
                "date", f"Row {first} has the same event. Give it one row, with its total."
            )
        if (known := self.known.get(key)) is None:
            self.events.append(event)
            self.report.counts["new event", ""] += 1
        elif self._brings_a_cost(row.number, known, event):
            known.lab_cost = event.lab_cost
            self.events.append(known)
            self.report.counts["event", "given its cost"] += 1
        else:
            self.report.counts["event", "already on file"] += 1

    def _brings_a_cost(self, number: int, known: SamplingEvent, event: SamplingEvent) -> bool:
        if event.lab_cost is None or event.lab_cost == known.lab_cost:
            return False
        if known.lab_cost is None:
            return True
        message = (
            f"The {known} under permit {event.permit} has a cost of {dollars(known.lab_cost)}, "
            f"and the file says {dollars(event.lab_cost)}."
        )
        return self.ask(number, CHANGED, message) == REPLACE

    def save(self, user: User | None, reason: str) -> None:
        if self.events:
            save_all(self.events, user, reason)
            since = min(event.date for event in self.events)
            corrections.follow(since, {event.permit for event in self.events})
