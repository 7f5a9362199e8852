"""The list of permits, and the pages that issue and change one."""

from django.contrib import messages
from django.forms.models import model_to_dict
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse

from billing import ledger
from billing.models import Invoice
from billing.views.charging import Entry, entry_page
from common import clock
from common.errors import Refusal
from common.money import figure
from common.periods import long_date
from common.web.access import staff_member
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


def impact_fee(request: HttpRequest, pk: int) -> HttpResponse:
    permit, call = permit_or_404(pk), current_program().rules.fees.impact
    if not (call and (gpd := permits.capacity_owing(permit))):
        messages.info(request, "No impact fee is waiting to be invoiced.")
        return redirect(permit)

    def record(entry: Entry) -> Invoice | None:
        if permits.capacity_owing(permit_or_404(pk)) != gpd:
            raise Refusal("That capacity has just been dealt with. Go back to the permit.")
        invoice = entry.invoice(permit.account, f"Process capacity under permit {permit}.")
        permits.settle_capacity(permit, gpd, invoice=invoice, reason=entry.memo[:200], by=entry.by)
        return invoice

    return entry_page(
        request,
        call,
        record=record,
        title=f"Impact fee for permit {permit}",
        intro=f"It has {figure(gpd)} gallons a day of new or added process capacity.",
        back=permit.get_absolute_url(),
        account=permit.account,
        given={"process_gpd": gpd, **permit.facts},
        asked=current_program().schedule.fund_facts,
        date_label="Application completed on",
        template="industrial/impact_fee.html",
        permit=permit,
    )


def excuse(request: HttpRequest, pk: int) -> HttpResponse:
    permit, form = permit_or_404(pk), forms.ExcuseForm(submitted(request))

    def save() -> None:
        ledger.lock_books()
        if gpd := permits.capacity_owing(permit):
            reason, by = form.cleaned_data["reason"], staff_member(request)
            permits.settle_capacity(permit, gpd, invoice=None, reason=reason, by=by)

    title = f"No impact fee for {figure(permits.capacity_owing(permit))} gpd of permit {permit}"
    return form_page(request, form, save=save, back=permit.get_absolute_url(), title=title)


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
