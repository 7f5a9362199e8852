"""Opening a case and preparing it. Any change withdraws it from approval."""

from collections.abc import Iterable
from datetime import date
from typing import Any

from django.core.files import File
from django.db import transaction

from accounts.service import current_service
from adjustments import program
from adjustments.models import Case, Figure, Kind, Paper, Status
from billing import ledger
from billing.models import Invoice
from billing.models.invoices import MONTHLY
from common.errors import Refusal, require_reason
from common.models import User
from common.periods import long_date
from common.web import files
from tariffs.models import current_schedule


def undecided(case: Case) -> Case:
    """The case as it stands, once the books are locked."""
    ledger.lock_books()
    current = Case.objects.select_related("account__customer").get(pk=case.pk)
    if current.decided_at:
        raise Refusal(f"{current} has been {current.get_status_display().lower()} already.")
    return current


@transaction.atomic
def save(case: Case, *, today: date) -> Case:
    """A repeat with the same token returns the first case."""
    ledger.lock_books()
    if case.pk:
        undecided(case)
    elif earlier := Case.objects.filter(token=case.token).first():
        return earlier
    case.account.require_service("regular bills to adjust")
    program.source_of(case)
    require_reason(case.reason)
    if case.notice_date > today:
        raise Refusal(f"{long_date(case.notice_date)} is still to come.")
    if case.kind == Kind.LEAK:
        case.last_day = case.first_day
        _check_leak(case)
    else:
        _check_days(case, today)
    return reopen(case)


def reopen(case: Case) -> Case:
    case.status, case.amount, case.requested_by = Status.OPEN, None, None
    case.save()
    return case


def _check_days(case: Case, today: date) -> None:
    current_service(today).read(case.facts)
    if case.last_day < case.first_day:
        raise Refusal("The last day is before the first.")
    if case.is_charge and case.last_day >= case.notice_date:
        raise Refusal(
            "The last day must be before the day of notice. Later days are billed as usual."
        )
    if case.last_day > today:
        raise Refusal(f"The last day, {long_date(case.last_day)}, is still to come.")
    if case.returns_whole and case.is_charge:
        raise Refusal("Only a refund returns bills.")
    if case.returns_whole and case.facts:
        raise Refusal("Either return the bills whole or correct their details, but not both.")


def _check_leak(case: Case) -> None:
    bill = case.bill
    if bill is None or bill.account_id != case.account_id or bill.kind != MONTHLY:
        raise Refusal("Choose one of this account's regular bills.")
    if bill.gallons is None:
        raise Refusal(f"{bill} was not metered, so a leak has added nothing to it.")
    if case.first_day > case.notice_date:
        raise Refusal("The petition cannot have come before the event.")
    if case.first_day > (end := bill.service_to or bill.period.last):
        raise Refusal(f"{bill} ends on {long_date(end)}, before the event. Choose a later bill.")


@transaction.atomic
def add_figure(figure: Figure) -> None:
    case = undecided(figure.case)
    if Figure.objects.filter(token=figure.token).exists():
        return
    first, last = figure.first_day, figure.last_day
    if figure.kind not in figure_kinds(case):
        raise Refusal(f"{case} has no use for that.")
    if last < first:
        raise Refusal("The last day is before the first.")
    if last < case.first_day or first > case.last_day:
        raise Refusal(f"Those days are outside the case, which runs from {case.dates}.")
    require_reason(figure.reason)
    alike = case.figures.filter(kind=figure.kind, first_day__lte=last, last_day__gte=first)
    if other := alike.first():
        raise Refusal(f"Some of those days have an entry already: {other}. Remove that first.")
    _check_figure(figure)
    figure.save()
    _changed(case)


def figure_kinds(case: Case) -> list[Figure.Kind]:
    takes = {
        Figure.Kind.RATE: case.is_charge and bool(program.rate_fact()),
        Figure.Kind.USE: not case.returns_whole,
    }
    return [kind for kind in Figure.Kind if case.kind != Kind.LEAK and takes.get(kind, True)]


def _check_figure(figure: Figure) -> None:
    if figure.kind == Figure.Kind.RATE:
        if not figure.value or figure.value < 0:
            raise Refusal("A rate must be more than zero. To charge nothing, leave the days out.")
        if figure.last_day >= (start := current_schedule().effective):
            raise Refusal(
                f"The rates are on file from {long_date(start)}. End this one before then."
            )
    elif figure.kind == Figure.Kind.USE and figure.value is None:
        raise Refusal("Give the use.")
    elif figure.kind == Figure.Kind.OLD_BILL:
        if not figure.billed:
            raise Refusal("Give the amount that was billed.")
        bills = Invoice.live.filter(account=figure.case.account, kind=MONTHLY)
        if own := bills.filter(service_from__lte=figure.last_day).order_by("service_from").first():
            raise Refusal(
                f"The bills are on file from {own.period.label}. An old one ends earlier."
            )


@transaction.atomic
def remove_figure(figure: Figure) -> None:
    case = undecided(figure.case)
    figure.delete()
    _changed(case)


def _changed(case: Case) -> None:
    if case.status == Status.WAITING:
        reopen(case)


@transaction.atomic
def add_papers(case: Case, kind: str, uploads: "Iterable[File[Any]]", *, by: User) -> None:
    """A decided case can still take them. A file that it has already is passed over."""
    ledger.lock_books()
    for upload in uploads:
        if not case.papers.filter(kind=kind, file__checksum=files.checksum_of(upload)).exists():
            Paper.objects.create(case=case, kind=kind, file=files.keep(upload, by))
