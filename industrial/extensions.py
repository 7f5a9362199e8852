"""What pretreatment adds to the apps below it."""

from collections.abc import Iterator

from django.db.models import QuerySet
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.urls import reverse

from accounts.extensions import PANELS
from accounts.models import Account
from billing import own_invoices, runs
from billing.models import Invoice
from billing.receivables.cancellations import RELEASES
from billing.repricing.pricers import PRICERS
from common.extensions import FINDERS, HOLDINGS, TASKS, Link
from common.importing.importer import IMPORTERS
from common.models import User
from common.web.lists import matching
from industrial import work
from industrial.devices import extensions as devices
from industrial.enforcement import work as enforcement
from industrial.imports import events, expenses, flows, permits, samples
from industrial.models import Permit
from industrial.monitored import extensions as monitored
from industrial.quarterly import corrections
from industrial.quarterly.drafting import BILLERS

GROUP = "Permits"


def register() -> None:
    runs.KINDS.update(BILLERS)
    PRICERS.update(dict.fromkeys(BILLERS, corrections.QuarterlyPricer))
    RELEASES.update(dict.fromkeys(BILLERS, corrections.release))
    IMPORTERS.update(
        permits=permits.PermitsImport,
        flows=flows.FlowsImport,
        samples=samples.SamplesImport,
        sampling_events=events.EventsImport,
        expenses=expenses.ExpensesImport,
    )
    TASKS.extend([work.tasks, enforcement.tasks])
    FINDERS.append(find)
    HOLDINGS.append(held_by)
    own_invoices.OWNERS.append(invoices_of)
    PANELS.append(account_panel)
    devices.register()
    monitored.register()


def find(text: str) -> Iterator[Link]:
    """By number alone, since a name finds the account, whose page lists its permits."""
    found = Permit.objects.filter(matching(text, ["number"])).select_related("account__customer")
    for permit in found.order_by("number"):
        yield Link(GROUP, permit.number, str(permit.account.customer), permit.get_absolute_url())


def held_by(user: User) -> Iterator[Link]:
    for permit in user.permits.select_related("account__customer").order_by("number"):
        url = reverse("own_permit", args=[permit.pk])
        yield Link(GROUP, f"Permit {permit}", str(permit.account.customer), url)


def invoices_of(user: User) -> QuerySet[Invoice]:
    return Invoice.objects.filter(permits__contacts=user)


def account_panel(request: HttpRequest, account: Account) -> str:
    permits = list(account.permits.order_by("number"))
    return (
        render_to_string("industrial/account_panel.html", {"permits": permits}) if permits else ""
    )
