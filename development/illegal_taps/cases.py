"""Opens a case, charges it, and ends it."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import Any
from uuid import uuid4

from django.core.files import File
from django.db import transaction

from billing import itemized, ledger, letters
from billing.entries import Entry
from billing.one_offs import Charge
from common.errors import Refusal
from common.models import User
from common.money import dollars
from common.periods import long_date, require_past
from common.web import files
from development.illegal_taps import costs
from development.illegal_taps.standing import standing_of
from development.models import IllegalTap, TapCost, TapNotice, TapPhoto
from development.program import current_program


@transaction.atomic
def save(case: IllegalTap, *, today: date) -> IllegalTap:
    """A new case or a corrected one. Its penalty is that of the day of discovery."""
    ledger.lock_books()
    stored = IllegalTap.objects.filter(token=case.token).first()
    if stored and not case.pk:
        return stored
    require_past(case.discovered_date, today)
    if stored:
        case.outcome, case.reason = stored.outcome, stored.reason
        case.ended_date = stored.ended_date
    if stored and (billed := stored.costs.billed().first()):
        if (case.account, case.discovered_date) != (stored.account, stored.discovered_date):
            raise Refusal(f"{billed.invoice} rests on the owner and the date. Cancel it first.")
        case.save()
    else:
        case.save()
        _set_penalty(case)
    return case


def _set_penalty(case: IllegalTap) -> None:
    program = current_program(case.discovered_date)
    call = costs.penalty_call(program)
    charge = Charge(call.fee, case.discovered_date, call.facts)
    priced = {"fee": charge.fee, "date": charge.on, "facts": call.facts}
    penalty = priced | {"amount": charge.price(program.schedule).total}
    new = penalty | {"label": "Penalty", "token": uuid4()}
    TapCost.objects.update_or_create(penalty, new, case=case, is_penalty=True)


def attach(case: IllegalTap, uploads: Iterable["File[Any]"], by: User) -> None:
    for upload in uploads:
        if not case.photos.filter(file__checksum=files.checksum_of(upload)).exists():
            TapPhoto.objects.create(case=case, file=files.keep(upload, by))


@transaction.atomic
def add_cost(case: IllegalTap, kind: costs.CostKind, entry: Entry) -> TapCost:
    _take_up(case)
    if entry.quote.total <= 0:
        raise Refusal("It comes to nothing, so there is no cost to add.")
    return itemized.record(TapCost(case=case, label=kind.label), entry)


def remove_cost(cost: TapCost) -> None:
    if cost.is_penalty:
        raise Refusal("The penalty goes with the case. Dismiss the case if it is unfounded.")
    itemized.remove(cost)


def waiting(case: IllegalTap) -> list[TapCost]:
    return list(case.costs.unbilled().order_by("-is_penalty", "date", "pk"))


@transaction.atomic
def invoice(
    case: IllegalTap, *, total: Decimal | None, token: str, by: User, today: date
) -> TapNotice:
    """Invoice whatever is waiting, and write the notice that goes with it."""
    ledger.lock_books()
    if sent := case.notices.filter(invoice__reference=token).first():
        return sent
    _take_up(case)
    program, rows = current_program(today), waiting(case)
    fee = program.schedule.fee(costs.penalty_call(program).fee)
    earlier = [notice.invoice for notice in case.notices.select_related("invoice")]
    posted = itemized.post(
        case.account,
        rows,
        title=fee.title,
        memo=f"Case {case.pk}: {case.site}, parcel {case.parcel}. "
        f"Discovered on {long_date(case.discovered_date)}.",
        total=total,
        token=token,
        by=by,
        today=today,
        earns_late_fees=fee.earns_late_fees,
    )
    is_first = any(row.is_penalty for row in rows)
    own = [each for each in earlier if each.account_id == case.account_id]
    letter = letters.issue(
        "Notice of an illegal connection" if is_first else "Notice of further costs",
        f"Case {case.pk}",
        "development/illegal_taps/letter.html",
        {"case": case, "invoice": posted, "is_first": is_first, "earlier": own, "by": by},
        to=letters.Addressee.of(case.account),
        on=today,
        by=by,
    )
    return TapNotice.objects.create(case=case, invoice=posted, letter=letter)


@transaction.atomic
def end(case: IllegalTap, outcome: str, reason: str, *, today: date) -> None:
    ledger.lock_and_refresh(case)
    standing = standing_of(case)
    if standing.stage == outcome:
        return
    _take_up(case)
    if outcome == IllegalTap.Outcome.DISMISSED:
        if billed := case.costs.billed().first():
            raise Refusal(f"{billed.invoice} still stands. Have billing cancel it first.")
    elif standing.waiting:
        raise Refusal(f"{dollars(standing.waiting)} has not been invoiced yet.")
    elif standing.unpaid:
        raise Refusal(f"{dollars(standing.unpaid)} is still unpaid.")
    case.outcome, case.ended_date, case.reason = outcome, today, reason
    case.save()


def reopen(case: IllegalTap) -> None:
    if case.outcome:
        case.outcome, case.ended_date, case.reason = "", None, ""
        case.save()


def _take_up(case: IllegalTap) -> None:
    """Lock the case, and refuse one that has ended."""
    ledger.lock_and_refresh(case)
    if case.outcome and standing_of(case).has_ended:
        raise Refusal(f"This case is {case.get_outcome_display().lower()}. Reopen it first.")
    reopen(case)  # One that was closed is live again if its payment or invoice was undone.
