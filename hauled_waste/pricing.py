"""A load as a charge, and whether it can be priced yet."""

from datetime import date
from typing import Any

from billing import one_offs
from billing.repricing.pricers import Bill
from common.periods import Period, iso_date, short_date
from hauled_waste.models import Load
from hauled_waste.program import WASTE, Program
from tariffs.engine.errors import BadFact, CannotPrice
from tariffs.engine.lines import Line, Quote

LAB_RESULTS = "Lab results"
QUARTER = 3


def charge_of(program: Program, load: Load, *, is_repeat: bool) -> one_offs.Charge:
    facts = {**load.facts, WASTE: load.waste, "gallons": load.gallons, "tons": load.tons}
    if name := program.waste(load.waste).repeat_fact:
        facts[name] = is_repeat
    return one_offs.Charge.of(program.schedule, program.rules.load, load.date, facts)


def held_on_invoice(load: Load, charge: one_offs.Charge) -> dict[str, Any]:
    return charge.held | {"label": f"{load}, {short_date(load.date)}", "load": load.pk}


def quarter_of(load: Load) -> tuple[int, str, Period]:
    return load.hauler_id, load.waste, Period.containing(load.date, QUARTER)


def others_in_quarter(load: Load) -> Any:
    hauler, waste, quarter = quarter_of(load)
    alike = Load.objects.filter(hauler=hauler, waste=waste, date__range=quarter.ends)
    return alike.exclude(pk=load.pk)


def expected_price(program: Program, load: Load) -> Quote:
    """Before it is billed. Any earlier load of the quarter is taken to bear the quarter's fee."""
    is_repeat = False
    if program.waste(load.waste).repeat_fact:
        others = others_in_quarter(load)
        earlier = others.standing().filter(date__lte=load.date)
        if load.pk:
            earlier = earlier.exclude(date=load.date, pk__gt=load.pk)
        is_repeat = earlier.exists() or others.billed().filter(opens_quarter=True).exists()
    return charge_of(program, load, is_repeat=is_repeat).price(program.schedule)


def objection(program: Program, waste: str, day: date) -> str:
    """Why the schedule turns this waste away, or nothing."""
    try:
        charge_of(program, Load(waste=waste, date=day), is_repeat=False).price(program.schedule)
    except BadFact as bad:
        return bad.for_people if bad.fact == WASTE else ""
    except CannotPrice:
        return ""
    return ""


def waits_for(program: Program, load: Load, *, awaits_lab: bool) -> str:
    """What keeps it off an invoice. A result that is missing is never taken as zero."""
    lab = program.waste(load.waste).lab
    if awaits_lab or (lab and not any(name in load.facts for name in lab)):
        return LAB_RESULTS
    try:
        charge_of(program, load, is_repeat=False).price(program.schedule)
    except CannotPrice as refusal:
        return refusal.for_people
    return ""


class LoadsPricer(one_offs.OneOffPricer):
    def price(self, bill: Bill) -> Quote:
        """A void load has been credited, apart from any fee that it still bears for its quarter."""
        void = dict(bill.invoice.loads.exclude(credit=None).values_list("pk", "opens_quarter"))
        lines: list[Line] = []
        for held in bill.invoice.facts:
            if held["load"] not in void:
                lines += self.price_all([held]).lines
            elif void[held["load"]]:
                lines += self.parts(held)[1]
        return Quote(tuple(lines))

    def parts(self, held: dict[str, Any]) -> tuple[list[Line], list[Line]]:
        """A load's own lines, and those that only the first of a quarter has."""
        program = Program(self.schedule_on(iso_date(held["on"])))
        name, whole = program.waste(held["facts"][WASTE]).repeat_fact, self.price_all([held]).lines
        repeat = held | {"facts": held["facts"] | {name: "true"}} if name else held
        own = list(self.price_all([repeat]).lines)
        return own, [line for line in whole if line not in own]
