"""Tells a customer, on the bill, that it will be paid by direct debit."""

from collections.abc import Sequence
from typing import Any

from billing.models import Invoice
from common import bulk
from common.batches import grouped
from common.periods import long_date
from direct_debit.banking_days import BANKS
from direct_debit.models import Authorization


def on_bills(invoices: Sequence[Invoice]) -> dict[int, str]:
    accounts = bulk.among(invoice.account_id for invoice in invoices)
    versions = Authorization.history.filter(account__in=accounts).order_by("history_id")
    by_account = grouped(versions, lambda version: version.account_id)
    return {
        invoice.pk: notice
        for invoice in invoices
        if (notice := _notice(invoice, by_account[invoice.account_id]))
    }


def _notice(invoice: Invoice, versions: Sequence[Any]) -> str:
    """From the authorization as it stood at posting, so that a bill says the same next year."""
    held = {each.id: each for each in versions if each.history_date <= invoice.posted_at}
    consent = next((each for each in held.values() if each.ended_date is None), None)
    if consent is None or (day := BANKS.on_or_before(invoice.due_date)) < consent.start_date:
        return ""
    finals = invoice.account.invoices.filter(
        is_final=True, number__lt=invoice.number, date__gte=consent.signed_date
    )
    if not invoice.is_final and finals.filter(date__lt=invoice.date).exists():
        return ""
    return (
        "You pay by direct debit, so send no payment. We will take what is due from "
        f"{consent.bank_account.lower()} on or after {long_date(day)}."
    )
