"""The schedule's development program, as it applies to applications."""

from datetime import date
from decimal import Decimal
from functools import cached_property

from common.errors import Refusal
from common.periods import add_months
from tariffs.engine.development import ProjectKind, Questions, Validity
from tariffs.engine.facts import Fact
from tariffs.engine.formulas import Formula
from tariffs.engine.parts import FeeCall
from tariffs.engine.schedule import Schedule
from tariffs.engine.scope import policy_figure
from tariffs.models import current_schedule

_BY_HAND = ("modeling", "tap", "mapping", "plan_review", "permit", "construction")


class Program:
    def __init__(self, schedule: Schedule) -> None:
        self.schedule = schedule
        self.rules = schedule.require(
            schedule.programs.development, "program for permit applications"
        )
        self.words = self.rules.words

    def figure(self, formula: Formula, on: date) -> Decimal:
        return policy_figure(self.schedule, formula, on)

    def years_after(self, day: date, years: Formula) -> date:
        return add_months(day, int(self.figure(years, day) * 12))

    def lacks(self, what: str) -> Refusal:
        return Refusal(f"{self.schedule.title} does not provide for {what}.")

    @property
    def validity(self) -> Validity:
        if self.rules.validity is None:
            raise self.lacks("permits that expire, or for inspections under them")
        return self.rules.validity

    @property
    def impact_name(self) -> str:
        """The fee that pays for flow, as it is called in the middle of a sentence."""
        title = self.schedule.fee(self.rules.fees.impact.fee).title
        return title[0].lower() + title[1:]

    def kind(self, name: str) -> ProjectKind:
        if name not in self.rules.kinds:
            raise Refusal("That kind of project is no longer offered. Choose it again.")
        return self.rules.kinds[name]

    def questions(self, kind: ProjectKind, step: str) -> list[Questions]:
        """The impact fee's are asked with the flow, and the others with the works."""
        groups = map(self.rules.questions.__getitem__, kind.questions)
        impact = self.rules.fees.impact
        return [each for each in groups if step == ("flow" if each.fee == impact.fee else "works")]

    def asked(self, kind: ProjectKind, step: str) -> list[str]:
        """The schedule's facts that a step asks for."""
        own = {"project": list(self.schedule.fund_facts), "works": kind.asks}.get(step, [])
        return [*own, *(name for group in self.questions(kind, step) for name in group.asks)]

    @cached_property
    def askable(self) -> dict[str, Fact]:
        """Those that split a fund, those of the plan review, and those under `questions`."""
        call, fee = self.rules.fees.plan_review, self.schedule.fee
        groups = self.rules.questions.values()
        grouped = {name: fee(group.fee).facts[name] for group in groups for name in group.asks}
        return self.schedule.fund_facts | (fee(call.fee).facts if call else {}) | grouped

    @property
    def charges(self) -> dict[str, tuple[str, FeeCall]]:
        """What staff can charge an application by hand, by purpose, each with its title."""
        own = {name: getattr(self.rules.fees, name) for name in _BY_HAND}
        calls = {name: call for name, call in (self.rules.other_charges | own).items() if call}
        return {name: (self.schedule.fee(call.fee).title, call) for name, call in calls.items()}

    def next_fiscal_year(self, day: date) -> date | None:
        if self.rules.fiscal_year_month is None:
            return None
        first = date(day.year, self.rules.fiscal_year_month, 1)
        return first if first > day else first.replace(year=day.year + 1)


def current_program(on: date | None = None) -> Program:
    return Program(current_schedule(on))


def program_if_any() -> Program | None:
    schedule = current_schedule()
    return Program(schedule) if schedule.programs.development else None
