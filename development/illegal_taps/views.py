from functools import partial

from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from billing.entries import Entry
from billing.views.charging import entry_page, itemized_page
from common import clock
from common.money import dollars
from common.web.access import staff_member
from common.web.files import download
from common.web.forms import form_page, submitted
from common.web.history import record_history
from common.web.lists import list_page
from development.illegal_taps import cases, costs, tables
from development.illegal_taps.forms import CaseForm, ReasonForm
from development.illegal_taps.standing import standing_of
from development.models import IllegalTap, TapCost, TapNotice, TapPhoto
from development.program import current_program

_TEMPLATES = "development/illegal_taps"


def index(request: HttpRequest) -> HttpResponseBase:
    found = IllegalTap.objects.select_related("account__customer")
    return list_page(
        request,
        tables.with_standing(found.order_by("-discovered_date", "-pk")),
        tables.CaseTable,
        tables.CaseFilter,
        title="Illegal taps",
        empty="There are no cases. Open one when a connection is found that has no permit.",
        template=f"{_TEMPLATES}/cases.html",
    )


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    case = get_object_or_404(IllegalTap, pk=pk)
    context = {
        "title": f"Illegal tap at {case.street}",
        "case": case,
        "standing": standing_of(case),
        "costs": case.costs.select_related("invoice").order_by("-is_penalty", "date", "pk"),
        "kinds": costs.kinds(current_program(clock.today())),
        "notices": case.notices.select_related("invoice", "letter"),
        "photos": case.photos.select_related("file"),
    }
    return render(request, f"{_TEMPLATES}/case.html", context)


def edit(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    case = get_object_or_404(IllegalTap, pk=pk) if pk else None
    owner = request.GET.get("account")
    form = CaseForm(submitted(request), request.FILES or None, instance=case)
    if owner:
        form.initial["account"] = owner

    def save() -> str:
        saved = cases.save(form.instance, today=clock.today())
        cases.attach(saved, form.cleaned_data["uploads"], staff_member(request))
        return saved.get_absolute_url()

    return form_page(
        request,
        form,
        save=save,
        back=case.get_absolute_url() if case else reverse("illegal_taps"),
        title=f"Edit case {pk}" if case else "Open an illegal tap case",
        done="Saved." if case else "The case is open. Add its costs, and then invoice it.",
        button="Save" if case else "Open case",
        template=f"{_TEMPLATES}/form.html",
    )


def history(request: HttpRequest, pk: int) -> HttpResponse:
    case = get_object_or_404(IllegalTap, pk=pk)
    parts = (model.history.filter(case=case) for model in (TapCost, TapPhoto, TapNotice))
    return record_history(request, case, *parts, subject=f"case {pk}")


def photo(request: HttpRequest, pk: int, photo_pk: int) -> HttpResponseBase:
    return download(get_object_or_404(TapPhoto, case=pk, pk=photo_pk).file)


def remove_photo(request: HttpRequest, pk: int, photo_pk: int) -> HttpResponse:
    case = get_object_or_404(IllegalTap, pk=pk)
    if (wrong := case.photos.filter(pk=photo_pk).first()) is None:  # A second click finds it gone.
        return redirect(case)

    def remove() -> None:
        wrong.delete()

    return form_page(
        request,
        save=remove,
        back=case.get_absolute_url(),
        title="Remove a file from the case",
        intro=f"{wrong}. The case's history will still name it.",
        done="The file is removed.",
        button="Remove it",
    )


def add_cost(request: HttpRequest, pk: int, name: str) -> HttpResponse:
    case = get_object_or_404(IllegalTap, pk=pk)
    if (kind := costs.kinds(current_program(clock.today())).get(name)) is None:
        raise Http404

    def record(entry: Entry) -> None:
        cases.add_cost(case, kind, entry)

    return entry_page(
        request,
        kind.call,
        record=record,
        title=kind.label,
        intro=f"{case}. It waits on the case until you post the invoice.",
        back=case.get_absolute_url(),
        asked=kind.asked,
        on=case.discovered_date if kind.dates_from_discovery else None,
        action="Add to the case:",
    )


def remove_cost(request: HttpRequest, pk: int, cost_pk: int) -> HttpResponse:
    case = get_object_or_404(IllegalTap, pk=pk)
    if (cost := case.costs.filter(pk=cost_pk).first()) is None:
        return redirect(case)
    return form_page(
        request,
        save=lambda: cases.remove_cost(cost),
        back=case.get_absolute_url(),
        title="Remove a cost from the case",
        intro=f"{cost}: {dollars(cost.amount)}. The case's history will still show it.",
        done="The cost is removed.",
        button="Remove it",
    )


def invoice(request: HttpRequest, pk: int) -> HttpResponse:
    case = get_object_or_404(IllegalTap, pk=pk)
    return itemized_page(
        request,
        cases.waiting(case),
        partial(cases.invoice, case),
        back=case.get_absolute_url(),
        title=f"Invoice {case.account.customer}",
        intro=f"{case}. A notice to the owner is written with the invoice.",
        done="The invoice is posted, and its notice is ready to print.",
        template=f"{_TEMPLATES}/invoice.html",
    )


def close(request: HttpRequest, pk: int) -> HttpResponse:
    intro = "Say how it ended, such as that the tap was removed or given a permit."
    return _end(request, pk, IllegalTap.Outcome.CLOSED, "Close", intro)


def dismiss(request: HttpRequest, pk: int) -> HttpResponse:
    intro = "Nothing will be charged. Say why, such as that a permit was found."
    return _end(request, pk, IllegalTap.Outcome.DISMISSED, "Dismiss", intro)


def _end(request: HttpRequest, pk: int, outcome: str, verb: str, intro: str) -> HttpResponse:
    case, form = get_object_or_404(IllegalTap, pk=pk), ReasonForm(submitted(request))
    return form_page(
        request,
        form,
        save=lambda: cases.end(case, outcome, form.cleaned_data["reason"], today=clock.today()),
        back=case.get_absolute_url(),
        title=f"{verb} case {pk}",
        intro=intro,
        done=f"The case is {outcome}.",
        button=f"{verb} the case",
    )


def reopen(request: HttpRequest, pk: int) -> HttpResponse:
    case = get_object_or_404(IllegalTap, pk=pk)
    return form_page(
        request,
        save=lambda: cases.reopen(case),
        back=case.get_absolute_url(),
        title=f"Reopen case {pk}",
        intro="Costs can then be added and invoiced. The penalty is never charged twice.",
        done="The case is reopened.",
        button="Reopen the case",
    )
