"""Approving, paying off and cancelling an installment plan."""

from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from uuid import UUID

from django.db import transaction

from billing import ledger
from billing.models import Invoice, Receipt
from billing.receivables import cancellations, late_fees, payments
from common.errors import Refusal, require_reason
from common.models import User
from common.money import dollars
from common.periods import long_date
from common.words import count_of
from tax_roll import documents, offers, parcels, program, standing
from tax_roll.models import Installment, Plan

Status = Plan.Status


@dataclass(frozen=True)
class Approval:
    name: str  # Of the plan, in the schedule.
    years: int
    municipality: str
    parcel: str
    reason: str
    seen: Decimal  # The amount to finance, as staff saw it.
    token: UUID  # A repeat with the same one returns the same plan.


def first_year(today: date) -> int:
    return today.year if today.year in program.open_years(today) else today.year + 1


@transaction.atomic
def approve(invoice: Invoice, approval: Approval, *, by: User | None, today: date) -> Plan:
    """The financed part leaves the account at once."""
    ledger.lock_books()
    if earlier := Plan.objects.filter(token=approval.token).first():
        return earlier
    offer = _checked(invoice, approval)
    amounts, title = offer.installments(approval.years), "Moved to an installment plan"
    why = f"{count_of(len(amounts), 'installment')} with the taxes, without interest"
    line = documents.roll_line(title, -offer.financed, why, offer.rule.source)
    draft = documents.move(invoice.account, line, pays=invoice.pk)
    plan = Plan.objects.create(
        invoice=invoice,
        transfer=documents.post(title, [draft], by=by, today=today)[0],
        parcel=parcels.named(approval.municipality, approval.parcel),
        label=offer.rule.label,
        source=offer.rule.source,
        fee_title=offer.fee_title,
        fee=offer.fee,
        financed=offer.financed,
        reason=approval.reason,
        approved_date=today,
        approved_by=by,
        token=approval.token,
    )
    start = first_year(today)
    Installment.objects.bulk_create(
        Installment(plan=plan, number=at + 1, year=start + at // offer.per_year, amount=amount)
        for at, amount in enumerate(amounts)
    )
    return plan


def _checked(invoice: Invoice, approval: Approval) -> offers.Offer:
    if (offer := offers.for_invoice(invoice).get(approval.name)) is None:
        raise Refusal(f"That plan is not open to {str(invoice).lower()}, or not any longer.")
    if offer.financed != approval.seen:
        raise Refusal(f"The amount to finance is now {dollars(offer.financed)}. Look again.")
    if not 1 <= approval.years <= offer.years:
        raise Refusal(f"The plan can run for 1 to {count_of(offer.years, 'year')}.")
    if not approval.reason.strip():
        raise Refusal("Give the grounds for the approval.")
    return offer


@transaction.atomic
def move(plan: Plan, municipality: str, number: str) -> None:
    """For the installments that are not yet certified."""
    _waiting(plan)
    plan.parcel = parcels.named(municipality, number)
    plan.save()


@transaction.atomic
def pay_off(
    plan: Plan, tender: payments.Tender, *, token: UUID, by: User | None, today: date
) -> Receipt:
    """Installments that are on a roll already stay there, and are paid with the taxes."""
    ledger.lock_books()
    if taken := Receipt.objects.filter(token=token).first():
        return taken
    if tender.amount != (left := _waiting(plan)):
        raise Refusal(f"It takes {dollars(left)} to pay the plan off.")
    if tender.received < plan.approved_date:
        raise Refusal(f"The plan was not approved until {long_date(plan.approved_date)}.")
    account, why = plan.invoice.account, f"The rest of {str(plan).lower()}"
    owed = documents.put_back(
        account, left, "Installments paid early", why, plan.source, by=by, today=today
    )
    tender = replace(tender, shares=[payments.Share(account, left, owed)])
    receipt = payments.take(tender, token=token, by=by, today=today)
    _end(plan, Status.PAID_OFF, f"{receipt} paid {dollars(left)}.", today)
    return receipt


@transaction.atomic
def cancel(plan: Plan, reason: str, *, by: User | None, today: date) -> None:
    """What is not yet certified is owed on the account: on the invoice, if that is all of it."""
    left, account = _waiting(plan), plan.invoice.account
    require_reason(reason)
    if left == plan.financed:
        cancellations.mirror(plan.transfer, reason, on=today, by=by)
    else:
        title = "Installment plan cancelled"
        documents.put_back(account, left, title, reason, plan.source, by=by, today=today)
    late_fees.reassess([account.pk], today=today, by=by)
    _end(plan, Status.CANCELLED, f"{dollars(left)} went back on the account. {reason}", today)


def _waiting(plan: Plan) -> Decimal:
    ledger.lock_and_refresh(plan)
    if plan.status != Status.APPROVED:
        raise Refusal(f"{plan} has been {plan.get_status_display().lower()} already.")
    if not (left := standing.not_yet_certified(plan)):
        raise Refusal("Every installment is on a tax roll already.")
    return left


def _end(plan: Plan, status: str, ending: str, today: date) -> None:
    plan.status, plan.ended_date, plan.ending = status, today, ending
    plan.save()
