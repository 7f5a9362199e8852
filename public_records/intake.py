"""Logs a request, corrects it, and records an extension."""

from collections.abc import Mapping
from datetime import date
from typing import Any
from uuid import UUID

from django.db import transaction

from billing import ledger
from common.errors import Refusal
from common.periods import long_date, require_past
from public_records.deadlines import pending
from public_records.models import Extension, RecordsRequest
from public_records.program import current_program
from public_records.standing import standing_of


@transaction.atomic
def log(details: Mapping[str, Any], *, token: UUID, today: date) -> RecordsRequest:
    ledger.lock_books()
    if first := RecordsRequest.objects.filter(token=token).first():
        return first
    request = RecordsRequest(token=token, **details)
    _check_received(request, today)
    series = f"{current_program().rules.reference_prefix}-{request.received_date.year}-"
    earlier = RecordsRequest.objects.filter(reference__startswith=series).count()
    request.reference = f"{series}{earlier + 1:03}"
    request.save()
    return request


@transaction.atomic
def correct(request: RecordsRequest, details: Mapping[str, Any], *, today: date) -> None:
    ledger.lock_and_refresh(request)
    billed_as = request.account, request.delivery
    for name, value in details.items():
        setattr(request, name, value)
    _check_received(request, today)
    invoice = standing_of(request).invoice
    if invoice and (request.account, request.delivery) != billed_as:
        raise Refusal(f"{invoice} rests on the account and the delivery. Cancel it first.")
    request.save()


@transaction.atomic
def extend(
    request: RecordsRequest, step: str, due_date: date, agreement: str, *, token: UUID
) -> None:
    take_up(request)
    if request.extensions.filter(token=token).exists():
        return
    waiting = {each.step.value: each for each in pending(request, current_program())}
    if step not in waiting:
        raise Refusal("The request has been answered, so that deadline is over.")
    if due_date <= waiting[step].due_date:
        raise Refusal(f"Choose a day after the deadline, {long_date(waiting[step].due_date)}.")
    request.extensions.add(
        Extension(token=token, step=step, due_date=due_date, agreement=agreement), bulk=False
    )


def take_up(request: RecordsRequest) -> None:
    """Lock the request, and refuse one that has ended."""
    ledger.lock_and_refresh(request)
    if request.outcome:
        raise Refusal(f"{request} has been {request.outcome}. Reopen it first.")


def check_day(request: RecordsRequest, day: date, today: date) -> None:
    """A step comes after those before it, and is never in the future."""
    if not (first := request.answered_date or request.received_date) <= day <= today:
        raise Refusal(f"The date must be from {long_date(first)} through today.")


def _check_received(request: RecordsRequest, today: date) -> None:
    require_past(request.received_date, today)
    if (acted := request.answered_date or request.ended_date) and request.received_date > acted:
        raise Refusal(f"It was dealt with on {long_date(acted)}, so it cannot have come later.")
