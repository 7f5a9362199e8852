"""Takes an appeal in, and ties it to the charge that it is about."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from django.db import transaction

from appeals import agendas, emails
from appeals.models import Appeal, new_key
from appeals.program import current_program
from billing import ledger
from billing.models import Dispute, Invoice, InvoiceLine
from billing.receivables import disputes
from common.errors import Refusal
from common.models import User


class Charge(NamedTuple):
    invoice: Invoice
    line: InvoiceLine | None = None

    def __str__(self) -> str:
        return f"{self.invoice}: {self.line}" if self.line else str(self.invoice)

    @property
    def left(self) -> Decimal:
        return disputes.left(self.invoice, self.line)

    def dispute(self, amount: Decimal, start: date, *, pauses: bool) -> Dispute:
        return Dispute(
            invoice=self.invoice,
            line=self.line,
            amount=amount,
            start_date=start,
            pauses_late_fees=pauses,
        )


def lock_open(appeal: Appeal) -> None:
    """Appeals share the lock on the books, since most of their steps can move a late fee."""
    ledger.lock_and_refresh(appeal)
    if not appeal.is_open:
        raise Refusal(f"{appeal} has ended: it was {appeal.get_status_display().lower()}.")


def repeated(appeal: Appeal) -> Appeal | None:
    """The first of a double click. A form that is changed and sent again is a new appeal."""
    same = {name: getattr(appeal, name) for name in ("token", "name", "email", "charge", "grounds")}
    return Appeal.objects.filter(**same).first()


@transaction.atomic
def file(appeal: Appeal, *, today: date) -> Appeal:
    """It looks nothing up, so what happens is the same whether or not the charge exists."""
    ledger.lock_books()
    if earlier := repeated(appeal):
        return earlier
    _check_received(appeal, today)
    prefix = f"{current_program().rules.reference_prefix}-{today.year}-"
    count = Appeal.objects.filter(reference__startswith=prefix).count()
    appeal.reference, appeal.meeting = f"{prefix}{count + 1:03}", agendas.meeting_for(appeal, today)
    appeal.save()
    emails.tell(appeal, "has been received", today=today)
    return appeal


@transaction.atomic
def file_own(appeal: Appeal, charge: Charge, *, today: date, by: User) -> Appeal:
    """The sign-in confirms it. A second appeal waits for staff, or a pause need never end."""
    appeal.charge = str(charge)[:300]
    appeal = file(appeal, today=today)
    if not charge.invoice.disputes.exists():
        confirm(appeal, charge, appeal.claimed, f"Signed in as {by.email}", today=today, by=by)
    return appeal


@transaction.atomic
def confirm(
    appeal: Appeal, charge: Charge, amount: Decimal | None, how: str, *, today: date, by: User
) -> None:
    """From here on it may pause late fees, and its letter may speak of the account."""
    lock_open(appeal)
    _unmatch(appeal, today, by)
    pauses = current_program().pauses_late_fees(appeal.received_date)
    dispute = charge.dispute(amount or charge.left, appeal.received_date, pauses=pauses)
    appeal.dispute = disputes.begin(dispute, today=today, by=by)
    appeal.amount, appeal.confirmation, appeal.working = dispute.amount, how[:200], ""
    appeal.save()


@transaction.atomic
def confirm_quote(
    appeal: Appeal, amount: Decimal, working: str, how: str, *, today: date, by: User
) -> None:
    lock_open(appeal)
    _unmatch(appeal, today, by)
    appeal.amount, appeal.confirmation, appeal.working = amount, how, working
    appeal.save()


@transaction.atomic
def correct(appeal: Appeal, changes: dict[str, object], *, today: date, by: User) -> None:
    lock_open(appeal)
    received, email = appeal.received_date, appeal.email
    for name, value in changes.items():
        setattr(appeal, name, value)
    if appeal.received_date != received and appeal.hearings.exists():
        raise Refusal("It has been heard, so the day that it was received cannot be changed.")
    _check_received(appeal, today)
    if appeal.email != email and email:
        # Whoever has the old address may have the link.
        appeal.key = new_key()
    appeal.save()
    if appeal.dispute and appeal.received_date != received:
        charge = Charge(appeal.dispute.invoice, appeal.dispute.line)
        confirm(appeal, charge, appeal.amount, appeal.confirmation, today=today, by=by)
    agendas.place(appeal, today=today)
    if appeal.email != email:
        emails.tell(appeal, "can be followed online", today=today)


def _check_received(appeal: Appeal, today: date) -> None:
    if appeal.received_date > today:
        raise Refusal("It cannot have been received after today.")


def _unmatch(appeal: Appeal, today: date, by: User) -> None:
    if dispute := appeal.dispute:
        appeal.dispute = appeal.amount = None
        appeal.save()
        disputes.forget(dispute, today=today, by=by)
