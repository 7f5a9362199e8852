"""The schedule's pretreatment program, as it applies to permits."""

from datetime import date
from decimal import Decimal

from common.errors import Refusal
from tariffs.engine.facts import Fact
from tariffs.engine.formulas import Formula
from tariffs.engine.pretreatment import Noncompliance, PermitKind, Pollutant
from tariffs.engine.schedule import Schedule
from tariffs.engine.scope import policy_figure
from tariffs.models import current_schedule

QUARTER, HALF_YEAR, YEAR = 3, 6, 12


class Program:
    def __init__(self, schedule: Schedule) -> None:
        self.schedule = schedule
        self.rules = schedule.require(schedule.programs.pretreatment, "pretreatment program")

    def figure(self, formula: Formula, on: date) -> Decimal:
        return policy_figure(self.schedule, formula, on)

    def kind(self, name: str) -> PermitKind:
        if name not in self.rules.permit_kinds:
            raise Refusal(f"The schedule no longer has permits of the kind {name!r}.")
        return self.rules.permit_kinds[name]

    def kind_label(self, name: str) -> str:
        return self.kind(name).label if name in self.rules.permit_kinds else name

    @property
    def discharge_kinds(self) -> list[str]:
        return [name for name, kind in self.rules.permit_kinds.items() if kind.reports_discharge]

    def months_billed(self, kind: str) -> int:
        """How long the billing periods of a kind of permit are."""
        return HALF_YEAR if kind in self.discharge_kinds else QUARTER

    @property
    def discharge_facts(self) -> dict[str, Fact]:
        asked = self.rules.discharge.asks if self.rules.discharge else []
        return {name: fact for name, fact in self.schedule.facts.items() if name in asked}

    @property
    def permit_facts(self) -> dict[str, Fact]:
        """Those that a permit may state in place of its account."""
        return self.schedule.fund_facts | self.discharge_facts

    @property
    def noncompliance(self) -> Noncompliance:
        return self.schedule.require(self.rules.noncompliance, "rules on noncompliance")

    def pollutant(self, name: str) -> Pollutant:
        """One that the schedule has dropped keeps its results, under its bare name."""
        return self.rules.pollutants.get(name) or Pollutant(label=name)

    @property
    def surcharged(self) -> list[str]:
        call = self.rules.monitoring[0] if self.rules.monitoring else self.rules.fees.strength
        facts = self.schedule.fee(call.fee).facts if call else {}
        return [name for name in self.rules.pollutants if name in facts]

    def threshold(self, pollutant: str, on: date) -> Decimal | None:
        table = self.schedule.rates.get(self.rules.thresholds or "")
        return table.on(max(on, self.schedule.effective), (pollutant,)) if table else None


def current_program() -> Program:
    return Program(current_schedule())


def kind_choices() -> list[tuple[str, str]]:
    return [(name, kind.label) for name, kind in current_program().rules.permit_kinds.items()]


def pollutant_choices() -> list[tuple[str, str]]:
    return [(name, each.label) for name, each in current_program().rules.pollutants.items()]
