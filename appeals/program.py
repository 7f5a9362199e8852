"""The schedule's rules for appeals."""

from datetime import date
from functools import cached_property

from common.business_days import Calendar
from tariffs.engine.schedule import Schedule
from tariffs.engine.scope import policy_count, policy_figure
from tariffs.models import current_schedule


class Program:
    def __init__(self, schedule: Schedule) -> None:
        self.schedule = schedule
        self.rules = schedule.require(schedule.programs.appeals, "appeals program")

    def name_of(self, body: str) -> str:
        return {"committee": self.rules.committee, "board": self.rules.board}[body]

    def notice_days(self, on: date) -> int:
        return policy_count(self.schedule, self.rules.notice_days, on)

    def last_day_for(self, meeting_date: date) -> date:
        """An appeal that is received after this waits for the committee's next meeting."""
        return self._calendar.shift(meeting_date, -self.notice_days(meeting_date))

    def pauses_late_fees(self, on: date) -> bool:
        setting = self.rules.pauses_late_fees
        return bool(setting and policy_figure(self.schedule, setting, on))

    @cached_property
    def _calendar(self) -> Calendar:
        return Calendar.load()


def current_program() -> Program:
    return Program(current_schedule())


def is_offered() -> bool:
    return current_schedule().programs.appeals is not None
