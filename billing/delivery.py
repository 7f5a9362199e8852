"""Emails invoices and notices to the customers who chose that, and letters to anyone."""

from collections.abc import Iterable
from typing import TypeVar

from django.db.models import Exists, OuterRef, QuerySet

from billing import debit_notices, issued
from billing.models import Invoice, Letter, Notice
from billing.models.invoices import CANCELLATION, NOTES, OPENING
from common import outbox
from common.models import Email

Mailed = TypeVar("Mailed", Invoice, Notice)


def email(documents: Iterable[Invoice | Notice]) -> None:
    wanted = [each for each in documents if each.account.customer.wants_email]
    debited = debit_notices.of([each for each in wanted if isinstance(each, Invoice)])
    Email.objects.bulk_create(
        _email(each, each.account.customer.email, debited.get(each.pk, "")) for each in wanted
    )


def email_letter(letter: Letter) -> None:
    if letter.email:
        _email(letter, letter.email).save()


def on_paper(documents: QuerySet[Mailed]) -> QuerySet[Mailed]:
    emails = outbox.on_its_way(documents.model._meta.model_name or "")
    return documents.filter(~Exists(emails.filter(about_id=OuterRef("pk"))))


def loose_invoices(run_kinds: Iterable[str]) -> QuerySet[Invoice]:
    """Those that nothing else will deliver: one-offs, rebills, and bills whose email failed."""
    kinds = {kind for kind, _ in issued.kinds_and_periods()} - {*NOTES, OPENING}
    of_runs = kinds.intersection(run_kinds)
    cancelled = Invoice.objects.filter(kind=CANCELLATION).values("applies_to")
    unsent = outbox.given_up("invoice").values("about_id")
    # Each of these has an index. A bill of a run that is for another one replaces it.
    loose = (
        Invoice.objects.filter(kind__in=kinds - of_runs)
        .values("pk")
        .union(Invoice.objects.filter(applies_to__in=cancelled).values("pk"), unsent, all=True)
    )
    return on_paper(
        Invoice.live.filter(pk__in=loose, paper_copy=None).exclude(kind__in=[*NOTES, OPENING])
    )


def _email(document: Invoice | Notice | Letter, to: str, debited: str = "") -> Email:
    about = document._meta.model_name or ""
    context = {about: document, "head": document.letterhead, "debited": debited}
    subject, body = outbox.compose(f"billing/{about}_email.txt", context)
    return Email(to=to, subject=subject, body=body, about=about, about_id=document.pk)
