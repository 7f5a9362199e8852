"""What a kind of import declares, and what it reports."""

import re
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from hashlib import sha256
from typing import Any, ClassVar

from common.errors import Refusal
from common.models import User
from common.roles import Ability
from common.words import count_of


def header_key(header: str) -> str:
    """`Read Date`, `READ_DATE` and `readdate` are one header."""
    return re.sub(r"[^a-z0-9#]", "", header.casefold())


def name_key(header: str) -> str:
    """So are `Acct #`, `ACCT_NO` and `acct`, where the column names something."""
    return re.sub(r"(?<=..)(number|num|no|id)$", "", header_key(header).replace("#", ""))


@dataclass(frozen=True)
class Column:
    name: str
    read: Callable[[str], Any]
    help: str = ""
    required: bool = False
    aliases: Sequence[str] = ()

    @property
    def is_figure(self) -> bool:
        """Whether it holds an amount or a quantity, which `Payment ID` and `Read #` do not."""
        try:
            return isinstance(self.read("1"), Decimal)
        except (ValueError, Refusal):
            return False


@dataclass(frozen=True)
class Row:
    """The cells that were filled in, by column name."""

    number: int
    cells: dict[str, Any]


@dataclass(frozen=True)
class Remark:
    row: int | None
    column: str
    message: str

    def describe(self, file: str) -> str:
        place = f"{file} row {self.row}" if self.row else file
        return (
            f"{place}, {self.column}: {self.message}" if self.column else f"{place}: {self.message}"
        )


@dataclass(frozen=True)
class Topic:
    """Something about a row that only a person can settle."""

    name: str
    title: str
    choices: Mapping[str, str]


@dataclass(frozen=True)
class Doubt(Remark):
    topic: Topic
    answer: str | None

    @property
    def key(self) -> str:
        return f"{self.topic.name}-{self.row}"


@dataclass
class Report:
    """Problems stop the whole file, as do doubts until they are answered. Notices do not."""

    problems: list[Remark] = field(default_factory=list)
    notices: list[Remark] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    counts: Counter[tuple[str, str]] = field(default_factory=Counter)
    totals: dict[str, str] = field(default_factory=dict)
    # What the file adds up to, where staff must check that against the source's own total.
    control: Decimal | None = None
    headers: list[str] = field(default_factory=list)
    sample: list[list[str]] = field(default_factory=list)
    imported_on: date | None = None
    # By each of the file's headers, the column that it was read as.
    choices: dict[str, str] = field(default_factory=dict)
    needs_matching: bool = False

    @property
    def read_as(self) -> str:
        return ",".join(self.choices.values())

    @property
    def problem_rows(self) -> list[tuple[object, ...]]:
        """What stops the file, as a table to download."""
        stops = [*self.problems, *self.undecided]
        return [("row", "column", "problem"), *((s.row, s.column, s.message) for s in stops)]

    @property
    def undecided(self) -> list[Doubt]:
        return [doubt for doubt in self.doubts if doubt.answer is None]

    @property
    def summary(self) -> str:
        if self.imported_on:
            return "This file has already been imported. Nothing was changed."
        parts = [f"{count_of(n, what)} {state}".strip() for (what, state), n in self.counts.items()]
        parts += [f"{label} {total}" for label, total in self.totals.items()]
        return f"{', '.join(parts)}."


class BadRow(Exception):
    def __init__(self, column: str, message: str) -> None:
        super().__init__(message)
        self.column = column


class Importer(ABC):
    """One use of one kind of import: `take` each row, `finish`, and `save` if nothing is wrong."""

    title: ClassVar[str]
    ability: ClassVar[Ability]
    # Groups of columns, of which a file must have at least one each.
    one_of: ClassVar[Sequence[Sequence[str]]] = ()
    topics: ClassVar[Sequence[Topic]] = ()

    def __init__(self, today: date) -> None:
        self.today = today
        # By a topic's name for all its rows, or by a doubt's key for one.
        self.answers: Mapping[str, str] = {}
        self.report = Report()

    @classmethod
    def is_offered(cls) -> bool:
        return True

    @classmethod  # noqa: B027  Most kinds have nothing to screen.
    def screen(cls, content: bytes) -> None:
        """Raise a `Refusal` if the file holds something that must not be stored."""

    @classmethod
    def checksum(cls, content: bytes) -> str:
        return sha256(content).hexdigest()

    @classmethod
    def to_storage(cls, content: bytes) -> bytes:
        """A kind whose files are confidential encrypts them here, and keys its checksum."""
        return content

    @classmethod
    def from_storage(cls, stored: bytes) -> bytes:
        return stored

    @classmethod
    def is_confidential(cls) -> bool:
        return cls.to_storage(b"") != b""

    @property
    @abstractmethod
    def columns(self) -> list[Column]: ...

    @abstractmethod
    def take(self, row: Row) -> None:
        """Check a row and remember it, or raise `BadRow`. Write nothing."""

    @abstractmethod
    def finish(self) -> None:
        """Make the checks that need every row."""

    @abstractmethod
    def save(self, user: User | None, reason: str) -> None: ...

    def refuse(self, row: int | None, column: str, message: str) -> None:
        self.report.problems.append(Remark(row, column, message))

    def ask(self, row: int, topic: Topic, message: str) -> str | None:
        given = self.answers.get(f"{topic.name}-{row}") or self.answers.get(topic.name)
        answer = given if given in topic.choices else None
        self.report.doubts.append(Doubt(row, "", message, topic, answer))
        return answer

    def notice(self, row: int | None, message: str) -> None:
        self.report.notices.append(Remark(row, "", message))


# Apps add their kinds when they load.
IMPORTERS: dict[str, type[Importer]] = {}
