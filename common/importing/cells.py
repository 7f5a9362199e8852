"""Reads one cell as people write it. Each function raises `ValueError` with the cause."""

import re
from collections.abc import Callable
from datetime import date, datetime, timedelta
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.core.validators import validate_email

from common.money import LARGEST, round_cents
from common.periods import Period

_NUMBER = re.compile(r"[+-]?([1-9]\d{0,2}(,\d{3})+|\d+|(?=\.\d))(\.\d{0,6}0*)?", re.ASCII)
_SCIENTIFIC = re.compile(r"\d([.,]\d+)?E\+\d+|\d\.\d+E\d+", re.IGNORECASE)
_SPREADSHEET_ERROR = re.compile(
    r"#(N/A|NAME\?|(REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC)!|#+)|Err:5\d\d|NaN"
)
_TIME = re.compile(r"[T ]\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([AP]M)?(Z|[+-]\d\d:?\d\d)?$", re.I)
_DATE_FORMATS = (
    *("%m/%d/%Y", "%m/%d/%y", "%m-%d-%Y", "%Y/%m/%d", "%Y-%m-%d", "%Y.%m.%d"),
    *("%d %b %Y", "%d %B %Y", "%d-%b-%Y", "%d-%b-%y", "%b %d, %Y", "%B %d, %Y", "%b %d %Y"),
)
_MONTH_FORMATS = ("%Y-%m", "%Y/%m", "%m/%Y", "%b %Y", "%B %Y", "%b-%Y", "%b-%y", "%Y%m")
_UNITS = {
    "gallons": "gal|gals|gallons?",
    "gpd": "gpd|gal/day",
    "tons": "tons?",
    "feet": "ft|feet|'",
}
_SPREADSHEET_EPOCH = date(1899, 12, 30)
_FLAGS = dict.fromkeys(["yes", "y", "true", "1"], True) | dict.fromkeys(
    ["no", "n", "false", "0"], False
)


def text(longest: int) -> Callable[[str], str]:
    def read(cell: str) -> str:
        if _SPREADSHEET_ERROR.fullmatch(cell):
            raise ValueError(f"{cell} is a spreadsheet error, not a value")
        if len(cell) > longest:
            raise ValueError(f"it has {len(cell)} characters, and the most is {longest}")
        return cell

    return read


def identifier(cell: str) -> str:
    if _SCIENTIFIC.fullmatch(cell):
        raise ValueError(f"{cell} has lost digits in a spreadsheet. Format the column as text")
    if wrapped := re.fullmatch(r"""="(.*)"|'(.+)|(\d+)\.0+""", cell):
        cell = wrapped[1] or wrapped[2] or wrapped[3]
    if not cell:
        raise ValueError("it is empty")
    return text(30)(cell)


def number(cell: str) -> Decimal:
    written = cell.replace("\N{MINUS SIGN}", "-")
    if _SCIENTIFIC.fullmatch(written):
        raise ValueError(f"{cell} may have lost digits in a spreadsheet. Write it in full")
    if not _NUMBER.fullmatch(written):
        raise ValueError(f"{cell!r} is not a number. Write it as 1250.5 or 1,250.5")
    value = Decimal(written.replace(",", ""))
    if abs(value) >= LARGEST:
        raise ValueError(f"{cell} is too large")
    return value


def without_unit(cell: str, column: str) -> str:
    """`4,500 gal` in a column named for gallons is 4,500. Another unit stays, and is refused."""
    unit = _UNITS.get(column.rpartition("_")[2])
    return re.sub(rf"(?i)(?<=\d) ?({unit})\.?$", "", cell) if unit else cell


def quantity(cell: str) -> Decimal:
    if (value := number(cell)) < 0:
        raise ValueError(f"{cell} is negative")
    return value


def whole_number(cell: str) -> int:
    if (value := quantity(cell)) % 1:
        raise ValueError(f"{cell} is not a whole number")
    return int(value)


def money(cell: str) -> Decimal:
    bare = re.sub(r"^([-(]?) ?\$ ?", r"\1", cell)
    if credit := re.fullmatch(r"\(([\d,.]+)\)|([\d,.]+) ?(?:-|CR)", bare, re.IGNORECASE):
        bare = f"-{credit[1] or credit[2]}"
    amount = number(bare or cell)
    if amount != round_cents(amount):
        raise ValueError(f"{cell} is not a whole number of cents")
    return amount


def flag(cell: str) -> bool:
    if cell.lower() not in _FLAGS:
        raise ValueError(f"{cell!r} is not yes or no")
    return _FLAGS[cell.lower()]


def email(cell: str) -> str:
    try:
        validate_email(cell)
    except ValidationError:
        raise ValueError(f"{cell!r} is not an email address") from None
    return text(254)(cell)


def day(cell: str) -> date:
    found = _read_day(_TIME.sub("", cell))
    if found is None:
        is_day_first = re.match(r"(1[3-9]|2\d|3[01])[/.-](0?\d|1[0-2])[/.-]", cell)
        cause = "has its day first" if is_day_first else "is not a date"
        raise ValueError(f"{cell!r} {cause}. Write it as 2026-09-30 or 9/30/2026")
    if not 1900 <= found.year <= 2099:
        raise ValueError(f"{cell!r} is in the year {found.year}")
    return found


def month(cell: str) -> Period:
    """A spreadsheet turns a month into a date in it."""
    for layout in _MONTH_FORMATS:
        try:
            found = datetime.strptime(cell, layout).date()  # noqa: DTZ007  Only the month is kept.
        except ValueError:
            continue
        if re.fullmatch(r"(19|20)\d\d", str(found.year)):
            return Period.month_of(found)
    try:
        return Period.month_of(day(cell))
    except ValueError:
        raise ValueError(f"{cell!r} is not a month. Write it as 2026-07") from None


def _read_day(written: str) -> date | None:
    if serial := re.fullmatch(r"([2-6]\d{4})(\.\d+)?", written):
        return _SPREADSHEET_EPOCH + timedelta(days=int(serial[1]))
    try:
        return date.fromisoformat(written)
    except ValueError:
        pass
    for layout in _DATE_FORMATS:
        try:
            return datetime.strptime(written, layout).date()  # noqa: DTZ007  Only the day is kept.
        except ValueError:
            continue
    return None
