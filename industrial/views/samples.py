"""A permit's lab results."""

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect

from common import clock
from common.roles import Ability, may
from common.web.forms import submitted
from common.web.lists import list_page
from industrial import tables
from industrial.forms.results import LabReportForm
from industrial.models import Sample
from industrial.program import current_program
from industrial.quarterly import corrections
from industrial.views.corrections import to_correction
from industrial.views.permits import permit_or_404
from industrial.views.results import report_page, result_page


def all_samples(request: HttpRequest) -> HttpResponseBase:
    return list_page(
        request,
        Sample.objects.prefetch_related("permit__terms").order_by("-date", "permit__number", "pk"),
        tables.SampleTable,
        tables.SampleFilter,
        title="Lab results",
        empty="There are no results yet. Import a file, or enter them on a permit's page.",
        template="industrial/records.html",
        kind="samples",
    )


def lab_report(request: HttpRequest, pk: int) -> HttpResponse:
    permit, today = permit_or_404(pk), clock.today()
    form = LabReportForm(
        submitted(request),
        program=current_program(),
        on_file=permit.samples,
        today=today,
        limited=[limit.pollutant for limit in permit.terms_on(today).limits.all()],
    )
    return report_page(
        request,
        form,
        title=f"Lab results for {permit}",
        back=permit.get_absolute_url(),
        follow=lambda day: to_correction(request, corrections.follow(day, [permit])),
    )


def sample(request: HttpRequest, pk: int) -> HttpResponse:
    sample = get_object_or_404(Sample, pk=pk)
    permit = sample.permit
    if not may(request.user, Ability.PRETREAT):  # The lists link here for everyone.
        return redirect(permit)
    return result_page(
        request,
        sample,
        title=f"{sample}, permit {permit}",
        intro="The permit's history keeps every version.",
        back=permit.get_absolute_url(),
        follow=lambda day: to_correction(request, corrections.follow(day, [permit])),
    )
