"""Posts the difference between the late fees that were earned and those that were posted."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.db import transaction
from django.db.models import Max

from accounts.models import Account
from billing import ledger, posting
from billing.drafts import Draft
from billing.models import Assessment, Invoice, InvoiceLine, LateFee, Payment
from billing.models.invoices import LATE_FEE, WAIVER
from billing.receivables import histories, write_offs
from billing.receivables.earning import Earned, Replay
from billing.receivables.histories import Document, History, PostedFee
from billing.receivables.policies import Policies
from common import bulk
from common.batches import batches, grouped
from common.errors import Refusal
from common.models import User
from common.money import ONE, ZERO, dollars, figure
from common.periods import DAY, long_date
from tariffs.engine.lines import Line

CHUNK_SIZE = 1000


@dataclass(frozen=True)
class Change:
    """A new fee, or a correction of one."""

    account_id: int
    invoice: Document
    step: int
    earned: Earned | None
    posted: PostedFee | None

    @property
    def amount(self) -> Decimal:
        return (self.earned.amount if self.earned else ZERO) - (
            self.posted.amount if self.posted else ZERO
        )

    @property
    def fee(self) -> Earned | PostedFee:
        found = self.posted or self.earned
        if found is None:
            raise TypeError("a change is to a fee that was earned or posted")
        return found

    def source_and_fund(self, charged_to: Mapping[int, tuple[str, str]]) -> tuple[str, str]:
        """A correction goes back to where the fee went."""
        if isinstance(fee := self.fee, PostedFee):
            return charged_to[fee.document]
        return fee.source, fee.fund

    @property
    def latest(self) -> Earned | PostedFee:
        return self.earned or self.fee

    @property
    def name(self) -> str:
        """A fee that turns out to be interest is taken back under its old name."""
        return (
            "Interest" if (self.latest if self.amount > 0 else self.fee).is_interest else "Late fee"
        )

    @property
    def title(self) -> str:
        return self.name if self.amount > 0 else f"{self.name} reversed"

    @property
    def description(self) -> str:
        return f"{self.title} on invoice {self.invoice.number}"

    @property
    def explanation(self) -> str:
        day = long_date(self.fee.date - DAY)
        if earned := self.earned:
            due = f"{figure(earned.percent)}% of {dollars(earned.unpaid)} unpaid on {day}"
        else:
            due = f"No fee is due for {day}"
        charged = self.posted and self.posted.amount
        return f"{due}, less {dollars(charged)} charged" if charged else due


def assess(
    *,
    before: date,
    post: bool = True,
    by: User | None = None,
    report: Callable[[Sequence[Change], int, int], None] = lambda changes, done, to_do: None,
) -> list[Change]:
    """Every fee earned before a date, each dated the day after it was earned."""
    policies = Policies()
    if policies.late_fees(before) is None:
        raise Refusal(f"{policies.revision.schedule.title} has no late-fee program.")
    if post:
        Assessment.objects.get_or_create(before=before)
    ids, found, done = list(Account.objects.order_by("pk").values_list("pk", flat=True)), [], 0
    for chunk in batches(ids, CHUNK_SIZE):
        with transaction.atomic():
            ledger.lock_books()
            if policies.revision.is_superseded():
                policies = Policies()
            changes = list(_changes(histories.load(chunk), policies, before))
            if post:
                _post(changes, policies, lambda c: before if c.posted else c.fee.date, by)
            report(changes, done := done + len(chunk), len(ids))
        found += changes
    return found


@transaction.atomic
def reassess(account_ids: Collection[int], *, today: date, by: User | None) -> list[Change]:
    """After a payment or a correction: put right the days that have been assessed already."""
    ledger.lock_books()
    before, found = Assessment.objects.aggregate(last=Max("before"))["last"], []
    if before:
        policies = Policies()
        for chunk in batches(account_ids, CHUNK_SIZE):
            changes = list(_changes(histories.load(chunk), policies, before))
            _post(changes, policies, lambda _: today, by)
            found += changes
    return found


def may_lessen(payments: Sequence[Payment]) -> list[int]:
    """The accounts with a fee that was earned on or after the day that their money came."""
    first = {}
    for each in sorted(payments, key=lambda each: each.received_date, reverse=True):
        first[each.account_id] = each.received_date
    theirs = Invoice.objects.filter(account__in=bulk.among(first), kind=LATE_FEE)
    fees = bulk.rows(theirs, "account", "late_fee__date")
    return sorted({account for account, day in fees if day > first[account]})


@transaction.atomic
def waive(document: Invoice, reason: str, *, today: date, by: User | None) -> Invoice:
    """The fee is given up for good, whatever happens to the payments later."""
    ledger.lock_books()
    fee = LateFee.objects.filter(document=document).first()
    if fee is None:
        raise Refusal(f"{document} is not a late fee.")
    history = histories.load([document.account_id])[document.account_id]
    posted = history.fees[fee.invoice_id, fee.step]
    if not posted.amount:
        raise Refusal("This fee has been waived or reversed already.")
    change = Change(document.account_id, history.documents[fee.invoice_id], fee.step, None, posted)
    (waiver,) = _post([change], Policies(), lambda _: today, by, waived_for=reason)
    reassess([document.account_id], today=today, by=by)
    write_offs.refuse_credit(document.account)
    return waiver


def _changes(loaded: dict[int, History], policies: Policies, before: date) -> Iterator[Change]:
    for account_id, history in loaded.items():
        earned = Replay(history, policies.late_fees, before).earned
        invoices = history.documents | history.cancelled
        for key in sorted(earned.keys() | history.fees.keys()):
            change = Change(
                account_id, invoices[key[0]], key[1], earned.get(key), history.fees.get(key)
            )
            if change.amount and change.fee.date <= before:
                yield change


def _post(
    changes: Sequence[Change],
    policies: Policies,
    day_of: Callable[[Change], date],
    by: User | None,
    waived_for: str = "",
) -> list[Invoice]:
    if not changes:
        return []
    owing = Account.objects.filter(pk__in=bulk.among({c.account_id for c in changes}))
    accounts = {each.pk: each for each in bulk.attach(bulk.fetch(owing), "customer", "premises")}
    first_lines = InvoiceLine.objects.filter(
        invoice__in=[c.posted.document for c in changes if c.posted]
    )
    charged_to = {line.invoice_id: (line.source, line.fund) for line in first_lines}
    first_open, posted = ledger.first_open_day(), []

    def heading_of(change: Change) -> tuple[date, str]:
        last = change.posted.last_booked if change.posted else change.fee.date
        title = f"{change.name} waived" if waived_for else change.title
        return max(day_of(change), last, first_open), title

    def draft_of(change: Change, title: str) -> Draft:
        source, fund = change.source_and_fund(charged_to)
        about = f"{title} on invoice {change.invoice.number}"
        why = (
            f"The fee for {long_date(change.fee.date - DAY)}" if waived_for else change.explanation
        )
        return Draft(
            accounts[change.account_id],
            [Line(about, change.amount, why, source, fund, ONE, change.amount)],
            category=change.invoice.category,
            reference=f"{change.invoice.number}/{change.step}/{_version(change)}",
            memo=waived_for,
            applies_to_id=change.invoice.pk,
        )

    for (day, title), group in sorted(
        grouped(changes, heading_of).items(), key=lambda pair: pair[0]
    ):
        heading = posting.note_heading(
            WAIVER if waived_for else LATE_FEE, title, day, policies.revision
        )
        documents = posting.post(heading, [draft_of(change, title) for change in group], by=by)
        bulk.insert(
            LateFee(
                document=document,
                invoice_id=change.invoice.pk,
                step=change.step,
                version=_version(change),
                date=change.fee.date,
                percent=change.latest.percent,
                is_interest=change.latest.is_interest,
            )
            for change, document in zip(group, documents, strict=True)
        )
        posted += documents
    return posted


def _version(change: Change) -> int:
    return change.posted.versions if change.posted else 0
