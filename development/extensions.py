"""What applications add to the apps below."""

from collections.abc import Iterable, Iterator

from django.db.models import QuerySet
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.urls import reverse

from accounts.extensions import PANELS
from accounts.models import Account
from billing import invoice_panels, own_invoices
from billing.models import Invoice
from billing.tasks import ON_TICK
from common import clock
from common.extensions import FINDERS, HOLDINGS, TASKS, Link
from common.models import User
from common.web.lists import matching
from development import installments, tasks, validity, work
from development.illegal_taps import extensions as illegal_taps
from development.models import Application, Status
from development.program import program_if_any
from development.tables import SEARCH


def register() -> None:
    ON_TICK.append(tasks.on_tick)
    TASKS.append(work.tasks)
    FINDERS.append(find)
    HOLDINGS.append(held_by)
    own_invoices.OWNERS.append(invoices_of)
    PANELS.append(account_panel)
    invoice_panels.PANELS.append(invoice_panel)
    illegal_taps.register()


def _links(applications: Iterable[Application], *, own: bool) -> Iterator[Link]:
    if program := program_if_any():
        for each in applications:
            status = validity.status_label(each, program, clock.today())
            url = each.own_url if own else each.get_absolute_url()
            yield Link(f"{program.words.application}s", str(each), status, url)


def find(text: str) -> Iterator[Link]:
    found = Application.objects.exclude(reference=None).filter(matching(text, SEARCH))
    return _links(found.order_by("-pk"), own=False)


def held_by(user: User) -> Iterator[Link]:
    """A draft that was given up is not shown."""
    mine = user.applications.exclude(status=Status.WITHDRAWN, reference=None)
    yield from _links(mine.order_by("-pk"), own=True)
    if user.is_outsider and (program := program_if_any()):
        words, url = program.words, reverse("application_start")
        yield Link(f"{words.application}s", "Start an application", words.invitation, url)


def invoices_of(user: User) -> QuerySet[Invoice]:
    return Invoice.objects.filter(account__application__applicant=user)


def account_panel(request: HttpRequest, account: Account) -> str:
    application = Application.objects.filter(account=account).first()
    if not (application and (program := program_if_any())):
        return ""
    status = validity.status_label(application, program, clock.today())
    context = {"application": application, "program": program, "status": status}
    return render_to_string("development/account_panel.html", context)


def invoice_panel(request: HttpRequest, invoice: Invoice) -> str:
    asking = Application.objects.filter(account=invoice.account_id).exclude(installments="")
    if not ((application := asking.first()) and program_if_any()):
        return ""
    asked = installments.request_of(application, clock.today())
    if not (asked and asked.invoice == invoice):
        return ""
    context = {"application": application, "asked": asked, "on_invoice": True}
    return render_to_string("development/installments.html", context, request)
