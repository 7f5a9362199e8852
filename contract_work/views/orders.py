from functools import partial

from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from billing import itemized
from billing.one_offs import Charge
from billing.views.charging import Entry, entry_page, itemized_page
from common import clock
from common.batches import grouped
from common.money import dollars
from common.web.forms import Removal, form_page, submitted
from common.web.history import record_history
from common.web.lists import list_page, tag
from contract_work import orders, tables
from contract_work.forms import FinishForm, OrderForm
from contract_work.models import Contract, Stage, WorkEntry, WorkOrder
from contract_work.program import current_program
from tariffs.engine.errors import CannotPrice
from tariffs.engine.lines import Quote
from tariffs.models import current_schedule


def index(request: HttpRequest) -> HttpResponseBase:
    return list_page(
        request,
        WorkOrder.objects.with_standing().order_by("-opened_date", "-pk"),
        tables.OrderTable,
        tables.OrderFilter,
        title="Work orders",
        empty="There are no work orders. Open one for work that a contract's fee does not cover.",
        template="contract_work/orders.html",
    )


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    order, today = get_object_or_404(WorkOrder.objects.with_standing(), pk=pk), clock.today()
    priced = {entry: _price(entry) for entry in order.entries.all()}
    context = {
        "title": order.title,
        "order": order,
        "tag": tag(Stage(order.stage).label, Stage(order.stage).tag),
        "invoice": order.invoice,
        "entries": [(entry, quote.lines) for entry, quote in priced.items()],
        "warnings": dict.fromkeys(text for quote in priced.values() for text in quote.warnings),
        "due": orders.still_due(order, today),
        "groups": dict(grouped(orders.open_kinds(order, today).items(), lambda k: k[1].group)),
    }
    return render(request, "contract_work/order.html", context)


def _price(entry: WorkEntry) -> Quote:
    try:
        return Charge(entry.fee, entry.date, entry.facts).price(current_schedule(entry.date))
    except CannotPrice as refusal:  # The page must still open, so that the entry can be removed.
        return Quote((), (f"{entry}: {refusal}",))


def edit(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    if "remove" in request.POST and not WorkOrder.objects.filter(pk=pk or 0).exists():
        return redirect("work_orders")  # A second click finds it gone.
    order, today = get_object_or_404(WorkOrder, pk=pk) if pk else None, clock.today()
    initial = None if order else {"opened_date": today, "contract": request.GET.get("contract")}
    form = OrderForm(submitted(request), instance=order, initial=initial)

    def remove() -> str:
        orders.remove(form.instance)
        return reverse("work_orders")

    return form_page(
        request,
        form,
        save=lambda: orders.save(form.instance, today=today).get_absolute_url(),
        back=order.get_absolute_url() if order else reverse("work_orders"),
        title=f"Edit work order {pk}" if order else "Open a work order",
        intro=current_program(today).help,
        done="Saved." if order else "The work order is open. Add its time and costs.",
        button="Save" if order else "Open work order",
        remove=Removal("Remove this work order", remove, "It is removed.") if order else None,
        template="contract_work/order_form.html",
        has_contracts=Contract.objects.exists(),
    )


def history(request: HttpRequest, pk: int) -> HttpResponse:
    order, entries = get_object_or_404(WorkOrder, pk=pk), WorkEntry.history.filter(order=pk)
    return record_history(request, order, entries, subject=f"work order {pk}")


def add_entry(request: HttpRequest, pk: int, name: str) -> HttpResponse:
    order = get_object_or_404(WorkOrder, pk=pk)
    if (kind := current_program(clock.today()).kinds.get(name)) is None:
        raise Http404

    def record(entry: Entry) -> None:
        orders.add(order, name, entry)

    # Timesheets are keyed in after the day, so offer the one that was last used.
    latest = order.entries.order_by("pk").last()
    return entry_page(
        request,
        kind,
        record=record,
        title=kind.label,
        intro=f"{order}: {order.title.rstrip('.')}. {kind.help}",
        back=order.get_absolute_url(),
        account=order.contract.account,
        asked=kind.asks,
        on=latest.date if latest else order.opened_date,
        date_label="Date of the work",
        action="Add to the work order:",
        tables_only=True,
    )


def remove_entry(request: HttpRequest, pk: int, entry_pk: int) -> HttpResponse:
    order = get_object_or_404(WorkOrder, pk=pk)
    if (entry := order.entries.filter(pk=entry_pk).first()) is None:
        return redirect(order)
    return form_page(
        request,
        save=lambda: itemized.remove(entry),
        back=order.get_absolute_url(),
        title=f"Remove an entry from work order {pk}",
        intro=f"{entry}: {dollars(entry.amount)}. The history will still show it.",
        done="The entry is removed.",
        button="Remove it",
    )


def finish(request: HttpRequest, pk: int) -> HttpResponse:
    order, today = get_object_or_404(WorkOrder, pk=pk), clock.today()
    form = FinishForm(submitted(request), initial={"finished_date": order.finished_date or today})

    def save() -> None:
        order.finished_date = form.cleaned_data["finished_date"]
        orders.save(order, today=today)

    return form_page(
        request,
        form,
        save=save,
        back=order.get_absolute_url(),
        title=f"Finish work order {pk}",
        intro="Billing staff will be asked to invoice it. Costs can be added until they do.",
        done="The work is finished.",
        button="Mark it finished",
    )


def invoice(request: HttpRequest, pk: int) -> HttpResponse:
    order, today = get_object_or_404(WorkOrder, pk=pk), clock.today()
    if request.method == "GET" and (posted := order.invoice):
        return redirect(posted)
    return itemized_page(
        request,
        order.entries.all(),
        partial(orders.invoice, order),
        back=order.get_absolute_url(),
        title=f"Invoice {order.contract.account.customer}",
        intro=f"{order}: {order.title}",
        done="The invoice is posted.",
        template="contract_work/invoice.html",
        order=order,
        due=orders.still_due(order, today),
    )
