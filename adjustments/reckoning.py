"""Works out a case from the records as they stand. Nothing is written."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date
from itertools import groupby

from django.db.models import prefetch_related_objects

from accounts.service import current_service
from adjustments import details, leaks, program
from adjustments.billed import Billed
from adjustments.metering import Metering
from adjustments.models import Case, Figure, Kind, Paper
from adjustments.rows import Reckoning, Row
from adjustments.stretches import Calendar, Stretch
from adjustments.unbilled import Unbilled
from billing.receivables import collectors
from common.periods import DAY
from tariffs.engine.errors import CannotPrice

PAPERS_NEEDED: dict[str, list[Paper.Kind]] = {
    Kind.BACK_BILLING: [],
    Kind.REFUND: [Paper.Kind.PETITION],
    Kind.LEAK: [Paper.Kind.PETITION, Paper.Kind.EVIDENCE],
}


def reckon(case: Case, today: date) -> Reckoning:
    found = leaks.reckon(case, case.bill) if case.bill else Reckoning(_merged(_rows(case, today)))
    on_file = set(case.papers.values_list("kind", flat=True))
    missing = [kind for kind in PAPERS_NEEDED[case.kind] if kind not in on_file]
    found.lacks.extend(f"Add the {kind.label.lower()} to the papers." for kind in missing)
    credited = dict.fromkeys(row.bill for row in found.rows if row.amount < 0)
    found.lacks.extend(filter(None, (collectors.claim_on(bill) for bill in credited if bill)))
    if details.still_differ(case, today):
        found.notes.append(
            "The account's own billing details differ from these. "
            "Change them on its page, if its coming bills should follow."
        )
    return found


def _rows(case: Case, today: date) -> Iterator[Row]:
    limit = program.limit_of(case)
    if case.first_day < limit.first_day:
        cut = min(case.last_day, limit.first_day - DAY)
        yield Row(case.first_day, cut, f"Cut off: more than {limit}.")
    prefetch_related_objects([case.account], "cycle_changes")
    calendar, metering = Calendar(case, today), Metering(case.account, current_service(today))
    billed = Billed(case, metering, calendar.settled)
    unbilled = Unbilled(case, metering) if case.is_charge else None
    for stretch in calendar.stretches(max(case.first_day, limit.first_day), case.last_day):
        try:
            yield _row(stretch, billed, unbilled)
        except CannotPrice as refusal:
            yield Row(*stretch.ends, refusal.for_people, is_problem=True)


def _row(stretch: Stretch, billed: Billed, unbilled: Unbilled | None) -> Row:
    footing = stretch.footing
    if footing.excuse:
        return Row(*stretch.ends, footing.excuse)
    if footing.bill:
        return billed.row(stretch, footing.bill)
    if footing.old_bill:
        return billed.old_row(stretch, footing.old_bill)
    if footing.period and unbilled:
        return unbilled.row(stretch, footing.period)
    return Row(*stretch.ends, "No bill is on file.", wants=Figure.Kind.OLD_BILL)


def _merged(rows: Iterable[Row]) -> list[Row]:
    """Neighbors that come to nothing for one reason share a row."""
    groups = (
        list(group) for _, group in groupby(rows, lambda row: row if row.lines else row.about)
    )
    return [replace(group[0], last_day=group[-1].last_day) for group in groups]
