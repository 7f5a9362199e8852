"""What an applicant sees of a submitted application, and can do with it."""

from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from billing import letters
from billing.models import Letter
from common import clock
from common.web import files
from common.web.downloads import pdf_download
from common.web.forms import form_page, submitted
from development import applying, log
from development.forms.actions import MessageForm, TextForm
from development.models import Status
from development.views.overview import context_of
from development.views.steps import own_or_404, step_url


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    application = own_or_404(request, pk)
    if application.status == Status.DRAFT:
        return redirect(step_url(application, "review"))
    events = application.events.filter(is_internal=False).select_related("by", "letter")
    context = context_of(application, clock.today()) | {
        "for_outsider": True,
        "events": events.order_by("-pk"),
        "request_for_more": events.filter(new_status=Status.MORE_INFORMATION).last(),
        "form": MessageForm(),
        "takes_plans": applying.takes_plans(application),
        "has_unsent": bool(applying.unsent_plans(application)),
    }
    return render(request, "development/own_application.html", context)


def plan(request: HttpRequest, pk: int, plan_pk: int) -> FileResponse:
    return files.download(get_object_or_404(own_or_404(request, pk).plans, pk=plan_pk).file)


def letter(request: HttpRequest, pk: int, letter_pk: int) -> HttpResponse:
    mine = Letter.objects.filter(pk__in=own_or_404(request, pk).events.values("letter"))
    return pdf_download(*letters.pdf(get_object_or_404(mine, pk=letter_pk)))


def message(request: HttpRequest, pk: int) -> HttpResponse:
    application, form = own_or_404(request, pk), MessageForm(submitted(request))
    by, today = application.applicant, clock.today()
    return form_page(
        request,
        form,
        save=lambda: log.message(
            application, **form.cleaned_data, is_internal=False, by=by, today=today
        ),
        back=application.own_url,
        title="Write to the reviewer",
        button="Send",
        done="Your message is sent.",
        template="public_form.html",
    )


def withdraw(request: HttpRequest, pk: int) -> HttpResponse:
    application = own_or_404(request, pk)
    form = TextForm(submitted(request), label="Reason", required=False)

    def save() -> str:
        reason, by = form.cleaned_data["text"], application.applicant
        applying.end(application, Status.WITHDRAWN, reason, by=by, today=clock.today())
        return application.own_url if application.reference else reverse("portal")

    return form_page(
        request,
        form,
        save=save,
        back=application.own_url,
        title=f"Withdraw {application}",
        intro="This cannot be undone. Any fee for a review or for work done stays owing.",
        button="Withdraw it",
        done="The application is withdrawn.",
        template="public_form.html",
    )
