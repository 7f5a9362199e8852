"""Applying for a discount, deciding it, proving it again and ending it."""

from datetime import date

from django.db import transaction
from django.db.models import F, Q, QuerySet

from accounts.models import Account
from billing import ledger, letters
from common.errors import Refusal
from common.models import User
from common.periods import DAY, long_date, require_past
from discounts.models import Discount
from discounts.program import current_program


@transaction.atomic
def apply(account: Account, choice: str, *, on: date, note: str = "", today: date) -> Discount:
    ledger.lock_books()
    _check_day(on, today)
    if waiting := account.discounts.filter(decided_date=None).first():
        if (waiting.choice, waiting.applied_date) == (choice, on):
            return waiting
        raise Refusal(f"The application of {long_date(waiting.applied_date)} is still undecided.")
    current_program().check(account, choice, today)
    return Discount.objects.create(account=account, choice=choice, applied_date=on, note=note)


@transaction.atomic
def approve(discount: Discount, *, on: date, by: User | None, today: date) -> None:
    """The application counts as the first proof. An earlier discount runs until this one starts."""
    _decide(discount, on, today)
    program, account = current_program(), discount.account
    start = discount.start_date = program.first_day(account, on)
    program.check(account, discount.choice, start)
    discount.proof_date, discount.good_through = on, program.good_through(on)
    for earlier in account.discounts.filter(good_through__gte=on).exclude(end_date__lt=start):
        earlier.note = earlier.note if earlier.end_date else _replaced_by(discount)
        earlier.end_date = start - DAY
        earlier.save()
    discount.save()
    _write(discount, "Discount approved", "approval", by, today)


@transaction.atomic
def deny(discount: Discount, reason: str, *, on: date, by: User | None, today: date) -> None:
    _decide(discount, on, today)
    discount.note = reason
    discount.save()
    _write(discount, "Discount denied", "denial", by, today)


@transaction.atomic
def prove(discount: Discount, *, received: date, today: date) -> None:
    """The day received decides, so proof that is keyed in late keeps the discount."""
    approved = _approved(discount)
    _check_day(received, today, since=approved)
    if received > discount.last_day:
        raise Refusal(
            f"It ran out on {long_date(discount.last_day)}. The customer must apply again."
        )
    discount.proof_date = max(received, discount.proof_date or received)
    discount.good_through = current_program().good_through(discount.proof_date)
    discount.save()


@transaction.atomic
def end(discount: Discount, last_day: date, reason: str) -> None:
    """A last day before the first takes a mistaken approval back, and the one before runs on."""
    _approved(discount)
    later = discount.account.discounts.filter(pk__gt=discount.pk, start_date__lte=last_day)
    if other := later.exclude(end_date__lt=F("start_date")).first():
        raise Refusal(f"{other} has started by then.")
    discount.end_date, discount.note = last_day, reason
    discount.save()
    if last_day < (discount.start_date or last_day):
        for earlier in discount.account.discounts.filter(note=_replaced_by(discount)):
            earlier.end_date, earlier.note = None, ""
            earlier.save()


def needing_proof(today: date) -> QuerySet[Discount]:
    soon = today + current_program().reminder(today)
    outlasts_proof = Q(end_date=None) | Q(end_date__gt=F("good_through"))
    running = Discount.objects.filter(outlasts_proof, good_through__range=(today, soon))
    running = running.exclude(end_date__lt=F("start_date"))
    return running.exclude(account__end_date__lte=F("good_through"))


def unreminded(today: date) -> QuerySet[Discount]:
    return needing_proof(today).exclude(reminded_for=F("good_through"))


@transaction.atomic
def remind(today: date) -> None:
    ledger.lock_books()
    for discount in unreminded(today):
        discount.reminded_for = discount.good_through
        discount.save()
        _write(discount, "Proof needed to keep your discount", "reminder", None, today)


def _replaced_by(discount: Discount) -> str:
    return f"Replaced by {str(discount).lower()}"


def _decide(discount: Discount, on: date, today: date) -> None:
    ledger.lock_and_refresh(discount)
    if discount.decided_date:
        raise Refusal(f"It was decided on {long_date(discount.decided_date)}.")
    _check_day(on, today, since=discount.applied_date)
    discount.decided_date = on


def _approved(discount: Discount) -> date:
    ledger.lock_and_refresh(discount)
    if not (discount.start_date and discount.decided_date):
        raise Refusal("This discount has not been approved.")
    return discount.decided_date


def _check_day(day: date, today: date, since: date = date.min) -> None:
    require_past(day, today)
    if day < since:
        raise Refusal(f"The date cannot be before {long_date(since)}.")


def _write(discount: Discount, title: str, template: str, by: User | None, today: date) -> None:
    program = current_program()
    context = {
        "discount": discount,
        "label": program.label(discount.choice),
        "rules": program.rules,
    }
    to = letters.Addressee.of(discount.account)
    letters.issue(
        title, str(discount), f"discounts/{template}.html", context, to=to, on=today, by=by
    )
