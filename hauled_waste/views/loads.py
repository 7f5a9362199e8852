"""Loads in the office: the list, a ticket, late entry, lab results and voiding."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from common import clock
from common.errors import Refusal
from common.money import ZERO, dollars
from common.roles import Ability, may
from common.web.access import staff_member
from common.web.forms import ReasonForm, form_page, submitted
from common.web.history import record_history
from common.web.lists import list_page
from hauled_waste import offenses, pricing, receiving, tables, voiding
from hauled_waste.forms.loads import OfficeForm
from hauled_waste.models import Hauler, Load, TurnedAway
from hauled_waste.program import current_program


def index(request: HttpRequest) -> HttpResponseBase:
    loads = Load.objects.select_related("hauler__account__customer", "truck", "invoice")
    return list_page(
        request,
        loads.order_by("-date", "-pk"),
        tables.LoadTable,
        tables.LoadFilter,
        title="Hauled loads",
        empty="There are no loads yet. Receive one at the gate, or import a file of them.",
        template="hauled_waste/loads.html",
    )


def turned_away(request: HttpRequest) -> HttpResponseBase:
    return list_page(
        request,
        TurnedAway.objects.select_related("hauler__account__customer", "by").order_by("-pk"),
        tables.TurnedAwayTable,
        tables.TurnedAwayFilter,
        title="Loads turned away",
        empty="The gate has turned nobody away.",
    )


def _about(load: Load) -> dict[str, Any]:
    context: dict[str, Any] = {"load": load, "facts": load.describe_facts()}
    try:
        if load.invoice and load.is_billed:
            context["quote"] = voiding.billed_price(load, load.invoice)
        elif not (load.waits_for or load.void_reason):
            context["quote"] = pricing.expected_price(current_program(load.date), load)
    except Refusal as refusal:
        context["problem"] = str(refusal)
    return context


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    load = get_object_or_404(Load, pk=pk)
    context = _about(load) | {"offense": offenses.standing(load.hauler).filter(load=load).first()}
    return render(request, "hauled_waste/load.html", context)


def ticket(request: HttpRequest, pk: int) -> HttpResponse:
    return render(request, "hauled_waste/gate_ticket.html", _about(get_object_or_404(Load, pk=pk)))


def history(request: HttpRequest, pk: int) -> HttpResponse:
    load = get_object_or_404(Load, pk=pk)
    return record_history(request, load, subject=f"ticket {load.ticket}")


def new(request: HttpRequest, pk: int, waste: str) -> HttpResponse:
    hauler, program = get_object_or_404(Hauler, pk=pk), current_program()
    if waste not in program.labels:
        raise Http404
    if program.waste(waste).needs_approval and not hauler.approvals.filter(waste=waste).exists():
        messages.warning(request, f"{program.label(waste)} needs an approval. Record that first.")
        return redirect(hauler)
    title = f"{program.label(waste)} from {hauler}"
    return _office_page(request, Load(hauler=hauler, waste=waste), title, hauler.get_absolute_url())


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    load = get_object_or_404(Load, pk=pk)
    if load.is_billed or load.void_reason:
        return redirect(load)
    title = f"{load}: {load.get_waste_display().lower()} from {load.hauler}"
    return _office_page(request, load, title, load.get_absolute_url())


def _office_page(request: HttpRequest, load: Load, title: str, back: str) -> HttpResponse:
    form = OfficeForm(submitted(request), instance=load, program=current_program())
    is_questioned = form.is_valid() and form.is_questioned()

    def save() -> str:
        load.token = load.token or form.cleaned_data["token"]
        awaits_lab = form.cleaned_data["awaits_lab"]
        program = current_program(load.date)
        return receiving.save(
            program, load, awaits_lab=awaits_lab, today=clock.today()
        ).get_absolute_url()

    return form_page(
        request,
        form,
        save=save,
        back=back,
        title=title,
        intro="It goes on the hauler's next invoice.",
        button="It is right: save it" if is_questioned else "Save",
        template="hauled_waste/load_form.html",
        only_showing=is_questioned,
    )


def void(request: HttpRequest, pk: int) -> HttpResponse:
    load, form = get_object_or_404(Load, pk=pk), ReasonForm(submitted(request))
    refunds, by = [] if load.void_reason else voiding.refunds_for(load), staff_member(request)
    credit = -sum((each.credit.total for each in refunds), ZERO)
    return form_page(
        request,
        form,
        save=lambda: voiding.void(load, form.cleaned_data["reason"], by=by, today=clock.today()),
        back=load.get_absolute_url() if may(by, Ability.VIEW_ACCOUNTS) else reverse("gate"),
        title=f"Void ticket {load.ticket}",
        intro=f"{load.get_waste_display()}, {load.amount}, from {load.hauler}. It is final.",
        button=f"Void it, and credit {dollars(credit)}" if credit else "Void it",
        done="The load is void.",
    )
