"""Significant noncompliance: each quarter's review of the months that end with it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property

from django.db import models
from django.urls import reverse

from common.batches import grouped
from common.money import HUNDRED, figure
from common.periods import DAY, Period, long_date
from industrial.enforcement import measurements, reports
from industrial.enforcement.measurements import Measurement
from industrial.enforcement.reports import Report
from industrial.models import Judgement, Permit
from industrial.program import QUARTER, Program


class Outcome(models.TextChoices):
    SIGNIFICANT = "significant", "Significant"
    UNDECIDED = "undecided", "Needs review"
    CLEAR = "clear", "Not significant"

    @property
    def tag(self) -> str:
        return {"significant": "tag-held", "undecided": "tag-flagged", "clear": "tag-good"}[self]

    @classmethod
    def of(cls, answers: Iterable[bool | None]) -> "Outcome":
        """One criterion that is met is enough."""
        given = set(answers)
        return cls.SIGNIFICANT if True in given else cls.UNDECIDED if None in given else cls.CLEAR


class Review:
    """A quarter's window, and the figures that were in force at its end."""

    def __init__(self, program: Program, quarter: Period) -> None:
        self.program, self.quarter, self.last = program, quarter, quarter.last
        self.rules = rules = program.noncompliance
        self.months = int(program.figure(rules.months, self.last))
        self.first = Period.month_of(self.last).shift(1 - self.months).first
        self.chronic_percent = program.figure(rules.chronic_percent, self.last)
        self.review_percent = program.figure(rules.review_percent, self.last)
        self.report_days = int(program.figure(rules.report_days, self.last))

    def __str__(self) -> str:
        return f"{long_date(self.first)} through {long_date(self.last)}"

    def factor(self, name: str) -> Decimal | None:
        pollutant = self.program.pollutant(name)
        formula = pollutant.review_factor or self.rules.review_factor
        return None if pollutant.is_range else self.program.figure(formula, self.last)

    def counts(self, report: Report) -> bool:
        """Whether it was too late, and still missing or just received, on a day of the window."""
        return (
            report.days_late > self.report_days
            and report.due_date + DAY * self.report_days < self.last
            and (report.received_date or report.today) >= self.first
        )

    def standings(self, permits: Sequence[Permit], today: date) -> list["Standing"]:
        measured = measurements.of(self.program, permits, self.first, self.last, today)
        return self.judge(permits, measured, reports.of(permits, today))

    def judge(
        self, permits: Sequence[Permit], measured: Iterable[Measurement], due: Iterable[Report]
    ) -> list["Standing"]:
        """Of each permit that was in force in the window, or has something against it there."""
        within = (each for each in measured if self.first <= each.date <= self.last)
        tested = grouped(within, lambda each: each.permit.pk)
        late = grouped(filter(self.counts, due), lambda each: each.permit.pk)
        findings = Judgement.objects.filter(permit__in=permits, date__range=(self.first, self.last))
        judged = grouped(findings.order_by("date", "pk"), lambda each: each.permit_id)
        return [
            Standing(self, permit, self._tallies(tested[permit.pk]), late[permit.pk], found)
            for permit in permits
            if (found := judged[permit.pk])
            or late[permit.pk]
            or (permit.start_date <= self.last and permit.last_day >= self.first)
        ]

    def _tallies(self, measured: list[Measurement]) -> list["Tally"]:
        by_limit = grouped(measured, lambda each: (each.name, each.basis))
        return [Tally(self, by_limit[key], self.factor(key[0])) for key in sorted(by_limit)]


@dataclass(frozen=True)
class Share:
    """How many measurements meet a test, against the percentage that is significant."""

    answers: list[bool | None]
    needed: Decimal

    @property
    def count(self) -> int:
        return self.answers.count(True)

    @property
    def percent(self) -> Decimal:
        """Rounded down, so that 65.96% does not read as 66%. It decides nothing."""
        return Decimal(self.count * 1000 // len(self.answers)).scaleb(-1)

    @property
    def is_met(self) -> bool | None:
        """None if it turns on the results that need review."""
        needed = self.needed * len(self.answers)
        if self.count * HUNDRED >= needed:
            return True
        return None if (self.count + self.answers.count(None)) * HUNDRED >= needed else False

    def __str__(self) -> str:
        return f"{self.count} of {len(self.answers)} ({figure(self.percent)}%)"


@dataclass(frozen=True)
class Tally:
    """One pollutant against one limit."""

    review: Review
    measured: list[Measurement]
    factor: Decimal | None

    @property
    def subject(self) -> str:
        return self.measured[0].subject

    @property
    def count(self) -> int:
        return len(self.measured)

    @property
    def unknown(self) -> int:
        return sum(None in (each.is_violation, reached) for each, reached in self.rows)

    @cached_property
    def chronic(self) -> Share:
        return Share([each.is_violation for each in self.measured], self.review.chronic_percent)

    @cached_property
    def technical(self) -> Share | None:
        if self.factor is None:
            return None
        answers = [each.reaches(self.factor) for each in self.measured]
        return Share(answers, self.review.review_percent)

    @property
    def answers(self) -> list[bool | None]:
        return [share.is_met for share in (self.chronic, self.technical) if share]

    @property
    def outcome(self) -> Outcome:
        return Outcome.of(self.answers)

    @property
    def rows(self) -> list[tuple[Measurement, bool | None]]:
        reached = self.technical.answers if self.technical else [False] * len(self.measured)
        return list(zip(self.measured, reached, strict=True))

    @property
    def reasons(self) -> list[str]:
        found = []
        if self.chronic.is_met:
            found.append(f"Chronic violations of the {self.subject}")
        if self.factor and self.technical and self.technical.is_met:
            found.append(
                f"Technical review violations of the {self.subject}, "
                f"at or over {figure(self.factor)} times the limit"
            )
        return found


@dataclass(frozen=True)
class Standing:
    review: Review
    permit: Permit
    tallies: list[Tally]
    late_reports: list[Report]
    judgements: list[Judgement]

    def get_absolute_url(self) -> str:
        return reverse("permit_noncompliance", args=[self.permit.pk, self.review.quarter])

    @property
    def outcome(self) -> Outcome:
        answers = [answer for tally in self.tallies for answer in tally.answers]
        return Outcome.of([*answers, bool(self.late_reports or self.judgements)])

    @property
    def verdict(self) -> str:
        return {
            Outcome.SIGNIFICANT: "In significant noncompliance",
            Outcome.UNDECIDED: "Undecided: results need review",
            Outcome.CLEAR: "No significant noncompliance",
        }[self.outcome]

    @property
    def _other_reasons(self) -> list[str]:
        """Those that do not come from counting results."""
        late = [
            f"The monitoring report for {each.label} was more than {self.review.report_days} "
            "days late"
            for each in self.late_reports
        ]
        return [*late, *dict.fromkeys(each.get_criterion_display() for each in self.judgements)]

    @property
    def reasons(self) -> list[str]:
        """In words that can be published."""
        return [
            *(reason for tally in self.tallies for reason in tally.reasons),
            *self._other_reasons,
        ]


def latest_review(program: Program, today: date) -> Review:
    """Of the last quarter that has ended."""
    return Review(program, Period.containing(today, QUARTER).shift(-1))
