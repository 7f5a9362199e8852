from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from common.web.forms import Removal, form_page, submitted
from common.web.history import record_history
from common.web.lists import list_page
from contract_work import contracts, tables
from contract_work.forms import ContractForm
from contract_work.models import Contract

LATEST_ORDERS = 10


def index(request: HttpRequest) -> HttpResponseBase:
    return list_page(
        request,
        Contract.objects.select_related("account__customer").order_by("name", "-start_date"),
        tables.ContractTable,
        tables.ContractFilter,
        title="Contracts",
        empty="There are no contracts. Add one for each system that you look after for its owner.",
        template="contract_work/contracts.html",
    )


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    contract = get_object_or_404(Contract, pk=pk)
    latest = contract.orders.with_standing().order_by("-opened_date", "-pk")[:LATEST_ORDERS]
    context = {
        "title": contract.name,
        "contract": contract,
        "orders": tables.OrderTable(latest, orderable=False, exclude=["owner", "finished_date"]),
        "invoices": contracts.invoices_of(contract),
    }
    return render(request, "contract_work/contract.html", context)


def edit(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    if "remove" in request.POST and not Contract.objects.filter(pk=pk or 0).exists():
        return redirect("contracts")  # A second click finds it gone.
    contract = get_object_or_404(Contract, pk=pk) if pk else None
    form = ContractForm(submitted(request), instance=contract)
    if owner := request.GET.get("account"):
        form.initial["account"] = owner

    def remove() -> str:
        contracts.remove(form.instance)
        return reverse("contracts")

    return form_page(
        request,
        form,
        save=lambda: contracts.save(form.instance).get_absolute_url(),
        back=contract.get_absolute_url() if contract else reverse("contracts"),
        title=f"Edit {contract}" if contract else "Add a contract",
        button="Save" if contract else "Add contract",
        remove=Removal("Remove this contract", remove, "It is removed.") if contract else None,
        template="common/form.html" if contract else "contract_work/new_contract.html",
    )


def history(request: HttpRequest, pk: int) -> HttpResponse:
    return record_history(request, get_object_or_404(Contract, pk=pk))
