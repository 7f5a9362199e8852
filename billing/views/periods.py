"""A period's page: preview, exceptions, post, print."""

from datetime import date
from operator import itemgetter
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import FileResponse, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from billing import jobs, tables, tasks
from billing.forms.runs import BillDateForm, RunForm
from billing.models import Finding, Invoice, PreviewedBill, Run
from billing.printing.print_file import in_mail_order
from billing.runs import KINDS, lengths, objection_to
from billing.summaries import next_periods, period_totals, summarize
from common import clock
from common.errors import Refusal
from common.periods import Period
from common.roles import may
from common.web.access import staff_member
from common.web.lists import list_page, table_page
from tariffs.models import current_schedule

EXCEPTIONS_SHOWN = 12
RUNS_SHOWN = 10
PERIODS_OFFERED = 24


def about(request: HttpRequest, kind: str) -> dict[str, Any]:
    """What the pages of any kind of run need to know of it."""
    biller = KINDS[kind]
    schedule = current_schedule()
    if not biller.is_offered(schedule.programs):
        raise Refusal(f"{schedule.title} has no {biller.title.lower()}.")
    section = biller.section_in(schedule.programs)
    return {"kind": kind, "section": section, "may_run": may(request.user, biller.ability)}


def index(request: HttpRequest, kind: str) -> HttpResponseBase:
    today = clock.today()
    if chosen := request.GET.get("open"):
        try:
            return redirect("period", kind, Period.parse(chosen))
        except Refusal as refusal:
            messages.error(request, str(refusal))
    form = tables.YearForm(request.GET)
    year = form.cleaned_data["q"].upper() if form.is_valid() else ""
    totals = [each for each in period_totals(kind) if year in str(each["period"])]
    return table_page(
        request,
        sorted(totals, key=itemgetter("first_date", "period"), reverse=True),
        tables.PeriodTable,
        form,
        title=about(request, kind)["section"],
        empty="No period has been billed yet. Open one above to preview it.",
        template="billing/periods.html",
        kind=kind,
        next_periods=next_periods(kind, today),
        cycles=[
            [Period.containing(today, months).shift(-back) for back in range(PERIODS_OFFERED)]
            for months in lengths(kind)
        ],
    )


def bill_date(kind: str, period: Period, today: date) -> date:
    """The date that staff chose for the preview, until something is posted with it."""
    latest = Run.objects.filter(kind=kind, period=period).order_by("pk").last()
    return latest.invoice_date if latest and latest.action == Run.Action.PREVIEW else today


def _findings(kind: str, period: Period) -> QuerySet[Finding]:
    findings = Finding.objects.filter(kind=kind, period=period).select_related("account__customer")
    return findings.order_by("severity", "account__number", "pk")


def detail(request: HttpRequest, kind: str, period: Period) -> HttpResponse:
    today = clock.today()
    runs = (
        Run.objects.filter(kind=kind, period=period).select_related("requested_by").order_by("-pk")
    )
    printed = runs.filter(action=Run.Action.PRINT, status=Run.Status.DONE).first()
    on_paper = in_mail_order(kind, period)
    context = {
        **about(request, kind),
        "period": period,
        "last_period": period.shift(-1),
        "objection": objection_to(kind, period),
        "has_ended": period.last < today,
        "summary": summarize(kind, period),
        "findings": _findings(kind, period)[:EXCEPTIONS_SHOWN],
        "finding_count": _findings(kind, period).count(),
        "runs": runs[:RUNS_SHOWN],
        "active": runs.filter(status__in=Run.UNFINISHED).first(),
        "print_file": printed if _has_them_all(printed, on_paper) else None,
        "on_paper": on_paper.count(),
        "form": BillDateForm(initial={"invoice_date": bill_date(kind, period, today)}),
    }
    return render(request, "billing/period.html", context)


def _has_them_all(printed: Run | None, bills: QuerySet[Invoice]) -> bool:
    """A rebill changes a month's bills without changing their number."""
    if printed is None or printed.bills != bills.count():
        return False
    return not bills.filter(posted_at__gt=printed.requested_at).exists()


@require_POST
def start(request: HttpRequest, kind: str, period: Period) -> HttpResponse:
    form = RunForm(request.POST)
    try:
        if not form.is_valid():
            raise Refusal("Enter the bill date as a month, day and year.")
        action, invoice_date = form.cleaned_data["action"], form.cleaned_data["invoice_date"]
        by, today = staff_member(request), clock.today()
        is_posting = action == Run.Action.POST
        if is_posting and period.first > today:
            raise Refusal(f"{period.label} has not begun, so it cannot be posted.")
        run = jobs.request(
            kind, period, action, invoice_date, by=by, today=today, as_previewed=is_posting
        )
        tasks.enqueue(run)
    except Refusal as refusal:
        messages.error(request, str(refusal))
    return redirect("period", kind, period)


def progress(request: HttpRequest, pk: int) -> HttpResponse:
    run = get_object_or_404(Run, pk=pk)
    if run.status not in Run.UNFINISHED:
        return HttpResponseClientRefresh()
    return render(request, "billing/progress.html", {"active": run})


def print_file(request: HttpRequest, pk: int) -> FileResponse:
    run = get_object_or_404(Run.objects.exclude(file=""), pk=pk)
    if not may(request.user, KINDS[run.kind].ability):
        raise PermissionDenied
    return FileResponse(run.file.open("rb"), as_attachment=True, filename=f"bills-{run.period}.pdf")


def exceptions(request: HttpRequest, kind: str, period: Period) -> HttpResponseBase:
    return list_page(
        request,
        _findings(kind, period),
        tables.FindingTable,
        tables.FindingFilter,
        title=f"Exceptions for {period.label}",
        empty="There are no exceptions. Go back to the period to preview or post it.",
        template="billing/period_list.html",
        kind=kind,
        period=period,
    )


def previewed(request: HttpRequest, kind: str, period: Period) -> HttpResponseBase:
    bills = PreviewedBill.objects.filter(kind=kind, period=period)
    return list_page(
        request,
        bills.select_related("account__customer").order_by("-total", "pk"),
        tables.PreviewTable,
        tables.PreviewFilter,
        title=f"Bills ready for {period.label}",
        empty="No bills are waiting. Go back to the period to preview it.",
        template="billing/period_list.html",
        kind=kind,
        period=period,
    )
