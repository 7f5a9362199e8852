"""A collection's file on its way to the bank: downloaded, and then sent or cancelled."""

from datetime import date

from django.db import transaction

from billing import ledger
from billing.models import Batch, Method, Receipt, Reversal
from billing.receivables import deposits, payments, reversals
from billing.receivables.payments import Share, Tender
from common.batches import batches
from common.errors import Refusal
from common.models import User
from common.money import ZERO, dollars
from common.periods import long_date
from direct_debit import authorizations, collecting, proposals
from direct_debit.banking_days import BANKS
from direct_debit.models import Collection, Debit, Reply
from direct_debit.vault import Vault

Status = Collection.Status


def overtaken(collection: Collection) -> list[str]:
    """The debits of an unsent file that would now take what they should not."""
    if collection.status != Status.MADE:
        return []
    among = authorizations.live().filter(debits__collection=collection)
    fresh = proposals.propose(collection.settlement_date, among)
    allowed = {each.authorization.pk: each.amount for each in fresh}
    found = []
    for debit in collection.debits.select_related("authorization__account").order_by("pk"):
        consent = debit.authorization
        if consent.ended_date:
            found.append(f"The authorization of account {consent.account} has ended.")
        elif (most := allowed.get(consent.pk, ZERO)) < debit.amount:
            found.append(
                f"Account {consent.account} is down for {dollars(debit.amount)}, "
                f"but only {dollars(most)} may now be taken."
            )
    return found


@transaction.atomic
def download(collection: Collection) -> str:
    """Each download goes into the collection's history."""
    ledger.lock_and_refresh(collection)
    if collection.status == Status.CANCELLED:
        raise Refusal(f"{collection} was cancelled, so its file must not go to the bank.")
    text = Vault().open(collection.file.sealed).decode()
    if stale := overtaken(collection):
        raise Refusal(f"{stale[0]} Cancel this collection and make it again.")
    collection.downloads += 1
    collection.save()
    return text


@transaction.atomic
def mark_sent(
    collection: Collection, *, settles: date | None = None, by: User | None, today: date
) -> None:
    """Records the payments, even if it had been cancelled: the bank takes the money all the same.

    `settles` is for a file that reached the bank too late for its own date.
    """
    ledger.lock_and_refresh(collection)
    if collection.status == Status.SENT:
        return
    if not collection.downloads:
        raise Refusal("The file has not been downloaded, so it cannot have reached the bank.")
    first = collection.settlement_date
    day, last = settles or first, max(first, collecting.earliest_settlement(BANKS.shift(today, 1)))
    if not first <= day <= last:
        raise Refusal(f"It can settle only from {long_date(first)} through {long_date(last)}.")
    collecting.check_banking_day(day)
    if collection.total:
        source = f"Direct debit, {str(collection).lower()}"
        collection.batch = batch = Batch.objects.create(date=day, opened_by=by, source=source)
        debits = collection.debits.exclude(amount=ZERO).order_by("pk")
        for chunk in batches(debits.select_related("authorization__account__customer"), 500):
            tenders = [_tender(debit, day) for debit in chunk]
            receipts = payments.record(tenders, batch, by=by, today=today)
            for debit, receipt in zip(chunk, receipts, strict=True):
                debit.receipt = receipt
            Debit.objects.bulk_update(chunk, ["receipt"])
    collection.status, collection.settlement_date, collection.cancel_reason = Status.SENT, day, ""
    collection.save()


@transaction.atomic
def cancel(collection: Collection, reason: str, *, by: User | None, today: date) -> None:
    """For a file that never went, or that the bank refused whole. Any payments are taken back."""
    ledger.lock_and_refresh(collection)
    if collection.status == Status.CANCELLED:
        return
    if Reply.objects.filter(debit__collection=collection).exists():
        raise Refusal("The bank has answered some of its entries, so it did process the file.")
    if batch := collection.batch:
        _take_back(batch, f"{collection} was cancelled: {reason}", by=by, today=today)
    collection.status, collection.cancel_reason = Status.CANCELLED, reason
    collection.save()


def _take_back(batch: Batch, reason: str, *, by: User | None, today: date) -> None:
    returned = Receipt.objects.filter(batch=batch, reversals__cause=Reversal.Cause.RETURNED)
    if batch.closed_at or returned.exists():
        raise Refusal(
            f"{batch} shows that the bank moved the money. Correct single payments instead."
        )
    for receipt in deposits.counted(batch.receipts.order_by("pk")):
        cause, day = Reversal.Cause.MISTAKE, receipt.received_date
        reversals.reverse(receipt, cause, on=day, reason=reason, by=by, today=today)
    deposits.close(batch, {}, slip="", by=by)


def _tender(debit: Debit, day: date) -> Tender:
    share = Share(debit.authorization.account, debit.amount)
    return Tender(debit.amount, day, Method.BANK, [share], reference=debit.trace)
