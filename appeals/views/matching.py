"""Pages that tie an appeal to an invoice: before its hearing, or after the grant of a quote."""

import re

from django.db.models import Case, Q, QuerySet, When
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from appeals import decisions, filing
from appeals.forms.appeals import WHOLE, ConfirmationForm, LineForm, MatchForm, QuoteForm
from appeals.models import Appeal
from billing.models import Invoice
from billing.models.invoices import LATE_FEE, NOTES
from common import clock
from common.web.access import staff_member
from common.web.forms import form_page, submitted
from common.web.lists import matching

SHOWN = 25


def _candidates(*texts: str) -> QuerySet[Invoice]:
    """Invoices whose number, account or name is in what was written."""
    wanted = named = Q(pk__in=[])
    for text in filter(str.strip, texts):
        words = re.findall(r"[\w-]+", text, re.ASCII)[:50]
        numbers = [int(word) for word in words if re.fullmatch(r"\d{1,15}", word)]
        named |= Q(number__in=numbers)
        wanted |= Q(number__in=numbers) | Q(account__number__in=words)
        wanted |= matching(text, ["recipient", "service_address"])
    charges = Invoice.live.filter(wanted, total__gt=0).exclude(kind__in={*NOTES} - {LATE_FEE})
    return charges.select_related("account").order_by(
        Case(When(named, then=0), default=1), "-number"
    )


def find(request: HttpRequest, pk: int) -> HttpResponse:
    appeal, text = get_object_or_404(Appeal, pk=pk), request.GET.get("q", "")
    found = _candidates(text) if text else _candidates(appeal.charge, appeal.name)
    context = {"appeal": appeal, "text": text, "invoices": found[:SHOWN]}
    return render(request, "appeals/find.html", context)


def match(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    appeal, invoice = get_object_or_404(Appeal, pk=pk), get_object_or_404(Invoice, number=number)
    line = appeal.dispute.line_id if appeal.dispute else None
    initial = {"line": line or WHOLE, "amount": appeal.amount or appeal.claimed}
    form = MatchForm(submitted(request), invoice, initial=initial)
    check = ConfirmationForm(submitted(request), initial=vars(appeal))

    def save() -> None:
        amount, how = form.cleaned_data["amount"], check.cleaned_data["confirmation"]
        by = staff_member(request)
        filing.confirm(appeal, form.charge, amount, how, today=clock.today(), by=by)

    return form_page(
        request,
        form,
        check,
        save=save,
        back=appeal.get_absolute_url(),
        title=f"Match {appeal.reference} to {str(invoice).lower()}",
        button="Match it",
        done="The appeal is matched.",
        template="appeals/match.html",
        appeal=appeal,
        invoice=invoice,
    )


def quote(request: HttpRequest, pk: int) -> HttpResponse:
    appeal, data = get_object_or_404(Appeal, pk=pk), submitted(request)
    initial = vars(appeal) | {"amount": appeal.amount or appeal.claimed}
    form, check = QuoteForm(data, initial=initial), ConfirmationForm(data, initial=initial)

    def save() -> None:
        how, by = check.cleaned_data["confirmation"], staff_member(request)
        filing.confirm_quote(appeal, **form.cleaned_data, how=how, today=clock.today(), by=by)

    return form_page(
        request,
        form,
        check,
        save=save,
        back=appeal.get_absolute_url(),
        title=f"Match {appeal.reference} to a quoted fee",
        intro=f"{appeal.name} wrote: {appeal.charge}",
        button="Match it",
        done="The appeal is matched.",
    )


def apply(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    appeal, invoice = get_object_or_404(Appeal, pk=pk), get_object_or_404(Invoice, number=number)
    form, by = LineForm(submitted(request), invoice), staff_member(request)
    return form_page(
        request,
        form,
        save=lambda: decisions.apply(appeal, form.charge, today=clock.today(), by=by),
        back=appeal.get_absolute_url(),
        title=f"Credit {appeal.reference} to {str(invoice).lower()}",
        button="Post the credit",
        done="The credit is posted.",
        template="appeals/match.html",
        appeal=appeal,
        invoice=invoice,
    )
