"""Records that a report was received or excused. A late one is invoiced and cited at once."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from uuid import uuid4

from django.db import transaction

from billing import ledger, one_offs
from billing.models import Invoice
from common.errors import Refusal, require_reason
from common.models import User
from common.money import ZERO, dollars
from common.periods import long_date
from industrial.enforcement import notices
from industrial.enforcement.reports import Report
from industrial.models import Filing
from tariffs.engine.lines import Quote
from tariffs.models import current_schedule


def price(report: Report, received: date) -> Quote | None:
    charge = report.charge(received)
    return charge.price(current_schedule(received)) if charge else None


def check_date(report: Report, received: date) -> None:
    if received > report.today:
        raise Refusal("That day has not come yet.")
    if received < report.first:
        raise Refusal(f"That is before its period began, on {long_date(report.first)}.")


@transaction.atomic
def receive(
    report: Report, received: date, *, fee: Decimal, reason: str = "", by: User | None
) -> Filing:
    """`fee` is what staff saw. Recording it again with another date puts the first one right."""
    filing, permit = _locked(report), report.permit
    if (filing.received_date, filing.due_date) == (received, report.due_date):
        return filing
    check_date(report, received)
    if filing.pk and not reason:
        raise Refusal("This report is recorded already. Give the reason for the change.")
    quote = price(report, received)
    if (total := quote.total if quote else ZERO) != fee:
        raise Refusal(f"The fee is now {dollars(total)}, which is not the one that was shown.")
    replaced, kept = filing.notice, _undo(filing, fee, reason)
    filing.received_date, filing.due_date, filing.reason = received, report.due_date, reason
    report = replace(report, filing=filing)
    filing.invoice = kept or _invoice(report, received, fee, by)
    if report.days_late:
        filing.notice = notices.write(
            permit,
            [report],
            invoice=filing.invoice,
            replaces=replaced,
            token=uuid4(),
            by=by,
            on=report.today,
        )
    filing.save()
    return filing


@transaction.atomic
def excuse(report: Report, reason: str) -> None:
    require_reason(reason)
    filing = _locked(report)
    _undo(filing, ZERO, reason)
    filing.received_date, filing.reason = None, reason
    filing.save()


@transaction.atomic
def take_back(report: Report) -> None:
    """It was recorded by mistake, and is awaited again."""
    if (filing := _locked(report)).pk:
        _undo(filing, ZERO, "The report's receipt was recorded by mistake.")
        filing.delete()


def _locked(report: Report) -> Filing:
    ledger.lock_books()
    about = {"permit": report.permit, "month": report.month}
    return Filing.objects.filter(**about).first() or Filing(**about, due_date=report.due_date)


def _undo(filing: Filing, fee: Decimal, reason: str) -> Invoice | None:
    """Withdraw its notice. Returns its invoice, if that stands and is right for the new fee."""
    invoice = filing.invoice if filing.invoice and not filing.invoice.is_cancelled else None
    if invoice and invoice.total != fee:
        raise Refusal(
            f"{invoice} charges {dollars(invoice.total)} for this report, and the fee would now be "
            f"{dollars(fee)}. Have a clerk or finance cancel that invoice first."
        )
    if filing.notice:
        notices.withdraw(filing.notice, reason)
    filing.invoice = filing.notice = None
    return invoice


def _invoice(report: Report, received: date, fee: Decimal, by: User | None) -> Invoice | None:
    if not fee or not (charge := report.charge(received)):
        return None
    invoice = one_offs.post(
        report.permit.account,
        charge,
        invoice_date=report.today,
        memo=f"Permit {report.permit}. {report.description}",
        total=fee,
        token=uuid4().hex,
        by=by,
        today=report.today,
    )
    report.permit.invoices.add(invoice)
    return invoice
