"""What the cases add to the home page, the search box and an account's page."""

from collections.abc import Iterator
from datetime import date

from django.http import HttpRequest
from django.template.loader import render_to_string
from django.urls import reverse

from accounts.extensions import PANELS
from accounts.models import Account
from common.extensions import FINDERS, TASKS, Link, Task
from common.models import User
from common.money import ZERO, dollars
from common.roles import Ability, may
from common.web.lists import matching
from common.words import count_of
from development.illegal_taps.standing import Stage, standings
from development.illegal_taps.tables import CASE_SEARCH
from development.models import IllegalTap


def register() -> None:
    TASKS.append(tasks)
    FINDERS.append(find)
    PANELS.append(panel)


def tasks(user: User, today: date) -> Iterator[Task]:
    if not (may(user, Ability.REVIEW_PLANS) and (cases := IllegalTap.objects.all())):
        return
    found = standings(cases).values()
    if waiting := [each.waiting for each in found if each.stage == Stage.OPEN]:
        yield Task(
            f"Invoice {count_of(len(waiting), 'illegal tap case')}",
            f"{dollars(sum(waiting, ZERO))} in penalties and costs has not been invoiced.",
            "Open",
            f"{reverse('illegal_taps')}?status={Stage.OPEN}",
        )
    if paid := sum(each.stage == Stage.PAID for each in found):
        yield Task(
            f"Close {count_of(paid, 'illegal tap case')}",
            "Nothing is owed. Close a case once its tap is removed or permitted.",
            "Open",
            f"{reverse('illegal_taps')}?status={Stage.PAID}",
        )


def find(text: str) -> Iterator[Link]:
    found = IllegalTap.objects.filter(matching(text, CASE_SEARCH))
    for case in found.select_related("account__customer").order_by("-pk"):
        detail = f"{case.account.customer}, parcel {case.parcel}"
        yield Link("Illegal taps", str(case), detail, case.get_absolute_url())


def panel(request: HttpRequest, account: Account) -> str:
    if not (cases := list(IllegalTap.objects.filter(account=account).order_by("pk"))):
        return ""
    found = standings(cases)
    context = {"cases": [(case, found[case.pk]) for case in cases]}
    return render_to_string("development/illegal_taps/panel.html", context, request)
