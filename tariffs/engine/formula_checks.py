"""Finds the formulas in any part of a schedule, and the names that they read."""

from collections.abc import Iterator

from pydantic import BaseModel

from tariffs.engine.documents import Place
from tariffs.engine.fees import Fee
from tariffs.engine.formulas import Formula
from tariffs.engine.schedule import Schedule
from tariffs.engine.wording import Wording

Problems = Iterator[tuple[Place, str]]


def rates_read_by(schedule: Schedule, fee: Fee) -> set[str]:
    """The tables that a fee draws on, itself or through the fees that it uses."""
    names = {line.blocks for line in fee.lines if line.blocks}
    for _, formula in _formulas_in(fee, ()):
        names |= formula.names | {table for table, _ in formula.lookups}
    used = [rates_read_by(schedule, schedule.fees[line.use]) for line in fee.lines if line.use]
    return (names & schedule.rates.keys()).union(*used)


def check_formulas(
    schedule: Schedule, fee: Fee, part: object, known: set[str], place: Place
) -> Problems:
    for at, formula in _formulas_in(part, place):
        for name in sorted(formula.names):
            if name not in known:
                yield at, f"{name} is not a fact, a rate or a name defined above"
            elif name in schedule.rates:
                for key in schedule.rates[name].by:
                    if key not in known:
                        yield at, f"{name} is keyed by {key}, which is not known here"
        for name, keys in sorted(formula.lookups):
            if name not in schedule.rates or len(schedule.rates[name].by) != keys:
                yield at, f"{name} is not a rate table with {keys} keys"
        for name, word in sorted(formula.compared_words):
            if name in fee.facts and word not in fee.facts[name].choices:
                yield at, f"{name} is never {word!r}"


def _formulas_in(whole: object, place: Place) -> Iterator[tuple[Place, Formula]]:
    for at, part in parts_in(whole, place):
        if isinstance(part, Formula):
            yield at, part
        elif isinstance(part, Wording):
            yield from ((at, formula) for formula in part.formulas.values())


def parts_in(part: object, place: Place) -> Iterator[tuple[Place, object]]:
    yield place, part
    match part:
        case BaseModel() | dict():
            for key, inner in dict(part).items():
                yield from parts_in(inner, (*place, key))
        case list():
            for index, inner in enumerate(part):
                yield from parts_in(inner, (*place, index))
