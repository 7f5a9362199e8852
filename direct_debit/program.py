"""The schedule's rules for direct debit."""

from tariffs.engine.direct_debit import DirectDebitProgram
from tariffs.models import current_schedule


def current_program() -> DirectDebitProgram:
    schedule = current_schedule()
    return schedule.require(schedule.programs.direct_debit, "direct debit program")


def is_offered() -> bool:
    return current_schedule().programs.direct_debit is not None
