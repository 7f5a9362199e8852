"""What a hauler sees of its own permit, tickets and invoices."""

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render

from billing import letters
from billing.models import Letter
from common.web.access import signed_in_user
from common.web.downloads import pdf_download
from common.web.lists import list_page
from hauled_waste import tables
from hauled_waste.models import Hauler
from hauled_waste.views.haulers import overview


def _own(request: HttpRequest, pk: int) -> Hauler:
    return get_object_or_404(signed_in_user(request).haulers, pk=pk)


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    context = overview(_own(request, pk)) | {"for_outsider": True}
    return render(request, "hauled_waste/own_hauler.html", context)


def tickets(request: HttpRequest, pk: int) -> HttpResponseBase:
    hauler = _own(request, pk)
    return list_page(
        request,
        hauler.loads.select_related("truck", "invoice").order_by("-date", "-pk"),
        tables.TicketTable,
        tables.TicketFilter,
        title="Tickets",
        empty="You have no tickets yet.",
        template="hauled_waste/own_tickets.html",
        hauler=hauler,
    )


def permit(request: HttpRequest, pk: int, year: int) -> HttpResponse:
    mine = Letter.objects.filter(
        pk__in=_own(request, pk).permits.filter(year=year).values("letter")
    )
    return pdf_download(*letters.pdf(get_object_or_404(mine)))
