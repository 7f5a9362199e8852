from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from accounts.forms.moves import ForwardingForm
from accounts.views.accounts import account_or_404
from billing.balances import balance_of
from common import clock
from common.errors import Refusal
from common.web.forms import ReasonForm, form_page, saving, submitted
from common.web.history import record_history
from common.web.lists import list_page
from connections import tables
from connections.forms import ShutoffForm
from connections.inactive import accruals, shutoffs
from connections.inquiries import meters_on
from connections.models import Shutoff
from connections.program import inactive_rules
from tariffs.models import current_schedule


def shutoff_or_404(pk: int) -> Shutoff:
    return get_object_or_404(Shutoff, pk=pk)


def index(request: HttpRequest) -> HttpResponseBase:
    shown = Shutoff.objects.all() if request.GET.get("show") else Shutoff.objects.standing()
    return list_page(
        request,
        shown.order_by("start_date", "pk"),
        tables.ShutoffTable,
        tables.ShutoffFilter,
        title="Inactive addresses",
        intro="What has accrued is at today's rates, and is invoiced only on reconnection.",
        empty="No address is inactive. Make one so from its account's page, or import a list.",
        template="connections/shutoffs.html",
    )


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    shutoff, today = shutoff_or_404(pk), clock.today()
    schedule = current_schedule(today)
    context = {
        "title": str(shutoff),
        "shutoff": shutoff,
        "accrual": accruals.accrual(schedule, shutoff, today),
        "source": inactive_rules(schedule).source,
        "meters": meters_on(shutoff.account, shutoff.start_date),
        "balance": balance_of(shutoff.account),
    }
    return render(request, "connections/shutoff.html", context)


def history(request: HttpRequest, pk: int) -> HttpResponse:
    return record_history(request, shutoff_or_404(pk))


def create(request: HttpRequest, pk: int) -> HttpResponse:
    account, today, data = account_or_404(pk), clock.today(), submitted(request)
    reason = shutoffs.obstacle(current_schedule(), account, min(today, account.last_day))
    if standing := account.shutoffs.standing().first():
        return redirect(standing)  # As a second click does.
    if reason:
        raise Refusal(reason)
    form = ShutoffForm(data, account=account, initial={"last_day": account.end_date or today})
    forwarding = [] if form.is_closed else [ForwardingForm(data, instance=account.customer)]

    def save() -> str:
        day, state, note = (form.cleaned_data[n] for n in ("last_day", "meter_state", "note"))
        shutoff = shutoffs.make_inactive(
            account, day, form.readings, meter_left=state == "left", note=note, today=today
        )
        saving(*forwarding)()
        return shutoff.get_absolute_url() if form.is_closed else reverse("final_bill", args=[pk])

    closing = "" if form.is_closed else "The account closes, and you will see its final bill next. "
    return form_page(
        request,
        form,
        *forwarding,
        save=save,
        back=account.get_absolute_url(),
        title=f"Make {account.premises.street or 'this address'} inactive",
        intro=f"{closing}Charges accrue on the address, and whoever has it reconnected pays them.",
        done="The address is inactive.",
        button="Make inactive",
    )


def withdraw(request: HttpRequest, pk: int) -> HttpResponse:
    shutoff, form = shutoff_or_404(pk), ReasonForm(submitted(request))
    return form_page(
        request,
        form,
        save=lambda: shutoffs.withdraw(shutoff, form.cleaned_data["reason"]),
        back=shutoff.account.get_absolute_url(),
        title=f"Withdraw the entry for {shutoff}",
        intro="For a wrong entry. Nothing accrues, and a pulled meter goes back in place. "
        "The account stays closed: make it inactive again, or edit its last day.",
        done="The address is no longer inactive.",
        button="Withdraw",
    )
