"""The list of permits, and the pages that issue and change one."""

from django.forms.models import model_to_dict
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import reverse

from common import clock
from common.periods import long_date
from common.web.contacts import contacts_page
from common.web.forms import Removal, form_page, submitted
from common.web.history import record_history
from common.web.lists import list_page
from industrial import permits, yearly_fees
from industrial.enforcement import histories
from industrial.forms import permits as forms
from industrial.models import Expense, Flow, Limit, Permit, Sample, SamplingEvent, Terms, YearlyFee
from industrial.program import current_program
from industrial.tables import PermitFilter, PermitTable

TERMS_PAGE = "industrial/terms.html"


def permit_or_404(pk: int) -> Permit:
    return get_object_or_404(Permit.objects.with_terms(), pk=pk)


def index(request: HttpRequest) -> HttpResponseBase:
    return list_page(
        request,
        Permit.objects.with_terms().order_by("number"),
        PermitTable,
        PermitFilter,
        title="Permits",
        empty="There are no permits yet. Add one, or import a file of them.",
        template="industrial/permits.html",
    )


def _onward(permit: Permit) -> str:
    """To the impact fee, if the capacity has just grown."""
    permit = permit_or_404(permit.pk)
    owes = current_program().rules.fees.impact and permits.capacity_owing(permit)
    return reverse("permit_impact_fee" if owes else "permit", args=[permit.pk])


def new(request: HttpRequest) -> HttpResponse:
    data = submitted(request)
    about = forms.NewPermitForm(data, initial={"account": request.GET.get("account")})
    terms, limits = forms.FirstTermsForm(data), forms.LimitsForm(data, program=current_program())

    def save() -> str:
        permits.issue(about.instance, terms.instance, limits.limits(), today=clock.today())
        if current_program().rules.fees.permit:
            for year in yearly_fees.owing(about.instance, clock.today()):
                return reverse("permit_fee", args=[about.instance.pk, year.number])
        return _onward(about.instance)

    return form_page(
        request,
        *(about, terms, limits),
        save=save,
        back=reverse("permits"),
        title="Add a permit",
        done="The permit is saved.",
        template=TERMS_PAGE,
    )


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    permit = permit_or_404(pk)
    terms = "capacity or limits" if current_program().rules.prices_capacity else "kind"
    title, form = f"Edit permit {permit}", forms.PermitForm(submitted(request), instance=permit)
    return form_page(
        request,
        form,
        save=lambda: permits.change(permit),
        back=permit.get_absolute_url(),
        title=title,
        intro=f"To change its {terms}, amend it instead.",
    )


def renew(request: HttpRequest, pk: int) -> HttpResponse:
    permit, form = permit_or_404(pk), forms.RenewalForm(submitted(request))
    no_fee = ", and owes no impact fee" if current_program().rules.fees.impact else ""
    return form_page(
        request,
        form,
        save=lambda: permits.renew(permit, form.cleaned_data["through"]),
        back=permit.get_absolute_url(),
        title=f"Renew permit {permit}",
        intro=f"It runs {permit.term}. A renewal keeps its terms{no_fee}.",
        button="Renew",
        done="The permit is renewed.",
    )


def amend(request: HttpRequest, pk: int) -> HttpResponse:
    permit, data = permit_or_404(pk), submitted(request)
    latest = permit.terms_on(permit.last_day)
    initial = model_to_dict(latest, fields=forms.FirstTermsForm.Meta.fields)
    terms = forms.AmendmentForm(data, instance=Terms(permit=permit), initial=initial)
    intro = "The earlier terms keep their days."
    intro += " Added capacity owes the impact fee." if current_program().rules.fees.impact else ""
    return _terms_page(request, terms, latest, title=f"Amend permit {permit}", intro=intro)


def correct(request: HttpRequest, pk: int) -> HttpResponse:
    terms = get_object_or_404(Terms, pk=pk)
    is_first = terms.start_date == terms.permit.start_date
    form = (forms.FirstTermsForm if is_first else forms.AmendmentForm)(
        submitted(request), instance=terms
    )
    return _terms_page(
        request,
        form,
        terms,
        title=f"Correct the terms of {terms.permit} from {long_date(terms.start_date)}",
        intro="For terms that were entered wrongly. A change from a later day is an amendment.",
        remove=None
        if is_first
        else Removal("Remove it", lambda: permits.withdraw(terms), "Removed."),
    )


def _terms_page(
    request: HttpRequest,
    form: forms.FirstTermsForm,
    like: Terms,
    *,
    title: str,
    intro: str,
    remove: Removal | None = None,
) -> HttpResponse:
    limits = forms.LimitsForm(
        submitted(request), program=current_program(), limits=like.limits.all()
    )

    def save() -> str:
        permits.save_terms(form.instance, limits.limits())
        return _onward(like.permit)

    back = like.permit.get_absolute_url()
    return form_page(
        request,
        *(form, limits),
        save=save,
        back=back,
        title=title,
        intro=intro,
        remove=remove,
        template=TERMS_PAGE,
    )


def contacts(request: HttpRequest, pk: int) -> HttpResponse:
    permit = permit_or_404(pk)
    back = permit.get_absolute_url()
    return contacts_page(request, permit.contacts, about=f"permit {permit}", back=back)


def history(request: HttpRequest, pk: int) -> HttpResponse:
    permit = permit_or_404(pk)
    terms = Terms.history.filter(permit_id=pk)
    # Imports add thousands of these, so only their corrections are listed.
    corrected = [
        model.history.filter(
            id__in=model.history.filter(permit_id=pk).exclude(history_type="+").values("id")
        )
        for model in (Flow, Sample)
    ]
    return record_history(
        request,
        permit,
        *(terms, Limit.history.filter(terms_id__in=terms.values("id"))),
        *(model.history.filter(permit_id=pk) for model in (Expense, SamplingEvent, YearlyFee)),
        *(*corrected, *histories.of(permit)),
        subject=f"permit {permit}",
    )
