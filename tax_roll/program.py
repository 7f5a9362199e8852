"""What the schedule says about the tax roll, and which years can still be certified."""

from datetime import date

from django.db.models import Max

from common.errors import Refusal
from common.periods import Period
from tariffs.engine.tax_roll import Delinquency, TaxRollProgram
from tariffs.models import current_schedule
from tax_roll.models import Roll


def offered() -> TaxRollProgram | None:
    return current_schedule().programs.tax_roll


def rules() -> TaxRollProgram:
    if (program := offered()) is None:
        raise Refusal(f"{current_schedule().title} collects nothing through a tax roll.")
    return program


def require_frontages() -> None:
    current_schedule().require(rules().yearly, "fee on a parcel's frontage")


def require_plans() -> None:
    current_schedule().require(rules().plans, "installment plans")


def last_day_to_pay(rule: Delinquency, year: int) -> date:
    return Period(date(year, rule.month, 1)).day(rule.day)


def open_years(today: date) -> list[int]:
    """This year, and last year in case its roll is late. Rolls are certified in order."""
    latest = Roll.objects.aggregate(year=Max("year"))["year"] or 0
    first = max(latest + 1, today.year - 1, current_schedule().effective.year)
    return list(range(first, today.year + 1))


def check_open(year: int, today: date) -> None:
    if Roll.objects.filter(year=year).exists():
        raise Refusal(f"The {year} tax roll has been certified already.")
    if year not in open_years(today):
        raise Refusal(
            f"There can be no {year} tax roll now. Only this year's or last year's can be "
            "prepared, and never after a later one."
        )
