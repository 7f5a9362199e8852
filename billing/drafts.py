"""What a program hands to billing: drafts to post, and findings for staff."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any, ClassVar

from django.db.models import QuerySet

from accounts.models import Account, Meter
from billing.models import Finding, Invoice
from common.money import ZERO
from common.periods import CYCLES, Period
from common.roles import Ability
from tariffs.engine.lines import Line
from tariffs.engine.programs import Programs
from tariffs.models import Revision


@dataclass(frozen=True)
class Table:
    """Part of a worksheet. Its first `words` columns are text, and the rest are figures."""

    title: str
    columns: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = ()
    words: int = 1
    notes: Sequence[str] = ()


@dataclass
class Draft:
    account: Account
    lines: Sequence[Line]
    category: str = ""
    service_from: date | None = None
    service_to: date | None = None
    gallons: int | None = None
    facts: list[dict[str, Any]] = field(default_factory=list)
    is_estimated: bool = False
    is_final: bool = False
    reference: str = ""
    memo: str = ""
    applies_to_id: int | None = None
    earns_late_fees: bool = True
    worksheet: Sequence[Table] = ()

    @property
    def total(self) -> Decimal:
        return sum([line.amount for line in self.lines], ZERO)


@dataclass(frozen=True)
class Heading:
    """What the invoices of one posting have in common."""

    kind: str
    title: str
    period: Period
    invoice_date: date
    due_date: date
    revision: Revision
    terms: Sequence[tuple[str, str]] = ()


@dataclass(slots=True)
class Outcome:
    """An account's draft, or None if a finding holds it."""

    account: Account
    draft: Draft | None = None
    findings: list[Finding] = field(default_factory=list)

    def note(
        self,
        severity: Finding.Severity,
        cause: Finding.Cause,
        message: str,
        meter: Meter | None = None,
    ) -> Finding:
        finding = Finding(
            account=self.account, meter=meter, severity=severity, cause=cause, message=message
        )
        self.findings.append(finding)
        return finding

    def hold(self, cause: Finding.Cause, message: str, remedy: str = "", url: str = "") -> None:
        finding = self.note(Finding.Severity.HELD, cause, message)
        finding.remedy, finding.remedy_url = remedy, url

    def warn(self, *messages: str) -> None:
        for message in messages:
            self.note(Finding.Severity.FLAGGED, Finding.Cause.WARNING, message)

    def note_if_undeliverable(self) -> None:
        if not (self.account.mail_to.is_deliverable or self.account.customer.wants_email):
            message = "There is no complete address to mail this bill to."
            self.note(Finding.Severity.NOTED, Finding.Cause.UNDELIVERABLE, message)

    @property
    def is_held(self) -> bool:
        return bool(self.findings) and any(finding.holds for finding in self.findings)


class Biller(ABC):
    """One kind of run, for one period. A program app registers its own in `runs.KINDS`."""

    kind: ClassVar[str]
    title: ClassVar[str] = "Bills"
    months: ClassVar[int] = 1  # In each of its periods.
    section: ClassVar[str] = "Billing"  # What its pages are called.
    ability: ClassVar[Ability] = Ability.RUN_BILLING
    can_be_shared: ClassVar[bool] = False  # Among workers, as no bill depends on another's.
    heading: Heading

    @classmethod
    def is_offered(cls, programs: Programs) -> bool:
        return True

    @classmethod
    def lengths(cls, programs: Programs) -> list[int]:
        """The months in each kind of period that it bills, the usual one first."""
        return [cls.months]

    @classmethod
    def section_in(cls, programs: Programs) -> str:
        return cls.section

    @classmethod
    def title_for(cls, months: int) -> str:
        return cls.title if months == cls.months else f"{cls.title}, {CYCLES[months].label.lower()}"

    @abstractmethod
    def __init__(self, period: Period, invoice_date: date) -> None:
        """Raise a `Refusal` if the period cannot be billed at all."""

    @abstractmethod
    def accounts(self) -> QuerySet[Account]:
        """Everyone who is due a bill for the period, billed yet or not."""

    @abstractmethod
    def draft(self, accounts: Sequence[Account]) -> list[Outcome]:
        """Price these accounts in a fixed number of queries, and write nothing."""

    @abstractmethod
    def posted(self, invoices: Sequence[tuple[Invoice, Draft]]) -> None:
        """Record what the invoices used up, in the transaction that posts them."""
