"""Daily or monthly flows."""

import re
from datetime import date

from common.errors import Refusal
from common.importing import cells
from common.importing.importer import BadRow, Column, Row
from common.importing.saving import save_all
from common.models import User
from common.money import figure
from common.periods import Period
from industrial import entries, results
from industrial.imports.finding import (
    REPLACE,
    UNIT_ALIASES,
    PermitsImporter,
    changed_topic,
    permit_column,
)
from industrial.models import Flow
from industrial.quarterly import corrections

CHANGED = changed_topic("Flows")


def _month(cell: str) -> Period:
    is_half_year = re.fullmatch(r"(19|20)\d\d-H[12]", cell, re.IGNORECASE)
    return Period.parse(cell) if is_half_year else cells.month(cell)


def _flow(cell: str) -> object:
    """A bare number is given as one, so that a row of totals can be checked against it."""
    number, unit = results.split_flow(cells.text(40)(cell))
    return cell if unit else number


class FlowsImport(PermitsImporter):
    title = "flows"
    one_of = [["month", "date"], ["gallons", "mgd"]]
    topics = [CHANGED]

    def __init__(self, today: date) -> None:
        super().__init__(today)
        self.known = {(f.permit_id, f.month, f.day): f for f in Flow.objects.all()}
        self.seen: dict[object, tuple[int, Flow]] = {}
        self.flows: list[Flow] = []

    @property
    def columns(self) -> list[Column]:
        about = "For a month's total, such as 2026-07"
        about += ", or a half-year's, 2026-H1" if self.program.rules.discharge else ""
        return [
            permit_column(),
            Column("month", _month, about, aliases=["period"]),
            Column("date", cells.day, "For one day's flow", aliases=["day", "flow date"]),
            Column("gallons", _flow, "The volume", aliases=["flow", "total flow", "flow gal"]),
            Column(
                "mgd", _flow, "In place of gallons. Of a month, its average", aliases=["flow mgd"]
            ),
            Column("unit", results.flow_unit, ", ".join(results.FLOW_UNITS), aliases=UNIT_ALIASES),
        ]

    def take(self, row: Row) -> None:
        flow = self._read(row)
        key = flow.permit_id, flow.month, flow.day
        first_row, first = self.seen.setdefault(key, (row.number, flow))
        if first.gallons != flow.gallons:
            raise BadRow("gallons", f"Row {first_row} gives {flow.permit} another flow for {flow}.")
        known = self.known.get(key)
        if first is not flow or (known and known.gallons == flow.gallons):
            self.report.counts["flow", "already on file"] += 1
        elif known is None:
            self.flows.append(flow)
            self.report.counts["new flow", ""] += 1
        else:
            message = (
                f"{flow.permit} has {figure(known.gallons)} gal on file for {flow}, "
                f"and the file says {figure(flow.gallons)}."
            )
            replaces = self.ask(row.number, CHANGED, message) == REPLACE
            self.report.counts["flow", "replaced" if replaces else "kept as on file"] += 1
            if replaces:
                flow.pk = known.pk
                self.flows.append(flow)

    def _read(self, row: Row) -> Flow:
        given, permit = row.cells, self.permit(row.cells["permit"])
        day = given.get("date")
        month = Period.month_of(day) if day else given.get("month")
        if month is None or given.get("month", month) != month:
            raise BadRow("month", "Give a month for its total, or a date for one day's flow.")
        if ("gallons" in given) == ("mgd" in given):
            raise BadRow("gallons", "Give one flow. Write 0 if nothing was discharged.")
        column = "mgd" if "mgd" in given else "gallons"
        written = given[column] if isinstance(given[column], str) else figure(given[column])
        unit = "MGD" if column == "mgd" else given.get("unit", "")
        if given.get("unit", unit) != unit:
            raise BadRow("unit", f"It says {given['unit']}, but the flow is in the mgd column.")
        try:
            return entries.flow_for(permit, month, day, written, unit, today=self.today)
        except (Refusal, ValueError) as cause:
            raise BadRow("", f"{str(cause).rstrip('.')}.") from None

    def save(self, user: User | None, reason: str) -> None:
        if self.flows:
            save_all(self.flows, user, reason)
            since = min(flow.month.first for flow in self.flows)
            corrections.follow(since, {flow.permit for flow in self.flows})
