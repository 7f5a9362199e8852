"""Pages for each quarter's review, staff's findings, and the yearly list."""

from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse

from billing import ledger
from common import clock
from common.web.access import staff_member
from common.web.downloads import pdf_download
from common.web.forms import deletion, form_page, saving, submitted
from common.web.lists import list_page
from industrial.enforcement import publication
from industrial.enforcement.forms import JudgementForm, PublicationForm
from industrial.enforcement.review_tables import (
    CriterionFilter,
    CriterionTable,
    EntryTable,
    entry_filter,
    quarter_choices,
    review_of,
)
from industrial.models import Judgement, Permit, Publication
from industrial.program import current_program

_JUDGED = "It puts the permit in significant noncompliance in each review that covers its date."


def review(request: HttpRequest) -> HttpResponseBase:
    asked, today = request.GET.get("quarter"), clock.today()
    shown = review_of(asked if asked in dict(quarter_choices()) else None, today)
    return list_page(
        request,
        Permit.objects.with_terms(),
        CriterionTable,
        CriterionFilter,
        title=f"Significant noncompliance, {shown.quarter.label}",
        empty="No permit was in force then. Choose another quarter.",
        template="industrial/enforcement/review.html",
        review=shown,
        today=today,
    )


def worksheet(request: HttpRequest, pk: int, quarter: str) -> HttpResponse:
    permit, today = get_object_or_404(Permit.objects.with_terms(), pk=pk), clock.today()
    if quarter not in dict(quarter_choices()):
        raise Http404
    shown = review_of(quarter, today)
    context = {
        "title": f"Review of {permit}, {shown.quarter.label}",
        "permit": permit,
        "review": shown,
        "today": today,
        "standing": next(iter(shown.standings([permit], today)), None),
    }
    return render(request, "industrial/enforcement/worksheet.html", context)


def add_judgement(request: HttpRequest, pk: int) -> HttpResponse:
    permit = get_object_or_404(Permit, pk=pk)
    form = JudgementForm(submitted(request), instance=Judgement(permit=permit), today=clock.today())

    def save() -> None:
        ledger.lock_books()
        if not Judgement.objects.filter(token=form.instance.token).exists():
            form.save()

    return form_page(
        request,
        form,
        save=save,
        back=permit.get_absolute_url(),
        title=f"Record a finding against {permit}",
        intro=_JUDGED,
        done="The finding is recorded.",
        button="Record it",
    )


def edit_judgement(request: HttpRequest, pk: int) -> HttpResponse:
    judgement = get_object_or_404(Judgement, pk=pk)
    form = JudgementForm(submitted(request), instance=judgement, today=clock.today())
    return form_page(
        request,
        form,
        save=saving(form),
        back=judgement.permit.get_absolute_url(),
        title=f"Finding against {judgement.permit}",
        intro=_JUDGED,
        remove=deletion(judgement, "Remove this finding", "The finding is removed."),
    )


def yearly(request: HttpRequest, year: int) -> HttpResponseBase:
    listed = _listed(year)
    published = list(Publication.objects.filter(year=year).order_by("pk"))
    return list_page(
        request,
        Permit.objects.all(),
        EntryTable,
        entry_filter(listed.entries),
        title=f"Significant noncompliance in {year}",
        intro="Each industry that any of the year's four reviews found, for publication.",
        empty=f"No industry was in significant noncompliance in {year}.",
        template="industrial/enforcement/yearly.html",
        listed=listed,
        published=published,
        has_changed=published and published[-1].entries != listed.entries,
        years=_years(),
    )


def yearly_pdf(request: HttpRequest, year: int) -> HttpResponse:
    listed = _listed(year)
    is_final = listed.is_complete and not listed.undecided
    return pdf_download(*publication.pdf(listed.draft(), is_final=is_final))


def publish(request: HttpRequest, year: int) -> HttpResponse:
    listed = _listed(year)
    form = PublicationForm(submitted(request), initial={"on": listed.today})

    def save() -> None:
        publication.record(listed, **form.cleaned_data, by=staff_member(request))

    return form_page(
        request,
        form,
        save=save,
        back=reverse("yearly_noncompliance", args=[year]),
        title=f"Record that the list for {year} was published",
        intro="The list is kept as it stands now, whatever is corrected later.",
        done="The publication is recorded.",
        button="Record it",
    )


def published_pdf(request: HttpRequest, pk: int) -> HttpResponse:
    return pdf_download(*publication.pdf(get_object_or_404(Publication, pk=pk)))


def _years() -> list[int]:
    return sorted({int(quarter[:4]) for quarter, _ in quarter_choices()}, reverse=True)


def _listed(year: int) -> publication.YearlyList:
    if year not in _years():
        raise Http404
    return publication.YearlyList(current_program(), year, clock.today())
