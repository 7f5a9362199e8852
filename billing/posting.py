"""The one door through which every invoice enters the books."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from datetime import date
from decimal import Decimal

from django.db import transaction
from django.db.models import Exists
from django.dispatch import receiver
from django.utils import timezone

from billing import delivery, ledger
from billing.drafts import Draft, Heading
from billing.letterheads import current_letterhead
from billing.models import Invoice, InvoiceLine, JournalRow, Worksheet
from billing.models.invoices import ADJUSTMENT, NOTES, OPENING, cancelling
from billing.standings import standings_of
from common import bulk
from common.errors import Refusal
from common.models import User
from common.periods import Period
from tariffs.adoption import about_to_adopt
from tariffs.models import Revision


@transaction.atomic
def post(heading: Heading, drafts: Sequence[Draft], *, by: User | None) -> list[Invoice]:
    """Number the drafts, write them with their journal, and queue any email."""
    if not drafts:
        return []
    counter = ledger.lock_books()
    ledger.check_open(heading.invoice_date)
    _check_rates(heading)
    _check_funds(heading, drafts)
    invoices = bulk.insert(_invoices(heading, drafts, first_number=counter.last + 1, by=by))
    pairs = list(zip(invoices, drafts, strict=True))
    bulk.insert(row for pair in pairs for row in _lines(heading, *pair))
    bulk.insert(
        Worksheet(invoice=invoice, tables=[asdict(table) for table in draft.worksheet])
        for invoice, draft in pairs
        if draft.worksheet
    )
    ledger.write(row for pair in pairs for row in _journal(*pair))
    counter.last += len(invoices)
    counter.save()
    if heading.kind not in (*NOTES, OPENING):
        delivery.email(invoices)
    return invoices


def note_heading(kind: str, title: str, day: date, revision: Revision) -> Heading:
    """For a document that has no terms and no time to pay."""
    return Heading(kind, title, Period.month_of(day), day, day, revision)


def is_superseded(heading: Heading) -> bool:
    return heading.revision.is_superseded()


@receiver(about_to_adopt)
def _wait_for_postings(**_: object) -> None:
    """An invoice is then either among those that the adoption looks over, or at its rates."""
    ledger.lock_books()


def _check_rates(heading: Heading) -> None:
    # A correction is priced at the rates of what it corrects.
    if heading.kind not in (*NOTES, OPENING, ADJUSTMENT) and is_superseded(heading):
        raise Refusal("New rates were adopted a moment ago, so nothing was posted. Try again.")


def _check_funds(heading: Heading, drafts: Sequence[Draft]) -> None:
    codes = ledger.open_accounts(heading.revision.schedule)
    for fund in {line.fund for draft in drafts for line in draft.lines}:
        if ledger.ledger_code(fund) not in codes:
            raise Refusal(f"Nothing can be posted to the fund {fund} without naming its part.")


def _invoices(
    heading: Heading, drafts: Sequence[Draft], *, first_number: int, by: User | None
) -> Iterator[Invoice]:
    ids = [draft.account.pk for draft in drafts]
    standings = standings_of(ids)
    issued = Invoice.objects.filter(
        account__in=bulk.among(ids), kind=heading.kind, period=heading.period
    )
    cancelled = issued.filter(Exists(cancelling()))
    replaced = dict(sorted(cancelled.values_list("account", "pk")))
    letterhead, now = current_letterhead(heading.terms), timezone.now()
    for number, draft in enumerate(drafts, start=first_number):
        account, address, total = draft.account, draft.account.mail_to, draft.total
        standing = standings[account.id]
        # A bill of a run has no reference, so only a cancelled one can be issued a second time.
        replaces = None if draft.reference else replaced.get(account.id)
        yield Invoice(
            number=number,
            account=account,
            kind=heading.kind,
            period=heading.period,
            reference=f"after {replaces}" if replaces else draft.reference,
            date=heading.invoice_date,
            due_date=heading.due_date,
            total=total,
            applies_to_id=replaces or draft.applies_to_id,
            earns_late_fees=draft.earns_late_fees and heading.kind not in NOTES,
            title=heading.title,
            memo=draft.memo,
            letterhead=letterhead,
            recipient=account.customer.name,
            mailing_address=address.for_envelope,
            mailing_zip=address.zip,
            service_address=str(account.premises.address),
            category=draft.category,
            service_from=draft.service_from,
            service_to=draft.service_to,
            gallons=draft.gallons,
            facts=draft.facts,
            is_estimated=draft.is_estimated,
            is_final=draft.is_final,
            previous_balance=standing.previous_balance,
            payments=standing.payments,
            adjustments=standing.adjustments,
            adjustments_note=standing.adjustments_note,
            paid_to_date=standing.paid_to_date,
            posted_at=now,
            posted_by=by,
        )
        standing.add(heading.title, total)


def _lines(heading: Heading, invoice: Invoice, draft: Draft) -> Iterator[InvoiceLine]:
    for line in draft.lines:
        yield InvoiceLine(
            invoice_id=invoice.id,
            description=line.description,
            explanation=line.explanation,
            source=line.source,
            quantity=line.quantity,
            rate=line.rate,
            amount=line.amount,
            fund=line.fund,
            revision_id=heading.revision.id,
        )


def _journal(invoice: Invoice, draft: Draft) -> Iterator[JournalRow]:
    by_fund: defaultdict[str, Decimal] = defaultdict(Decimal)
    for line in draft.lines:
        by_fund[line.fund] += line.amount
    for fund, amount in by_fund.items():
        if amount:
            code = ledger.ledger_code(fund)
            yield ledger.charge(
                code,
                amount,
                date=invoice.date,
                account_id=invoice.account_id,
                invoice_id=invoice.id,
            )
