"""The pages of an appellant, who needs no sign-in."""

from datetime import date

from allauth.core import ratelimit
from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from appeals import agendas, decisions, filing
from appeals.forms.appeals import AppellantForm, DescribedForm, GroundsForm, LineForm
from appeals.models import Appeal
from appeals.program import current_program
from billing import own_invoices
from billing.models import Invoice
from billing.models.invoices import LATE_FEE, NOTES
from common import clock
from common.errors import Refusal
from common.links import absolute
from common.models import User
from common.web.access import signed_in_user
from common.web.forms import form_page, submitted

INVOICES_OFFERED = 24
MEETINGS_SHOWN = 3


def drafted(request: HttpRequest, *page_forms: forms.Form) -> Appeal:
    typed = {name: value for form in page_forms for name, value in form.cleaned_data.items()}
    user = request.user if isinstance(request.user, User) else None
    return Appeal(site=absolute(request, "/"), filed_by=user, **typed)


def _online(request: HttpRequest, today: date, *page_forms: forms.Form) -> Appeal:
    appeal = drafted(request, *page_forms)
    appeal.received_date, appeal.is_online = today, True
    if not filing.repeated(appeal) and not ratelimit.consume(
        request, action="appeal", key=appeal.email.lower()
    ):
        raise Refusal("Too many appeals have been sent. Try again later, or write to the office.")
    return appeal


def _own_invoices(request: HttpRequest) -> list[Invoice]:
    if not isinstance(request.user, User):
        return []
    charges = Invoice.live.filter(pk__in=own_invoices.owned_by(request.user), total__gt=0)
    return list(charges.exclude(kind__in={*NOTES} - {LATE_FEE}).order_by("-number"))


def new(request: HttpRequest) -> HttpResponse:
    program, today, data = current_program(), clock.today(), submitted(request)
    what, who = DescribedForm(data), AppellantForm(data)
    return form_page(
        request,
        what,
        who,
        save=lambda: filing.file(_online(request, today, what, who), today=today).status_url,
        back=reverse("public_schedule"),
        title="Appeal a fee",
        button="Send the appeal",
        done="Your appeal has been received.",
        template="appeals/public_new.html",
        rules=program.rules,
        notice_days=program.notice_days(today),
        pauses=program.pauses_late_fees(today),
        meetings=agendas.open_to_appeals(today)[:MEETINGS_SHOWN],
        invoices=_own_invoices(request)[:INVOICES_OFFERED],
    )


def own(request: HttpRequest, number: int) -> HttpResponse:
    user, today, data = signed_in_user(request), clock.today(), submitted(request)
    invoice = get_object_or_404(own_invoices.owned_by(user), number=number)
    line, why = LineForm(data, invoice), GroundsForm(data)
    who = AppellantForm(data, initial={"name": invoice.recipient, "email": user.email})
    who.fields["email"].disabled = True

    def save() -> str:
        appeal = _online(request, today, why, who)
        return filing.file_own(appeal, line.charge, today=today, by=user).status_url

    return form_page(
        request,
        line,
        why,
        who,
        save=save,
        back=reverse("own_invoice", args=[number]),
        title=f"Appeal {str(invoice).lower()}",
        button="Send the appeal",
        done="Your appeal has been received.",
        template="appeals/public_own.html",
        invoice=invoice,
    )


@never_cache
def status(request: HttpRequest, key: str) -> HttpResponse:
    appeal = get_object_or_404(Appeal, key=key)
    context = {"appeal": appeal, "rules": current_program().rules, "today": clock.today()}
    response = render(request, "appeals/status.html", context)
    response["X-Robots-Tag"] = "noindex"
    return response


@require_POST
def withdraw(request: HttpRequest, key: str) -> HttpResponse:
    appeal = get_object_or_404(Appeal, key=key)
    decisions.withdraw(appeal, "Online, by the appellant", today=clock.today())
    messages.success(request, "Your appeal has been withdrawn.")
    return redirect(appeal.status_url)
