"""The schedule's program for adjustments."""

from datetime import date, timedelta

from accounts.service import current_service
from accounts.units import Unit
from adjustments.models import Case, Kind
from billing.receivables import look_back
from tariffs.engine.adjustments import AdjustmentsProgram, BackBilling, Leaks, Refunds
from tariffs.engine.facts import Fact
from tariffs.engine.scope import policy_count
from tariffs.models import current_schedule


def current_program() -> AdjustmentsProgram:
    schedule = current_schedule()
    return schedule.require(schedule.programs.adjustments, "program for adjustments")


def back_billing() -> BackBilling:
    return current_schedule().require(current_program().back_billing, "program for back-billing")


def refunds() -> Refunds:
    return current_schedule().require(current_program().refunds, "program for refunds")


def leaks() -> Leaks:
    return current_schedule().require(current_program().leaks, "program for leak adjustments")


def offered() -> list[Kind]:
    if (program := current_schedule().programs.adjustments) is None:
        return []
    rules = program.back_billing, program.refunds, program.leaks
    return [kind for kind, rule in zip(Kind, rules, strict=True) if rule]


def source_of(case: Case) -> str:
    return leaks().source if case.kind == Kind.LEAK else limit_of(case).source


def limit_of(case: Case) -> look_back.Limit:
    return look_back.limit(back_billing() if case.is_charge else refunds(), case.notice_date)


def time_to_petition(event_date: date) -> timedelta:
    return timedelta(policy_count(current_schedule(), leaks().petition_days, event_date))


def rate_fact() -> Fact | None:
    """Where the fee for back-billing takes a rate that is not on file."""
    rule, schedule = back_billing(), current_schedule()
    fee = schedule.fee(rule.charge.fee if rule.charge else schedule.monthly.fee)
    return fee.facts.get(rule.rate_fact)


def unit_of_use() -> Unit:
    return Unit(current_schedule().monthly.volume.unit)


def correctable(today: date) -> dict[str, Fact]:
    """The details of a bill that a case can put right."""
    service = current_service(today)
    names = [*service.program.standing_facts, service.program.meter_size_fact]
    return {name: service.fee.facts[name] for name in names if name}
