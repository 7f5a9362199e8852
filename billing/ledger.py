"""Writing to the journal."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date
from decimal import Decimal

from django.db import connection, transaction
from django.db.backends.signals import connection_created
from django.db.models import Max, Model

from billing import balances
from billing.models import ClosedMonth, Counter, JournalRow, LedgerAccount
from billing.models.ledger import (
    BAD_DEBT,
    CASH,
    KEPT_BY_COLLECTOR,
    ON_TAX_ROLL,
    OPENING_BALANCES,
    RECEIVABLE,
    SUSPENSE,
)
from common import bulk, turns
from common.errors import Refusal
from common.periods import DAY, Period, long_date
from tariffs.engine.schedule import Schedule

INVOICES = "invoices"
SHARING = "sharing"  # The run whose workers may share the books.

_GATE = int.from_bytes(b"books")
_is_sharing = ContextVar("is_sharing", default=False)

_STANDING_ACCOUNTS = {
    RECEIVABLE: "Accounts receivable",
    CASH: "Cash",
    OPENING_BALANCES: "Opening balances",
    SUSPENSE: "Payments in suspense",
    BAD_DEBT: "Bad debts written off",
}
_TAX_ROLL_ACCOUNTS = {
    ON_TAX_ROLL: "To be collected with the taxes",
    KEPT_BY_COLLECTOR: "Charges kept by the tax collector",
}

connection_created.connect(turns.install)


def lock_books() -> Counter:
    """Take the one lock that every posting holds until it commits.

    Take it before reading anything that decides what to post. A second poster then waits, and
    sees the first one's work instead of repeating it.
    """
    if connection.vendor == "postgresql" and not _is_sharing.get():
        _pass_gate("pg_advisory_xact_lock")
    return Counter.objects.select_for_update().get_or_create(name=INVOICES)[0]


def lock_and_refresh(record: Model) -> None:
    """Before a change of status: whoever held the lock may just have changed the record."""
    lock_books()
    record.refresh_from_db()


@contextmanager
def shared_by_run(run_id: int) -> Iterator[None]:
    """A transaction with the books locked against all but the other workers of one run.

    On PostgreSQL those workers price side by side, and take turns only to post. Everyone else waits
    at the gate that they share. SQLite has one writer at a time.
    """
    if can_share := connection.vendor == "postgresql":
        with transaction.atomic():
            _pass_gate("pg_advisory_xact_lock_shared")
            if Counter.objects.filter(name=SHARING, last=run_id).exists():
                token = _is_sharing.set(True)
                try:
                    yield
                finally:
                    _is_sharing.reset(token)
                return
    with transaction.atomic():
        lock_books()
        if can_share:
            Counter.objects.update_or_create(name=SHARING, defaults={"last": run_id})
        yield


def _pass_gate(function: str) -> None:
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT {function}(%s)", [_GATE])


def last_number() -> int:
    return Counter.objects.filter(name=INVOICES).values_list("last", flat=True).first() or 0


@contextmanager
def at_one_moment() -> Iterator[None]:
    """For reading only. The books seem to stand still, while postings go on."""
    if connection.in_atomic_block:  # It is too late to choose how this transaction reads.
        lock_books()
        yield
        return
    is_sqlite = connection.vendor == "sqlite"
    with connection.cursor() as cursor:
        # `atomic` would take SQLite's one write lock.
        cursor.execute("BEGIN" if is_sqlite else "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY")
        try:
            yield
        finally:
            connection.rollback()


def ledger_code(fund: str) -> str:
    return fund if fund in _STANDING_ACCOUNTS or fund in _TAX_ROLL_ACCOUNTS else f"fund:{fund}"


def open_accounts(schedule: Schedule) -> set[str]:
    """Make sure that the ledger has an account for each fund. Returns every code it has."""
    names = _STANDING_ACCOUNTS | {ledger_code(f): name for f, name in schedule.fund_labels.items()}
    if schedule.programs.tax_roll:
        names |= _TAX_ROLL_ACCOUNTS
    accounts = [LedgerAccount(code=code, name=name) for code, name in names.items()]
    LedgerAccount.objects.bulk_create(accounts, ignore_conflicts=True)
    return set(LedgerAccount.objects.values_list("code", flat=True))


def charge(code: str, amount: Decimal, **about: object) -> JournalRow:
    """A row that adds `amount` to what a customer owes, or takes a negative one off."""
    debit, credit = (RECEIVABLE, code) if amount > 0 else (code, RECEIVABLE)
    return JournalRow(debit_id=debit, credit_id=credit, amount=abs(amount), **about)


def first_open_day() -> date:
    closed = ClosedMonth.objects.aggregate(last=Max("period"))["last"]
    return closed.last + DAY if closed else date.min


def check_open(day: date) -> None:
    if day < (first := first_open_day()):
        raise Refusal(
            f"{Period.month_of(day).label} is closed. Use a date from {long_date(first)} on."
        )


@transaction.atomic(savepoint=False)
def write(rows: Iterable[JournalRow]) -> None:
    """The only way into the journal."""
    if written := list(rows):
        check_open(min(row.date for row in written))
        balances.add(bulk.insert(written))
