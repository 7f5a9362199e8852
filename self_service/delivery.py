"""A customer's own choice between email and paper."""

from datetime import date

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet

from accounts.models import Account, Customer
from billing.models import Invoice
from common import outbox
from common.errors import Refusal
from common.models import User


def goes_to(user: User, account: Account) -> bool:
    customer = account.customer
    return customer.wants_email and _is_theirs(user, customer)


def _is_theirs(user: User, customer: Customer) -> bool:
    return customer.email.lower() == user.email.lower()


def not_linked(user: User, account: Account, today: date) -> QuerySet[Account]:
    """The choice is the customer's, so it would reach these accounts' bills too."""
    others = account.customer.accounts.exclude(online__users=user)
    bills = Invoice.objects.filter(account=OuterRef("pk"))
    is_done_with = ~Exists(bills) | Exists(bills.filter(is_final=True))
    return others.exclude(is_done_with, end_date__lt=today)


@transaction.atomic
def choose(user: User, account: Account, *, by_email: bool, today: date) -> None:
    customer = account.customer = Customer.objects.select_for_update().get(accounts=account)
    if not_linked(user, account, today).exists():
        raise Refusal(
            "This customer has other accounts, whose bills would change too. "
            "Link those as well, or ask the office to make the change."
        )
    is_anothers = customer.email and not _is_theirs(user, customer)
    if is_anothers and (by_email or customer.wants_email):
        context = {"account": account, "by_email": by_email}
        outbox.write_from("self_service/delivery_email.txt", context, customer.email)
    if by_email and not goes_to(user, account):
        customer.email, customer.bills_by_email = user.email, True
        _save(customer, "Chosen online")
    elif not by_email and customer.bills_by_email:
        if not account.mail_to.is_deliverable:
            raise Refusal("We have no mailing address for this account. Give the office one first.")
        customer.bills_by_email = False
        _save(customer, "Chosen online")


def forget(user: User, account: Account) -> str:
    """Letters go to any address on file, and a bill brings a new code. Says what was done."""
    if not _is_theirs(user, customer := account.customer):
        return ""
    customer.email, customer.bills_by_email = "", False
    _save(customer, f"Online access for {user.email} ended")
    return f"{user.email} is off the account, and bills and letters now go on paper."


def _save(customer: Customer, reason: str) -> None:
    customer._change_reason = reason[:100]  # type: ignore[attr-defined]
    customer.save(update_fields=["email", "bills_by_email"])
