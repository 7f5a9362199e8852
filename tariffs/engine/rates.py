"""Rate tables: dated figures, keyed by facts."""

import re
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any, Self

from pydantic import model_validator

from tariffs.engine.parts import Name, Part

Key = tuple[str, ...]

RETIRED = "retired"

_FIGURE = re.compile(r"-?\d{1,12}(\.\d{1,10})?")


class Rate(Part):
    """`value` holds from the schedule's first day; each of `changes` replaces the rows it lists."""

    label: str
    source: str
    unit: str
    by: list[Name] = []
    banded: bool = False
    value: Any = None
    changes: dict[date, Any] = {}
    note: str = ""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not self.history:
            raise ValueError("a rate needs a value")
        if self.banded and not all(key and _FIGURE.fullmatch(key[-1]) for key in self.history):
            raise ValueError("the last key of a banded rate is the number where a band starts")
        return self

    @cached_property
    def history(self) -> dict[Key, list[tuple[date, Decimal | None]]]:
        """Each row's figures, newest first. None marks the day that a row was retired."""
        tables = self.changes if self.value is None else {date.min: self.value} | self.changes
        rows: dict[Key, list[tuple[date, Decimal | None]]] = {}
        for start in sorted(tables, reverse=True):
            for key, amount in self._rows(tables[start], ()):
                rows.setdefault(key, []).append((start, amount))
        return rows

    def on(self, day: date, key: Key) -> Decimal | None:
        if not self.banded:
            return self._row_on(day, key)
        reached = [
            (Decimal(row[-1]), amount)
            for row in self.history
            if row[:-1] == key[:-1]
            and Decimal(row[-1]) <= Decimal(key[-1])
            and (amount := self._row_on(day, row)) is not None
        ]
        return max(reached)[1] if reached else None

    def _row_on(self, day: date, key: Key) -> Decimal | None:
        return next((amount for start, amount in self.history.get(key, ()) if start <= day), None)

    def _rows(self, table: Any, key: Key) -> Iterator[tuple[Key, Decimal | None]]:
        if len(key) < len(self.by):
            if not isinstance(table, dict):
                raise ValueError(f"figures by {self.by[len(key)]} are expected, not {table!r}")
            for part, inner in table.items():
                yield from self._rows(inner, (*key, part))
        elif table == RETIRED:
            yield key, None
        elif isinstance(table, str) and _FIGURE.fullmatch(table):
            yield key, Decimal(table)
        else:
            raise ValueError(f"{table!r} is not a figure. Write it as 1250.00")
