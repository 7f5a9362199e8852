"""Installment plans."""

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render

from billing.models import Invoice
from common import clock
from common.errors import Refusal
from common.money import dollars
from common.web.access import staff_member
from common.web.forms import ReasonForm, form_page, show_afresh, submitted
from common.web.history import record_history
from common.web.lists import list_page
from tax_roll import forms, offers, plans, standing
from tax_roll.models import Plan
from tax_roll.tables.plans import PlanFilter, PlanTable


def index(request: HttpRequest) -> HttpResponseBase:
    found = Plan.objects.select_related("invoice__account", "parcel").order_by("-pk")
    return list_page(
        request,
        found.annotate(waiting=standing.summed(standing.waiting_installments(), "plan")),
        PlanTable,
        PlanFilter,
        title="Installment plans",
        intro="Fees that are paid with the property taxes, without interest.",
        empty="There are no plans. Open the invoice for a fee, and approve one there.",
    )


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    plan = get_object_or_404(Plan, pk=pk)
    items = standing.of_items(standing.certified().filter(installment__plan=plan))
    certified = {item.installment_id: item for item in items.select_related("roll")}
    context = {
        "title": str(plan),
        "plan": plan,
        "installments": [(each, certified.get(each.pk)) for each in plan.installments.all()],
        "waiting": standing.not_yet_certified(plan),
    }
    return render(request, "tax_roll/plan.html", context)


def history(request: HttpRequest, pk: int) -> HttpResponse:
    plan = get_object_or_404(Plan, pk=pk)
    return record_history(request, plan, subject=str(plan).lower())


def approve(request: HttpRequest, number: int, name: str) -> HttpResponse:
    invoice, today = get_object_or_404(Invoice, number=number), clock.today()
    if (offer := offers.for_invoice(invoice).get(name)) is None:
        if plan := invoice.installment_plans.filter(status=Plan.Status.APPROVED).first():
            return redirect(plan)
        raise Refusal(f"That plan is not open to {str(invoice).lower()}.")
    premises = invoice.account.premises
    place = {"municipality": premises.municipality, "parcel": premises.parcel}
    initial = {**place, "years": offer.years, "seen": offer.financed}
    form = forms.ApprovalForm(submitted(request), initial=initial)

    def save() -> str:
        show_afresh(form, "seen")
        approval = plans.Approval(name, **form.cleaned_data)
        plan = plans.approve(invoice, approval, by=staff_member(request), today=today)
        return plan.get_absolute_url()

    return form_page(
        request,
        form,
        save=save,
        back=invoice.get_absolute_url(),
        title=f"Approve installments for {str(invoice).lower()}",
        intro=f"{offer.rule.label}, under {offer.rule.source}. {dollars(offer.financed)} leaves "
        f"the account now, and is paid in {offer.per_year} installments a year from the "
        f"{plans.first_year(today)} tax roll. {dollars(offer.left_to_pay)} is left on the invoice.",
        done="The plan is approved.",
        button="Approve the plan",
    )


def move(request: HttpRequest, pk: int) -> HttpResponse:
    plan = get_object_or_404(Plan, pk=pk)
    initial = {"municipality": plan.parcel.municipality, "parcel": plan.parcel.number}
    form = forms.ParcelForm(submitted(request), initial=initial)
    return form_page(
        request,
        form,
        save=lambda: plans.move(plan, *form.place),
        back=plan.get_absolute_url(),
        title=f"Parcel of {str(plan).lower()}",
        intro="Installments that are on a roll already stay as they were certified.",
    )


def pay_off(request: HttpRequest, pk: int) -> HttpResponse:
    plan, today = get_object_or_404(Plan, pk=pk), clock.today()
    left = standing.not_yet_certified(plan)
    form = forms.TenderForm(submitted(request), initial={"amount": left, "received": today})

    def save() -> None:
        token, by = form.cleaned_data["token"], staff_member(request)
        plans.pay_off(plan, form.tender, token=token, by=by, today=today)

    return form_page(
        request,
        form,
        save=save,
        back=plan.get_absolute_url(),
        title=f"Pay off {str(plan).lower()}",
        intro=f"It takes {dollars(left)}. Installments on a roll already are paid with the taxes.",
        done="The plan is paid off.",
        button="Take the payment",
    )


def cancel(request: HttpRequest, pk: int) -> HttpResponse:
    plan, form = get_object_or_404(Plan, pk=pk), ReasonForm(submitted(request))
    return form_page(
        request,
        form,
        save=lambda: plans.cancel(
            plan, **form.cleaned_data, by=staff_member(request), today=clock.today()
        ),
        back=plan.get_absolute_url(),
        title=f"Cancel {str(plan).lower()}",
        intro=f"{dollars(standing.not_yet_certified(plan))} is owed on the account again. "
        "Installments that are on a roll already stay there.",
        done="The plan is cancelled.",
        button="Cancel the plan",
    )
