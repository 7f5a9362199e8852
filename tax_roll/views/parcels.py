"""Parcels and their frontages."""

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse

from common.web.forms import deletion, form_page, submitted
from common.web.history import record_history
from common.web.lists import list_page
from tax_roll import forms, parcels
from tax_roll.models import Frontage, Lien, Parcel
from tax_roll.tables import parcels as tables


def index(request: HttpRequest) -> HttpResponseBase:
    return list_page(
        request,
        Parcel.objects.prefetch_related("frontages").order_by("key"),
        tables.ParcelTable,
        tables.ParcelFilter,
        title="Parcels",
        intro="Each pays the yearly fee once, on its shortest frontage.",
        empty="There are no parcels yet. Add a frontage, or import them all.",
        template="tax_roll/parcels.html",
    )


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    parcel = get_object_or_404(Parcel.objects.prefetch_related("frontages"), pk=pk)
    context = {
        "title": f"Parcel {parcel}",
        "parcel": parcel,
        "accounts": parcels.accounts_on(parcel),
    }
    return render(request, "tax_roll/parcel.html", context)


def history(request: HttpRequest, pk: int) -> HttpResponse:
    parcel = get_object_or_404(Parcel, pk=pk)
    parts = (model.history.filter(parcel=parcel) for model in (Frontage, Lien))
    return record_history(request, parcel, *parts, subject=f"parcel {parcel}")


def add_frontage(request: HttpRequest) -> HttpResponse:
    form = forms.NewFrontageForm(submitted(request), initial=request.GET.dict())

    def save() -> str:
        sewer, feet = form.cleaned_data["sewer"], form.cleaned_data["feet"]
        return parcels.add_frontage(*form.place, sewer, feet).parcel.get_absolute_url()

    return form_page(
        request,
        form,
        save=save,
        back=reverse("parcels"),
        title="Add a frontage",
        intro="Add one for each sewer that the parcel abuts.",
        done="The frontage is added.",
    )


def edit_frontage(request: HttpRequest, pk: int) -> HttpResponse:
    frontage = get_object_or_404(Frontage, pk=pk)
    return form_page(
        request,
        forms.FrontageForm(submitted(request), instance=frontage),
        save=lambda: parcels.save_frontage(frontage),
        back=frontage.parcel.get_absolute_url(),
        title=f"Frontage of parcel {frontage.parcel}",
        intro="A roll that is certified already does not change.",
        remove=deletion(frontage, "Remove this frontage", "The frontage is removed."),
    )


def ruling(request: HttpRequest, pk: int) -> HttpResponse:
    parcel = get_object_or_404(Parcel, pk=pk)
    return form_page(
        request,
        forms.RulingForm(submitted(request), instance=parcel),
        save=lambda: parcels.rule_short_side(parcel, parcel.ruled_feet, parcel.ruling),
        back=parcel.get_absolute_url(),
        title=f"Short-side ruling for parcel {parcel}",
        intro="A parcel that was split off along a long side may be charged on the short side.",
    )
