"""Issuing a permit, and renewing many."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.urls import reverse

from common import clock
from common.money import dollars
from common.periods import long_date
from common.web.access import staff_member
from common.web.forms import form_page, show_afresh, submitted
from common.words import count_of
from hauled_waste import permits
from hauled_waste.forms.haulers import PermitForm, RenewalForm
from hauled_waste.views.haulers import hauler_or_404
from tariffs.models import current_schedule


def issue(request: HttpRequest, pk: int) -> HttpResponse:
    hauler, today = hauler_or_404(pk), clock.today()
    has_this_years = hauler.permits.filter(year=today.year).exists()
    start = permits.renewal_start(today.year + has_this_years, today)
    form = PermitForm(submitted(request), initial={"start": start})
    if form.is_valid():
        start = max(form.cleaned_data["start"], current_schedule().effective)
    quote = permits.price(start)
    form.initial["fee"] = quote.total

    def save() -> None:
        data, by = form.cleaned_data, staff_member(request)
        show_afresh(form, "fee")
        permits.issue(hauler, data["start"], fee=data["fee"], by=by, today=today)

    return form_page(
        request,
        form,
        save=save,
        back=hauler.get_absolute_url(),
        title=f"Issue a permit to {hauler}",
        button=f"Issue it, and invoice {dollars(quote.total)}",
        done="The permit is issued.",
        template="billing/one_off.html",
        quote=quote,
    )


def renew(request: HttpRequest) -> HttpResponse:
    today = clock.today()
    year = permits.year_to_renew(today)
    start, due = permits.renewal_start(year, today), list(permits.renewable(year))
    suspended = [each for each in due if any(s.covers(start) for s in each.suspensions.all())]
    fee = permits.price(start).total
    form = RenewalForm(
        submitted(request),
        offered=[(each.pk, f"{each}{' (suspended)' * (each in suspended)}") for each in due],
        initial={"fee": fee, "haulers": [each.pk for each in due if each not in suspended]},
    )

    def save() -> None:
        data, by = form.cleaned_data, staff_member(request)
        show_afresh(form, "fee")
        renewed = permits.renew(data["haulers"], year, fee=data["fee"], by=by, today=today)
        messages.success(request, f"{count_of(len(renewed), 'permit')} renewed and invoiced.")

    return form_page(
        request,
        form,
        save=save,
        back=reverse("haulers"),
        title=f"Renew permits for {year}",
        intro=f"Each starts on {long_date(start)}, and is invoiced {dollars(fee)}.",
        button="Renew and invoice",
        done="",
        template="hauled_waste/renewal.html",
        due=due,
    )
