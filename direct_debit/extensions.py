"""What direct debit adds to the home page, the search box, an account and its facts."""

from collections.abc import Iterator
from datetime import date, timedelta
from itertools import chain, islice

from django.db.models import Exists, F, OuterRef, Q, Subquery
from django.db.models.functions import Coalesce
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.urls import reverse

from accounts.extensions import FACTS, PANELS
from accounts.models import Account
from billing import debit_notices
from billing.balances import owed, total_of
from billing.models import Invoice, JournalRow
from common.business_days import Calendar
from common.errors import Refusal
from common.extensions import FINDERS, TASKS, Link, Task
from common.fields import MoneyField
from common.importing.importer import IMPORTERS
from common.models import User
from common.money import ZERO, dollars
from common.periods import long_date
from common.roles import Ability, may
from common.words import count_of
from direct_debit import authorizations, collecting, notices, proposals
from direct_debit.banking_days import BANKS
from direct_debit.imports import AuthorizationsImport
from direct_debit.models import Authorization, Collection, Debit, Originator, Reply
from direct_debit.program import is_offered
from direct_debit.returns import NOT_APPLIED
from direct_debit.tables import with_state
from tariffs.engine.schedule import Schedule

_RECENT = timedelta(weeks=2)


def register() -> None:
    TASKS.append(tasks)
    FINDERS.append(find)
    PANELS.append(account_panel)
    FACTS.append(facts)
    debit_notices.SOURCES.append(notices.on_bills)
    IMPORTERS["authorizations"] = AuthorizationsImport


def facts(schedule: Schedule, account: Account, day: date) -> dict[str, bool]:
    """It counts from its signing, since a deposit is set before the first debit."""
    program = schedule.programs.direct_debit
    if program is None or program.fact is None:
        return {}
    held = account.authorizations.filter(signed_date__lte=day).exclude(ended_date__lte=day)
    return {program.fact: True} if held.exists() else {}


def account_panel(request: HttpRequest, account: Account) -> str:
    if not is_offered():
        return ""
    held = account.authorizations.order_by("pk")
    debits = with_state(Debit.objects.filter(authorization__account=account).exclude(amount=ZERO))
    context = {
        "account": account,
        "consent": held.filter(ended_date=None).first() or held.last(),
        "debit": debits.exclude(collection__status=Collection.Status.CANCELLED)
        .order_by("pk")
        .last(),
    }
    return render_to_string("direct_debit/account_panel.html", context, request)


def find(text: str) -> Iterator[Link]:
    if (trace := text.strip()).isdigit():
        for debit in Debit.objects.filter(trace=trace):
            detail = f"Account {debit.authorization.account}, {dollars(debit.amount)}"
            url = f"{debit.collection.get_absolute_url()}?q={trace}"
            yield Link("Direct debits", str(debit), detail, url)


def tasks(user: User, today: date) -> Iterator[Task]:
    if not may(user, Ability.TAKE_PAYMENTS) or not Authorization.objects.exists():
        return
    if not is_offered():
        return
    if waiting := collecting.unsent():
        yield Task(
            f"Send {dollars(waiting.total)} of direct debits to the bank",
            f"They settle on {long_date(waiting.settlement_date)}. Finance marks them as sent.",
            "Open",
            waiting.get_absolute_url(),
            is_urgent=waiting.settlement_date <= collecting.earliest_settlement(today),
        )
    elif Originator.objects.exists():
        yield from islice(chain.from_iterable(map(_to_collect, _last_chances(today))), 1)
    elif may(user, Ability.APPROVE):
        detail = "Customers have signed up, and cannot be debited without them."
        yield Task(
            "Fill in the bank settings for direct debit", detail, "Open", reverse("debit_settings")
        )
    yield from _to_follow_up(today)


def _last_chances(today: date) -> Iterator[date]:
    """The settlement dates that will be out of reach when the office next opens."""
    day = collecting.earliest_settlement(today)
    in_reach = collecting.earliest_settlement(Calendar.load().shift(today, 1))
    yield day
    while (day := BANKS.shift(day, 1)) < in_reach:
        yield day


def _to_collect(day: date) -> Iterator[Task]:
    # Only a sieve, so that the home page replays few accounts.
    mine = {"account": OuterRef("account")}
    rows = JournalRow.objects.filter(**mine).values("account").annotate(sum=owed())
    coming = Invoice.live.filter(**mine, due_date__gt=BANKS.last_covered_by(day), total__gt=0)
    coming_sum = coming.values("account").annotate(sum=total_of("total")).values("sum")
    live = authorizations.live().alias(
        owes=Subquery(rows.values("sum")),
        later=Coalesce(Subquery(coming_sum), 0, output_field=MoneyField()),
    )
    prenotes = Debit.objects.filter(amount=ZERO, collection__status=Collection.Status.SENT)
    untested = Q(wants_prenote=True) & ~Exists(prenotes.filter(authorization=OuterRef("pk")))
    likely = live.filter(Q(owes__gt=F("later")) | untested)
    try:
        if any(each.bank for each in proposals.propose(day, likely)):
            yield Task(
                f"Collect the direct debits for {long_date(day)}",
                "The bank needs the file today, or these bills will be paid late.",
                "Preview",
                reverse("debit_preview", args=[day.isoformat()]),
                is_urgent=True,
            )
    except Refusal as refusal:
        url = reverse("debit_collections")
        yield Task("Direct debits cannot be collected", str(refusal), "Open", url, is_urgent=True)


def _to_follow_up(today: date) -> Iterator[Task]:
    stopped = Authorization.objects.filter(is_stopped_by_bank=True, ended_date__gt=today - _RECENT)
    if count := stopped.exclude(account__in=authorizations.live().values("account")).count():
        yield Task(
            f"Tell {count_of(count, 'customer')} that direct debit has stopped",
            "Their banks returned a debit. They must pay another way, or sign again.",
            "Open",
            f"{reverse('debit_authorizations')}?status=stopped&sort=-ended_date",
        )
    unapplied = Reply.objects.filter(outcome__startswith=NOT_APPLIED, date__gt=today - _RECENT)
    if count := unapplied.filter(debit__authorization__ended_date=None).count():
        yield Task(
            f"Ask the bank about {count_of(count, 'notice of change', 'notices of change')}",
            "The bank asked for a change that could not be made to the authorization.",
            "Open",
            f"{reverse('debit_replies')}?q=not+applied",
        )
