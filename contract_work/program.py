"""The schedule's program for contract work."""

from datetime import date

from tariffs.engine.contract_work import ContractWorkProgram
from tariffs.models import current_schedule


def current_program(on: date | None = None) -> ContractWorkProgram:
    schedule = current_schedule(on)
    return schedule.require(schedule.programs.contract_work, "program for contract work")
