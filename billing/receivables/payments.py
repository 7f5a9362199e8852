"""Taking money, and putting it on accounts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from typing import NamedTuple, TypedDict
from uuid import UUID

from django.db import transaction
from django.db.models import Case, Exists, F, OuterRef, QuerySet, Subquery, Sum, Value, When
from django.db.models.functions import Coalesce
from django_stubs_ext import WithAnnotations

from accounts.models import Account
from billing import ledger, one_offs
from billing.models import Batch, Invoice, JournalRow, Method, Payment, Receipt, Reversal
from billing.models.invoices import CARD_FEE
from billing.models.ledger import CASH, KEPT_BY_COLLECTOR, ON_TAX_ROLL, SUSPENSE
from billing.receivables import late_fees
from billing.receivables.card_numbers import refuse_card_numbers
from billing.receivables.policies import Policies
from common import bulk
from common.errors import Refusal
from common.fields import MoneyField
from common.models import User
from common.money import ZERO, dollars
from common.periods import require_past


class Share(NamedTuple):
    account: Account
    amount: Decimal
    invoice: Invoice | None = None


@dataclass
class Tender:
    """One check, card payment or handful of cash. What its shares leave goes into suspense."""

    amount: Decimal
    received: date
    method: str
    shares: Sequence[Share] = field(default_factory=list)
    reference: str = ""
    payer: str = ""

    def check(self) -> None:
        if self.amount <= 0:
            raise Refusal("A payment must be more than zero.")
        refuse_card_numbers(self.reference, self.payer)
        _check_shares(self.shares, self.amount)


def _check_shares(shares: Sequence[Share], available: Decimal) -> None:
    if (shared := sum((share.amount for share in shares), ZERO)) > available:
        raise Refusal(
            f"The shares come to {dollars(shared)}, but there is only {dollars(available)}."
        )
    for share in shares:
        if share.amount <= 0:
            raise Refusal(f"The share of account {share.account} must be more than zero.")
        if share.invoice and share.invoice.account_id != share.account.pk:
            raise Refusal(f"{share.invoice} is not on account {share.account}.")


@transaction.atomic
def take(
    tender: Tender,
    *,
    card_fee: Decimal = ZERO,
    token: UUID | None = None,
    by: User | None,
    today: date,
) -> Receipt:
    """`card_fee` is collected on top. A repeat with the same token returns the same receipt."""
    ledger.lock_books()
    if token and (taken := Receipt.objects.filter(token=token).first()):
        return taken
    _check_in_hand(tender, today)
    if card_fee:
        tender = _with_card_fee(tender, card_fee, by)
    return record([tender], _own_batch(by, today), token=token, by=by, today=today)[0]


def take_remittance(
    tender: Tender, *, kept: Decimal, token: UUID, by: User | None, today: date
) -> Receipt:
    """Money collected with the taxes, less what the collector `kept`. It is on no account.

    The caller holds the lock on the books, and records which items of the roll it pays.
    """
    _check_in_hand(tender, today)
    receipt = _receipt(tender, _own_batch(by, today), ledger.first_open_day(), token)
    receipt.save()
    ledger.write(
        JournalRow(
            date=receipt.date, debit_id=code, credit_id=ON_TAX_ROLL, amount=amount, receipt=receipt
        )
        for code, amount in ((CASH, tender.amount), (KEPT_BY_COLLECTOR, kept))
        if amount
    )
    return receipt


def _check_in_hand(tender: Tender, today: date) -> None:
    tender.check()
    require_past(tender.received, today)


def _own_batch(by: User | None, today: date) -> Batch:
    mine = {"date": today, "opened_by": by, "source": "", "closed_at": None}
    return Batch.objects.filter(**mine).first() or Batch.objects.create(**mine)


def _with_card_fee(tender: Tender, cost: Decimal, by: User | None) -> Tender:
    use = Policies().receivables(tender.received).card
    if tender.method != Method.CARD or not tender.shares:
        raise Refusal("A processor's fee goes only with a card payment on an account.")
    if use is None:
        raise Refusal("The schedule does not pass card fees on. Leave the fee empty.")
    account, day = tender.shares[0].account, max(tender.received, ledger.first_open_day())
    fee = one_offs.post_with_payment(CARD_FEE, use, cost, account, day, by=by)
    if fee is None:
        return tender
    shares = [*tender.shares, Share(account, fee.total, fee)]
    return replace(tender, amount=tender.amount + fee.total, shares=shares)


@transaction.atomic
def record(
    tenders: Sequence[Tender],
    batch: Batch,
    *,
    token: UUID | None = None,
    by: User | None,
    today: date,
) -> list[Receipt]:
    """The date received decides late fees, even if the books must take it on a later one."""
    ledger.lock_books()
    first_open = ledger.first_open_day()
    receipts = bulk.insert(_receipt(t, batch, first_open, token) for t in tenders)
    pairs = list(zip(receipts, tenders, strict=True))
    payments = [_payment(r, share, r.date) for r, tender in pairs for share in tender.shares]
    ledger.write(_parked(pairs))
    _credit(payments, CASH, by=by, today=today)
    return receipts


@transaction.atomic
def assign(receipt: Receipt, share: Share, *, left: Decimal, by: User | None, today: date) -> None:
    """Move money out of suspense. `left` is what staff saw there, so a repeat finds it changed."""
    ledger.lock_books()
    if in_suspense(receipt) != left:
        raise Refusal(f"{receipt} now has {dollars(in_suspense(receipt))} in suspense. Look again.")
    _check_shares([share], left)
    last_moved = receipt.reversals.order_by("date").values_list("date", flat=True).last()
    day = max(today, receipt.date, last_moved or today)
    _credit([_payment(receipt, share, day)], SUSPENSE, by=by, today=today)


class _Suspense(TypedDict):
    suspense: Decimal
    is_remittance: bool


def with_suspense(receipts: QuerySet[Receipt]) -> QuerySet[WithAnnotations[Receipt, _Suspense]]:
    """Adds `suspense`: the part of each that is on no account and pays no tax roll.

    One that pays a tax roll `is_remittance`.
    """
    live = Payment.objects.filter(receipt=OuterRef("pk"), reversal=None).values("receipt")
    assigned = Subquery(live.annotate(sum=Sum("amount")).values("sum"))
    left = F("amount") - Coalesce(assigned, Value(ZERO, MoneyField()))
    is_void = Exists(voiding().filter(receipt=OuterRef("pk")))
    is_remitted = Exists(JournalRow.objects.filter(receipt=OuterRef("pk"), credit=ON_TAX_ROLL))
    nothing = Value(ZERO, MoneyField())
    return receipts.annotate(
        suspense=Case(
            When(is_void | is_remitted, nothing), default=left, output_field=MoneyField()
        ),
        is_remittance=is_remitted,
    )


def voiding() -> QuerySet[Reversal]:
    """The reversals that undo a whole receipt."""
    return Reversal.objects.exclude(cause=Reversal.Cause.MOVED)


def in_suspense(receipt: Receipt) -> Decimal:
    return with_suspense(Receipt.objects.filter(pk=receipt.pk)).get().suspense


def _receipt(tender: Tender, batch: Batch, first_open: date, token: UUID | None) -> Receipt:
    customers = dict.fromkeys(share.account.customer.name for share in tender.shares)
    return Receipt(
        batch=batch,
        received_date=tender.received,
        date=max(tender.received, first_open),
        amount=tender.amount,
        method=tender.method,
        reference=tender.reference,
        payer=tender.payer or ", ".join(customers)[:200],
        token=token,
    )


def _payment(receipt: Receipt, share: Share, day: date) -> Payment:
    return Payment(
        receipt=receipt,
        account=share.account,
        invoice=share.invoice,
        received_date=receipt.received_date,
        date=day,
        amount=share.amount,
        method=receipt.method,
        reference=receipt.reference,
    )


def _parked(pairs: Sequence[tuple[Receipt, Tender]]) -> Iterator[JournalRow]:
    for receipt, tender in pairs:
        if left := tender.amount - sum(share.amount for share in tender.shares):
            yield JournalRow(
                date=receipt.date, debit_id=CASH, credit_id=SUSPENSE, amount=left, receipt=receipt
            )


def _credit(payments: list[Payment], source: str, *, by: User | None, today: date) -> None:
    bulk.insert(payments)
    ledger.write(
        ledger.charge(
            source, -each.amount, date=each.date, account_id=each.account_id, payment_id=each.pk
        )
        for each in payments
    )
    late_fees.reassess(late_fees.may_lessen(payments), today=today, by=by)
