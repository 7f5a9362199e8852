"""What an inactive address has run up. Nothing is in the books until it is reconnected."""

from dataclasses import dataclass
from datetime import date

from django.db import models

from billing.one_offs import Charge
from common.periods import MONTHS_IN_A_YEAR, add_months
from connections.inquiries import standing_facts
from connections.models import Shutoff
from connections.program import inactive_rules
from tariffs.engine.connections import EXTRA_DAYS, METER_LEFT, MONTHS
from tariffs.engine.errors import CannotPrice
from tariffs.engine.lines import Quote
from tariffs.engine.schedule import Schedule
from tariffs.engine.scope import policy_count


class Status(models.TextChoices):
    ACCRUING = "accruing", "Accruing"
    FORFEITED = "forfeited", "Capacity forfeited"
    RECONNECTED = "reconnected", "Reconnected"
    WITHDRAWN = "withdrawn", "Withdrawn"


@dataclass(frozen=True)
class Accrual:
    shutoff: Shutoff
    status: Status
    months: int
    kept_through: date
    quote: Quote | None = None
    problem: str = ""


def accrual(schedule: Schedule, shutoff: Shutoff, today: date) -> Accrual:
    """Every month is at today's rates."""
    day = shutoff.end_date or today
    about = whole_months(shutoff.start_date, day), kept_through(schedule, shutoff, day)
    if shutoff.withdrawn_for:
        return Accrual(shutoff, Status.WITHDRAWN, *about)
    if shutoff.end_date:
        return Accrual(shutoff, Status.RECONNECTED, *about)
    if day > kept_through(schedule, shutoff, day):
        return Accrual(shutoff, Status.FORFEITED, *about)
    call = inactive_rules(schedule).accrued
    try:
        quote = Charge.of(schedule, call, day, facts_on(schedule, shutoff, day)).price(schedule)
    except CannotPrice as refusal:
        problem = refusal.for_people.partition(" Choose")[0]
        return Accrual(shutoff, Status.ACCRUING, *about, problem=problem)
    return Accrual(shutoff, Status.ACCRUING, *about, quote)


def kept_through(schedule: Schedule, shutoff: Shutoff, on: date) -> date:
    """The last day on which it can be reconnected, under the limit in force `on` a day."""
    months = policy_count(schedule, inactive_rules(schedule).forfeit_months, on)
    return add_months(shutoff.start_date, months)


def facts_on(schedule: Schedule, shutoff: Shutoff, day: date) -> dict[str, object]:
    """The account as it was when it went off, and how long ago that was."""
    months = whole_months(shutoff.start_date, day)
    return standing_facts(schedule, shutoff.account, shutoff.start_date) | {
        MONTHS: months,
        EXTRA_DAYS: max((day - add_months(shutoff.start_date, months)).days, 0),
        METER_LEFT: shutoff.meter_left,
    }


def whole_months(first: date, last: date) -> int:
    months = (last.year - first.year) * MONTHS_IN_A_YEAR + last.month - first.month
    return max(months - (add_months(first, months) > last), 0)
