"""Laboratory results."""

from datetime import date
from operator import attrgetter
from typing import Any

from common.batches import grouped
from common.importing import cells
from common.importing.importer import BadRow, Column, Row, Topic
from common.importing.rows import blamed_on
from common.importing.saving import save_all
from common.models import User
from common.periods import long_date, require_past
from common.words import as_sentence
from industrial import results
from industrial.imports.finding import KEEP, REPLACE, UNIT_ALIASES, PermitsImporter, changed_topic
from industrial.imports.sampled import SampledAccounts, SampledPermits
from industrial.models import LabResult
from tariffs.engine.pretreatment import PretreatmentProgram

CHANGED = changed_topic("Results", add="Add it as a second sample")
UNTRACKED = Topic("untracked", "Parameters that are not tracked", {"skip": "Leave it out"})
QUALIFIERS = "flag", "flags", "qual", "qualifiers", "lab qualifier", "data qualifier", "lab flag"


def _result(cell: str) -> object:
    """A bare number is given as one, so that the reader can question its separators."""
    try:
        return cells.number(cell)
    except ValueError:
        return cells.text(40)(cell)


class SamplesImport(PermitsImporter):
    """Two equal rows are two samples, but a file that overlaps an earlier one adds neither."""

    title = "lab results"
    topics = [CHANGED, UNTRACKED]

    @classmethod
    def is_needed_by(cls, rules: PretreatmentProgram) -> bool:
        return True

    def __init__(self, today: date) -> None:
        super().__init__(today)
        self.names = results.pollutant_names(self.program)
        by_account = bool(self.program.rules.monitoring)
        self.sampled: Any = (
            SampledAccounts(self.program) if by_account else SampledPermits(self.permit)
        )
        self.owner: str = self.sampled.column.name
        self.read: list[tuple[int, LabResult]] = []
        self.samples: list[LabResult] = []

    @property
    def columns(self) -> list[Column]:
        dates = ["sample date", "date sampled", "collected", "collection date", "date collected"]
        return [
            self.sampled.column,
            Column("date", cells.day, "The day sampled", True, dates),
            Column("parameter", cells.text(100), "Such as BOD5", True, ["analyte", "pollutant"]),
            Column("result", _result, "Such as 412, <5, ND, 12 J or >2400", True, ["value"]),
            Column("unit", cells.text(20), "mg/L (if left out), µg/L or ppm", aliases=UNIT_ALIASES),
            Column("qualifier", cells.text(5), "<, >, U or J, if apart", aliases=QUALIFIERS),
            Column(
                "detection_limit",
                cells.quantity,
                "For ND or BDL, in the result's unit",
                aliases=["mdl"],
            ),
        ]

    def take(self, row: Row) -> None:
        given, owner = row.cells, {self.owner: self.sampled.find(row.cells[self.owner])}
        if (name := results.pollutant_named(given["parameter"], self.names)) is None:
            known = ", ".join(each.label for each in self.program.rules.pollutants.values())
            self.ask(row.number, UNTRACKED, f"{given['parameter']!r} is none of {known}.")
            return
        with blamed_on("date"):
            require_past(given["date"], self.today)
        try:
            result = results.read_result(
                results.with_qualifier(str(given["result"]), given.get("qualifier", "")),
                given.get("unit", ""),
                self.program.pollutant(name),
                given.get("detection_limit"),
            )
        except ValueError as cause:
            raise BadRow("result", as_sentence(cause)) from None
        sample = self.sampled.model(date=given["date"], pollutant=name, **owner, **result._asdict())
        self.read.append((row.number, sample))

    def finish(self) -> None:
        if not self.read:
            return
        days = [sample.date for _, sample in self.read]
        key = attrgetter(f"{self.owner}_id", "date", "pollutant")
        held = self.sampled.model.objects.filter(date__range=(min(days), max(days)))
        on_file = grouped(held.order_by("pk"), key)
        unmatched = []
        for number, sample in self.read:
            if same := next((each for each in on_file[key(sample)] if each.says(sample)), None):
                on_file[key(sample)].remove(same)
                self.report.counts["result", "already on file"] += 1
            else:
                unmatched.append((number, sample))
        for number, sample in unmatched:
            self._add(number, sample, on_file[key(sample)])

    def _add(self, number: int, sample: LabResult, others: list[LabResult]) -> None:
        answer, label = None, self.program.pollutant(sample.pollutant).label
        if others:
            message = (
                f"{getattr(sample, self.owner)} has {label} of {others[0].as_written} on file for "
                f"{long_date(sample.date)}, and the file says {sample.as_written}."
            )
            answer = self.ask(number, CHANGED, message)
        if answer == KEEP:
            self.report.counts["result", "kept as on file"] += 1
            return
        if answer == REPLACE:
            sample.pk = others.pop(0).pk
        if self.sampled.number(sample) is None:
            self.notice(number, f"{label} of {sample.as_written} will need a review.")
        for remark in self.sampled.remarks(sample):
            self.notice(number, remark)
        self.samples.append(sample)
        self.report.counts[("result", "replaced") if sample.pk else ("new result", "")] += 1

    def save(self, user: User | None, reason: str) -> None:
        if self.samples:
            save_all(self.samples, user, reason)
            since = min(sample.date for sample in self.samples)
            self.sampled.follow(since, self.samples)
