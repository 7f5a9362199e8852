"""A hauler's page, and the pages that change it."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse

from billing import own_invoices
from billing.views.charging import entry_page
from common import clock
from common.web.contacts import contacts_page
from common.web.forms import deletion, form_page, saving, submitted
from common.web.history import record_history
from common.web.lists import list_page
from hauled_waste import extensions, offenses, permits, tables
from hauled_waste.forms import haulers as forms
from hauled_waste.models import Approval, Hauler, HaulerPermit, Suspension, Truck
from hauled_waste.program import current_program

SHOWN = 8


def hauler_or_404(pk: int) -> Hauler:
    return get_object_or_404(Hauler.objects.select_related("account__customer"), pk=pk)


def index(request: HttpRequest) -> HttpResponseBase:
    haulers = Hauler.objects.select_related("account__customer").order_by("account__customer__name")
    return list_page(
        request,
        haulers.prefetch_related("permits", "suspensions", "trucks"),
        tables.HaulerTable,
        tables.HaulerFilter,
        title="Haulers",
        empty="There are no haulers yet. Add one, or import a file of them.",
        template="hauled_waste/haulers.html",
    )


def overview(hauler: Hauler) -> dict[str, Any]:
    invoices = own_invoices.with_followers(
        extensions.invoices_for(Hauler.objects.filter(pk=hauler.pk))
    )
    return {
        "hauler": hauler,
        "obstacle": permits.obstacle(hauler, clock.today()),
        "permits": hauler.permits.order_by("-year")[:SHOWN],
        "approvals": hauler.approvals.exclude(end_date__lt=clock.today()),
        "invoices": own_invoices.listed(invoices),
    }


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    hauler, program = hauler_or_404(pk), current_program()
    context = overview(hauler)
    context |= {
        "invoices": context["invoices"][:SHOWN],
        "loads": hauler.loads.select_related("invoice").order_by("-date", "-pk")[:SHOWN],
        "offenses": offenses.standing(hauler).select_related("invoice").order_by("pk"),
        "wastes": {name: program.label(name) for name in program.rules.wastes},
        "offense_title": (call := program.rules.offense) and program.schedule.fee(call.fee).title,
    }
    return render(request, "hauled_waste/hauler.html", context)


def new(request: HttpRequest) -> HttpResponse:
    form = forms.NewHaulerForm(submitted(request), initial={"account": request.GET.get("account")})
    return form_page(
        request,
        form,
        save=lambda: Hauler.objects.get_or_create(**form.cleaned_data)[0].get_absolute_url(),
        back=reverse("haulers"),
        title="Add a hauler",
        done="Now add its trucks, and issue its permit.",
        template="hauled_waste/hauler_new.html",
    )


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    hauler = hauler_or_404(pk)
    form, back = forms.HaulerForm(submitted(request), instance=hauler), hauler.get_absolute_url()
    intro = "Its name and address are on its account."
    return form_page(
        request, form, save=saving(form), back=back, title=f"Edit {hauler}", intro=intro
    )


def truck(request: HttpRequest, pk: int, truck_pk: int | None = None) -> HttpResponse:
    hauler = hauler_or_404(pk)
    record = get_object_or_404(hauler.trucks, pk=truck_pk) if truck_pk else Truck(hauler=hauler)
    title = f"Truck {record}" if truck_pk else f"Add a truck of {hauler}"
    form = forms.TruckForm(submitted(request), instance=record)
    return form_page(request, form, save=saving(form), back=hauler.get_absolute_url(), title=title)


def suspension(request: HttpRequest, pk: int, suspension_pk: int | None = None) -> HttpResponse:
    hauler = hauler_or_404(pk)
    record = Suspension(hauler=hauler, start_date=clock.today())
    if suspension_pk:
        record = get_object_or_404(hauler.suspensions, pk=suspension_pk)
    form = forms.SuspensionForm(submitted(request), instance=record)
    no_refund = " The permit's fee is not refunded." * current_program().rules.says_no_refund

    def save() -> None:
        if suspension_pk or not hauler.suspensions.filter(**form.cleaned_data).exists():
            form.save()

    removal = deletion(record, "Remove the suspension", "It is removed.")
    return form_page(
        request,
        form,
        save=save,
        back=hauler.get_absolute_url(),
        title=f"Suspension of {hauler}",
        intro=f"The gate turns its trucks away on these days.{no_refund}",
        remove=removal if suspension_pk else None,
    )


def offense(request: HttpRequest, pk: int, load_pk: int | None = None) -> HttpResponse:
    hauler, program = hauler_or_404(pk), current_program()
    load = get_object_or_404(hauler.loads, pk=load_pk) if load_pk else None
    if (call := program.rules.offense) is None:
        raise Http404
    # The second click of a double click must price the offense that the first recorded.
    first = hauler.offenses.filter(
        token=request.POST.get("_token", "").replace("-", "")[:40]
    ).first()
    number = first.number if first else offenses.next_number(hauler)
    return entry_page(
        request,
        call,
        record=lambda entry: offenses.record(hauler, load, number, entry),
        title=program.schedule.fee(call.fee).title,
        intro=f"{hauler}{f', ticket {load.ticket}' if load else ''}. This is its offense {number}.",
        back=(load or hauler).get_absolute_url(),
        account=hauler.account,
        given={offenses.NUMBER: number},
        on=load.date if load else None,
    )


def contacts(request: HttpRequest, pk: int) -> HttpResponse:
    hauler = hauler_or_404(pk)
    about, back = f"the permit and tickets of {hauler}", hauler.get_absolute_url()
    return contacts_page(request, hauler.contacts, about=about, back=back)


def history(request: HttpRequest, pk: int) -> HttpResponse:
    parts = Truck, HaulerPermit, Suspension, Approval
    changes = (model.history.filter(hauler_id=pk) for model in parts)
    return record_history(request, hauler_or_404(pk), *changes)
