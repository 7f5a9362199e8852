"""The schedule's rules for deposits and for inactive accounts."""

from tariffs.engine.connections import Deposits, Inactive
from tariffs.engine.schedule import Schedule


def has_deposits(schedule: Schedule) -> bool:
    return bool(schedule.programs.connections and schedule.programs.connections.deposits)


def has_inactive(schedule: Schedule) -> bool:
    return bool(schedule.programs.connections and schedule.programs.connections.inactive)


def deposit_rules(schedule: Schedule) -> Deposits:
    program = schedule.programs.connections
    return schedule.require(program.deposits if program else None, "program for deposits")


def deposit_fund(schedule: Schedule) -> str:
    return schedule.fee(deposit_rules(schedule).fee).fund


def inactive_rules(schedule: Schedule) -> Inactive:
    program = schedule.programs.connections
    return schedule.require(program.inactive if program else None, "program for inactive accounts")
