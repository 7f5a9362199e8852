from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render

from accounts.views.accounts import account_or_404
from common import clock
from common.periods import long_date
from common.web.access import staff_member
from common.web.forms import form_page, submitted
from common.web.history import record_history
from common.web.lists import list_page
from discounts import decisions, forms, tables
from discounts.models import Discount, with_status
from discounts.program import current_program

_ISSUED = "Bills already issued stay as they are until you rebill them."


def _discount(pk: int) -> Discount:
    return get_object_or_404(with_status(Discount.objects.all(), clock.today()), pk=pk)


def index(request: HttpRequest) -> HttpResponseBase:
    current_program()
    return list_page(
        request,
        with_status(Discount.objects.select_related("account__customer"), clock.today()),
        tables.DiscountTable,
        tables.DiscountFilter,
        title="Discounts",
        empty="There are no discounts. Enter an application from its account's page.",
    )


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    discount, program = _discount(pk), current_program()
    context = {
        "title": f"Discount for {discount.account.customer}",
        "discount": discount,
        "label": program.label(discount.choice),
        "status": Discount.Status(discount.status),  # type: ignore[attr-defined]
        "letters": discount.account.letters.filter(reference=str(discount)).order_by("-pk"),
    }
    return render(request, "discounts/discount.html", context)


def history(request: HttpRequest, pk: int) -> HttpResponse:
    discount = _discount(pk)
    return record_history(request, discount, subject=str(discount).lower())


def apply(request: HttpRequest, account_pk: int) -> HttpResponse:
    account, today = account_or_404(account_pk), clock.today()
    form = forms.ApplicationForm(
        submitted(request), program=current_program(), initial={"on": today}
    )
    return form_page(
        request,
        form,
        save=lambda: decisions.apply(account, **form.cleaned_data, today=today).get_absolute_url(),
        back=account.get_absolute_url(),
        title=f"Application for a discount from {account.customer}",
        done="It is waiting for a decision.",
    )


def approve(request: HttpRequest, pk: int) -> HttpResponse:
    discount, program, today = _discount(pk), current_program(), clock.today()
    form = forms.DayForm(submitted(request), label="Approved on", initial={"on": today})
    by, start = staff_member(request), program.first_day(discount.account, today)
    return form_page(
        request,
        forms.ApprovalForm(submitted(request), program=program),
        form,
        save=lambda: decisions.approve(discount, **form.cleaned_data, by=by, today=today),
        back=discount.get_absolute_url(),
        title=f"Approve the discount for {discount.account.customer}",
        intro=f"{program.label(discount.choice)}, under {program.rules.source}. "
        f"Approved today, it starts on {long_date(start)}.",
        done="It is approved, and its letter is ready.",
        button="Approve",
    )


def deny(request: HttpRequest, pk: int) -> HttpResponse:
    discount, today, by = _discount(pk), clock.today(), staff_member(request)
    form = forms.ReasonForm(submitted(request), label="Denied on", initial={"on": today})
    return form_page(
        request,
        form,
        save=lambda: decisions.deny(discount, **form.cleaned_data, by=by, today=today),
        back=discount.get_absolute_url(),
        title=f"Deny the discount for {discount.account.customer}",
        intro="The reason goes in the customer's letter.",
        done="It is denied, and its letter is ready.",
        button="Deny",
    )


def prove(request: HttpRequest, pk: int) -> HttpResponse:
    discount, today = _discount(pk), clock.today()
    form = forms.DayForm(submitted(request), label="Received on", initial={"on": today})
    return form_page(
        request,
        form,
        save=lambda: decisions.prove(discount, received=form.cleaned_data["on"], today=today),
        back=discount.get_absolute_url(),
        title=f"Proof that {discount.account.customer} is still eligible",
        done=f"The discount is renewed. {_ISSUED if discount.last_day < today else ''}",
    )


def end(request: HttpRequest, pk: int) -> HttpResponse:
    discount = _discount(pk)
    form = forms.ReasonForm(submitted(request), label="Last day", initial={"on": clock.today()})
    return form_page(
        request,
        form,
        save=lambda: decisions.end(discount, form.cleaned_data["on"], form.cleaned_data["reason"]),
        back=discount.get_absolute_url(),
        title=f"End the discount for {discount.account.customer}",
        intro="To take back a mistaken approval, give a day before the discount starts.",
        done=f"Saved. {_ISSUED}",
        button="End it",
    )
