"""The difference that corrected records make to an invoice."""

from collections.abc import Sequence

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse

from billing.models import Invoice
from common import clock
from common.money import dollars
from common.web.access import staff_member
from common.web.forms import form_page, show_afresh, submitted
from common.words import count_of
from industrial.models import Discrepancy
from industrial.quarterly import corrections
from industrial.quarterly.drafting import BILLERS


class CorrectionForm(forms.Form):
    reason = forms.CharField(max_length=300, help_text="Printed on the correction.")
    total = forms.DecimalField(widget=forms.HiddenInput)


def correct(request: HttpRequest, number: int) -> HttpResponse:
    invoice = get_object_or_404(Invoice.live, number=number, kind__in=BILLERS)
    found = corrections.difference_of(invoice)
    total = found.change.total
    form = CorrectionForm(submitted(request), initial={"total": total})

    def save() -> str:
        data, by = dict(form.cleaned_data), staff_member(request)
        show_afresh(form, "total")
        return corrections.post(invoice, **data, by=by, today=clock.today()).get_absolute_url()

    return form_page(
        request,
        form,
        save=save,
        back=invoice.get_absolute_url(),
        title=f"Correct invoice {invoice.number}",
        intro=f"{invoice.recipient}, {invoice.period.label}. The invoice itself stays as issued.",
        button=f"Post {'a credit' if total < 0 else 'an extra charge'} of {dollars(abs(total))}",
        done="The correction is posted.",
        template="industrial/correction.html",
        found=found,
    )


def to_correction(request: HttpRequest, found: Sequence[Discrepancy]) -> str | None:
    """After a change to a quarter that is billed, go straight to what it means for the invoice."""
    if not found:
        return None
    count = count_of(len(found), "invoice")
    messages.warning(request, f"This changes {count} already issued. Post the difference.")
    return found[0].get_absolute_url() if len(found) == 1 else reverse("home")
