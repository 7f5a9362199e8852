"""What appeals add to the apps below."""

from collections.abc import Iterator

from django.http import HttpRequest
from django.template.loader import render_to_string

from appeals import work
from appeals.models import Appeal
from appeals.program import is_offered
from billing.invoice_panels import OWN_PANELS, PANELS
from billing.models import Invoice
from billing.receivables import disputes
from common.extensions import FINDERS, HOLDINGS, TASKS, Link
from common.models import User
from common.roles import Ability, may
from common.web.access import signed_in_user
from common.web.lists import matching

GROUP = "Appeals"


def register() -> None:
    TASKS.append(work.tasks)
    FINDERS.append(find)
    HOLDINGS.append(held_by)
    PANELS.append(invoice_panel)
    OWN_PANELS.append(own_panel)


def find(text: str) -> Iterator[Link]:
    for appeal in Appeal.objects.filter(matching(text, ["reference", "name"])).order_by("-pk"):
        detail = f"{appeal.name}. {appeal.get_status_display()}"
        yield Link(GROUP, appeal.reference, detail, appeal.get_absolute_url())


def held_by(user: User) -> Iterator[Link]:
    for appeal in user.appeals.filter(is_online=True).order_by("-pk"):
        detail = f"{appeal.charge}. {appeal.get_status_display()}"
        yield Link(GROUP, str(appeal), detail, appeal.status_url)


def invoice_panel(request: HttpRequest, invoice: Invoice) -> str:
    if not is_offered():
        return ""
    appeals = Appeal.objects.filter(dispute__invoice=invoice).order_by("pk")
    can_appeal = may(request.user, Ability.HANDLE_APPEALS) and disputes.left(invoice) > 0
    context = {"invoice": invoice, "appeals": appeals, "can_appeal": can_appeal}
    return render_to_string("appeals/invoice_panel.html", context) if appeals or can_appeal else ""


def own_panel(request: HttpRequest, invoice: Invoice) -> str:
    if not is_offered():
        return ""
    appeals = signed_in_user(request).appeals.filter(is_online=True, dispute__invoice=invoice)
    can_appeal = disputes.left(invoice) > 0
    context = {"invoice": invoice, "appeals": appeals.order_by("pk"), "can_appeal": can_appeal}
    return render_to_string("appeals/own_panel.html", context) if appeals or can_appeal else ""
