"""What contract work adds to the apps below it."""

import re
from collections.abc import Iterator

from django.db.models import Q
from django.http import HttpRequest
from django.template.loader import render_to_string

from accounts.extensions import PANELS
from accounts.models import Account
from billing import invoice_panels, runs
from billing.models import Invoice
from billing.repricing.pricers import PRICERS
from common.extensions import FINDERS, TASKS, Link
from common.web.lists import matching
from contract_work import work
from contract_work.models import Contract, WorkOrder
from contract_work.quarterly import ContractBills, RoutinePricer
from contract_work.tables import CONTRACT_SEARCH, ORDER_SEARCH

_ORDER_NUMBER = re.compile(r"(?:work order|wo)[ -]*([0-9]{1,9})", re.IGNORECASE)


def register() -> None:
    runs.KINDS[ContractBills.kind] = ContractBills
    PRICERS[ContractBills.kind] = RoutinePricer
    TASKS.append(work.tasks)
    FINDERS.append(find)
    PANELS.append(account_panel)
    invoice_panels.PANELS.append(invoice_panel)


def find(text: str) -> Iterator[Link]:
    contracts = Contract.objects.filter(matching(text, CONTRACT_SEARCH))
    for contract in contracts.select_related("account__customer").order_by("-start_date"):
        detail = f"{contract.account.customer}, {contract.term}"
        yield Link("Contracts", contract.name, detail, contract.get_absolute_url())
    number = _ORDER_NUMBER.fullmatch(text.strip())
    orders = WorkOrder.objects.filter(Q(pk=number[1]) if number else matching(text, ORDER_SEARCH))
    for order in orders.select_related("contract").order_by("-pk"):
        detail = f"{order.title}, {order.contract}"
        yield Link("Work orders", str(order), detail, order.get_absolute_url())


def account_panel(request: HttpRequest, account: Account) -> str:
    if not (contracts := list(account.contracts.order_by("-start_date"))):
        return ""
    return render_to_string("contract_work/account_panel.html", {"contracts": contracts}, request)


def invoice_panel(request: HttpRequest, invoice: Invoice) -> str:
    if not (order := WorkOrder.objects.filter(entries__invoice=invoice).first()):
        return ""
    return render_to_string("contract_work/invoice_panel.html", {"order": order}, request)
