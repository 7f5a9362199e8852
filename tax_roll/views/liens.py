"""Tax liens."""

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import reverse

from common import clock
from common.roles import Ability, may
from common.web.forms import deletion, form_page, submitted
from common.web.history import history_page
from common.web.lists import list_page
from tax_roll import forms, liens
from tax_roll.models import Lien
from tax_roll.tables import parcels as tables


def index(request: HttpRequest) -> HttpResponseBase:
    return list_page(
        request,
        Lien.objects.select_related("parcel").order_by("-recorded_date", "-pk"),
        tables.EditableLienTable if may(request.user, Ability.EDIT_ACCOUNTS) else tables.LienTable,
        tables.LienFilter,
        title="Tax liens",
        intro="Until a lien is satisfied, no account on its parcel gets a refund.",
        empty="There are no liens. Record one when the tax office reports it.",
        template="tax_roll/liens.html",
    )


def edit(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    lien, initial = get_object_or_404(Lien, pk=pk) if pk else None, request.GET.dict()
    if lien:
        initial = {"municipality": lien.parcel.municipality, "parcel": lien.parcel.number}
    form = forms.LienForm(submitted(request), instance=lien, initial=initial)

    def save() -> None:
        liens.save(form.instance, *form.place, today=clock.today())

    return form_page(
        request,
        form,
        save=save,
        back=reverse("tax_liens"),
        title=str(lien or "Record a tax lien"),
        remove=deletion(lien, "Remove this lien", "The lien is removed.") if lien else None,
    )


def history(request: HttpRequest) -> HttpResponse:
    return history_page(request, Lien.history.all(), subject="tax liens", back=reverse("tax_liens"))
