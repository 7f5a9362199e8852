"""What cases add to the apps below."""

import re
from collections.abc import Iterator
from datetime import date

from django.db.models import Q
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.urls import reverse

from accounts.extensions import PANELS
from accounts.models import Account
from adjustments import guards, program
from adjustments.models import Case, Portion, Status
from adjustments.tables import SEARCH
from billing import invoice_panels
from billing.models import Invoice
from billing.monthly.additions import CHARGED_ELSEWHERE, SOURCES
from billing.receivables.corrections import OBJECTIONS
from common.extensions import FINDERS, TASKS, Link, Task
from common.models import User
from common.money import ZERO, dollars
from common.roles import Ability, may
from common.web.lists import matching
from common.words import count_of

_NUMBER = re.compile(r"(?:[a-z -]+ )?case +([0-9]{1,9})", re.IGNORECASE)


def register() -> None:
    SOURCES.append(guards.holds)
    CHARGED_ELSEWHERE.append(guards.back_billed)
    OBJECTIONS.append(guards.objection)
    TASKS.append(tasks)
    FINDERS.append(find)
    PANELS.append(account_panel)
    invoice_panels.PANELS.append(invoice_panel)


def tasks(user: User, today: date) -> Iterator[Task]:
    if not (may(user, Ability.CORRECT) and program.offered()):
        return
    if may(user, Ability.APPROVE):
        waiting = Case.objects.filter(status=Status.WAITING).exclude(requested_by=user)
        for case in waiting.select_related("account", "requested_by").order_by("pk"):
            yield Task(
                f"Approve a {case.get_kind_display().lower()} of {dollars(case.amount or ZERO)}",
                f"Account {case.account}, from {case.requested_by}: {case.reason}",
                "Review",
                case.get_absolute_url(),
            )
    if count := Case.objects.filter(status=Status.OPEN).count():
        yield Task(
            f"Finish {count_of(count, 'adjustment case')}",
            "Nothing is charged or credited while a case is open.",
            "Open",
            f"{reverse('adjustments')}?status={Status.OPEN}",
        )


def find(text: str) -> Iterator[Link]:
    number = _NUMBER.fullmatch(text.strip())
    found = Case.objects.filter(Q(pk=number[1]) if number else matching(text, SEARCH))
    for case in found.with_stage().order_by("-pk"):
        detail = f"{case.account.customer}, {Status(case.stage).label.lower()}"
        yield Link("Adjustments", str(case), detail, case.get_absolute_url())


def account_panel(request: HttpRequest, account: Account) -> str:
    if not (account.has_service and (kinds := program.offered())):
        return ""
    cases = Case.objects.filter(account=account).with_stage().order_by("-pk")
    context = {"account": account, "kinds": kinds, "cases": cases}
    return render_to_string("adjustments/account_panel.html", context, request)


def invoice_panel(request: HttpRequest, invoice: Invoice) -> str:
    portions = Portion.objects.filter(Q(bill=invoice) | Q(document=invoice))
    related = Q(pk__in=portions.values("case")) | Q(bill=invoice) | Q(payout=invoice)
    if not (cases := list(Case.objects.filter(related).with_stage().order_by("-pk"))):
        return ""
    return render_to_string("adjustments/invoice_panel.html", {"cases": cases}, request)
