"""The gate screen: the truck, the waste, save, print. And its hours."""

from uuid import uuid4

from django.db.models import Prefetch
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from billing import ledger
from common import clock
from common.web.access import staff_member
from common.web.forms import OnceForm, form_page, submitted
from hauled_waste import approvals, permits, pricing, receiving
from hauled_waste.forms.haulers import HoursForm
from hauled_waste.forms.loads import GateForm
from hauled_waste.models import Hauler, Load, Truck, TurnedAway
from hauled_waste.program import Program, current_program
from tariffs.engine.facts import as_text
from tariffs.engine.lines import Quote


def _truck(pk: int) -> Truck:
    return get_object_or_404(Truck.objects.select_related("hauler__account__customer"), pk=pk)


def trucks(request: HttpRequest) -> HttpResponse:
    today, in_use = clock.today(), Prefetch("trucks", Truck.objects.filter(is_retired=False))
    haulers = (
        Hauler.objects.filter(is_active=True)
        .select_related("account__customer")
        .prefetch_related(in_use, "permits", "suspensions")
        .order_by("account__customer__name")
    )
    context = {
        "haulers": [(hauler, permits.obstacle(hauler, today)) for hauler in haulers],
        "loads": Load.objects.filter(date=today)
        .select_related("hauler__account__customer")
        .order_by("-pk"),
        "token": uuid4(),
    }
    return render(request, "hauled_waste/gate_trucks.html", context)


def _turned_away(
    request: HttpRequest, program: Program, truck: Truck, waste: str, load: Load | None = None
) -> str | None:
    """Only a tap is logged, and not a page that is merely opened."""
    once = OnceForm(submitted(request))
    if not once.is_valid():
        return None
    token, by = once.cleaned_data["token"].hex, staff_member(request)
    logged = receiving.turn_away(
        program, truck.hauler, truck, waste, clock.today(), token=token, by=by, load=load
    )
    return reverse("gate_refusal", args=[logged.pk]) if logged else None


def wastes(request: HttpRequest, pk: int) -> HttpResponse:
    truck, program = _truck(pk), current_program(clock.today())
    if request.method == "POST":
        waste = request.POST.get("waste", "") if request.POST.get("waste") in program.labels else ""
        onward = reverse("gate_load", args=[pk, waste]) if waste else request.path
        return redirect(_turned_away(request, program, truck, waste) or onward)
    barred = [
        n for n in program.labels if approvals.obstacle(program, truck.hauler, n, clock.today())
    ]
    context = {"truck": truck, "wastes": program.labels, "barred": barred, "token": uuid4()}
    return render(request, "hauled_waste/gate_wastes.html", context)


def refusal(request: HttpRequest, pk: int) -> HttpResponse:
    context = {"turned_away": get_object_or_404(TurnedAway, pk=pk)}
    return render(request, "hauled_waste/gate_refusal.html", context)


def load(request: HttpRequest, pk: int, waste: str) -> HttpResponse:
    truck, now = _truck(pk), clock.wall_time().replace(second=0, microsecond=0)
    program, is_saving = current_program(now.date()), "save" in request.POST
    if waste not in program.labels:
        raise Http404
    if is_saving and (elsewhere := _turned_away(request, program, truck, waste)):
        return redirect(elsewhere)

    def form_for(data: object) -> GateForm:
        new = Load(hauler=truck.hauler, truck=truck, waste=waste, date=now.date(), time=now.time())
        return GateForm(
            data, instance=new, program=program, initial={"gallons": truck.tank_gallons}
        )

    form = form_for(submitted(request))
    # Until something is typed, the price is that of the figures that are offered.
    priced = (
        form
        if form.is_bound
        else form_for({"gallons": as_text(truck.tank_gallons or ""), "token": uuid4()})
    )
    quote, waits_for = _price(program, priced)
    is_questioned = is_saving and form.is_valid() and form.is_questioned()

    def save() -> str:
        ledger.lock_books()
        if elsewhere := _turned_away(request, program, truck, waste, form.instance):
            return elsewhere
        form.instance.token = form.cleaned_data["token"]
        awaits_lab = form.cleaned_data["awaits_lab"]
        saved = receiving.save(program, form.instance, awaits_lab=awaits_lab, today=now.date())
        return reverse("gate_ticket", args=[saved.pk])

    return form_page(
        request,
        form,
        save=save,
        back=reverse("gate"),
        title=f"{program.label(waste)} from truck {truck}",
        button="It is right: save it" if is_questioned else "Save",
        done="",
        template="hauled_waste/gate_load.html",
        only_showing=is_questioned or not is_saving,
        truck=truck,
        quote=quote,
        waits_for=waits_for,
    )


def _price(program: Program, form: GateForm) -> tuple[Quote | None, str]:
    form.is_valid()
    # An open question of the hours or the source does not hold up the price.
    if form.errors.keys() - {"hours", "hours_reason", "approval"}:
        return None, ""
    if waits_for := pricing.waits_for(
        program, form.instance, awaits_lab=form.cleaned_data["awaits_lab"]
    ):
        return None, waits_for
    return pricing.expected_price(program, form.instance), ""


def hours(request: HttpRequest) -> HttpResponse:
    form = HoursForm(submitted(request))
    return form_page(
        request,
        form,
        save=form.save,
        back=reverse("haulers"),
        title="Receiving hours",
        intro="Any other time, and any holiday, is after hours. Leave a closed day empty.",
    )
