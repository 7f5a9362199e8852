"""Issues a letter on the authority's letterhead, and prints it."""

from collections.abc import Mapping
from datetime import date
from typing import Any, NamedTuple, Self

from django.template.loader import render_to_string
from django.utils.text import slugify

from accounts.models import Account
from billing import delivery
from billing.letterheads import current_letterhead
from billing.models import Letter
from common.logos import data_url
from common.models import User
from common.pdfs import Printer


class Addressee(NamedTuple):
    name: str
    address: str = ""
    email: str = ""
    account: Account | None = None

    @classmethod
    def of(cls, account: Account) -> Self:
        """A letter is emailed to any address on file, however the customer gets bills."""
        customer = account.customer
        return cls(customer.name, account.mail_to.for_envelope, customer.email, account)


def issue(
    title: str,
    reference: str,
    template: str,
    context: Mapping[str, Any],
    *,
    to: Addressee,
    on: date,
    by: User | None,
) -> Letter:
    """The template gives the body alone. It is filled in now, and kept as it comes out."""
    head = current_letterhead(terms=())
    letter = Letter.objects.create(
        title=title,
        reference=reference,
        date=on,
        account=to.account,
        letterhead=head,
        recipient=to.name,
        mailing_address=to.address,
        email=to.email,
        body=render_to_string(template, {**context, "head": head}),
        issued_by=by,
    )
    delivery.email_letter(letter)
    return letter


def pdf(letter: Letter) -> tuple[bytes, str]:
    """Its content, and a name for the file."""
    head = letter.letterhead
    context = {"letter": letter, "head": head, "logo": data_url(head.logo)}
    printer = Printer("billing/letter.html", "outfall/paper.css", "outfall/letter.css")
    return printer.one(context), slugify(str(letter))
