"""The list of cases, a case's page, and opening and editing one."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render

from accounts.models import Account
from adjustments import cases, decisions, leaks, program, tables
from adjustments.forms.cases import FORMS, DetailsForm, GrantForm, PapersForm
from adjustments.forms.figures import FORMS as FIGURE_FORMS
from adjustments.models import Case, Figure, Kind, Paper
from adjustments.reckoning import reckon
from billing.models import Invoice
from common import clock
from common.errors import Refusal
from common.money import dollars
from common.web import files
from common.web.access import staff_member
from common.web.forms import form_page, submitted
from common.web.history import record_history
from common.web.lists import list_page


def case_or_404(pk: int) -> Case:
    return get_object_or_404(Case.objects.with_stage(), pk=pk)


def index(request: HttpRequest) -> HttpResponseBase:
    return list_page(
        request,
        Case.objects.with_stage().order_by("-pk"),
        tables.CaseTable,
        tables.CaseFilter,
        title="Adjustments",
        intro="Cases that charge for past service, or give back what was billed.",
        empty="There are no cases. Find the account, and start one from its page.",
    )


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    case, today = case_or_404(pk), clock.today()
    context: dict[str, Any] = {
        "title": str(case),
        "case": case,
        "details": case.describe_facts(),
        "papers": case.papers.select_related("file"),
        "comparison": case.bill and leaks.compare(case.bill),
        "unit": program.unit_of_use().short,
    }
    if case.decided_at:
        standing = Invoice.live.filter(pk__in=case.documents)
        context |= {"rows": case.portions.all(), "total": case.amount, "standing": list(standing)}
    else:
        reckoning = reckon(case, today)
        context |= {
            "reckoning": reckoning,
            "rows": reckoning.rows,
            "total": reckoning.total,
            "referral": decisions.referral(case, reckoning, by=staff_member(request), today=today),
            "hold": decisions.hold_on(case),
            "entries": [(kind, FIGURE_FORMS[kind].title) for kind in cases.figure_kinds(case)],
        }
    return render(request, "adjustments/case.html", context)


def new(request: HttpRequest, pk: int, kind: str) -> HttpResponse:
    if kind not in Kind.values:
        raise Http404
    account, today = get_object_or_404(Account, pk=pk), clock.today()
    account.require_service("regular bills to adjust")
    case = Case(kind=kind, account=account, notice_date=today)
    return _edit(request, case, f"{Kind(kind).label} for {account.customer}")


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    case = case_or_404(pk)
    return redirect(case) if case.decided_at else _edit(request, case, f"Edit {str(case).lower()}")


def _edit(request: HttpRequest, case: Case, title: str) -> HttpResponse:
    today, data, is_new = clock.today(), submitted(request), not case.pk
    intro, form = _rule(case), FORMS[case.kind](data, instance=case)
    right = None if case.kind == Kind.LEAK else DetailsForm(data, case=case, today=today)
    papers = PapersForm(data, request.FILES or None, case=case) if is_new else None

    def save() -> str:
        case.facts = right.facts() if right else {}
        saved = cases.save(case, today=today)
        if papers:
            _keep(request, saved, papers)
        return saved.get_absolute_url()

    return form_page(
        request,
        *(each for each in (form, right, papers) if each is not None),
        save=save,
        back=(case.account if is_new else case).get_absolute_url(),
        title=title,
        intro=f"{intro} You will see the arithmetic before anything is posted.",
        button="Work it out",
        done="",
    )


def _rule(case: Case) -> str:
    if case.kind == Kind.LEAK:
        days, source = program.time_to_petition(case.notice_date).days, program.leaks().source
        return f"The petition must be in writing, within {days} days of the event ({source})."
    limit = program.limit_of(case)
    what = "Use that was never billed, or billed too low," if case.is_charge else "Wrong billing"
    verb = "charged" if case.is_charge else "refunded, on a written petition,"
    return f"{what} can be {verb} for up to {limit.length} ({limit.source})."


def grant(request: HttpRequest, pk: int) -> HttpResponse:
    case = case_or_404(pk)
    if case.decided_at or case.bill is None:
        return redirect(case)
    comparison = leaks.compare(case.bill)
    form = GrantForm(submitted(request), initial={"granted": case.granted})

    def save() -> None:
        case.granted = form.cleaned_data["granted"]
        if form.cleaned_data["granted"] > comparison.left:
            raise Refusal(f"Only {dollars(comparison.left)} is left of the bill to credit.")
        cases.save(case, today=clock.today())

    return form_page(
        request,
        form,
        save=save,
        back=case.get_absolute_url(),
        title=f"Set the amount of {str(case).lower()}",
        intro=f"It is at your discretion, up to {dollars(comparison.left)}.",
        template="adjustments/grant.html",
        comparison=comparison,
    )


def add_papers(request: HttpRequest, pk: int) -> HttpResponse:
    case = case_or_404(pk)
    form = PapersForm(submitted(request), request.FILES or None, case=case)

    def save() -> None:
        if not any(form.cleaned_data.values()):
            raise Refusal("Choose at least one file.")
        _keep(request, case, form)

    title, back = f"Add papers to {str(case).lower()}", case.get_absolute_url()
    return form_page(request, form, save=save, back=back, title=title, button="Add them")


def _keep(request: HttpRequest, case: Case, form: PapersForm) -> None:
    for kind, uploads in form.cleaned_data.items():
        cases.add_papers(case, kind, uploads, by=staff_member(request))


def paper(request: HttpRequest, pk: int, paper_pk: int) -> HttpResponseBase:
    return files.download(get_object_or_404(Paper, case=case_or_404(pk), pk=paper_pk).file)


def history(request: HttpRequest, pk: int) -> HttpResponse:
    case, figures = case_or_404(pk), Figure.history.filter(case=pk)
    return record_history(request, case, figures, subject=str(case).lower())
