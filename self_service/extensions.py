"""What linked accounts add to an outside user's page, and to an account's."""

from collections.abc import Iterator

from django.db.models import QuerySet
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.urls import reverse

from accounts.extensions import PANELS
from accounts.models import Account
from billing import own_invoices
from billing.balances import with_balances
from billing.models import Invoice
from common.extensions import HOLDINGS, Link
from common.models import User
from common.money import dollars
from self_service.linking import accounts_of


def register() -> None:
    HOLDINGS.insert(0, held_by)
    own_invoices.OWNERS.append(invoices_of)
    PANELS.append(account_panel)


def held_by(user: User) -> Iterator[Link]:
    for account in with_balances(accounts_of(user)).order_by("number"):
        detail = f"{account.premises}. Balance {dollars(account.balance)}"
        url = reverse("own_account", args=[account.pk])
        yield Link("Sewer accounts", f"Account {account}, {account.customer}", detail, url)


def invoices_of(user: User) -> QuerySet[Invoice]:
    return Invoice.objects.filter(account__online__users=user)


def account_panel(request: HttpRequest, account: Account) -> str:
    users = User.objects.filter(online_accounts__account=account).order_by("email")
    context = {"account": account, "users": users}
    return render_to_string("self_service/account_panel.html", context, request)
