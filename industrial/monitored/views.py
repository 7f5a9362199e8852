"""Monitored accounts, and entering and correcting their lab results."""

from datetime import date

from django.contrib import messages
from django.db.models import Max
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect

from accounts.models import Account
from common import clock
from common.roles import Ability, may
from common.web.forms import submitted
from common.web.history import history_page
from common.web.lists import list_page
from common.words import count_of
from industrial.forms.results import LabReportForm
from industrial.models import AccountSample
from industrial.monitored import corrections, tables
from industrial.monitored.watch import Watch
from industrial.program import current_program
from industrial.views.results import report_page, result_page


def index(request: HttpRequest) -> HttpResponseBase:
    accounts = Account.objects.filter(pk__in=Watch(current_program()).everyone(clock.today()))
    accounts = accounts.select_related("customer").prefetch_related("terms")
    may_enter = may(request.user, Ability.PRETREAT)
    return list_page(
        request,
        accounts.annotate(last_sampled=Max("samples__date")).order_by("number"),
        tables.EditableMonitoredTable if may_enter else tables.MonitoredTable,
        tables.MonitoredFilter,
        title="Monitored accounts",
        empty="No account is monitored. To set one up, open it and change its billing details.",
    )


def results(request: HttpRequest) -> HttpResponseBase:
    samples = AccountSample.objects.select_related("account__customer")
    return list_page(
        request,
        samples.order_by("-date", "account__number", "pk"),
        tables.AccountSampleTable,
        tables.AccountSampleFilter,
        title="Lab results",
        empty="There are no results yet. Import a file, or enter them for a monitored account.",
        template="industrial/monitored/results.html",
    )


def _follow(request: HttpRequest, account: Account, since: date) -> str | None:
    """Those who may rebill go straight to the first bill that is now wrong."""
    if warning := Watch(current_program()).warning(account, since):
        messages.warning(request, warning)
    if not (found := corrections.follow(since, [account])):
        return None
    may_rebill = may(request.user, Ability.CORRECT)
    advice = "Bill again to put that right." if may_rebill else "A clerk's home page now says so."
    messages.warning(
        request, f"This changes {count_of(len(found), 'bill')} already issued. {advice}"
    )
    return found[0].get_absolute_url() if may_rebill and found[0].amount is not None else None


def lab_report(request: HttpRequest, pk: int) -> HttpResponse:
    account = get_object_or_404(Account, pk=pk)
    form = LabReportForm(
        submitted(request), program=current_program(), on_file=account.samples, today=clock.today()
    )
    return report_page(
        request,
        form,
        title=f"Lab results for {account.customer}, account {account}",
        back=account.get_absolute_url(),
        follow=lambda day: _follow(request, account, day),
    )


def sample(request: HttpRequest, pk: int) -> HttpResponse:
    sample = get_object_or_404(AccountSample, pk=pk)
    account = sample.account
    if not may(request.user, Ability.PRETREAT):
        return redirect("account_sample_history", account.pk)
    return result_page(
        request,
        sample,
        title=f"{sample}, account {account}",
        intro="The history of the account's results keeps every version.",
        back=account.get_absolute_url(),
        follow=lambda day: _follow(request, account, day),
    )


def history(request: HttpRequest, pk: int) -> HttpResponse:
    account = get_object_or_404(Account, pk=pk)
    subject, back = f"the lab results of account {account}", account.get_absolute_url()
    return history_page(
        request, AccountSample.history.filter(account_id=pk), subject=subject, back=back
    )
