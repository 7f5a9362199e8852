"""Previews and postings: one code path, in chunks of one transaction each."""

from collections.abc import Callable, Sequence
from datetime import date, timedelta
from decimal import Decimal

from django.db import transaction
from django.db.models import Exists, F, OuterRef, QuerySet, Sum, Value

from accounts.models import Account
from billing import ledger, posting
from billing.drafts import Biller, Draft, Outcome
from billing.models import Chunk, Finding, Invoice, PreviewedBill, Run
from common import bulk
from common.batches import batches
from common.errors import Refusal
from common.fields import MoneyField
from common.memory import without_collection
from common.models import User
from common.money import ZERO
from common.periods import Period, long_date
from tariffs.models import current_schedule

CHUNK_SIZE = 2000
FURTHEST_AHEAD = timedelta(days=366)

# Apps add their kinds when they load.
KINDS: dict[str, type[Biller]] = {}


# Each says why a period's bills must not be posted, or nothing. They can still be previewed.
OBJECTIONS: list[Callable[[str, Period], str]] = []


def objection_to(kind: str, period: Period) -> str:
    return next(filter(None, (each(kind, period) for each in OBJECTIONS)), "")


def check_may_post(kind: str, period: Period) -> None:
    if objection := objection_to(kind, period):
        raise Refusal(objection)


def lengths(kind: str) -> list[int]:
    """The months in each kind of period that it is billed for, the usual one first."""
    return KINDS[kind].lengths(current_schedule().programs)


def check(kind: str, period: Period, invoice_date: date, *, today: date) -> Biller:
    """Refuse what is surely a slip of the keyboard, since a posting cannot be undone."""
    if period.months not in (offered := lengths(kind)):
        wanted = [Period.containing(period.first, months) for months in offered]
        examples = ", or ".join(f"a {each.cycle.period}, such as {each}" for each in wanted)
        what = KINDS[kind].title_for(offered[0]) if len(offered) == 1 else "These bills"
        raise Refusal(f"{what} are for {examples}, not {period}.")
    if invoice_date < period.first:
        raise Refusal(f"The bill date, {long_date(invoice_date)}, is before {period.label} began.")
    if invoice_date > today + FURTHEST_AHEAD:
        raise Refusal(f"The bill date, {long_date(invoice_date)}, is more than a year from now.")
    return KINDS[kind](period, invoice_date)


def unbilled(biller: Biller) -> QuerySet[Account]:
    invoices = Invoice.live.filter(kind=biller.kind, period=biller.heading.period)
    return biller.accounts().filter(~Exists(invoices.filter(account=OuterRef("pk")))).order_by("pk")


def carry_out(run: Run, report: Callable[[], None]) -> None:
    """Work through the accounts not yet billed, from where the run last stopped."""
    shift = Shift(run)
    _forget_departed(shift.biller)
    while _plan(run, shift.biller):
        while shift.take_chunk():
            report()


def _plan(run: Run, biller: Biller) -> bool:
    """Put in chunks the accounts that have not been in one. False if the run has none left."""
    run.refresh_from_db()
    planned = run.last_account_id
    keys = unbilled(biller).filter(pk__gt=planned).values_list("pk", flat=True).iterator()
    ranges = [(some[0], some[-1], len(some)) for some in batches(keys, CHUNK_SIZE)]
    with transaction.atomic():
        ledger.lock_books()  # It waits for any chunk that another worker has in hand.
        # A second worker may have taken this run for dead and planned it meanwhile.
        if ranges and Run.objects.filter(pk=run.pk, last_account_id=planned).update(
            last_account_id=ranges[-1][1]
        ):
            Chunk.objects.bulk_create(
                Chunk(run=run, first_account_id=first, last_account_id=last, size=size)
                for first, last, size in ranges
            )
        left = run.chunks.aggregate(accounts=Sum("size", default=0))["accounts"]
        Run.objects.filter(pk=run.pk).update(to_do=F("done") + left)
        return bool(left)


class Shift:
    """One worker's part in a run."""

    def __init__(self, run: Run) -> None:
        self.run, self.biller = run, KINDS[run.kind](run.period, run.invoice_date)

    @without_collection()
    def take_chunk(self) -> bool:
        """False if every chunk is done, or is in another worker's hands."""
        run = self.run
        with ledger.shared_by_run(run.pk):
            chunk = run.chunks.select_for_update(skip_locked=True).order_by("pk").first()
            if chunk is None:
                return False
            if posting.is_superseded(self.biller.heading):
                self.biller = KINDS[run.kind](run.period, run.invoice_date)
            ends = chunk.first_account_id, chunk.last_account_id
            counts = self._bill(_loaded(unbilled(self.biller).filter(pk__range=ends)))
            chunk.delete()
            Run.objects.filter(pk=run.pk).update(
                **{name: F(name) + count for name, count in counts.items()}
            )
        run.refresh_from_db()
        return True

    def _bill(self, accounts: Sequence[Account]) -> dict[str, int | Value]:
        """Returns what to add to the run's counts."""
        run, biller = self.run, self.biller
        outcomes = biller.draft(accounts) if accounts else []
        drafts = [outcome.draft for outcome in outcomes if outcome.draft]
        counted = _as_previewed(biller, drafts) if run.as_previewed else drafts
        to_post = counted if run.action == Run.Action.POST else []
        _record(biller, outcomes, to_post=to_post, by=run.requested_by)
        return {
            "done": len(accounts),
            "bills": len(counted),
            "changed": len(drafts) - len(counted),
            "held": len(accounts) - len(drafts),
            "total": Value(sum((draft.total for draft in counted), ZERO), MoneyField()),
        }


def _loaded(accounts: QuerySet[Account]) -> list[Account]:
    return bulk.attach(bulk.fetch(accounts), "customer", "premises")


def _as_previewed(biller: Biller, drafts: Sequence[Draft]) -> list[Draft]:
    previews = PreviewedBill.objects.filter(
        kind=biller.kind,
        period=biller.heading.period,
        account__in=bulk.among(d.account.pk for d in drafts),
    )
    seen = dict(bulk.rows(previews, "account", "total"))
    return [draft for draft in drafts if seen.get(draft.account.pk) == draft.total]


@transaction.atomic
def draft_one(biller: Biller, account: Account) -> Outcome | None:
    """What the account would be billed now, or None if no bill is due. Nothing is written."""
    accounts = _loaded(unbilled(biller).filter(pk=account.pk))
    return biller.draft(accounts)[0] if accounts else None


@transaction.atomic
def preview_one(biller: Biller, account: Account) -> Outcome | None:
    """Bring one account's place in the preview up to date after a correction."""
    ledger.lock_books()
    if outcome := draft_one(biller, account):
        _record(biller, [outcome], to_post=[], by=None)
    return outcome


@transaction.atomic
def post_one(biller: Biller, account: Account, *, total: Decimal, by: User | None) -> None:
    """Post one bill ahead of the rest, if it still comes to the total that staff saw."""
    check_may_post(biller.kind, biller.heading.period)
    ledger.lock_books()
    if outcome := draft_one(biller, account):
        if outcome.draft is None or outcome.draft.total != total:
            raise Refusal("The bill changed while you were looking at it, so it was not posted.")
        _record(biller, [outcome], to_post=[outcome.draft], by=by)


def _record(
    biller: Biller, outcomes: Sequence[Outcome], *, to_post: Sequence[Draft], by: User | None
) -> None:
    """Post some drafts, keep the others as previews, and replace the accounts' findings."""
    kind, period = biller.kind, biller.heading.period
    accounts = bulk.among(outcome.account.pk for outcome in outcomes)
    for notes in Finding.objects, PreviewedBill.objects:
        notes.filter(kind=kind, period=period, account__in=accounts).delete()
    findings = [finding for outcome in outcomes for finding in outcome.findings]
    for finding in findings:
        finding.kind, finding.period = kind, period
    bulk.insert(findings)

    invoices = posting.post(biller.heading, to_post, by=by)
    biller.posted(list(zip(invoices, to_post, strict=True)))
    posted = {invoice.account_id for invoice in invoices}
    bulk.insert(
        PreviewedBill(
            kind=kind,
            period=period,
            account=draft.account,
            category=draft.category,
            gallons=draft.gallons,
            total=draft.total,
        )
        for outcome in outcomes
        if (draft := outcome.draft) and draft.account.pk not in posted
    )


def _forget_departed(biller: Biller) -> None:
    """Drop the notes on accounts that have since been closed before this period."""
    for notes in Finding.objects, PreviewedBill.objects:
        mine = notes.filter(kind=biller.kind, period=biller.heading.period)
        mine.exclude(account__in=biller.accounts()).delete()
