"""What happens after certification, to one item or to a whole roll."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from billing.balances import total_of
from common import clock
from common.money import dollars
from common.web.access import staff_member
from common.web.forms import ReasonForm, form_page, submitted
from common.words import count_of
from tax_roll import forms, guards, relevies, remittances, standing, withdrawals
from tax_roll.models import Item, Roll
from tax_roll.standing import Standing

_RELEVY = "The delinquent charge rises to the re-levy figure. The certificate does not change."


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    item = _item(pk)
    context = {
        "title": f"Parcel {item.parcel}, {item.municipality}",
        "item": item,
        "entries": item.entries.select_related("document", "receipt", "made_by"),
        "live": set(standing.live_entries().filter(item=item).values_list("pk", flat=True)),
        "documents": item.documents.select_related("applies_to").order_by("number"),
        "is_in_credit": guards.in_credit().filter(pk=pk).exists(),
        "can_relevy": relevies.eligible(Item.objects.filter(pk=pk)).exists(),
    }
    return render(request, "tax_roll/item.html", context)


def remit(request: HttpRequest, pk: int) -> HttpResponse:
    item, today = _item(pk), clock.today()
    form = forms.RemittanceForm(
        submitted(request), today=today, amount=item.outstanding, has_share=item.share_left > 0
    )

    def save() -> None:
        remittances.for_item(item, form.remittance, by=staff_member(request), today=today)

    return form_page(
        request,
        form,
        save=save,
        back=item.get_absolute_url(),
        title=f"Remittance for parcel {item.parcel}",
        intro=f"{dollars(item.outstanding)} is left to collect on the {item.roll}.",
        done="The remittance is recorded.",
        button="Record the remittance",
    )


def remit_roll(request: HttpRequest, year: int) -> HttpResponse:
    roll, today = get_object_or_404(Roll, year=year), clock.today()
    items = standing.uncollected(roll.items.all())
    left = items.aggregate(all=total_of("outstanding"), share=total_of("share_left"))
    towns = sorted(set(roll.items.values_list("municipality", flat=True)))
    form = forms.RemittanceForm(
        submitted(request), today=today, has_share=left["share"] > 0, municipalities=towns
    )

    def save() -> None:
        town, by = form.cleaned_data.get("municipality", ""), staff_member(request)
        remittances.for_roll(roll, form.remittance, municipality=town, by=by, today=today)

    return form_page(
        request,
        form,
        save=save,
        back=roll.get_absolute_url(),
        title=f"Remittance for the {roll}",
        intro=f"{dollars(left['all'])} is left to collect. This settles every item in full. "
        "If only some were paid, record the remittance on each of them.",
        done="The remittance is recorded.",
        button="Record the remittance",
    )


def relevy(request: HttpRequest, pk: int) -> HttpResponse:
    item = _item(pk)
    return _relevy_page(request, item.roll, item, f"parcel {item.parcel}")


def relevy_roll(request: HttpRequest, year: int) -> HttpResponse:
    roll = get_object_or_404(Roll, year=year)
    count = relevies.eligible(roll.items.all()).count()
    return _relevy_page(request, roll, None, count_of(count, "uncollected balance"))


def _relevy_page(request: HttpRequest, roll: Roll, item: Item | None, what: str) -> HttpResponse:
    def save() -> None:
        relevies.relevy(roll, item, by=staff_member(request), today=clock.today())

    return form_page(
        request,
        save=save,
        back=(item or roll).get_absolute_url(),
        title=f"Re-levy {what} of the {roll}",
        intro=_RELEVY,
        done="The re-levy is charged.",
        button="Charge the re-levy",
    )


def undo_relevy(request: HttpRequest, pk: int) -> HttpResponse:
    item, form = _item(pk), ReasonForm(submitted(request))

    def save() -> None:
        relevies.undo(item, **form.cleaned_data, by=staff_member(request), today=clock.today())

    return form_page(
        request,
        form,
        save=save,
        back=item.get_absolute_url(),
        title=f"Undo the re-levy of parcel {item.parcel}",
        intro="The charge goes back to what was certified.",
        done="The re-levy is undone.",
        button="Undo the re-levy",
    )


def take_off(request: HttpRequest, pk: int) -> HttpResponse:
    item, form = _item(pk), forms.TakeOffForm(submitted(request))

    def save() -> None:
        is_mistake = form.cleaned_data["how"] == form.WITHDRAW
        act = withdrawals.withdraw if is_mistake else withdrawals.put_back
        act(item, form.cleaned_data["reason"], by=staff_member(request), today=clock.today())

    return form_page(
        request,
        form,
        save=save,
        back=item.get_absolute_url(),
        title=f"Take parcel {item.parcel} off the {item.roll}",
        intro=f"{dollars(item.outstanding)} is left of it. The certificate does not change.",
        done=f"It is off the roll. Tell the {item.roll.office} not to collect it.",
        button="Take it off the roll",
    )


def _item(pk: int) -> Standing:
    return standing.of_item(get_object_or_404(Item, pk=pk))
