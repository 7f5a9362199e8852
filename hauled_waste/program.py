"""The schedule's hauled waste program, as it applies to loads."""

from datetime import date, timedelta

from tariffs.engine.facts import Fact
from tariffs.engine.hauled import Waste
from tariffs.engine.schedule import Schedule
from tariffs.engine.scope import policy_count
from tariffs.models import current_schedule

WASTE = "waste"


class Program:
    def __init__(self, schedule: Schedule) -> None:
        self.schedule = schedule
        self.rules = schedule.require(schedule.programs.hauled, "hauled waste program")

    @property
    def facts(self) -> dict[str, Fact]:
        return self.schedule.fee(self.rules.load.fee).facts

    @property
    def labels(self) -> dict[str, str]:
        """Every kind of waste, with any that is turned away."""
        return self.facts[WASTE].choices

    def label(self, waste: str) -> str:
        return self.labels.get(waste, waste)

    def waste(self, name: str) -> Waste:
        return self.rules.wastes.get(name, Waste())

    def renewals_open(self, year: int) -> date:
        """The day from which permits for the year after are due for renewal."""
        last = date(year, 12, 31)
        days = policy_count(self.schedule, self.rules.renewal_notice_days, last)
        return last - timedelta(days)


def current_program(on: date | None = None) -> Program:
    return Program(current_schedule(on))
