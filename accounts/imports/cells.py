"""Cells that only account and meter files have."""

import re
from collections.abc import Callable, Mapping
from decimal import Decimal

from accounts.models.customers import Address
from accounts.models.meters import MOST_DIALS
from accounts.units import Unit
from common.importing import cells
from tariffs.engine.facts import Fact, as_text

ACCOUNT_ALIASES = ("acct", "account code")
METER_ALIASES = ("meter serial", "serial")

_UNITS = {
    **{name: unit for unit in Unit for name in (unit.value, unit.label, unit.short)},
    **dict.fromkeys(["gallon", "gals"], Unit.GALLONS),
    **dict.fromkeys(["kgals", "1000 gal", "1000 gallons"], Unit.KGAL),
    **dict.fromkeys(["cf", "cuft", "ft3"], Unit.CUBIC_FEET),
    "hcf": Unit.CCF,
}
_SPELLINGS = {"⅝": "5/8", "¾": "3/4", "1½": "1.5", "1 ½": "1.5", "1 1/2": "1.5", "1-1/2": "1.5"}
_INCHES = re.compile(r'[ -]?("|”|″|inch(es)?|in\.?)')
_TOWN = re.compile(r"(.+), *([^,]+?),? +([A-Za-z]{2}),? +(\d{5}(?:-\d{4})?)")


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text.casefold())


def one_of(choices: Mapping[str, str], what: str) -> Callable[[str], str]:
    """Reads any of the names in `choices`, whatever its case or punctuation."""
    known = {_letters(name): value for name, value in choices.items()}

    def read(cell: str) -> str:
        if _letters(cell) not in known:
            options = ", ".join(dict.fromkeys(choices.values())) or "nothing yet"
            raise ValueError(f"{cell!r} is not a known {what}. Choose from {options}")
        return known[_letters(cell)]

    return read


unit = one_of({name: each.value for name, each in _UNITS.items()}, "unit")
meter_kind = one_of({kind: kind for kind in ("water", "sewer", "deduct")}, "kind of meter")


def meter_size(sizes: Mapping[str, str]) -> Callable[[str], str]:
    def read(cell: str) -> str:
        size = re.split(r" ?[x×] ?", _INCHES.sub("", cell.lower()))[0]
        size = re.sub(r"(\.\d*[1-9])0+$|\.0+$", r"\1", _SPELLINGS.get(size, size))
        # Excel takes 5/8 for May 8 and 3/4 for March 4.
        if re.fullmatch(r"\d{4}-05-08|5/8/\d+|0?8-may|may[ -]0?8|0?\.625", size):
            size = "5/8"
        elif re.fullmatch(r"\d{4}-03-04|3/4/\d+|0?4-mar|mar[ -]0?4|0?\.75", size):
            size = "3/4"
        if sizes and size not in sizes:
            raise ValueError(f"{cell!r} is not a meter size. Choose from {', '.join(sizes)}")
        return cells.text(20)(size)

    return read


def multiplier(cell: str) -> Decimal:
    if not (value := cells.quantity(cell)):
        raise ValueError("a multiplier cannot be zero")
    return value


def dials(cell: str) -> int:
    if not 1 <= (count := cells.whole_number(cell)) <= MOST_DIALS:
        raise ValueError(f"a meter has from 1 to {MOST_DIALS} dials, not {cell}")
    return count


def zip_code(cell: str) -> str:
    """A spreadsheet drops the leading zero of a New England ZIP code."""
    code = cell.removesuffix(".0")
    return cells.text(10)(code.zfill(5) if re.fullmatch(r"\d{3,4}", code) else code)


def fact_value(name: str, fact: Fact) -> Callable[[str], str]:
    def read(cell: str) -> str:
        value: object = cell
        if fact.type == "flag":
            value = cells.flag(cell)
        elif fact.type != "choice":
            value = cells.number(cell.replace("$", "", 1).strip() if fact.type == "money" else cell)
        elif len(same := [key for key in fact.choices if _letters(key) == _letters(cell)]) == 1:
            value = same[0] if cell[0].isalpha() else cell
        return as_text(fact.parse(name, value))

    return read


def mailing_address(row: Mapping[str, str]) -> Address:
    """From its own columns, from one cell with the town in it, or in the service address's town."""
    street = row.get("mailing_address", "")
    town = [row.get(f"mailing_{part}", "") for part in ("city", "state", "zip")]
    if not street or any(town):
        return Address(street, *town)
    if (whole := _TOWN.fullmatch(street)) and len(whole[2]) <= 50:
        return Address(*whole.groups())
    return Address(street, *(row.get(part, "") for part in ("city", "state", "zip")))
