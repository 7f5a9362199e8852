from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect

from accounts import readings
from accounts.forms.meters import ReadingForm, reading_initial
from accounts.models import Meter, Reading
from accounts.tables import EditableReadingTable, ReadingFilter, ReadingTable
from common import clock
from common.errors import Refusal
from common.roles import Ability, may
from common.web.forms import form_page, return_address, submitted
from common.web.lists import list_page


def reading_table(request: HttpRequest) -> type[ReadingTable]:
    return EditableReadingTable if may(request.user, Ability.EDIT_ACCOUNTS) else ReadingTable


def index(request: HttpRequest) -> HttpResponseBase:
    return list_page(
        request,
        Reading.objects.select_related("meter").order_by("-date", "meter__number"),
        reading_table(request),
        ReadingFilter,
        title="Readings",
        empty="There are no readings yet. Import the water provider's file.",
        template="accounts/readings.html",
    )


def add(request: HttpRequest, pk: int) -> HttpResponse:
    meter, today = get_object_or_404(Meter, pk=pk), clock.today()
    initial = {"date": min(today, meter.last_day), "is_usage": readings.reports_usage(meter)}
    form, last = (
        ReadingForm(submitted(request), initial=initial),
        meter.readings.order_by("date").last(),
    )
    return form_page(
        request,
        form,
        save=lambda: form.save(meter, today),
        back=meter.get_absolute_url(),
        title=f"Enter a reading for meter {meter}",
        intro=last and f"The last one was {last.summary}.",
    )


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    reading = get_object_or_404(Reading.objects.select_related("meter"), pk=pk)
    back = return_address(request, reading.meter.get_absolute_url())
    if "remove" in request.POST:
        try:
            readings.remove(reading)
            messages.success(request, "The reading has been removed. It stays in the history.")
        except Refusal as refusal:
            messages.error(request, str(refusal))
        return redirect(back)
    form = ReadingForm(submitted(request), initial=reading_initial(reading))
    return form_page(
        request,
        form,
        save=lambda: form.save(reading.meter, clock.today(), replacing=reading),
        back=back,
        title=f"Correct the reading of meter {reading}",
        remove="Remove this reading",
    )
