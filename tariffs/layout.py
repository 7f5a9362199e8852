"""The schedule arranged for reading: sections of tables, as on one day."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date
from typing import Generic, TypeVar

from common.periods import long_date
from tariffs.engine.formula_checks import rates_read_by
from tariffs.engine.naming import Naming
from tariffs.engine.rates import Key, Rate
from tariffs.engine.schedule import Schedule

MOST_COLUMNS = 4

Body = TypeVar("Body")


@dataclass(frozen=True)
class Entry(Generic[Body]):
    name: str
    rate: Rate
    body: Body


def sections(
    schedule: Schedule, body_of: Callable[[str], Body | None]
) -> dict[str, list[Entry[Body]]]:
    """A table with no section is in that of the one above it. One with no body is left out."""
    found: dict[str, list[Entry[Body]]] = {}
    title = "Rates"
    for name, rate in schedule.rates.items():
        title = rate.section or title
        if body := body_of(name):
            found.setdefault(title, []).append(Entry(name, rate, body))
    return found


@dataclass(frozen=True)
class Cell:
    figure: str
    coming: str


@dataclass(frozen=True)
class Table:
    columns: list[str]
    rows: list[tuple[str, list[Cell | None]]]


def tables_on(
    schedule: Schedule, day: date, *, public: bool = False
) -> dict[str, list[Entry[Table]]]:
    naming = Naming(schedule)
    return sections(
        schedule,
        lambda name: (
            None if public and schedule.rates[name].internal else _table(naming, name, day)
        ),
    )


def next_change(rate: Rate, key: Key, day: date) -> str:
    now = rate.row_on(day, key)
    later = [each for each in rate.history.get(key, ()) if each[0] > day and each[1] != now]
    return f"{rate.show(later[-1][1])} from {long_date(later[-1][0])}" if later else ""


def fees_without_rates(schedule: Schedule) -> list[str]:
    """Those charged at cost or case by case, which no table would show."""
    return [fee.title for fee in schedule.fees.values() if not rates_read_by(schedule, fee)]


def fees_by_section(schedule: Schedule) -> dict[str, dict[str, str]]:
    """A fee is listed with the one above it, unless its rates are all in other sections."""
    home = {e.name: title for title, entries in sections(schedule, str).items() for e in entries}
    found: dict[str, dict[str, str]] = {}
    title = "Fees"
    for name, fee in schedule.fees.items():
        read = rates_read_by(schedule, fee)
        votes = Counter(home[rate] for rate in home if rate in read)
        title = votes.most_common(1)[0][0] if votes and not votes[title] else title
        found.setdefault(title, {})[name] = fee.title
    return found


def _table(naming: Naming, name: str, day: date) -> Table | None:
    rate = naming.schedule.rates[name]
    keys = {key for key in rate.history if rate.row_on(day, key) is not None}
    keys |= {key for key, figures in rate.history.items() if figures[0][0] > day}
    if not keys:
        return None
    across = _key_for_columns(rate, keys)
    cells: dict[Key, dict[str, Cell]] = {}
    titles, columns = {}, {}
    for key in naming.in_order(name, keys):
        words, rest, column = naming.words(name, key), list(key), ""
        if across is not None:
            columns[column := rest.pop(across)] = words.pop(across)
        amount = rate.row_on(day, key)
        cell = Cell("" if amount is None else rate.show(amount), next_change(rate, key, day))
        cells.setdefault(tuple(rest), {})[column] = cell
        titles[tuple(rest)] = ", ".join(words)
    rows = [(titles[k], [row.get(each) for each in columns or [""]]) for k, row in cells.items()]
    return Table(list(columns.values()), rows)


def _key_for_columns(rate: Rate, keys: Iterable[Key]) -> int | None:
    """With several keys, the one that has the fewest words goes across the page."""
    counts = [len(set(words)) for words in zip(*keys, strict=True)]
    candidates = counts[:-1] if rate.is_ranged else counts
    if len(counts) < 2 or min(candidates) > MOST_COLUMNS:
        return None
    return candidates.index(min(candidates))
