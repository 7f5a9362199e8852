"""The queue, and an application's page as staff see it."""

from datetime import date
from typing import Any

from django.db.models import Q
from django.http import FileResponse, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render

from common import clock
from common.errors import Refusal
from common.web import files
from common.web.history import record_history
from common.web.lists import list_page
from development import (
    answers,
    estimates,
    installments,
    invoicing,
    log,
    notices,
    reissuing,
    reviewing,
    validity,
)
from development.capacity import usage
from development.forms.actions import StaffMessageForm
from development.models import Application, Plant, Status, Use
from development.program import Program, current_program
from development.routes import Route, route_of
from development.tables import QueueFilter, QueueTable


def submitted_or_404(pk: int) -> Application:
    """A draft is its applicant's alone."""
    return get_object_or_404(Application.objects.exclude(reference=None), pk=pk)


def queue(request: HttpRequest) -> HttpResponseBase:
    words = current_program().words
    return list_page(
        request,
        Application.objects.exclude(reference=None).order_by("status_date", "pk"),
        QueueTable,
        QueueFilter,
        title=f"{words.application}s",
        intro="Those that have waited longest come first.",
        empty=f"None is open. Developers apply from the public page, {words.apply}.",
    )


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    application, today = submitted_or_404(pk), clock.today()
    is_pending = application.is_pending
    context = context_of(application, today) | {
        "events": application.events.select_related("by", "letter").order_by("-pk"),
        "form": StaffMessageForm(),
        "overrun": is_pending and usage.overrun(application),
        "has_plants": Plant.objects.exists(),
        "charges": [(name, title) for name, (title, _) in current_program(today).charges.items()],
        "may": {
            "ask": log.can_become(application, Status.MORE_INFORMATION),
            "complete": log.can_become(application, Status.COMPLETE),
            "approve": reviewing.can_approve(application, today),
            "notify": notices.can_notify(application, today),
            "edit": application.status in reviewing.CORRECTABLE,
        },
    }
    return render(request, "development/application.html", context)


def context_of(application: Application, today: date) -> dict[str, Any]:
    program, route = current_program(today), route_of(application, today)
    issued = Q(new_status=Status.PERMIT_ISSUED) | Q(title=reissuing.REISSUED)
    invoice = invoicing.impact_invoice(application)
    context: dict[str, Any] = {
        "application": application,
        "program": program,
        "route": route,
        "has_lapsed": application.is_pending and route.has_lapsed(today),
        "path": _path(application, route, program),
        "stage": validity.stage_of(application, program, today),
        "permit": application.events.filter(issued).last(),
        "reissue": reissuing.waiting().filter(application=application).first(),
        "asked": installments.request_of(application, today),
        "financed": -sum(each.total for each in invoicing.financing(invoice)) if invoice else 0,
        "sections": answers.sections(application, program),
        "plans": application.plans.exclude(submission=None)
        .select_related("file")
        .order_by("-submission", "pk"),
        "invoices": invoicing.invoices(application),
    }
    try:
        context["plans_offered"] = installments.choices(application, today)
        is_ready = route.is_free and log.can_become(application, Status.PERMIT_ISSUED)
        if application.is_pending and not (application.notified_date or is_ready):
            context["estimate"] = estimates.estimate(
                application, application.completed_date or today
            )
        elif application.is_pending or application.status == Status.PERMIT_ISSUED:
            context["obstacles"] = list(invoicing.obstacles(application, today))
            context["coming"] = notices.coming_change(application, today)
    except Refusal as refusal:
        context["obstacles"] = [str(refusal)]
    return context


def _path(application: Application, route: Route, program: Program) -> list[tuple[str, bool]]:
    status = application.status
    passed = {
        Status.SUBMITTED: application.submitted_date,
        Status.COMPLETE: application.completed_date and status not in reviewing.CORRECTABLE,
        Status.PLANS_APPROVED: application.approved_date,
        Status.FEES_NOTIFIED: application.notified_date,
        Status.PAID: status in (Status.PAID, Status.PERMIT_ISSUED),
        Status.PERMIT_ISSUED: status == Status.PERMIT_ISSUED,
    }
    if not route.needs_approval:
        del passed[Status.PLANS_APPROVED]
    if route.is_free:
        del passed[Status.FEES_NOTIFIED], passed[Status.PAID]
    path = [(str(each.label), bool(is_passed)) for each, is_passed in passed.items()]
    if program.rules.validity:
        path.append((str(validity.Stage.CONNECTED.label), bool(application.connected_date)))
    return path


def history(request: HttpRequest, pk: int) -> HttpResponse:
    application, uses = submitted_or_404(pk), Use.history.filter(application_id=pk)
    return record_history(request, application, uses, subject=f"application {application}")


def plan(request: HttpRequest, pk: int, plan_pk: int) -> FileResponse:
    sent = submitted_or_404(pk).plans.exclude(submission=None)
    return files.download(get_object_or_404(sent, pk=plan_pk).file)
