"""Sampling events: the list, and the page that records, corrects or removes one."""

from django.db.models import Count, OuterRef, Subquery
from django.db.models.functions import ExtractYear
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect

from common import clock
from common.roles import Ability, may
from common.web.forms import Removal, form_page, submitted
from common.web.lists import list_page
from industrial import sampling, tables
from industrial.forms.costs import EventForm
from industrial.models import SamplingEvent
from industrial.views.corrections import to_correction
from industrial.views.permits import permit_or_404


def index(request: HttpRequest) -> HttpResponseBase:
    events = SamplingEvent.objects.annotate(year=ExtractYear("date"))
    so_far = events.filter(
        permit=OuterRef("permit"), year=OuterRef("year"), date__lte=OuterRef("date")
    )
    place = Subquery(so_far.values("permit").annotate(count=Count("pk")).values("count"))
    return list_page(
        request,
        events.annotate(place=place)
        .select_related("permit__account__customer")
        .order_by("-date", "pk"),
        tables.EventTable,
        tables.DatedFilter,
        title="Sampling events",
        empty="There are none yet. Import a file, or record one on a permit's page.",
        template="industrial/records.html",
        kind="sampling_events",
    )


def event(request: HttpRequest, pk: int, event_pk: int | None = None) -> HttpResponse:
    permit, today = permit_or_404(pk), clock.today()
    if not may(request.user, Ability.PRETREAT):
        return redirect(permit)
    record = SamplingEvent(permit=permit, date=today)
    if event_pk:
        record = get_object_or_404(permit.sampling_events, pk=event_pk)

    def remove() -> str | None:
        return to_correction(request, sampling.remove(record))

    return form_page(
        request,
        EventForm(submitted(request), instance=record),
        save=lambda: to_correction(request, sampling.save(record, today=today)),
        back=permit.get_absolute_url(),
        title=f"Sampling event under permit {permit}",
        intro="It goes on the permit's bill for that period. Its results are entered apart.",
        remove=Removal("Remove the event", remove, "The event is removed.") if event_pk else None,
    )
