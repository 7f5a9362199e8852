"""Checks that every name in a schedule refers to something."""

from graphlib import CycleError, TopologicalSorter

from tariffs.engine.documents import Place
from tariffs.engine.examples import Example
from tariffs.engine.fees import NO_FEE, Fee, LineRule
from tariffs.engine.formula_checks import Problems, check_formulas
from tariffs.engine.program_references import broken_in_programs
from tariffs.engine.rates import FIGURE
from tariffs.engine.schedule import Schedule
from tariffs.engine.scope import BUILT_IN_NAMES


def broken_references(schedule: Schedule) -> Problems:
    for name, fund in schedule.funds.items():
        fact = schedule.facts.get(fund.split_by or "")
        if fund.split_by and not (fact and fact.choices):
            yield ("funds", name, "split_by"), f"{fund.split_by} is not a shared fact with choices"
    for name, fee in schedule.fees.items():
        yield from _check_fee(schedule, fee, ("fees", name))
    uses = {name: {line.use for line in fee.lines} for name, fee in schedule.fees.items()}
    try:
        TopologicalSorter(uses).prepare()
    except CycleError as cycle:
        yield ("fees", cycle.args[1][0]), f"fees use each other: {' → '.join(cycle.args[1])}"
    yield from broken_in_programs(schedule)
    yield from check_formulas(schedule, NO_FEE, schedule.checks, set(schedule.rates), ("checks",))
    for index, example in enumerate(schedule.examples):
        yield from _check_example(schedule, example, ("examples", index))


def _check_fee(schedule: Schedule, fee: Fee, place: Place) -> Problems:
    known = {*BUILT_IN_NAMES, *schedule.rates}

    def define(name: str, at: Place) -> Problems:
        if name in known:
            yield at, f"the name {name} is already taken"
        known.add(name)

    if fee.fund not in schedule.funds:
        yield (*place, "fund"), f"there is no fund {fee.fund}"
    for name in fee.facts:
        yield from define(name, (*place, "facts", name))
    for name, formula in fee.let.items():
        yield from check_formulas(schedule, fee, formula, known, (*place, "let", name))
        yield from define(name, (*place, "let", name))
    for part in ("source", "refuse", "warn"):
        yield from check_formulas(schedule, fee, getattr(fee, part), known, (*place, part))
    for index, objection in enumerate(fee.refuse):
        if objection.fact not in fee.facts:
            yield (*place, "refuse", index), f"this fee has no fact {objection.fact}"
    for index, line in enumerate(fee.lines):
        yield from check_formulas(schedule, fee, line, known, (*place, "lines", index))
        yield from _check_line(schedule, line, known, (*place, "lines", index))
        if line.name:
            yield from define(line.name, (*place, "lines", index, "name"))


def _check_line(schedule: Schedule, line: LineRule, known: set[str], place: Place) -> Problems:
    if line.blocks:
        table = schedule.rates.get(line.blocks)
        if not (table and table.blocks):
            yield (*place, "blocks"), f"{line.blocks} is not a rate in blocks"
        elif unknown := [key for key in table.by[:-1] if key not in known]:
            yield (
                (*place, "blocks"),
                f"{line.blocks} is keyed by {unknown[0]}, which is not known here",
            )
    if line.fund and line.fund not in schedule.funds:
        yield (*place, "fund"), f"there is no fund {line.fund}"
    if line.use and line.use not in schedule.fees:
        yield (*place, "use"), f"there is no fee {line.use}"
    elif line.use:
        for name in sorted(line.with_facts.keys() - schedule.fees[line.use].facts.keys()):
            yield (*place, "with", name), f"{line.use} has no fact {name}"


def _check_example(schedule: Schedule, example: Example, place: Place) -> Problems:
    if example.fee not in schedule.fees:
        yield (*place, "fee"), f"there is no fee {example.fee}"
        return
    for name in sorted(example.facts.keys() - schedule.fees[example.fee].facts.keys()):
        yield (*place, "facts", name), f"{example.fee} has no fact {name}"
    for name, amount in example.rates.items():
        if name not in schedule.rates or schedule.rates[name].by:
            yield (*place, "rates", name), f"{name} is not a rate with a single figure"
        elif not FIGURE.fullmatch(amount):
            yield (*place, "rates", name), f"{amount!r} is not a figure"
