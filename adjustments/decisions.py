"""Posting a case, approving it, denying it and undoing it."""

from contextlib import suppress
from copy import copy
from datetime import date
from decimal import Decimal
from typing import Any

from django.db import transaction
from django.utils import timezone

from adjustments import cases, documents, program
from adjustments.documents import Effect
from adjustments.models import Case, Kind, Status
from adjustments.reckoning import reckon
from adjustments.rows import Reckoning
from billing import ledger, letters
from billing.models import Correction, Invoice
from billing.receivables import board, cancellations, corrections, late_fees, refund_holds
from common.errors import Refusal, require_reason
from common.models import User
from common.money import dollars
from common.roles import Ability, may

_LETTERS: dict[str, str] = {
    Kind.BACK_BILLING: "Charge for past service",
    Kind.REFUND: "Your refund",
    Kind.LEAK: "Your leak adjustment",
}


def needs_approval(case: Case, reckoning: Reckoning, *, by: User, today: date) -> bool:
    if case.is_charge:
        return False
    return corrections.needs_approval(_at_stake(case, reckoning, by, today), today)


def referral(case: Case, reckoning: Reckoning, *, by: User, today: date) -> board.Referral | None:
    return None if case.is_charge else board.referral(_at_stake(case, reckoning, by, today), today)


def _at_stake(case: Case, reckoning: Reckoning, by: User, today: date) -> Correction:
    """A payout returns late fees too, and so can be more than the case's own amount."""
    amount, counted = reckoning.total, [row for row in reckoning.rows if row.lines]
    if not reckoning.problems and documents.is_paid_out(case, counted, today):
        with suppress(Refusal):  # Whatever stops the preview stops the posting too.
            amount = max(amount, preview(case, reckoning, by=by, today=today).paid_out)
    return documents.correction(case, amount)


def hold_on(case: Case) -> str:
    return refund_holds.hold_on(case.account) if case.kind == Kind.REFUND else ""


def preview(case: Case, reckoning: Reckoning, *, by: User, today: date) -> Effect:
    """Does the work and takes it back, so that what is shown is what would be posted."""
    with transaction.atomic():
        ledger.lock_books()
        trial = copy(case)
        trial.requested_by = by
        effect = documents.post(trial, reckoning, by=by, today=today)
        transaction.set_rollback(True)
    return effect


@transaction.atomic
def submit(case: Case, *, seen: Decimal, by: User, today: date) -> Case:
    """Posts it, unless it needs approval. `seen` is the amount that staff were shown."""
    case = cases.undecided(case)
    reckoning = _as_seen(case, seen, today)
    if case.status == Status.WAITING and case.amount == seen:
        return case
    case.amount, case.requested_by = seen, by
    if needs_approval(case, reckoning, by=by, today=today):
        case.status = Status.WAITING
        case.save()
    else:
        _post(case, reckoning, by, today)
    return case


@transaction.atomic
def approve(
    case: Case, *, seen: Decimal, by: User, today: date, resolution: board.Resolution | None = None
) -> Case:
    case = cases.undecided(case)
    if case.status != Status.WAITING:
        raise Refusal(f"{case} is not waiting for approval.")
    if by == case.requested_by or not may(by, Ability.APPROVE):
        raise Refusal("Someone else in finance must approve this.")
    reckoning = _as_seen(case, seen, today)
    if seen != case.amount:
        raise Refusal("The amount has changed since it was sent for approval. Send it back.")
    if passed := board.check(_at_stake(case, reckoning, by, today), resolution, today):
        if passed.date < case.notice_date:
            raise Refusal("The resolution is dated before the petition.")
        case.resolution, case.resolution_date = passed
    _post(case, reckoning, by, today)
    return case


@transaction.atomic
def send_back(case: Case) -> None:
    cases.reopen(cases.undecided(case))


@transaction.atomic
def deny(case: Case, grounds: str, *, by: User, today: date) -> Case:
    case = cases.undecided(case)
    if case.is_charge:
        raise Refusal("There is no petition to deny. Withdraw the case instead.")
    _give_grounds(case, grounds)
    _write(case, "Decision on your petition", "denial", {}, by, today)
    return _close(case, Status.DENIED, by)


@transaction.atomic
def withdraw(case: Case, grounds: str, *, by: User) -> Case:
    case = cases.undecided(case)
    _give_grounds(case, grounds)
    return _close(case, Status.WITHDRAWN, by)


@transaction.atomic
def take_back(case: Case, reason: str, *, by: User, today: date) -> None:
    """Cancels a case's credits. Money that was paid out stays paid, and so is owed again."""
    ledger.lock_books()
    if case.is_charge:
        raise Refusal("Cancel its invoice instead.")
    if not may(by, Ability.APPROVE):
        raise Refusal("Someone in finance must do this.")
    if not (notes := list(Invoice.live.filter(pk__in=case.documents).order_by("number"))):
        raise Refusal(f"{case} has no credit that stands.")
    for note in notes:
        cancellations.cancel(note, reason, on=today, by=by)
    late_fees.reassess([case.account_id], today=today, by=by)


def _as_seen(case: Case, seen: Decimal, today: date) -> Reckoning:
    reckoning = reckon(case, today)
    if reckoning.problems:
        raise Refusal(" ".join(reckoning.problems))
    if reckoning.total != seen:
        raise Refusal(f"It now comes to {dollars(reckoning.total)}. Look at it again.")
    return reckoning


def _post(case: Case, reckoning: Reckoning, by: User, today: date) -> None:
    if case.kind == Kind.REFUND:
        corrections.refuse_held_refund(case.account)
    context = {
        "effect": documents.post(case, reckoning, by=by, today=today),
        "rows": reckoning.rows,
        "total": reckoning.total,
        "details": case.describe_facts(),
        "document": case.documents.first(),
    }
    _write(case, _LETTERS[case.kind], case.kind, context, by, today)
    _close(case, Status.POSTED, by)


def _write(
    case: Case, title: str, template: str, context: dict[str, Any], by: User, today: date
) -> None:
    case.letter = letters.issue(
        title,
        str(case),
        f"adjustments/letters/{template}.html",
        {**context, "case": case, "source": program.source_of(case)},
        to=letters.Addressee.of(case.account),
        on=today,
        by=by,
    )


def _give_grounds(case: Case, grounds: str) -> None:
    require_reason(grounds)
    case.grounds, case.amount = grounds, None


def _close(case: Case, status: Status, by: User) -> Case:
    case.status, case.decided_at, case.decided_by = status, timezone.now(), by
    case.save()
    return case
