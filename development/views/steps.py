"""Filling in an application, a step at a time. Each step saves the draft."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse

from common import clock, links
from common.errors import Refusal
from common.money import dollars
from common.web import files
from common.web.access import signed_in_user
from common.web.forms import OnceForm, form_page, show_afresh, submitted
from development import answers, applying, estimates, log
from development.applying import EDITABLE, ESTIMATED, STEPS, steps_left, steps_of
from development.forms.actions import PlansForm, SendForm
from development.forms.base import StepForm
from development.forms.steps import ProjectForm, form_for
from development.models import Application, Status
from development.program import current_program

STEP_PAGE = "development/step.html"


def own_or_404(request: HttpRequest, pk: int) -> Application:
    return get_object_or_404(signed_in_user(request).applications, pk=pk)


def step_form(request: HttpRequest, application: Application, step: str) -> StepForm:
    if step not in STEPS or step == "plans":
        raise Http404
    today = clock.today()
    if step not in steps_of(application, program := current_program(today)):
        raise Refusal("This kind of project has no questions at that step.")
    form = form_for(step, program)
    return form(submitted(request), instance=application, program=program, today=today)


def title_of(application: Application, step: str) -> str:
    return steps_of(application, current_program(clock.today()))[step]


def save_step(form: StepForm, step: str, *, allowed: tuple[Status, ...]) -> None:
    """The form's copy of the record must still be current, or saving it would undo a change."""
    application, now = form.instance, log.locked(form.instance)
    if now.status not in allowed or now.status != application.status:
        raise Refusal("The application has moved on, so its answers can no longer be changed.")
    # Another kind of project has other questions.
    stale = ESTIMATED if now.kind != application.kind else ()
    application.steps_done = sorted({*now.steps_done, step} - set(stale))
    if "flow" not in steps_of(application, form.program):
        application.other_use, application.other_gpd = "", None
    form.save()


def _after(application: Application, step: str) -> str:
    left = steps_left(application, current_program(clock.today()))
    todo = [each for each in (*STEPS[STEPS.index(step) + 1 :], *STEPS) if each in left]
    return step_url(application, todo[0] if todo else "review")


def step_url(application: Application, step: str) -> str:
    if step not in ("plans", "review"):
        return reverse("application_step", args=[application.pk, step])
    return reverse(f"application_{step}", args=[application.pk])


def _trail(application: Application, here: str) -> dict[str, Any]:
    program = current_program(clock.today())
    titles = steps_of(application, program) | {"review": "Review"}
    steps = titles.items() if application.status in EDITABLE else ()
    return {
        "program": program,
        "application": application,
        "step": here,
        "trail": [
            (step, title, application.pk and step_url(application, step)) for step, title in steps
        ],
    }


def start(request: HttpRequest) -> HttpResponse:
    user, today = signed_in_user(request), clock.today()
    if not user.is_outsider:
        messages.info(request, "Staff cannot apply. An applicant registers with their own email.")
        return redirect("capacity_estimate")
    program, once = current_program(today), OnceForm(submitted(request))
    application = Application(applicant=user, status_date=today, steps_done=["project"])
    application.kind = request.GET.get("kind", "")
    form = ProjectForm(submitted(request), instance=application, program=program, today=today)

    def save() -> str:
        application.token = once.cleaned_data["token"]
        if earlier := user.applications.filter(token=application.token).first():
            return _after(earlier, "project")
        form.save()
        _carry_over_estimate(request, application)
        return _after(application, "project")

    return form_page(
        request,
        form,
        once,
        save=save,
        back=reverse("portal"),
        title=title_of(application, "project"),
        button="Save and continue",
        done="",
        template=STEP_PAGE,
        **_trail(application, "project"),
    )


def _carry_over_estimate(request: HttpRequest, application: Application) -> None:
    if "priced" in request.GET and request.GET.get("kind") == application.kind:
        program = current_program(today := clock.today())
        for step in (each for each in steps_of(application, program) if each in ESTIMATED):
            copy = Application.objects.get(pk=application.pk)
            form = form_for(step, program)(request.GET, instance=copy, program=program, today=today)
            if form.is_valid():
                form.save()


def step(request: HttpRequest, pk: int, step: str) -> HttpResponse:
    application = own_or_404(request, pk)
    if application.status not in EDITABLE:
        return redirect(application.own_url)
    form = step_form(request, application, step)

    def save() -> str:
        save_step(form, step, allowed=EDITABLE)
        return request.path if "stay" in request.POST else _after(application, step)

    return form_page(
        request,
        form,
        save=save,
        back=reverse("portal"),
        title=title_of(application, step),
        button="Save and continue",
        done="",
        template=STEP_PAGE,
        loadings=current_program().schedule.loadings,
        **_trail(application, step),
    )


def plans(request: HttpRequest, pk: int) -> HttpResponse:
    application = own_or_404(request, pk)
    if not applying.takes_plans(application):
        return redirect(application.own_url)
    form = PlansForm(submitted(request), request.FILES or None)

    def save() -> str:
        kept = [files.keep(upload, application.applicant) for upload in form.cleaned_data["plans"]]
        applying.add_plans(application, kept)
        done = sorted({*log.locked(application).steps_done, "plans"})
        Application.objects.filter(pk=pk).update(steps_done=done)
        application.steps_done = done
        return request.path if "stay" in request.POST else _after(application, "plans")

    return form_page(
        request,
        form,
        save=save,
        back=application.own_url if application.reference else reverse("portal"),
        title=title_of(application, "plans"),
        button="Save and continue",
        done="",
        template=STEP_PAGE,
        unsent=applying.unsent_plans(application),
        kind=current_program().rules.kinds.get(application.kind),
        **_trail(application, "plans"),
    )


def remove_plan(request: HttpRequest, pk: int, plan_pk: int) -> HttpResponse:
    application = own_or_404(request, pk)
    if request.method == "POST":
        application.plans.filter(pk=plan_pk, submission=None).delete()
    return redirect("application_plans", pk)


def review(request: HttpRequest, pk: int) -> HttpResponse:
    application, today = own_or_404(request, pk), clock.today()
    is_editable, unsent = application.status in EDITABLE, applying.unsent_plans(application)
    if not (is_editable or (unsent and applying.takes_plans(application))):
        return redirect(application.own_url)
    if undone := list(steps_left(application, program := current_program(today))):
        messages.info(request, "This step comes first.")
        return redirect(step_url(application, undone[0]))
    try:
        fee = applying.review_fee(application, today)
        estimate = estimates.estimate(application, today)
    except Refusal as refusal:
        messages.error(request, str(refusal))
        step = "flow" if "flow" in steps_of(application, program) else "project"
        return redirect(step_url(application, step) if is_editable else application.own_url)
    form = SendForm(submitted(request), initial={"fee": fee})

    def save() -> str:
        text, seen = form.cleaned_data["text"], form.cleaned_data["fee"]
        show_afresh(form, "fee")
        if is_editable:
            url = links.absolute(request, application.own_url)
            sent = applying.submit(application, text, fee=seen, page_url=url, today=today)
            messages.success(request, f"It is submitted. Your reference is {sent.reference}.")
        else:
            applying.resubmit_plans(application, text, fee=seen, today=today)
            messages.success(request, "The new plans are sent.")
        return application.own_url

    verb = "Submit" if is_editable else "Send the plans"
    return form_page(
        request,
        form,
        save=save,
        back=application.own_url if application.reference else reverse("portal"),
        title="Review and submit" if is_editable else "Send new plans",
        button=f"{verb}, and be invoiced {dollars(fee)}" if fee else verb,
        done="",
        template="development/review.html",
        is_editable=is_editable,
        sections=answers.sections(application, program),
        estimate=estimate,
        unsent=unsent,
        fee=fee,
        **_trail(application, "review"),
    )
