"""The lists of a quarter's review, and of a year's four."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import Min, QuerySet
from django.utils.html import format_html_join

from common import clock
from common.periods import Period
from common.web.lists import NumberColumn, OneOfFilter
from industrial.enforcement.noncompliance import Outcome, Review, Standing, Tally, latest_review
from industrial.enforcement.publication import Entry
from industrial.enforcement.tables import PermitRowsFilter, PermitRowsTable, RowsTable, StatusColumn
from industrial.models import Permit
from industrial.program import QUARTER, current_program


@dataclass(frozen=True)
class Criterion:
    standing: Standing
    subject: str
    status: Outcome
    tally: Tally | None = None

    @property
    def permit(self) -> Permit:
        return self.standing.permit

    @property
    def tag(self) -> str:
        return self.status.tag


def _criteria(standing: Standing) -> Iterator[Criterion]:
    for report in standing.late_reports:
        yield Criterion(standing, f"Report {report.days_late} days late", Outcome.SIGNIFICANT)
    for judgement in standing.judgements:
        yield Criterion(standing, f"Finding of {judgement}", Outcome.SIGNIFICANT)
    for tally in standing.tallies:
        yield Criterion(standing, tally.subject, tally.outcome, tally)
    if not standing.tallies:
        yield Criterion(standing, "No results to test", Outcome.CLEAR)


def quarter_choices() -> list[tuple[str, str]]:
    today = clock.today()
    start = Permit.objects.aggregate(start=Min("start_date"))["start"] or today
    quarters = [Period.containing(today, QUARTER)]
    while quarters[-1].first > start or not quarters[1:]:
        quarters.append(quarters[-1].shift(-1))
    return [(str(each), each.label) for each in quarters]


def review_of(quarter: str | None, today: date) -> Review:
    program = current_program()
    return Review(program, Period.parse(quarter)) if quarter else latest_review(program, today)


class CriterionTable(PermitRowsTable):
    subject = tables.Column(
        "Limit or criterion", linkify=lambda record: record.standing.get_absolute_url()
    )
    measurements = NumberColumn("Measured", accessor="tally__count")
    over = NumberColumn("Over", accessor="tally__chronic__count")
    over_percent = NumberColumn("% over", accessor="tally__chronic__percent")
    factor = NumberColumn("Factor", accessor="tally__factor")
    reaching = NumberColumn("At factor", accessor="tally__technical__count")
    reaching_percent = NumberColumn("% at factor", accessor="tally__technical__percent")
    unknown = NumberColumn("To review", accessor="tally__unknown")
    status = StatusColumn()


class CriterionFilter(PermitRowsFilter):
    quarter = OneOfFilter("Quarter", quarter_choices, empty_label="The last that ended")
    status = django_filters.ChoiceFilter(label="Status", choices=Outcome.choices)

    def rows(self, permits: list[Permit], asked: dict[str, Any], today: date) -> Iterable[Any]:
        standings = review_of(asked["quarter"], today).standings(permits, today)
        standings.sort(key=lambda each: list(Outcome).index(each.outcome))
        return [row for standing in standings for row in _criteria(standing)]


class EntryTable(RowsTable):
    industry = tables.Column("Industry")
    address = tables.Column("Address")
    permits = tables.Column("Permit")
    reasons = tables.Column("Reasons, and the reviews that found them", orderable=False)

    def render_reasons(self, value: list[str]) -> str:
        return format_html_join("", "<div>{}</div>", ([each] for each in value))

    def value_reasons(self, value: list[str]) -> str:
        return " ".join(value)


def entry_filter(entries: list[Entry]) -> type[django_filters.FilterSet]:
    class EntryFilter(django_filters.FilterSet):
        q = django_filters.CharFilter(label="Industry, permit or reason")

        def filter_queryset(self, queryset: QuerySet[Permit]) -> list[Entry]:
            words = self.form.cleaned_data["q"].casefold().split()
            return [each for each in entries if all(word in _text(each) for word in words)]

    return EntryFilter


def _text(entry: Entry) -> str:
    return " ".join([entry["industry"], entry["permits"], *entry["reasons"]]).casefold()
