"""Pages for the parts of the program that a schedule may leave out."""

from collections.abc import Callable

from development import installments
from development.program import Program, current_program
from tariffs.gating import Pages, only_if


def _needing(what: str, has: Callable[[Program], object]) -> Pages:
    def require() -> None:
        if not has(program := current_program()):
            raise program.lacks(what)

    return only_if(require)


with_capacity = _needing("tracking the capacity of plants", lambda each: each.rules.capacity)
with_illegal_taps = _needing("illegal tap cases", lambda each: each.rules.fees.illegal_tap)
with_installments = _needing("paying in installments", installments.plans)
with_validity = _needing("permits that expire", lambda each: each.rules.validity)
with_willingness = _needing("willingness-to-serve letters", lambda each: each.rules.willingness)
