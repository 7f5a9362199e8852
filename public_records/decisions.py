"""Answers a request, and ends it: released, denied or withdrawn."""

from datetime import date
from typing import Any
from uuid import UUID, uuid4

from django.db import transaction

from billing import ledger, letters
from billing.models import Correction
from billing.receivables import corrections, histories
from common.errors import Refusal
from common.models import User
from common.periods import long_date
from public_records.deadlines import deadlines_of
from public_records.intake import check_day, take_up
from public_records.models import RecordsRequest, Reply
from public_records.program import current_program
from public_records.standing import standing_of

Outcome = RecordsRequest.Outcome


@transaction.atomic
def answer(
    request: RecordsRequest, note: str, *, on: date, token: UUID, by: User, today: date
) -> None:
    """Only the first answer starts the time to produce. A later one gives a revised price."""
    take_up(request)
    if request.replies.filter(token=token).exists():
        return
    check_day(request, on, today)
    if (costing := standing_of(request).costing) is None:
        raise Refusal("The answer gives the cost, so make the estimate first.")
    title = "Revised answer" if request.answered_date else "Answer to your records request"
    request.answered_date = request.answered_date or on
    request.save()
    program = current_program()
    context = {
        "costing": costing,
        "note": note,
        "delivery": program.delivery(request.delivery),
        "produce_by": deadlines_of(request, program)[1].due_date,
    }
    _write(request, title, "answer_letter", context, on=on, token=token, by=by)


@transaction.atomic
def end(
    request: RecordsRequest, outcome: str, note: str, *, on: date, by: User, today: date
) -> None:
    ledger.lock_and_refresh(request)
    if request.outcome == outcome:
        return
    take_up(request)
    check_day(request, on, today)
    standing = standing_of(request)
    if outcome == Outcome.RELEASED and standing.hold:
        raise Refusal(f"The records cannot be released yet. {standing.hold}")
    if outcome == Outcome.RELEASED and (invoice := standing.invoice):
        then = histories.load([invoice.account_id])[invoice.account_id]
        then.payments = [each for each in then.payments if each.received_date <= on]
        if on < invoice.date or then.allocation().unpaid(invoice.pk):
            raise Refusal(f"{invoice} had not been paid by {long_date(on)}. Check the date.")
    if standing.invoice and standing.unpaid:
        cancellation = Correction(
            kind=Correction.Kind.CANCELLATION,
            account=standing.invoice.account,
            invoice=standing.invoice,
            reason=f"Records request {request} was {outcome}",
            requested_by=by,
            token=uuid4(),
        )
        corrections.request(cancellation, today=today)
    if outcome == Outcome.DENIED:
        request.answered_date = request.answered_date or on
        title = "Denial of your records request"
        _write(request, title, "denial_letter", {"note": note}, on=on, token=uuid4(), by=by)
    request.outcome, request.ended_date, request.closing_note = outcome, on, note
    request.save()


@transaction.atomic
def reopen(request: RecordsRequest, *, today: date) -> None:
    ledger.lock_and_refresh(request)
    if request.outcome:
        # Its invoice is due again, so a cancellation that still waits for finance is taken back.
        waiting = Correction.objects.filter(kind=Correction.Kind.CANCELLATION, decided_at=None)
        for each in waiting.filter(invoice=standing_of(request).invoice):
            corrections.decide(each, approve=False, by=each.requested_by, today=today)
        request.outcome, request.ended_date, request.closing_note = "", None, ""
        request.save()


def _write(
    request: RecordsRequest,
    title: str,
    template: str,
    context: dict[str, Any],
    *,
    on: date,
    token: UUID,
    by: User,
) -> None:
    address = request.mail_to.for_envelope
    letter = letters.issue(
        title,
        request.reference,
        f"public_records/{template}.html",
        context | {"asked": request, "by": by},
        to=letters.Addressee(request.name, address, request.email, request.account),
        on=on,
        by=by,
    )
    Reply.objects.create(request=request, token=token, letter=letter)
