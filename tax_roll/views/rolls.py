"""A year's roll, from its preview to its certificate."""

from typing import Any

from django.db.models import Count, Sum
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from billing.balances import total_of
from common import clock
from common.roles import Ability, may
from common.web.access import staff_member
from common.web.downloads import csv_download, pdf_download
from common.web.forms import ReasonForm, Removal, form_page, submitted
from common.web.history import history_page
from common.web.lists import list_page
from tax_roll import certifying, exports, forms, previews, program, relevies, standing
from tax_roll.models import Candidate, Exclusion, Preview, Roll
from tax_roll.tables import rolls as tables


def index(request: HttpRequest) -> HttpResponseBase:
    return list_page(
        request,
        tables.listed_rolls(),
        tables.RollTable,
        tables.RollFilter,
        title="Tax rolls",
        intro=f"What the {program.rules().office} collects with the property taxes.",
        empty="No roll has been certified yet. Start by preparing this year's.",
        template="tax_roll/rolls.html",
        open_years=program.open_years(clock.today()),
    )


def detail(request: HttpRequest, year: int) -> HttpResponseBase:
    if (roll := tables.listed_rolls().filter(year=year).first()) is None:
        return _preview(request, year)
    return list_page(
        request,
        standing.of_items(roll.items.order_by("pk")),
        tables.ItemTable,
        tables.ItemFilter,
        title=str(roll),
        empty="It has no items.",
        template="tax_roll/roll.html",
        roll=roll,
        can_relevy=relevies.eligible(roll.items.all()).exists(),
        omitted=Candidate.objects.filter(preview=year).exclude(status__in=Candidate.GOING).count(),
    )


def _preview(request: HttpRequest, year: int) -> HttpResponseBase:
    today = clock.today()
    program.check_open(year, today)
    context: dict[str, Any] = {
        "title": f"Preview of the {year} tax roll",
        "year": year,
        "cautions": list(previews.cautions(year, today)),
    }
    if (preview := Preview.objects.filter(year=year).first()) is None:
        return render(request, "tax_roll/no_preview.html", context)
    return list_page(
        request,
        preview.candidates.order_by("pk"),
        tables.DecidingTable if may(request.user, Ability.CORRECT) else tables.CandidateTable,
        tables.CandidateFilter,
        empty="Nothing belongs on this roll so far. Refresh the preview when that has changed.",
        template="tax_roll/preview.html",
        preview=preview,
        too_early=previews.too_early(year, today),
        **context,
        **_totals(year),
    )


def _totals(year: int) -> dict[str, Any]:
    candidates = Candidate.objects.filter(preview=year)
    going = candidates.filter(status__in=Candidate.GOING)
    sums = {"count": Count("pk"), "amount": total_of("total")}
    return {
        "going": going.aggregate(**sums, charges=Sum("charge")),
        "towns": going.values("municipality").annotate(**sums).order_by("municipality"),
        "counts": dict.fromkeys(Candidate.Status.values, 0)
        | dict(candidates.values_list("status").annotate(Count("pk"))),
    }


@require_POST
def refresh(request: HttpRequest, year: int) -> HttpResponse:
    if not Roll.objects.filter(year=year).exists():
        previews.refresh(year, today=clock.today())
    return redirect("tax_roll", year)


def leave_off(request: HttpRequest, year: int, key: str) -> HttpResponse:
    candidate, today = get_object_or_404(Candidate, preview=year, key=key), clock.today()
    form = ReasonForm(submitted(request), initial={"reason": candidate.left_off_for})
    undo = Removal(
        "Stop leaving it off",
        lambda: previews.put_back(year, key, today=today),
        "It is no longer left off.",
    )
    return form_page(
        request,
        form,
        save=lambda: previews.leave_off(year, key, form.cleaned_data["reason"], today=today),
        back=reverse("tax_roll", args=[year]),
        title=f"Leave off the {year} tax roll",
        intro=f"{candidate}. An overdue balance stays on its account, an installment waits for "
        "the next roll, and a yearly fee is not charged.",
        done="It is left off.",
        button="Leave it off",
        remove=undo if candidate.left_off_for else None,
    )


def history(request: HttpRequest, year: int) -> HttpResponse:
    return history_page(
        request,
        Exclusion.history.filter(year=year),
        subject=f"what was left off the {year} tax roll",
        back=reverse("tax_rolls"),
    )


def certify(request: HttpRequest, year: int) -> HttpResponse:
    back, today = reverse("tax_roll", args=[year]), clock.today()
    if Roll.objects.filter(year=year).exists() or not Preview.objects.filter(year=year).exists():
        return redirect(back)
    totals = _totals(year)
    held = totals["counts"][Candidate.Status.HELD]
    form = forms.CertifyForm(submitted(request), seen=previews.fingerprint(year), held=held)

    def save() -> None:
        certifying.certify(year, **form.cleaned_data, by=staff_member(request), today=today)

    return form_page(
        request,
        form,
        save=save,
        back=back,
        title=f"Certify the {year} tax roll",
        intro=f"These amounts become the {program.rules().office}'s to collect. A year's roll is "
        "certified once: an item can be taken off later, but none can be added.",
        done="The roll is certified. Download its certificate and its file, and send them.",
        button="Certify the roll",
        template="tax_roll/certify.html",
        cautions=list(previews.cautions(year, today)),
        **totals,
    )


def omitted(request: HttpRequest, year: int) -> HttpResponseBase:
    roll = get_object_or_404(Roll, year=year)
    return list_page(
        request,
        Candidate.objects.filter(preview=year).exclude(status__in=Candidate.GOING).order_by("pk"),
        tables.CandidateTable,
        tables.CandidateFilter,
        title=f"Left off the {roll}",
        intro=f"As things stood when it was certified to the {roll.office}.",
        empty="Nothing was left off.",
    )


def export(request: HttpRequest, year: int) -> HttpResponseBase:
    return csv_download(exports.rows(get_object_or_404(Roll, year=year)), f"tax-roll-{year}")


def certificate(request: HttpRequest, year: int) -> HttpResponse:
    return pdf_download(exports.certificate(get_object_or_404(Roll, year=year)), f"tax-roll-{year}")
