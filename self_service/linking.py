"""A customer proves that an account is theirs with the code on a recent bill."""

from django.db import transaction
from django.db.models import QuerySet

from accounts.models import Account
from accounts.numbers import account_numbered
from billing import ledger, link_codes
from billing.models.invoices import MONTHLY
from common.errors import Refusal
from common.models import Authority, User
from self_service import delivery
from self_service.models import OnlineAccess

RECENT_BILLS = 3


def accounts_of(user: User) -> QuerySet[Account]:
    return Account.objects.filter(online__users=user).select_related("customer", "premises")


def access_to(account: Account) -> OnlineAccess:
    return OnlineAccess.objects.get_or_create(account=account)[0]


@transaction.atomic
def link(user: User, number: str, code: str) -> Account:
    """A refusal does not say whether the account exists."""
    if not user.is_outsider:
        raise Refusal("Staff cannot link an account. Register with a personal email address.")
    if not Authority.current().prints_link_codes:
        raise Refusal("Accounts cannot be linked by a code. Ask the office to invite you.")
    account = account_numbered(number)
    if account is None or not _is_current(account, code):
        raise Refusal(
            "That account number and code do not go together. Copy both from your latest bill."
        )
    if not (users := access_to(account).users).contains(user):
        users.add(user)
        user.note(f"Linked account {account} with the code on a bill")
    return account


def _is_current(account: Account, code: str) -> bool:
    access = OnlineAccess.objects.select_for_update().filter(account=account).first()
    bills = account.invoices.filter(kind=MONTHLY, number__gt=access.void_through if access else 0)
    recent = bills.select_related("letterhead").order_by("-number")[:RECENT_BILLS]
    return any(link_codes.is_on(bill, code) for bill in recent)


@transaction.atomic
def unlink(user: User, account: Account) -> str:
    """Says what else was done."""
    access_to(account).users.remove(user)
    user.note(f"Unlinked account {account}")
    return delivery.forget(user, account)


def void_codes(account: Account) -> str:
    OnlineAccess.objects.update_or_create(
        account=account, defaults={"void_through": ledger.last_number()}
    )
    return "The codes on the bills issued so far no longer work."


@transaction.atomic
def shut_out(user: User, account: Account) -> str:
    """For someone whom staff removed, who must not get back in by a bill. Says what was done."""
    return f"{void_codes(account)} {delivery.forget(user, account)}"
