from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from billing.balances import receivable
from billing.exports import EXPORTS
from billing.models import ClosedMonth
from billing.receivables import closing
from billing.verification import verify
from common import clock
from common.errors import Refusal
from common.periods import Period
from common.web.access import staff_member
from common.web.downloads import csv_download
from reports.books import month_end

MONTHS_SHOWN = 12


def index(request: HttpRequest) -> HttpResponse:
    context = {
        "closed": ClosedMonth.objects.select_related("closed_by").order_by("-period")[
            :MONTHS_SHOWN
        ],
        "months": month_end.still_open(clock.today()),
        "receivable": receivable(),
        "exports": list(EXPORTS),
        "results": verify() if request.method == "POST" else None,
    }
    return render(request, "reports/books.html", context)


def month(request: HttpRequest, period: Period) -> HttpResponse:
    if period.months > 1:
        return redirect("month_end", Period.month_of(period.last))
    context = {
        "month": period,
        "closed": ClosedMonth.objects.filter(period__gte=period).order_by("period").first(),
        "has_ended": period.last < clock.today(),
        "earlier": [each for each in month_end.still_open(clock.today()) if each < period],
        "open_batches": closing.open_batches(period),
        "unbilled": month_end.unbilled(),
        "ties": month_end.ties(period),
    }
    return render(request, "reports/month_end.html", context)


@require_POST
def close(request: HttpRequest) -> HttpResponse:
    try:
        month = Period.month_of(Period.parse(request.POST.get("month", "")).last)
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect("books")
    try:
        closing.close(month, by=staff_member(request), today=clock.today())
    except Refusal as refusal:
        messages.error(request, str(refusal))
    else:
        messages.success(request, f"The books are closed through {month.label}.")
    return redirect("month_end", month)


def export(request: HttpRequest, what: str) -> HttpResponseBase:
    if what not in EXPORTS:
        raise Http404
    return csv_download(EXPORTS[what](), what)
