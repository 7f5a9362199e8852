"""Checks that every fee and fact that a program names is there."""

from tariffs.engine.documents import Place
from tariffs.engine.fees import NO_FEE
from tariffs.engine.formula_checks import Problems, check_formulas, parts_in
from tariffs.engine.formulas import Formula
from tariffs.engine.parts import FeeCall, FeeCondition, Program
from tariffs.engine.schedule import Schedule
from tariffs.engine.wording import Wording


def broken_in_programs(schedule: Schedule) -> Problems:
    if schedule.programs.monthly:
        yield from _check_monthly(schedule, ("programs", "monthly"))
    yield from _check_collecting(schedule)
    yield from _check_programs(schedule)
    yield from _check_development(schedule)
    yield from _check_hauled(schedule)


def _check_collecting(schedule: Schedule) -> Problems:
    programs = schedule.programs
    whole_funds = [name for name, fund in schedule.funds.items() if not fund.split_by]
    if (late := programs.late_fees) and late.fund not in whole_funds:
        yield ("programs", "late_fees", "fund"), f"{late.fund} is not a fund that can take a fee"
    for part in "returned_check", "card":
        use, place = getattr(programs.receivables, part), ("programs", "receivables", part)
        if use and use.fee not in schedule.fees:
            yield place, f"there is no fee {use.fee}"
        elif use and use.fact and use.fact not in schedule.fees[use.fee].facts:
            yield place, f"{use.fee} has no fact {use.fact}"


def _check_programs(schedule: Schedule) -> Problems:
    """All but the monthly one, whose formulas may read an account's facts."""
    others = {name: part for name, part in schedule.programs if name != "monthly"}
    parts, rates = dict(parts_in(others, ("programs",))), set(schedule.rates)
    for place, call in parts.items():
        if isinstance(call, Formula | Wording):
            owner = parts[place[:-1]]
            fee = (
                schedule.fees.get(owner.fee, NO_FEE) if isinstance(owner, FeeCondition) else NO_FEE
            )
            known = rates | {*fee.facts, *fee.let} if place[-1] == "when" else rates
            yield from check_formulas(schedule, fee, call, known, place)
        if isinstance(call, Program):
            yield from _check_facts_named(schedule, call, place)
        if isinstance(call, FeeCall) and call.fee not in schedule.fees:
            yield place, f"there is no fee {call.fee}"
        elif isinstance(call, FeeCall):
            named = {*call.facts, *(getattr(call, "asks", None) or ())}
            for name in sorted(named - schedule.fees[call.fee].facts.keys()):
                yield place, f"{call.fee} has no fact {name}"
    if (program := schedule.programs.pretreatment) and program.thresholds:
        table = schedule.rates.get(program.thresholds)
        if table is None or len(table.by) != 1:
            yield ("programs", "pretreatment", "thresholds"), "it is not a table with one key"


def _check_facts_named(schedule: Schedule, program: Program, place: Place) -> Problems:
    monthly = schedule.programs.monthly
    for named, fact in program.facts_named():
        if (fee := named or (monthly and monthly.fee)) is None:
            yield place, "it needs the monthly program"
        elif fee in schedule.fees and fact not in schedule.fees[fee].facts:
            yield place, f"{fee} has no fact {fact}"


def _check_development(schedule: Schedule) -> Problems:
    program, place = schedule.programs.development, ("programs", "development")
    if program is None:
        return
    fees = {name: schedule.fees.get(name, NO_FEE) for name in program.answered_fees}
    review = fees[call.fee] if (call := program.fees.plan_review) else NO_FEE
    for word, kind in program.kinds.items():
        for name in sorted(set(kind.asks) - review.facts.keys()):
            yield (*place, "kinds", word), f"plan review has no fact {name}"
        for name in sorted(set(kind.facts).difference(*(fee.facts for fee in fees.values()))):
            yield (*place, "kinds", word), f"none of its fees has the fact {name}"
    for word, group in program.questions.items():
        table = schedule.rates.get(group.table or "")
        if group.table and (table is None or len(table.by) != 1):
            yield (*place, "questions", word, "table"), "it is not a table with one key"
    impact = program.fees.impact.fee
    if program.guide and program.guide.flow not in fees[impact].let:
        yield (*place, "guide", "flow"), f"{impact} defines no {program.guide.flow}"


def _check_hauled(schedule: Schedule) -> Problems:
    program, place = schedule.programs.hauled, ("programs", "hauled")
    if program is None or (fee := schedule.fees.get(program.load.fee)) is None:
        return
    named = [*program.sampling, program.after_hours_fact, "waste"]
    for waste in program.wastes.values():
        named += [waste.measure, *waste.asks, *waste.lab, waste.repeat_fact]
    for name in sorted(set(filter(None, named)) - fee.facts.keys()):
        yield place, f"{program.load.fee} has no fact {name}"


def _check_monthly(schedule: Schedule, place: Place) -> Problems:
    program = schedule.monthly
    fee = schedule.fees.get(program.fee)
    if fee is None:
        yield (*place, "fee"), f"there is no fee {program.fee}"
        return
    named = [*program.account_facts, *program.provider_facts, *program.group_by, *program.homes]
    named += [name for fact in program.account_facts.values() for name in fact.only_for]
    supplied = program.meter_size_fact, program.meter_count_fact, program.days_fact
    averaging = program.averaging
    named += filter(None, [program.months_fact, averaging.fact if averaging else None])
    for name in [*named, program.volume.fact, *supplied]:
        if name and name not in fee.facts:
            yield place, f"{program.fee} has no fact {name}"
    if len(program.lengths) > 1 and not (program.months_fact or program.days_fact):
        yield (*place, "cycles"), "the fee must be told a period's length: name a months_fact"
    rates = set(schedule.rates)
    if averaging:
        known = rates | set(fee.facts)
        yield from check_formulas(schedule, fee, averaging, known, (*place, "averaging"))
    for part, known in ("metered_when", set(fee.facts)), ("policy", rates), ("terms", rates):
        yield from check_formulas(schedule, fee, getattr(program, part), known, (*place, part))
