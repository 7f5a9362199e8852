from collections.abc import Callable
from functools import partial

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse

from billing import own_invoices
from billing.models import Correction, Invoice
from billing.views.charging import entry_page
from common import clock
from common.web.access import staff_member
from common.web.forms import form_page, submitted
from common.web.history import record_history
from common.web.lists import list_page
from public_records import costs, decisions, forms, intake, tables
from public_records.deadlines import deadlines_of
from public_records.models import Costing, Extension, RecordsRequest, Reply
from public_records.program import current_program
from public_records.standing import standing_of

Outcome = RecordsRequest.Outcome
_CANCELS = "An unpaid invoice is cancelled, with approval from finance if it is above the limit."


def index(request: HttpRequest) -> HttpResponseBase:
    found = RecordsRequest.objects.order_by("-received_date", "-pk")
    return list_page(
        request,
        tables.with_standing(found, current_program(), clock.today()),
        tables.RequestTable,
        tables.RequestFilter,
        title="Records requests",
        empty="There are no requests. Log each one on the day it arrives, to see its deadlines.",
        template="public_records/requests.html",
    )


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    asked, program, today = _asked(pk), current_program(), clock.today()
    invoices = Invoice.objects.filter(pk__in=asked.costings.values("invoice"))
    context = {
        "title": f"Records request {asked}",
        "asked": asked,
        "today": today,
        "standing": standing_of(asked),
        "deadlines": deadlines_of(asked, program),
        "law": program.rules.law,
        "delivery": program.rules.deliveries.get(asked.delivery),
        "free_services": program.free_services(today),
        "invoices": own_invoices.listed(own_invoices.with_followers(invoices)),
        "awaits_approval": Correction.objects.filter(
            kind=Correction.Kind.CANCELLATION, invoice__in=invoices, decided_at=None
        ).exists(),
        "replies": asked.replies.select_related("letter"),
    }
    return render(request, "public_records/request.html", context)


def edit(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    asked, today = _asked(pk) if pk else None, clock.today()
    form = forms.RequestForm(
        submitted(request), instance=asked, program=current_program(), today=today
    )

    def save() -> str | None:
        if asked:
            intake.correct(asked, form.details, today=today)
            return None
        logged = intake.log(form.details, token=form.cleaned_data["token"], today=today)
        return logged.get_absolute_url()

    return form_page(
        request,
        form,
        save=save,
        back=asked.get_absolute_url() if asked else reverse("records_requests"),
        title=f"Edit {asked}" if asked else "Log a records request",
        done="Saved." if asked else "The request is logged. Estimate its cost next.",
        button="Save" if asked else "Log the request",
    )


def history(request: HttpRequest, pk: int) -> HttpResponse:
    parts = (model.history.filter(request=pk) for model in (Costing, Extension, Reply))
    return record_history(request, _asked(pk), *parts)


def estimate(request: HttpRequest, pk: int) -> HttpResponse:
    asked = _asked(pk)
    return _figures_page(request, asked)(
        record=partial(costs.estimate, asked),
        title=f"Estimate for {asked}",
        intro="Nothing is invoiced or sent yet. If it comes to nothing, release at once.",
        action="Save the estimate of",
    )


def invoice(request: HttpRequest, pk: int) -> HttpResponse:
    asked = _asked(pk)
    return _figures_page(request, asked)(
        record=partial(costs.invoice, asked),
        title=f"Invoice {asked.name} for {asked}",
        intro="Enter the actual figures. They start from any estimate.",
    )


def _figures_page(request: HttpRequest, asked: RecordsRequest) -> Callable[..., HttpResponse]:
    newest, call = asked.costings.last(), current_program().delivery(asked.delivery)
    initial = newest.facts if newest else None
    return partial(entry_page, request, call, back=asked.get_absolute_url(), initial=initial)


def answer(request: HttpRequest, pk: int) -> HttpResponse:
    asked, today = _asked(pk), clock.today()
    form = forms.AnswerForm(submitted(request), today=today)
    how = f"is emailed to {asked.email}" if asked.email else "is for you to print and send"
    return form_page(
        request,
        form,
        save=lambda: decisions.answer(
            asked, **form.cleaned_data, by=staff_member(request), today=today
        ),
        back=asked.get_absolute_url(),
        title=f"Answer {asked}",
        intro=f"The letter says that the records will be provided, gives their cost, and {how}.",
        done="The answer is written.",
        button="Write the answer",
    )


def extend(request: HttpRequest, pk: int) -> HttpResponse:
    asked = _asked(pk)
    waiting = [each for each in deadlines_of(asked, current_program()) if not each.done_date]
    form = forms.ExtensionForm(submitted(request), deadlines=waiting)
    return form_page(
        request,
        form,
        save=lambda: intake.extend(asked, **form.cleaned_data),
        back=asked.get_absolute_url(),
        title=f"Extend a deadline of {asked}",
        intro="Only with the requester's agreement.",
        done="The extension is recorded.",
        button="Record the extension",
    )


def release(request: HttpRequest, pk: int) -> HttpResponse:
    intro = standing_of(_asked(pk)).hold or "Nothing is owed, so the records can go out."
    return _end(request, pk, Outcome.RELEASED, forms.ReleaseForm, "release", intro)


def deny(request: HttpRequest, pk: int) -> HttpResponse:
    intro = f"A letter gives the requester the grounds. {_CANCELS}"
    return _end(request, pk, Outcome.DENIED, forms.DenialForm, "denial", intro)


def withdraw(request: HttpRequest, pk: int) -> HttpResponse:
    return _end(request, pk, Outcome.WITHDRAWN, forms.WithdrawalForm, "withdrawal", _CANCELS)


def _end(
    request: HttpRequest,
    pk: int,
    outcome: str,
    form_class: type[forms.StepForm],
    noun: str,
    intro: str,
) -> HttpResponse:
    asked, today = _asked(pk), clock.today()
    form = form_class(submitted(request), today=today)

    def save() -> None:
        note, on = form.cleaned_data["note"], form.cleaned_data["on"]
        decisions.end(asked, outcome, note, on=on, by=staff_member(request), today=today)

    return form_page(
        request,
        form,
        save=save,
        back=asked.get_absolute_url(),
        title=f"{noun.capitalize()} of {asked}",
        intro=intro,
        done=f"The {noun} is recorded.",
        button=f"Record the {noun}",
    )


def reopen(request: HttpRequest, pk: int) -> HttpResponse:
    asked = _asked(pk)
    return form_page(
        request,
        save=lambda: decisions.reopen(asked, today=clock.today()),
        back=asked.get_absolute_url(),
        title=f"Reopen {asked}",
        intro="Its deadlines apply again. Letters stay, and a cancelled invoice stays cancelled.",
        done="The request is reopened.",
        button="Reopen the request",
    )


def _asked(pk: int) -> RecordsRequest:
    return get_object_or_404(RecordsRequest, pk=pk)
