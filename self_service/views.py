"""A customer's own pages, and the one on which staff see who has linked an account."""

from functools import partial

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from accounts.models import Account
from accounts.views.accounts import account_or_404
from billing import own_invoices
from billing.models import Reversal
from billing.views.account_panel import standing
from common import clock
from common.web.access import signed_in_user
from common.web.contacts import contacts_page
from common.web.forms import form_page, submitted
from common.web.throttling import is_allowed, too_many
from self_service import delivery, linking
from self_service.forms import DeliveryForm, LinkForm

PAGE_SIZE = 12


def _own(request: HttpRequest, pk: int) -> Account:
    return get_object_or_404(linking.accounts_of(signed_in_user(request)), pk=pk)


def link(request: HttpRequest) -> HttpResponse:
    user, form = signed_in_user(request), LinkForm(submitted(request))
    if form.is_valid() and not is_allowed(request, "link_account", key=str(user.pk)):
        return too_many(request)
    return form_page(
        request,
        form,
        save=lambda: reverse("own_account", args=[linking.link(user, **form.cleaned_data).pk]),
        back=reverse("portal"),
        title="Link a sewer account",
        intro="Have your latest bill to hand. If you have none, ask the office to invite you.",
        button="Link the account",
        done="The account is linked.",
        template="public_form.html",
    )


def account(request: HttpRequest, pk: int) -> HttpResponse:
    own = _own(request, pk)
    bills = Paginator(own_invoices.listed(own.invoices.all()), PAGE_SIZE)
    # One that was keyed in wrongly may be somebody else's.
    theirs = own.payments.filter(Q(reversal=None) | Q(reversal__cause=Reversal.Cause.RETURNED))
    payments = theirs.select_related("reversal").order_by("-received_date", "-pk")
    context = standing(own, clock.today()) | {
        "invoices": bills.get_page(request.GET.get("page")),
        "payments": Paginator(payments, PAGE_SIZE).get_page(request.GET.get("payments")),
        "goes_to_me": delivery.goes_to(signed_in_user(request), own),
    }
    return render(request, "self_service/account.html", context)


def choose_delivery(request: HttpRequest, pk: int) -> HttpResponse:
    user, own = signed_in_user(request), _own(request, pk)
    now = "email" if own.customer.wants_email else "paper"
    form = DeliveryForm(submitted(request), initial={"way": now})
    form.offer(user.email, str(own.mail_to))
    return form_page(
        request,
        form,
        save=lambda: delivery.choose(
            user, own, by_email=form.cleaned_data["way"] == "email", today=clock.today()
        ),
        back=reverse("own_account", args=[pk]),
        title="How you get your bills",
        intro="An emailed bill comes as a PDF, and no paper copy is sent.",
        done="Saved. It applies from your next bill.",
        template="public_form.html",
    )


@require_POST
def unlink(request: HttpRequest, pk: int) -> HttpResponse:
    more = linking.unlink(signed_in_user(request), own := _own(request, pk))
    messages.success(request, f"Account {own} is no longer linked. {more}")
    return redirect("portal")


def contacts(request: HttpRequest, pk: int) -> HttpResponse:
    found = account_or_404(pk)
    return contacts_page(
        request,
        linking.access_to(found).users,
        about=f"account {found}",
        back=found.get_absolute_url(),
        after_removal=partial(linking.shut_out, account=found),
    )


@require_POST
def void_codes(request: HttpRequest, pk: int) -> HttpResponse:
    messages.success(request, linking.void_codes(found := account_or_404(pk)))
    return redirect(found)
