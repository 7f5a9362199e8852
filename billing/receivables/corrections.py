"""Credit notes, cancellations, refunds and write-offs. Above a limit, a second person approves."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal

from django.db import transaction
from django.db.models import F, Q, Sum
from django.utils import timezone

from accounts.models import Account
from billing import ledger, posting
from billing.balances import balance_of
from billing.drafts import Draft
from billing.models import Correction, Invoice, InvoiceLine
from billing.models.invoices import REFUND, WRITE_OFF
from billing.models.ledger import BAD_DEBT, CASH
from billing.receivables import board, cancellations, late_fees, refund_holds, write_offs
from billing.receivables.policies import Policies
from billing.repricing.pricers import by_fund
from common.errors import Refusal, require_reason
from common.models import User
from common.money import ONE, ZERO, dollars
from common.roles import Ability, may
from tariffs.engine.lines import Line, Quote
from tariffs.models import Revision

Kind = Correction.Kind

# Each says why an invoice cannot be cancelled or rebilled, or nothing. Apps add theirs on loading.
OBJECTIONS: list[Callable[[Invoice], str]] = []


def approval_limit(today: date) -> Decimal | None:
    """None if the schedule sets none, and then every correction needs approval."""
    policies = Policies()
    return policies.figure(policies.receivables(today).approval_above, today)


def needs_approval(wanted: Correction, today: date) -> bool:
    # Those of one day count together, so that a large one cannot go through in small parts.
    todays = wanted.account.corrections.filter(document__date=today, decided_by=F("requested_by"))
    total, limit = wanted.amount + sum(each.amount for each in todays), approval_limit(today)
    return limit is None or total > limit or board.referral(wanted, today) is not None


def refuse_objections(invoice: Invoice) -> None:
    if reasons := " ".join(filter(None, (objection(invoice) for objection in OBJECTIONS))):
        raise Refusal(reasons)


def refuse_held_refund(account: Account) -> None:
    if reason := refund_holds.hold_on(account):
        raise Refusal(f"Refunds to account {account} are on hold. {reason}")


def charged(invoice: Invoice) -> Decimal:
    """A deposit that a final bill applies is a payment, and so does not lower its charges."""
    if not invoice.is_final:
        return invoice.total
    schedule = Revision.current().schedule
    funds = invoice.lines.order_by().values_list("fund").annotate(Sum("amount"))
    return sum((amount for fund, amount in funds if amount > 0 or schedule.is_revenue(fund)), ZERO)


def creditable(invoice: Invoice) -> dict[str, Decimal]:
    is_charge = charged(invoice) > 0 and not (invoice.is_note or invoice.is_cancelled)
    return left_of(invoice) if is_charge else {}


def can_take_back(invoice: Invoice, change: Quote) -> bool:
    """Whether enough is left of the invoice, in each fund that the change lowers."""
    left = left_of(invoice)
    return all(-amount <= left.get(fund, ZERO) for fund, amount in by_fund(change).items())


def left_of(invoice: Invoice) -> dict[str, Decimal]:
    """What is left of the invoice in each fund, after its adjustments and credit notes."""
    notes = invoice.credit_notes
    lines = InvoiceLine.objects.filter(Q(invoice=invoice) | Q(invoice__in=notes)).order_by("fund")
    left = dict(lines.values_list("fund").annotate(Sum("amount")))
    for repricing in invoice.repricings.all():
        for fund, amount in repricing.by_fund.items():
            left[fund] = left.get(fund, ZERO) + Decimal(amount)
    return {fund: amount for fund, amount in left.items() if amount > 0}


@transaction.atomic
def request(correction: Correction, *, today: date) -> Correction:
    """A repeat with the same token returns the first request."""
    ledger.lock_books()
    if earlier := Correction.objects.filter(token=correction.token).first():
        return earlier
    if correction.kind == Kind.CANCELLATION and correction.invoice:
        correction.amount = _size_of(correction.invoice)
    _check(correction)
    correction.save()
    if not needs_approval(correction, today):
        _post(correction, by=correction.requested_by, today=today)
    return correction


@transaction.atomic
def decide(
    correction: Correction,
    *,
    approve: bool,
    by: User,
    today: date,
    resolution: board.Resolution | None = None,
) -> None:
    """Whoever asked may withdraw it, but never approve it."""
    ledger.lock_and_refresh(correction)
    if correction.decided_at:
        raise Refusal(f"{correction.decided_by} has decided this already.")
    is_own = by == correction.requested_by
    if (approve and is_own) or not (is_own or may(by, Ability.APPROVE)):
        raise Refusal("Someone else in finance must approve this.")
    if approve:
        _check(correction)
        if passed := board.check(correction, resolution, today):
            correction.resolution, correction.resolution_date = passed
        _post(correction, by=by, today=today)
    else:
        correction.decided_at, correction.decided_by = timezone.now(), by
        correction.save()


def post_approved(correction: Correction, *, by: User, today: date) -> None:
    """For a program that has had it approved itself. The caller holds the lock on the books."""
    _check(correction)
    correction.save()
    _post(correction, by=by, today=today)


def _size_of(invoice: Invoice) -> Decimal:
    """All that it moves. Its total can hide that: a deposit may offset the charges."""
    funds = invoice.lines.order_by().values_list("fund").annotate(Sum("amount"))
    raised = sum((amount for _, amount in funds if amount > 0), ZERO)
    return max(raised, raised - invoice.total)


def _check(correction: Correction) -> None:
    invoice, amount = correction.invoice, correction.amount
    require_reason(correction.reason)
    if correction.kind == Kind.CANCELLATION and invoice:
        _check_cancellation(invoice)
        return
    if amount <= 0:
        raise Refusal("The amount must be more than zero.")
    if correction.kind == Kind.CREDIT and invoice:
        most, what = (
            creditable(invoice).get(correction.fund, ZERO),
            "is left of that charge to credit",
        )
    elif correction.kind == Kind.REFUND:
        refuse_held_refund(correction.account)
        write_offs.refuse_credit(correction.account)
        most, what = -balance_of(correction.account), "is in credit"
    else:
        most, what = balance_of(correction.account), "is owed"
    if amount > most:
        raise Refusal(f"{f'Only {dollars(most)}' if most > 0 else 'Nothing'} {what}.")


def _check_cancellation(invoice: Invoice) -> None:
    cancellations.check(invoice)
    refuse_objections(invoice)
    if note := invoice.credit_notes.first():
        raise Refusal(f"{note} credits part of it. Cancel that first.")
    if cancellations.is_followed(invoice):
        raise Refusal("Later bills follow on from this one. Rebill it, or cancel the latest first.")


def _post(correction: Correction, *, by: User, today: date) -> None:
    if correction.kind == Kind.CANCELLATION and correction.invoice:
        document = cancellations.cancel(correction.invoice, correction.reason, on=today, by=by)
    else:
        document = _document(correction, by=by, today=today)
    correction.document, correction.decided_at, correction.decided_by = document, timezone.now(), by
    correction.save()
    late_fees.reassess([correction.account_id], today=today, by=by)
    if document.total < 0 and document.kind != WRITE_OFF:
        write_offs.refuse_credit(correction.account)


def _document(correction: Correction, *, by: User, today: date) -> Invoice:
    invoice, title = correction.invoice, correction.get_kind_display()
    amount = correction.amount if correction.kind == REFUND else -correction.amount
    fund = {REFUND: CASH, WRITE_OFF: BAD_DEBT}.get(correction.kind, correction.fund)
    description = f"Credit on invoice {invoice.number}" if invoice else title
    source = f"Approved by {by}" if by != correction.requested_by else f"By {by}"
    if correction.resolution:
        source = f"Board resolution {correction.resolution}"
    draft = Draft(
        correction.account,
        [Line(description, amount, correction.reason, source, fund, ONE, amount)],
        category=invoice.category if invoice else "",
        reference=str(correction.pk),
        applies_to_id=correction.invoice_id,
    )
    heading = posting.note_heading(correction.kind, title, today, Revision.current())
    return posting.post(heading, [draft], by=by)[0]
