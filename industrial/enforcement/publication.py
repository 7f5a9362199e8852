"""The yearly list of industries in significant noncompliance, for a newspaper."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from typing import TypedDict
from uuid import UUID

from django.db import transaction

from billing import ledger
from billing.letterheads import current_letterhead
from common.batches import grouped
from common.errors import Refusal
from common.models import User
from common.pdfs import Printer
from common.periods import Period
from industrial.enforcement import measurements, reports
from industrial.enforcement.noncompliance import Outcome, Review, Standing
from industrial.models import Permit, Publication
from industrial.program import QUARTER, Program


class Entry(TypedDict):
    industry: str
    address: str
    permits: str
    reasons: list[str]


class YearlyList:
    """Each industry that any of the calendar year's reviews found significant."""

    def __init__(self, program: Program, year: int, today: date) -> None:
        self.year, self.today, self.source = year, today, program.noncompliance.source
        quarters = [Period(date(year, month, 1), QUARTER) for month in range(1, 13, QUARTER)]
        reviews = [Review(program, quarter) for quarter in quarters if quarter.first <= today]
        permits = sorted(Permit.objects.with_terms(), key=lambda each: each.place)
        first = min((review.first for review in reviews), default=quarters[0].first)
        measured = measurements.of(program, permits, first, quarters[-1].last, today)
        due = reports.of(permits, today)
        standings = [each for review in reviews for each in review.judge(permits, measured, due)]
        by_outcome = grouped(standings, lambda each: each.outcome)
        self.undecided = by_outcome[Outcome.UNDECIDED]
        by_account = grouped(by_outcome[Outcome.SIGNIFICANT], lambda each: each.permit.account_id)
        self.entries = sorted(
            map(_entry, by_account.values()), key=lambda entry: entry["industry"].casefold()
        )

    @property
    def is_complete(self) -> bool:
        return self.year < self.today.year

    def draft(self) -> Publication:
        """Not saved."""
        head = current_letterhead(terms=())
        return Publication(
            year=self.year, entries=self.entries, source=self.source, letterhead=head
        )


def _entry(standings: Sequence[Standing]) -> Entry:
    quarters: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for standing in standings:
        for reason in standing.reasons:
            quarters[reason][standing.review.quarter.label] = None
    account = standings[0].permit.account
    return Entry(
        industry=account.customer.name,
        address=str(account.premises),
        permits=", ".join(dict.fromkeys(each.permit.number for each in standings)),
        reasons=[f"{reason}: {', '.join(labels)}." for reason, labels in quarters.items()],
    )


@transaction.atomic
def record(
    listed: YearlyList, *, newspaper: str, on: date, token: UUID, by: User | None
) -> Publication:
    """Keep the list as it stands. A corrected one is recorded beside the first."""
    ledger.lock_books()
    if earlier := Publication.objects.filter(token=token).first():
        return earlier
    if not listed.is_complete:
        raise Refusal(f"{listed.year} has not ended, so its list can still change.")
    if not listed.year < on.year or on > listed.today:
        raise Refusal(f"The date must be after the end of {listed.year}, and no later than today.")
    if listed.undecided:
        permits = ", ".join(dict.fromkeys(each.permit.number for each in listed.undecided))
        raise Refusal(f"Results of {permits} need review first: they could change the list.")
    publication = listed.draft()
    publication.newspaper, publication.date = newspaper, on
    publication.token, publication.recorded_by = token, by
    publication.save()
    return publication


def pdf(publication: Publication, *, is_final: bool = True) -> tuple[bytes, str]:
    printer = Printer(
        "industrial/enforcement/public_notice.html", "outfall/paper.css", "outfall/letter.css"
    )
    context = {"publication": publication, "head": publication.letterhead, "is_final": is_final}
    return printer.one(context), f"significant-noncompliance-{publication.year}"
