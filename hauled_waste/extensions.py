"""What hauled waste adds to the apps below it."""

from collections.abc import Iterator

from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.urls import reverse

from accounts.extensions import PANELS
from accounts.models import Account
from billing import own_invoices, runs
from billing.models import Invoice
from billing.models.invoices import CREDIT
from billing.receivables.cancellations import RELEASES
from billing.repricing.pricers import PRICERS
from billing.tasks import ON_TICK
from common.extensions import FINDERS, HOLDINGS, TASKS, Link
from common.importing.importer import IMPORTERS
from common.models import User
from common.periods import long_date
from hauled_waste import pricing, tasks, voiding, work
from hauled_waste.drafting import HAULED, HaulerBills
from hauled_waste.imports.haulers import HaulersImport
from hauled_waste.imports.loads import LoadsImport
from hauled_waste.models import Hauler, Load, Truck


def register() -> None:
    runs.KINDS[HAULED] = HaulerBills
    PRICERS[HAULED] = pricing.LoadsPricer
    IMPORTERS.update(haulers=HaulersImport, loads=LoadsImport)
    RELEASES[CREDIT] = voiding.restore
    ON_TICK.append(tasks.on_tick)
    TASKS.append(work.tasks)
    FINDERS.append(find)
    HOLDINGS.append(held_by)
    own_invoices.OWNERS.append(invoices_of)
    PANELS.append(account_panel)


def find(text: str) -> Iterator[Link]:
    for truck in Truck.objects.filter(name__iexact=text):
        yield Link("Trucks", truck.name, str(truck.hauler), truck.hauler.get_absolute_url())
    loads = Load.objects.filter(Q(ticket__iexact=text) | Q(manifest__iexact=text))
    for load in loads.order_by("-pk"):
        detail = f"{load.hauler}, {long_date(load.date)}"
        yield Link("Hauled loads", str(load), detail, load.get_absolute_url())


def held_by(user: User) -> Iterator[Link]:
    for hauler in user.haulers.select_related("account__customer"):
        url = reverse("own_hauler", args=[hauler.pk])
        yield Link("Hauled waste", str(hauler), "Permit, tickets and invoices", url)


def invoices_for(haulers: QuerySet[Hauler]) -> QuerySet[Invoice]:
    """Not whatever else their accounts are billed for."""
    own = Q(kind=HAULED) | Q(hauler_permit__isnull=False) | Q(hauler_offense__isnull=False)
    return Invoice.objects.filter(own, account__hauler__in=haulers)


def invoices_of(user: User) -> QuerySet[Invoice]:
    return invoices_for(user.haulers.all())


def account_panel(request: HttpRequest, account: Account) -> str:
    hauler = Hauler.objects.filter(account=account).first()
    return render_to_string("hauled_waste/account_panel.html", {"hauler": hauler}) if hauler else ""
