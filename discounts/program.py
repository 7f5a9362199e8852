"""The schedule's rules for discounts."""

from datetime import date, timedelta

from accounts.models import Account
from accounts.service import Service, in_force
from common.errors import Refusal
from common.periods import DAY, add_months
from tariffs.engine.errors import BadFact
from tariffs.engine.schedule import Schedule
from tariffs.engine.scope import policy_count
from tariffs.models import current_schedule


class Program:
    def __init__(self, schedule: Schedule) -> None:
        self.schedule = schedule
        self.rules = schedule.require(schedule.programs.discounts, "discounts")
        self.fact = schedule.fee(schedule.monthly.fee).facts[self.rules.fact]
        self.choices = {
            k: label for k, label in self.fact.choices.items() if k != self.fact.default
        }

    def label(self, choice: str) -> str:
        return self.choices.get(choice, choice)

    def first_day(self, account: Account, approved: date) -> date:
        """That of the account's first period to begin after the wait."""
        earliest = approved + timedelta(policy_count(self.schedule, self.rules.wait_days, approved))
        period = account.period_of(earliest)
        return earliest if period.first == earliest else period.last + DAY

    def good_through(self, proved: date) -> date:
        return add_months(proved, policy_count(self.schedule, self.rules.proof_months, proved))

    def reminder(self, today: date) -> timedelta:
        return timedelta(policy_count(self.schedule, self.rules.reminder_days, today))

    def objection(self, facts: dict[str, str], choice: str, on: date) -> str:
        """Why the fee refuses this discount on these facts, if it does."""
        service = Service(self.schedule, on)
        size = next(iter(service.meter_sizes), "")
        obstacle = service.obstacle(facts | {self.rules.fact: choice}, size)
        if isinstance(obstacle, BadFact) and obstacle.fact == self.rules.fact:
            return obstacle.for_people
        return ""

    def check(self, account: Account, choice: str, on: date) -> None:
        account.require_service("discount")
        if account.last_day < on:
            raise Refusal(f"Account {account} is closed by then.")
        terms = in_force(account.terms.all(), on)
        if objection := self.objection(terms.facts if terms else {}, choice, on):
            raise Refusal(objection)


def current_program() -> Program:
    return Program(current_schedule())


def is_offered() -> bool:
    return current_schedule().programs.discounts is not None
