"""What enforcement adds to the home page."""

from collections.abc import Iterator, Sequence
from datetime import date

from django.urls import reverse

from common.batches import grouped
from common.extensions import Task
from common.models import User
from common.periods import long_date
from common.roles import Ability, may
from common.words import count_of
from industrial.enforcement import measurements, reports, violations
from industrial.enforcement.noncompliance import Outcome, latest_review
from industrial.models import Permit, Publication
from industrial.program import Program
from industrial.work import every_permit
from tariffs.models import current_schedule

NAMED = 5


def tasks(user: User, today: date) -> Iterator[Task]:
    """It reads only the results since the latest review's window opened."""
    if not may(user, Ability.PRETREAT):
        return
    schedule = current_schedule()
    rules = schedule.programs.pretreatment
    if not (rules and rules.noncompliance and (permits := every_permit())):
        return
    review = latest_review(Program(schedule), today)
    measured = measurements.of(review.program, permits, review.first, today, today)
    due = reports.of(permits, today)

    if late := [each.permit for each in due if each.status == reports.Status.OVERDUE]:
        yield Task(
            f"{count_of(len(late), 'monitoring report is', 'monitoring reports are')} late",
            f"Not yet received from {_naming(late)}.",
            "See reports",
            f"{reverse('monitoring_reports')}?status={reports.Status.OVERDUE}",
            is_urgent=True,
        )
    found = grouped(violations.among(measured, (), review.first), lambda each: each.status)
    for status, words, action in [
        (violations.Status.OPEN, ("violation has no notice", "violations have no notice"), "See"),
        (violations.Status.REVIEW, ("result needs review", "results need review"), "Review"),
    ]:
        if waiting := [each.permit for each in found[status]]:
            yield Task(
                count_of(len(waiting), *words),
                f"Against the limits of {_naming(waiting)}, since {long_date(review.first)}.",
                f"{action} results",
                f"{reverse('violations')}?status={status}",
            )
    standings = review.judge(permits, measured, due)
    if significant := [each.permit for each in standings if each.outcome == Outcome.SIGNIFICANT]:
        count = count_of(len(significant), "permit is", "permits are")
        yield Task(
            f"{count} in significant noncompliance",
            f"{_naming(significant)}, in the review of {review.quarter.label}.",
            "See the review",
            reverse("noncompliance"),
        )
    year = review.last.year
    if standings and year < today.year and not Publication.objects.filter(year=year).exists():
        yield Task(
            f"The list of significant noncompliance for {year} is not published",
            "Check it, send it to the newspaper, and record the day that it appeared.",
            "See the list",
            reverse("yearly_noncompliance", args=[year]),
        )


def _naming(permits: Sequence[Permit]) -> str:
    numbers = [each.number for each in sorted(set(permits), key=lambda each: each.place)]
    more = f" and {len(numbers) - NAMED} more" if numbers[NAMED:] else ""
    return ", ".join(numbers[:NAMED]) + more
