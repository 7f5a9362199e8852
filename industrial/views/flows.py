"""Entering and correcting flows."""

from django.db.models import F
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect

from billing import ledger
from common import clock
from common.periods import Period
from common.roles import Ability, may
from common.web.forms import form_page, submitted
from common.web.lists import list_page
from industrial import entries, tables
from industrial.forms.flows import FlowsForm
from industrial.models import Flow
from industrial.program import HALF_YEAR, current_program
from industrial.quarterly import corrections
from industrial.views.corrections import to_correction
from industrial.views.permits import permit_or_404


def all_flows(request: HttpRequest) -> HttpResponseBase:
    return list_page(
        request,
        Flow.objects.select_related("permit").order_by("-month", "permit__number", "day"),
        tables.FlowTable,
        tables.FlowFilter,
        title="Industrial flows",
        empty="There are no flows yet. Import a file, or enter them on a permit's page.",
        template="industrial/records.html",
        kind="flows",
    )


def next_flows(request: HttpRequest, pk: int) -> HttpResponse:
    """The first month since the last flow, up to this one, or the half-year that is due."""
    permit, today = permit_or_404(pk), clock.today()
    latest = Period.month_of(max(min(today, permit.last_day), permit.start_date))
    if (half := permit.period_of(latest.first, current_program())).months == HALF_YEAR:
        before = half.shift(-1)
        is_due = permit.stretches(before) and not permit.flows.filter(month=before).exists()
        return redirect("flows", pk, before if is_due else half)
    last = permit.flows.order_by("month", F("day").asc(nulls_last=True)).last()
    if last is None:
        month = max(latest.shift(-1), Period.month_of(permit.start_date))
    else:
        month = last.month if last.day and last.day < last.month.last else last.month.shift(1)
    return redirect("flows", pk, min(month, latest))


def flows(request: HttpRequest, pk: int, month: Period) -> HttpResponse:
    permit, today = permit_or_404(pk), clock.today()
    if not entries.takes_total_for(permit, month):
        raise Http404
    if not may(request.user, Ability.PRETREAT):  # The lists link here for everyone.
        return redirect(permit)
    form = FlowsForm(submitted(request), permit=permit, month=month, today=today)

    def save() -> str | None:
        ledger.lock_books()
        form.save()
        return to_correction(request, corrections.follow(month.first, [permit]))

    return form_page(
        request,
        form,
        save=save,
        back=permit.get_absolute_url(),
        title=f"Flow of {permit} in {month.label}",
        template="industrial/flows.html",
        permit=permit,
        neighbors=[
            each
            for each in (month.shift(-1), month.shift(1))
            if permit.stretches(each) and each.first <= today
        ],
    )
