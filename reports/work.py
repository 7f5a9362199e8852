"""What needs doing today."""

from collections.abc import Iterator
from datetime import date

from django.db.models import Exists, OuterRef
from django.urls import reverse

from accounts import census, cycles
from accounts.models import Account, AccountTerms, Provider
from billing.models import Invoice, Run
from billing.models.invoices import MONTHLY
from billing.repricing import studies
from billing.runs import objection_to
from billing.summaries import (
    next_periods,
    overlooked,
    posted_periods,
    summarize,
)
from billing.work import left_over
from common import memos
from common.extensions import TASKS, Task
from common.models import User
from common.money import dollars
from common.periods import Period, long_date
from common.roles import Ability, may
from common.words import count_of
from first_run import checklist
from reports import collecting
from reports.books import month_end
from tariffs.models import DraftRevision, current_schedule

FINAL_BILLS_SHOWN = 5


def tasks_for(user: User, today: date) -> list[Task]:
    setting_up = list(checklist.tasks(user))
    tasks = [*setting_up]
    if may(user, Ability.RUN_BILLING):
        tasks += [
            *collecting.silence(),
            *collecting.jobs(),
            *_stopped_runs(),
            *left_over(MONTHLY),
            *_stranded(today),
            *([] if setting_up else _runs(today)),
            *_final_bills(today),
        ]
    if may(user, Ability.TAKE_PAYMENTS):
        tasks += collecting.receipts(today)
    if may(user, Ability.APPROVE):
        tasks += [*collecting.approvals(user), *month_end.tasks(today)]
    if may(user, Ability.EDIT_PROVIDERS):
        tasks += _providers_without_policy()
    if may(user, Ability.EDIT_RATES):
        tasks += [*_differences(), *_drafts(today)]
    tasks += [task for waiting in TASKS for task in waiting(user, today)]
    return sorted(tasks, key=lambda task: not task.is_urgent)


def _stopped_runs() -> Iterator[Task]:
    later = Run.objects.filter(
        kind=OuterRef("kind"),
        period=OuterRef("period"),
        action=OuterRef("action"),
        pk__gt=OuterRef("pk"),
    )
    for run in Run.objects.filter(~Exists(later), status__in=[Run.Status.FAILED, *Run.UNFINISHED]):
        if run.status == Run.Status.FAILED or run.is_silent:
            detail = run.error or "It has not been heard from. Is the worker running?"
            yield Task(f"{run} has stopped", detail, "Open", run.get_absolute_url(), is_urgent=True)


def _stranded(today: date) -> Iterator[Task]:
    stranded = cycles.stranded(today)
    lengths = current_schedule().monthly.lengths
    if memos.kept(stranded.exists, "stranded", today, lengths, census.stamp()):
        first = stranded.earliest("number")
        yield Task(
            f"{count_of(stranded.count(), 'account')} cannot be billed",
            f"The schedule no longer has their billing cycle. The first is account {first}. "
            "Change the cycle of each, or have an administrator put it back in the schedule.",
            "Change",
            reverse("account_cycle", args=[first.pk]),
            is_urgent=True,
        )


def _runs(today: date) -> Iterator[Task]:
    if not Account.objects.filter(has_service=True).exists():
        detail = "Import a file from your old system, with meters and opening balances."
        yield Task(
            "Add your accounts", detail, "Import", reverse("import_upload", args=["accounts"])
        )
        return
    for period in next_periods(MONTHLY, today):
        yield from _overlooked(period.shift(-1))
        if period.last < today and not objection_to(MONTHLY, period):
            yield from _next_run(period)


def _overlooked(period: Period) -> Iterator[Task]:
    if posted_periods(MONTHLY).filter(period=period).exists() and (
        count := overlooked(MONTHLY, period)
    ):
        yield Task(
            f"{count_of(count, 'account')} not billed for {period.label}",
            "They were entered after its run, with service in that period. Preview it again.",
            "Open",
            reverse("period", args=[MONTHLY, period]),
        )


def _next_run(period: Period) -> Iterator[Task]:
    url, summary = reverse("period", args=[MONTHLY, period]), summarize(MONTHLY, period)
    if summary.ready.bills:
        ready = f"{count_of(summary.ready.bills, 'bill')} for {dollars(summary.ready.amount)}"
        detail = f"The preview has {ready}, with {count_of(summary.held, 'account')} held."
        yield Task(f"Post the bills for {period.label}", detail, "Review and post", url)
        return
    read, all_meters = census.meters_read(period)
    detail = f"Readings are in for {read:,} of {count_of(all_meters, 'meter')}."
    detail = detail if all_meters else "None of its accounts has a meter to read."
    if all_meters and not read:
        upload = reverse("import_upload", args=["reads"])
        yield Task(f"Import the readings for {period.label}", detail, "Import", upload)
    else:
        yield Task(f"Bill {period.label}", detail, "Start", url)


def _final_bills(today: date) -> Iterator[Task]:
    billed = Invoice.live.filter(account=OuterRef("pk"), kind=MONTHLY)
    closed = Account.objects.filter(
        Exists(billed), ~Exists(billed.filter(service_to=OuterRef("end_date"))), end_date__lte=today
    )
    for account in closed.select_related("customer").order_by("end_date")[:FINAL_BILLS_SHOWN]:
        yield Task(
            f"Final bill for {account.customer}",
            f"Account {account} closed on {long_date(account.last_day)}.",
            "Review",
            reverse("final_bill", args=[account.pk]),
        )


def _providers_without_policy() -> Iterator[Task]:
    if not current_schedule().monthly.provider_facts:
        return
    in_use = Exists(AccountTerms.objects.filter(provider=OuterRef("pk")))
    for provider in Provider.objects.filter(in_use, terms=None):
        yield Task(
            f"Enter the rounding and fee of {provider}",
            "Until then, its customers' use is not rounded and its fee is not charged.",
            "Enter",
            reverse("provider_terms", args=[provider.pk]),
        )


def _differences() -> Iterator[Task]:
    for study in studies.undecided():
        yield Task(
            f"Decide on the bills issued before “{study.draft}” was adopted",
            "Its rates reach back into them. Post the differences, or leave them as billed.",
            "Review",
            reverse("differences", args=[study.draft_id]),
        )


def _drafts(today: date) -> Iterator[Task]:
    for draft in DraftRevision.objects.filter(revision=None):
        yield Task(
            f"“{draft}” is not adopted yet",
            f"It is a draft of rates from {long_date(draft.effective_date)}.",
            "Open",
            draft.get_absolute_url(),
            is_urgent=draft.effective_date <= today,
        )
