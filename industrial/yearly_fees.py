"""The fee that a permit owes once for each year from its first day."""

from collections.abc import Iterable, Sequence
from datetime import date
from itertools import count
from typing import NamedTuple

from django.db import transaction
from django.db.models import QuerySet

from billing import ledger
from billing.entries import Entry
from billing.models import Invoice
from billing.models.invoices import not_cancelled
from common.batches import grouped
from common.errors import Refusal
from common.periods import DAY, add_months, long_date
from industrial.models import Permit, YearlyFee
from industrial.program import YEAR


class PermitYear(NamedTuple):
    permit: Permit
    number: int
    first: date
    last: date
    fee: YearlyFee | None  # One whose invoice was cancelled settles nothing.

    def __str__(self) -> str:
        return f"{long_date(self.first)} through {long_date(self.last)}"


def _standing() -> QuerySet[YearlyFee]:
    return YearlyFee.objects.filter(not_cancelled())


def years(permit: Permit, today: date) -> list[PermitYear]:
    """The first, and each that has begun. Those that ended before it was entered are left out."""
    return _years(permit, _standing().filter(permit=permit).select_related("invoice"), today)


def _years(permit: Permit, fees: Iterable[YearlyFee], today: date) -> list[PermitYear]:
    settled, found = {fee.number: fee for fee in fees}, []
    for number in count(1):
        first, after = (add_months(permit.start_date, YEAR * n) for n in (number - 1, number))
        if number > 1 and first > min(today, permit.last_day):
            break
        if after > permit.reports_from or number in settled:
            found.append(PermitYear(permit, number, first, after - DAY, settled.get(number)))
    return found


def owing(permit: Permit, today: date) -> list[PermitYear]:
    return owing_among([permit], today)


def owing_among(permits: Sequence[Permit], today: date) -> list[PermitYear]:
    fees = grouped(_standing().filter(permit__in=permits), lambda fee: fee.permit_id)
    found = (year for each in permits for year in _years(each, fees[each.pk], today))
    return [year for year in found if year.fee is None]


def facts_of(year: PermitYear) -> dict[str, object]:
    return {"kind": year.permit.terms_on(year.first).kind, "new": is_application(year)}


def is_application(year: PermitYear) -> bool:
    """Only the first year of a customer's first permit is one."""
    permit, customer = year.permit, year.permit.account.customer_id
    theirs = Permit.objects.filter(account__customer=customer).order_by("start_date", "pk")
    paid = _standing().filter(permit__in=theirs, covers_application=True).exclude(permit=permit)
    return year.number == 1 and theirs.first() == permit and not paid.exists()


@transaction.atomic
def invoice(year: PermitYear, entry: Entry) -> Invoice | None:
    """A repeat of the entry's token gives the same invoice."""
    ledger.lock_books()
    if settled := _standing().filter(permit=year.permit, number=year.number).first():
        if settled.invoice and settled.invoice.reference == entry.token:
            return settled.invoice
        raise Refusal(f"The fee for {year} has been dealt with already. Go back to the permit.")
    posted = entry.invoice(year.permit.account, f"Permit {year.permit}, {year}.")
    _settle(year, posted, "" if posted else "It came to nothing")
    if posted:
        year.permit.invoices.add(posted)
    return posted


@transaction.atomic
def excuse(year: PermitYear, reason: str) -> None:
    ledger.lock_books()
    if _standing().filter(permit=year.permit, number=year.number).exclude(invoice=None).exists():
        raise Refusal(f"The fee for {year} has been invoiced. Cancel that invoice first.")
    _settle(year, None, reason)


@transaction.atomic
def take_back_excuse(year: PermitYear) -> None:
    ledger.lock_books()
    YearlyFee.objects.filter(permit=year.permit, number=year.number, invoice=None).delete()


def _settle(year: PermitYear, posted: Invoice | None, reason: str) -> None:
    about = {"invoice": posted, "reason": reason, "covers_application": is_application(year)}
    YearlyFee.objects.update_or_create(permit=year.permit, number=year.number, defaults=about)
