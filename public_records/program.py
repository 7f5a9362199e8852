"""The schedule's rules for public records."""

from datetime import date
from functools import cached_property

from billing.one_offs import Charge
from common.business_days import Calendar
from common.errors import Refusal
from tariffs.engine.errors import CannotPrice
from tariffs.engine.public_records import Delivery
from tariffs.engine.schedule import Schedule
from tariffs.engine.scope import policy_count
from tariffs.models import current_schedule


class Program:
    def __init__(self, schedule: Schedule) -> None:
        self.schedule = schedule
        self.rules = schedule.require(schedule.programs.public_records, "public records program")

    def delivery(self, name: str) -> Delivery:
        if name not in self.rules.deliveries:
            raise Refusal("That way of delivery is no longer offered. Edit the request first.")
        return self.rules.deliveries[name]

    def days_allowed(self, received: date, *, is_old: bool) -> tuple[int, int]:
        """Business days to answer, and calendar days more to produce."""
        limits = self.rules.old_deadlines if is_old else self.rules.deadlines
        return (
            policy_count(self.schedule, limits.answer_business_days, received),
            policy_count(self.schedule, limits.produce_days, received),
        )

    def old_after_months(self, on: date) -> int:
        return policy_count(self.schedule, self.rules.old_after_months, on)

    def free_services(self, on: date) -> list[str]:
        if (call := self.rules.free_services) is None:
            return []
        return [
            label
            for name, fact in self.schedule.fee(call.fee).facts.items()
            for word, label in fact.choices.items()
            if self._is_free(Charge(call.fee, on, call.facts | {name: word}))
        ]

    @cached_property
    def calendar(self) -> Calendar:
        return Calendar.load()

    def _is_free(self, charge: Charge) -> bool:
        try:
            return not charge.price(self.schedule).total
        except CannotPrice:  # A service with no price is not a free one.
            return False


def current_program() -> Program:
    return Program(current_schedule())


def is_offered() -> bool:
    return current_schedule().programs.public_records is not None
