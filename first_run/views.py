from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from billing import jobs, tasks
from billing.forms.runs import BillDateForm
from billing.models import Run
from billing.models.invoices import MONTHLY
from common import clock
from common.errors import Refusal
from common.periods import DAY, Period
from common.web.access import staff_member
from common.web.forms import form_page, submitted
from common.web.lists import table_page
from first_run import checklist, switching, trials
from first_run.forms import SwitchForm, TotalForm
from first_run.models import Confirmation, Trial
from first_run.tables import PairFilter, PairTable

Step = Confirmation.Step


def index(request: HttpRequest) -> HttpResponse:
    steps = checklist.steps()
    context = {
        "title": "Setup checklist",
        "steps": steps,
        "left": [step for step in steps if not step.is_done],
        "site": settings.OUTFALL_URL,
        "has_mail": bool(settings.EMAIL_HOST),
        "has_backups": bool(settings.OUTFALL_BACKUP_FOLDER),
    }
    return render(request, "first_run/checklist.html", context)


@require_POST
def confirm(request: HttpRequest) -> HttpResponse:
    if (step := request.POST.get("step", "")) in {*Step.values} - {Step.BALANCES, Step.SWITCH}:
        checklist.confirm(step)
    return redirect("home" if step == Step.ALL else "checklist")


def switch(request: HttpRequest) -> HttpResponse:
    form = SwitchForm(submitted(request), initial={"last_day": switching.last_day()})

    def save() -> None:
        switching.set_last_day(form.cleaned_data["last_day"])
        checklist.confirm(Step.SWITCH)

    return form_page(request, form, save=save, back=reverse("checklist"), title="The switch")


def control_total(request: HttpRequest) -> HttpResponse:
    form = TotalForm(submitted(request))
    return form_page(
        request,
        form,
        save=lambda: checklist.confirm(Step.BALANCES, form.cleaned_data["total"]),
        back=reverse("checklist"),
        title="Check the opening balances",
        button="Check",
        done="The opening balances agree with the control total.",
    )


def trial(request: HttpRequest, period: Period) -> HttpResponseBase:
    found, filters = get_object_or_404(Trial, period=period), PairFilter(request.GET)
    runs = Run.objects.filter(kind=MONTHLY, period=period).exclude(action=Run.Action.PRINT)
    latest, comparison = runs.order_by("pk").last(), trials.compare(found)
    day = latest.invoice_date if latest else period.last + DAY
    return table_page(
        request,
        list(filter(filters.keeps, comparison.pairs)) if filters.is_valid() else [],
        PairTable,
        filters,
        title=str(found),
        empty="There are no bills to compare. Import the old system's again.",
        template="first_run/trial.html",
        trial=found,
        comparison=comparison,
        latest=latest,
        active=latest if latest and latest.status in Run.UNFINISHED else None,
        form=BillDateForm(initial={"invoice_date": day}),
    )


@require_POST
def run_trial(request: HttpRequest, period: Period) -> HttpResponse:
    found, form = get_object_or_404(Trial, period=period), BillDateForm(request.POST)
    try:
        if not form.is_valid():
            raise Refusal("Enter the bill date as a month, day and year.")
        day, by = form.cleaned_data["invoice_date"], staff_member(request)
        tasks.enqueue(
            jobs.request(MONTHLY, period, Run.Action.PREVIEW, day, by=by, today=clock.today())
        )
    except Refusal as refusal:
        messages.error(request, str(refusal))
    return redirect(found)
