"""Invoicing the impact fee on a permit's capacity, or saying why none is owed."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from billing import ledger
from billing.models import Invoice
from billing.views.charging import Entry, entry_page
from common.errors import Refusal
from common.money import figure
from common.web.access import staff_member
from common.web.forms import form_page, submitted
from industrial import permits
from industrial.forms import permits as forms
from industrial.program import current_program
from industrial.views.permits import permit_or_404


def invoice(request: HttpRequest, pk: int) -> HttpResponse:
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
