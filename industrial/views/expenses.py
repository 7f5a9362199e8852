"""The coordinator's cost, and what is spent on each industry."""

from datetime import date
from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse

from billing import ledger
from billing.views.charging import Entry, entry_page
from common import clock
from common.roles import Ability, may
from common.web.forms import Removal, form_page, submitted
from common.web.history import history_page
from common.web.lists import list_page
from industrial import entries, tables
from industrial.forms.costs import ExpenseForm
from industrial.models import Expense
from industrial.program import current_program
from industrial.quarterly import corrections
from industrial.views.corrections import to_correction
from industrial.views.permits import permit_or_404


def index(request: HttpRequest) -> HttpResponseBase:
    return list_page(
        request,
        Expense.objects.select_related("permit").order_by("-date", "-pk"),
        tables.ExpenseTable,
        tables.ExpenseFilter,
        title="Pretreatment expenses",
        empty="There are none yet. Each quarter needs at least the coordinator's cost.",
        template="industrial/records.html",
        kind="expenses",
    )


def history(request: HttpRequest) -> HttpResponse:
    subject, back = "pretreatment expenses", reverse("expenses")
    return history_page(request, Expense.history.all(), subject=subject, back=back)


def _save(request: HttpRequest, expense: Expense, token: UUID, since: date) -> str | None:
    ledger.lock_books()
    entries.check_expense(expense.kind, expense.permit, expense.date, expense.amount)
    if expense.pk is None:
        if Expense.objects.filter(token=token).exists():
            return None
        expense.token = token
    expense.save()
    return to_correction(request, corrections.follow(since))


def new(request: HttpRequest) -> HttpResponse:
    initial = {"date": clock.today(), "kind": Expense.Kind.DIRECT} | request.GET.dict()
    form = ExpenseForm(submitted(request), initial=initial)
    return form_page(
        request,
        form,
        save=lambda: _save(request, form.instance, form.cleaned_data["token"], form.instance.date),
        back=reverse("expenses"),
        title="Add an expense",
    )


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    expense = get_object_or_404(Expense, pk=pk)
    if not may(request.user, Ability.PRETREAT):
        return redirect("expense_history")
    was_dated, form = expense.date, ExpenseForm(submitted(request), instance=expense)

    def save() -> str | None:
        return _save(request, expense, form.cleaned_data["token"], min(was_dated, expense.date))

    def remove() -> str | None:
        ledger.lock_books()
        expense.delete()
        return to_correction(request, corrections.follow(was_dated))

    return form_page(
        request,
        form,
        save=save,
        back=reverse("expenses"),
        title="Correct an expense",
        remove=Removal("Remove the expense", remove, "The expense is removed."),
    )


def staff_time(request: HttpRequest, pk: int) -> HttpResponse:
    permit = permit_or_404(pk)
    if (call := current_program().rules.fees.staff_time) is None:
        raise Http404

    def record(entry: Entry) -> None:
        working = "; ".join(f"{line.description}: {line.explanation}" for line in entry.quote.lines)
        expense = Expense(
            date=entry.charge.on,
            kind=Expense.Kind.STAFF,
            permit=permit,
            amount=entry.quote.total,
            description=f"{entry.memo} ({working})".strip()[:400],
        )
        _save(request, expense, UUID(entry.token), expense.date)

    return entry_page(
        request,
        call,
        record=record,
        title=f"Staff time for permit {permit}",
        intro="It goes on the invoice for that quarter.",
        back=permit.get_absolute_url(),
        action="Add an expense of",
    )
