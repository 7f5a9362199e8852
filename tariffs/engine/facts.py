"""Facts: the typed inputs of a fee."""

import re
from collections.abc import Mapping
from decimal import Decimal
from functools import cached_property
from typing import Literal, Self

from pydantic import model_validator

from common.money import LARGEST, ZERO, dollars, figure, plain
from tariffs.engine.errors import BadFact
from tariffs.engine.formulas import Value
from tariffs.engine.parts import Part

_NUMBER = re.compile(r"[+-]?(\d{1,3}(,\d{3})+|\d+|(?=\.\d))(\.\d*)?", re.ASCII)
_FLAGS = {"true": True, "yes": True, "false": False, "no": False}


class Fact(Part):
    label: str
    type: Literal["number", "money", "count", "choice", "flag"] = "number"
    unit: str = ""
    choices: dict[str, str] = {}
    default: str | None = None
    minimum: Decimal = ZERO
    maximum: Decimal | None = None
    help: str = ""
    case_by_case: bool = False
    table: Literal["wages", "equipment", "mileage"] | None = None  # Where a form can look it up.
    required: bool = False  # Even where no formula comes to read it.

    @model_validator(mode="after")
    def _check(self) -> Self:
        if bool(self.choices) != (self.type == "choice"):
            raise ValueError("a fact has choices if, and only if, its type is choice")
        if self.default is not None:
            self._read(self.default)
        return self

    @cached_property
    def fallback(self) -> Value | None:
        """The value when none is given, or None if one must be."""
        if self.default is not None:
            return self._read(self.default)
        return False if self.type == "flag" else None

    def parse(self, name: str, raw: object) -> Value:
        try:
            return self._read(raw)
        except ValueError as problem:
            raise BadFact(name, f"{self.label} ({name}) {problem}.") from None

    def stored(self, text: str) -> Value:
        """For showing a saved answer, which later rules may no longer allow."""
        try:
            return self._read(text)
        except ValueError:
            return text

    def missing(self, name: str) -> BadFact:
        hint = f" Choose from {', '.join(self.choices)}." if self.choices else ""
        if self.case_by_case:
            hint = " It is set case by case, so staff must enter it."
        return BadFact(name, f"{self.label} ({name}) is missing.{hint}")

    def display(self, value: Value) -> str:
        if isinstance(value, bool):
            return "Yes" if value else "No"
        if isinstance(value, str):
            return self.choices.get(value, value)
        return f"{dollars(value) if self.type == 'money' else figure(value)} {self.unit}".strip()

    def _read(self, raw: object) -> Value:
        text = as_text(raw).strip()
        if self.type == "flag":
            if text.lower() not in _FLAGS:
                raise ValueError(f"must be yes or no, not {text!r}")
            return _FLAGS[text.lower()]
        return self._choice(text) if self.type == "choice" else self._number(text)

    def _choice(self, text: str) -> str:
        for key, label in self.choices.items():
            if text.casefold() in (key.casefold(), label.casefold()):
                return key
        raise ValueError(f"cannot be {text!r}. Choose from {', '.join(self.choices)}")

    def _number(self, text: str) -> Decimal:
        if not _NUMBER.fullmatch(text):
            raise ValueError(f"must be a number, not {text!r}")
        number = Decimal(text.replace(",", ""))
        if number < self.minimum:
            limit = f"less than {self.minimum}" if self.minimum else "negative"
            raise ValueError(f"cannot be {limit}, but is {text}")
        if number > (most := LARGEST if self.maximum is None else self.maximum):
            raise ValueError(f"cannot be more than {figure(most)}, but is {text}")
        if self.type == "count" and number % 1:
            raise ValueError(f"must be a whole number, not {text}")
        return number


def as_text(value: object) -> str:
    """A value as it is stored in JSON and written in a rate table's keys."""
    if isinstance(value, bool):
        return "true" if value else "false"
    return plain(value) if isinstance(value, Decimal) else str(value)


def described(declared: Mapping[str, Fact], stored: Mapping[str, str]) -> dict[str, str]:
    """Those of a record's facts that are declared, in words, by their labels."""
    return {
        fact.label: fact.display(fact.stored(stored[name]))
        for name, fact in declared.items()
        if name in stored
    }
