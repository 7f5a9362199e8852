"""The words for a table's keys, taken from the facts that the table is keyed by."""

from decimal import Decimal
from functools import cached_property

from common.money import figure
from tariffs.engine.blocks import Block
from tariffs.engine.facts import Fact
from tariffs.engine.formula_checks import rates_read_by
from tariffs.engine.rates import Key
from tariffs.engine.schedule import Schedule

_FLAG = {"false": "No", "true": "Yes"}


class Naming:
    def __init__(self, schedule: Schedule) -> None:
        self.schedule = schedule

    @cached_property
    def readers(self) -> dict[str, list[str]]:
        """The fees that draw on each table."""
        readers: dict[str, list[str]] = {name: [] for name in self.schedule.rates}
        for name, fee in self.schedule.fees.items():
            for rate in rates_read_by(self.schedule, fee):
                readers[rate].append(name)
        return readers

    def facts(self, rate: str, by: str) -> dict[str, Fact]:
        """The fact behind one of a table's keys, in each fee that draws on the table."""
        fees = {name: self.schedule.fees[name] for name in self.readers[rate]}
        return {name: fee.facts[by] for name, fee in fees.items() if by in fee.facts}

    def heading(self, rate: str, by: str) -> str:
        fact = next(iter(self.facts(rate, by).values()), self.schedule.facts.get(by))
        return fact.label if fact else by.replace("_", " ").capitalize()

    def choices(self, rate: str, by: str) -> dict[str, str]:
        """Every word that this key may be, with its label, in the order of the forms."""
        table, found = self.schedule.rates[rate], dict[str, str]()
        for fact in self.facts(rate, by).values():
            found |= (_FLAG if fact.type == "flag" else fact.choices) | found
        shared = self.schedule.facts[by].choices if by in self.schedule.facts else {}
        for word in (key[table.by.index(by)] for key in table.history):
            found.setdefault(word, shared.get(word, word.replace("_", " ").capitalize()))
        return {word: table.labels.get(word, label) for word, label in found.items()}

    def words(self, rate: str, key: Key) -> list[str]:
        table = self.schedule.rates[rate]
        words = [self.choices(rate, by).get(w, w) for by, w in zip(table.by, key, strict=True)]
        if table.is_ranged and key[-1] not in table.labels:
            span = table.range_of(key[-1])
            words[-1] = (
                str(span).capitalize() if isinstance(span, Block) else f"From {figure(span)}"
            )
        return words

    def row(self, rate: str, key: Key) -> str:
        """`Volumetric rate (Wholesale, Residential)`"""
        label = self.schedule.rates[rate].label
        return f"{label} ({', '.join(self.words(rate, key))})" if key else label

    def in_order(self, rate: str, keys: set[Key]) -> list[Key]:
        table = self.schedule.rates[rate]
        orders = [
            [*self.choices(rate, by), *sorted(key[at] for key in keys)]
            for at, by in enumerate(table.by)
        ]

        def place(key: Key) -> list[int | Decimal | Block]:
            places: list[int | Decimal | Block] = [*map(list.index, orders, key)]
            return [*places[:-1], table.range_of(key[-1])] if table.is_ranged else places

        return sorted(keys, key=place)
