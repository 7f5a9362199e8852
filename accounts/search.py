"""Finds accounts by any part of a number, name, address or meter number."""

import unicodedata
from collections.abc import Iterator
from operator import itemgetter
from typing import Any

from django.db import connection, transaction
from django.db.models import Q, QuerySet
from django.db.models.signals import post_delete, post_save

from accounts.models import Account, Customer, Meter, Premises, SearchEntry
from common import bulk
from common.batches import batches, grouped
from common.words import search_words

AT_A_TIME = 5000

_FIELDS = (
    *("number", "customer__name", "customer__email", "customer__phone"),
    *("customer__mailing_address", "premises__street", "premises__city", "premises__zip"),
)
# From each kind of record, the way to its accounts.
_SOURCES = {
    Account: ("pk", "pk"),
    Customer: ("customer", "pk"),
    Premises: ("premises", "pk"),
    Meter: ("premises", "premises_id"),
}


def folded(text: str) -> str:
    """So that `pena` finds Peña."""
    if not text.isascii():
        parts = unicodedata.normalize("NFKD", text.replace("’", "'"))
        text = "".join(each for each in parts if not unicodedata.combining(each))
    return text.casefold()


def words_of(text: str) -> list[str]:
    return search_words(folded(text))


def entries(text: str) -> QuerySet[SearchEntry]:
    """Every word must appear, so `smith oak` finds Smith on Oak Street."""
    return SearchEntry.objects.filter(*(Q(text__contains=word) for word in words_of(text)))


def keys(text: str) -> Any:
    """For `__in`. A list counts its rows and then reads some, which would be a scan for each."""
    found = entries(text).values_list("pk", flat=True)
    return bulk.among(few) if len(few := list(found[:AT_A_TIME])) < AT_A_TIME else found


def is_numbered(text: str) -> Q:
    """Over entries: the account's number is the text, apart from leading zeros."""
    return Q(text__startswith=f"{folded(text).lstrip('0')}\n")


def texts(accounts: QuerySet[Any], meters: QuerySet[Any]) -> Iterator[tuple[int, str]]:
    """Each account's key and text. A migration calls this too, with the models of its day."""
    theirs = meters.filter(premises__in=accounts.values("premises")).order_by("pk")
    meters_at = grouped(theirs.values_list("premises", "number"), itemgetter(0))
    for pk, place, number, *others in accounts.values_list("pk", "premises", *_FIELDS):
        parts = number.lstrip("0"), number, *others, *(meter for _, meter in meters_at[place])
        yield pk, folded("\n".join(parts))


def refresh(accounts: QuerySet[Account]) -> None:
    """On PostgreSQL two edits can meet in one entry, such as of a customer and of a meter.

    Waiting for the other could deadlock, and neither sees the other's work until it commits. So
    each passes over an entry that is in use, and looks at its entries again afterward.
    """
    _rewrite(accounts, waits=False)
    if connection.vendor == "postgresql":
        transaction.on_commit(lambda: _rewrite(accounts, waits=True), robust=True)


@transaction.atomic(savepoint=False)
def _rewrite(accounts: QuerySet[Account], *, waits: bool) -> None:
    for some in map(bulk.among, batches(sorted(accounts.values_list("pk", flat=True)), AT_A_TIME)):
        theirs = SearchEntry.objects.filter(pk__in=some).order_by("pk")
        entered = set(theirs.values_list("pk", flat=True))
        mine = dict(bulk.rows(theirs.select_for_update(skip_locked=not waits), "pk", "text"))
        found = dict(texts(Account.objects.filter(pk__in=some), Meter.objects.all()))
        changed = [SearchEntry(pk=pk, text=found[pk]) for pk in mine if mine[pk] != found[pk]]
        SearchEntry.objects.bulk_update(changed, ["text"], batch_size=200)
        bulk.insert(
            SearchEntry(account_id=pk, text=found[pk]) for pk in sorted(found.keys() - entered)
        )


def keep_up_to_date() -> None:
    for model in _SOURCES:
        post_save.connect(_after_a_change, model)
    post_delete.connect(_after_a_change, Meter)


def _after_a_change(sender: Any, instance: Any, **_: Any) -> None:
    link, key = _SOURCES[sender]
    refresh(Account.objects.filter(**{link: getattr(instance, key)}))
