"""Finds a file's header and hands its rows to an importer."""

import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from itertools import chain, islice
from typing import Any

from common.errors import Refusal
from common.importing.importer import BadRow, Column, Importer, Row, header_key
from common.importing.reader import Sheet, read_sheet
from common.money import figure
from common.periods import long_date

ROWS_ABOVE_HEADER = 20
SAMPLE_ROWS = 8

_TOTALS = re.compile(r"(grand )?totals?:?", re.IGNORECASE)
_POINTED = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")


def examine(importer: Importer, content: bytes) -> None:
    """Fill in the importer's report, with every problem at once."""
    try:
        _Table(importer, read_sheet(content)).feed()
    except Refusal as refusal:
        importer.refuse(None, "", str(refusal))
    else:
        importer.finish()
    for remarks in importer.report.problems, importer.report.notices:
        remarks.sort(key=lambda remark: remark.row or 0)


class _Table:
    def __init__(self, importer: Importer, sheet: Sheet) -> None:
        rows, self.separator = sheet
        self.importer, self.known = importer, importer.columns
        by_key = {header_key(alias): each for each in self.known for alias in each.aliases}
        by_key |= {header_key(each.name): each for each in self.known}
        top = list(islice(rows, ROWS_ABOVE_HEADER))
        if not top:
            raise Refusal("The file is empty.")
        scores = [sum(header_key(cell) in by_key for cell in cells) for _, cells in top]
        at = scores.index(max(scores))
        self.header = top[at][1]
        self.columns = [by_key.get(header_key(cell)) for cell in self.header]
        self.rows: Iterator[tuple[int, list[str]]] = chain(top[at + 1 :], rows)
        self.sums: defaultdict[str, Decimal] = defaultdict(Decimal)
        self._check_header()

    def _check_header(self) -> None:
        names = [column.name for column in self.columns if column]
        needed = [[each.name] for each in self.known if each.required] + [*self.importer.one_of]
        if missing := [" or ".join(group) for group in needed if not set(group) & set(names)]:
            raise Refusal(
                f"The file has no column for {', and none for '.join(missing)}. "
                f"Its columns are: {', '.join(filter(None, self.header))[:300]}."
            )
        if repeated := sorted({name for name in names if names.count(name) > 1}):
            raise Refusal(f"Two columns are both read as {repeated[0]}. Remove or rename one.")
        pairs = zip(self.header, self.columns, strict=True)
        if unused := [cell for cell, column in pairs if cell and not column]:
            self.importer.notice(None, f"These columns are not used: {', '.join(unused)}.")
        self.importer.report.headers = names

    def feed(self) -> None:
        has_rows = False
        for number, cells in self.rows:
            if cells == self.header:
                continue  # A report that repeats its header on every page.
            has_rows = True
            try:
                self._feed_row(number, cells)
            except BadRow as bad:
                self.importer.refuse(number, bad.column, str(bad))
        if not has_rows:
            raise Refusal("The file has a header but no rows.")

    def _feed_row(self, number: int, cells: list[str]) -> None:
        if any(cells[len(self.header) :]):
            raise BadRow("", "It has more cells than the header. Look for a comma outside quotes.")
        filled = [(c, cell) for c, cell in zip(self.columns, cells, strict=False) if c and cell]
        if _TOTALS.fullmatch(cells[0]):
            self._check_totals(number, [(c, cell) for c, cell in filled if c.name in self.sums])
            return
        problems = len(self.importer.report.problems)
        values = self._read(number, filled)
        for column in self.known:
            if column.required and not any(column is present for present, _ in filled):
                self.importer.refuse(number, column.name, "It is empty.")
        for name, value in values.items():
            if isinstance(value, Decimal):
                self.sums[name] += value
        if len(self.importer.report.problems) == problems:
            self._sample(values)
            self.importer.take(Row(number, values))

    def _read(self, number: int, filled: list[tuple[Column, str]]) -> dict[str, Any]:
        values = {}
        for column, cell in filled:
            try:
                values[column.name] = self._read_cell(column, cell)
            except (ValueError, Refusal) as cause:
                message = str(cause).rstrip(".")
                self.importer.refuse(number, column.name, f"{message[0].upper()}{message[1:]}.")
        return values

    def _read_cell(self, column: Column, cell: str) -> Any:
        value = column.read(cell)
        # Semicolons come from places where a point sets off thousands.
        if self.separator == ";" and isinstance(value, Decimal) and _POINTED.fullmatch(cell):
            raise ValueError(f"{cell} could mean {cell.replace('.', '')}. Write that, or {cell}0")
        return value

    def _check_totals(self, number: int, filled: list[tuple[Column, str]]) -> None:
        for name, total in self._read(number, filled).items():
            if total != self.sums[name]:
                added = figure(self.sums[name])
                raise BadRow(name, f"The total is {figure(total)}, but the rows add up to {added}.")
        self.importer.notice(number, "This row of totals is not imported.")

    def _sample(self, values: dict[str, Any]) -> None:
        report = self.importer.report
        if len(report.sample) < SAMPLE_ROWS:
            cells = (values.get(name, "") for name in report.headers)
            report.sample.append([long_date(c) if isinstance(c, date) else str(c) for c in cells])
