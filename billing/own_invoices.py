"""The invoices that belong with a record, and those that an outside user may open."""

from collections.abc import Callable
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Q, QuerySet

from billing.models import Invoice
from billing.receivables import histories
from common import bulk
from common.models import User
from common.money import ZERO

# Each gives the invoices of the records that are this user's. Apps add theirs when they load.
OWNERS: list[Callable[[User], QuerySet[Invoice]]] = []


class Listed(NamedTuple):
    invoice: Invoice
    unpaid: Decimal
    is_cancelled: bool


def with_followers(invoices: QuerySet[Invoice]) -> QuerySet[Invoice]:
    """And their late fees, waivers, credits and corrections."""
    ways = Q(pk__in=invoices) | Q(applies_to__in=invoices) | Q(applies_to__applies_to__in=invoices)
    return Invoice.objects.filter(ways)


def owned_by(user: User) -> QuerySet[Invoice]:
    mine = {pk for owned in OWNERS for pk in owned(user).values_list("pk", flat=True)}
    theirs = Invoice.objects.filter(pk__in=bulk.among(mine))
    # A follower is on the same account, and saying so spares a search of every invoice.
    return with_followers(theirs).filter(account__in=theirs.values("account"))


def listed(invoices: QuerySet[Invoice]) -> list[Listed]:
    """Newest first, each with what is still unpaid of it."""
    found = list(invoices.defer("facts").order_by("-number"))
    unpaid: dict[int, Decimal] = {}
    cancelled: set[int] = set()
    for history in histories.load({invoice.account_id for invoice in found}).values():
        cancelled |= history.cancelled.keys()
        for item in history.allocation().open.values():
            unpaid[item.invoice_id] = unpaid.get(item.invoice_id, ZERO) + item.unpaid
    return [Listed(each, unpaid.get(each.pk, ZERO), each.pk in cancelled) for each in found]
