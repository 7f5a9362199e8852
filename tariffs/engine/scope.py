"""What each name in a formula means, for one fee, one date and one set of facts."""

from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal

from tariffs.engine.blocks import Block, flaws
from tariffs.engine.errors import NoRate
from tariffs.engine.facts import as_text
from tariffs.engine.fees import NO_FEE, Fee
from tariffs.engine.formulas import Formula, Value
from tariffs.engine.schedule import Schedule

Facts = Mapping[str, Value]

BUILT_IN_NAMES = ("month", "subtotal")


class Scope(dict[str, Value]):
    """Names are worked out on first use, so a fact is required only where a formula reads it."""

    def __init__(
        self, schedule: Schedule, fee: Fee, on: date, facts: Facts, meters: Sequence[Facts] = ()
    ) -> None:
        if on < schedule.effective:
            raise NoRate(
                f"No rate is on file for {on.isoformat()}: "
                f"{schedule.title} starts on {schedule.effective.isoformat()}."
            )
        super().__init__(facts, month=Decimal(on.month))
        self.schedule, self.fee, self.on, self.facts = schedule, fee, on, facts
        self.meters = meters

    def __missing__(self, name: str) -> Value:
        value: Value
        if fact := self.fee.facts.get(name):
            if fact.fallback is None:
                raise fact.missing(name)
            value = fact.fallback
        elif formula := self.fee.let.get(name):
            value = formula.evaluate(self)
        else:
            value = self.rate(name, [self[key] for key in self.schedule.rates[name].by])
        self[name] = value
        return value

    def with_facts(self, facts: Facts) -> "Scope":
        """The same question with some facts replaced, keeping the lines priced so far."""
        other = Scope(self.schedule, self.fee, self.on, {**self.facts, **facts})
        lines = ["subtotal", *(line.name for line in self.fee.lines if line.name)]
        other.update({name: self[name] for name in lines if name in self})
        return other

    def again(self, fact: str, value: Value | None) -> "Scope":
        """A copy with all that has been worked out, and with a new value if the fact has one."""
        other = Scope.__new__(Scope)
        other.update(self)
        other.__dict__ = self.__dict__.copy()
        if value is not None and fact in self.facts:
            other[fact], other.facts = value, {**self.facts, fact: value}
        return other

    def each_meter(self) -> list["Scope"]:
        """The same question for each size of meter. A quote has only its own."""
        return [self.with_facts(meter) for meter in self.meters] or [self]

    def given(self, fact: str) -> bool:
        return fact in self.facts

    def label(self, name: str) -> Value:
        value = self[name]
        fact = self.fee.facts.get(name)
        return fact.display(value) if fact and not isinstance(value, Decimal) else value

    def number(self, formula: Formula) -> Decimal:
        value = formula.evaluate(self)
        if not isinstance(value, Decimal):
            raise TypeError(formula.text)
        return value

    def rate(self, name: str, keys: list[Value]) -> Decimal:
        table, key = self.schedule.rates[name], tuple(map(as_text, keys))
        amount = table.on(self.on, key)
        if amount is None:
            row = " and ".join(map(" ".join, zip(table.by, key, strict=True)))
            wanted = f"for {row} on" if row else "on"
            raise NoRate(f"{table.label} ({table.source}) has no figure {wanted} {self.on}.")
        return amount

    def blocks(self, name: str, quantity: Decimal) -> list[tuple[Block, Decimal]]:
        """Each block with its rate. Every part of the quantity must fall in exactly one."""
        table = self.schedule.rates[name]
        leading = {key: as_text(self[key]) for key in table.by[:-1]}
        found = table.blocks_on(self.on, tuple(leading.values()))
        if leading and quantity > 0 and not found:
            row = " and ".join(map(" ".join, leading.items()))
            raise NoRate(f"{table.label} ({table.source}) has no figure for {row} on {self.on}.")
        if flaw := next(flaws((block for block, _ in found), up_to=quantity), None):
            raise NoRate(f"On {self.on}, {table.label} ({table.source}) has {flaw}.")
        return found

    def fund(self, name: str) -> str:
        """A quote may leave out the fact that splits a fund. A posting may not."""
        split_by = self.schedule.funds[name].split_by
        return f"{name}/{self.facts[split_by]}" if split_by and self.given(split_by) else name


def policy_figure(schedule: Schedule, formula: Formula, on: date) -> Decimal:
    """A figure that steers a program. Before the schedule starts, its first one stands in."""
    return Scope(schedule, NO_FEE, max(on, schedule.effective), {}).number(formula)


def policy_count(schedule: Schedule, formula: Formula, on: date) -> int:
    """The same, for a whole number such as of days."""
    return int(policy_figure(schedule, formula, on))
