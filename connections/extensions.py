"""What deposits and inactive addresses add to the apps below."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from typing import Any

from django.db.models import Q
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.urls import reverse

from accounts.extensions import GUARDS, PANELS
from accounts.models import Account
from billing.models.invoices import OPENING
from billing.monthly.additions import SOURCES
from billing.receivables.cancellations import RELEASES
from billing.receivables.earning import DEPOSITS
from common import clock
from common.errors import Refusal
from common.extensions import TASKS, Task
from common.importing.importer import IMPORTERS
from common.models import User
from common.money import ZERO
from common.roles import Ability, may
from common.words import count_of
from connections.deposits import charging, holdings, returns
from connections.imports.deposits import DepositsImport
from connections.imports.inactive import InactiveImport
from connections.inactive import accruals, shutoffs
from connections.models import Shutoff
from connections.program import deposit_fund, has_deposits, has_inactive
from connections.tables import LEFT_OVER
from tariffs.models import current_schedule


def register() -> None:
    SOURCES.append(returns.on_final_bills)
    DEPOSITS.add(charging.DEPOSIT)
    RELEASES.update(dict.fromkeys([charging.DEPOSIT, OPENING], returns.refuse_overdraft))
    IMPORTERS.update(deposits=DepositsImport, inactive=InactiveImport)
    GUARDS.append(shutoffs.guard)
    PANELS.extend([deposit_panel, shutoff_panel])
    TASKS.append(tasks)


def deposit_panel(request: HttpRequest, account: Account) -> str:
    today = clock.today()
    if not has_deposits(schedule := current_schedule(today)):
        return ""
    fund = deposit_fund(schedule)
    holding = holdings.holding_of(fund, account)
    context: dict[str, Any] = {
        "account": account,
        "holding": holding,
        "movements": holdings.movements(fund, account),
        "is_left_over": Account.objects.filter(
            holdings.past_billing(today), pk=account.pk
        ).exists(),
    }
    with suppress(Refusal):
        required = charging.required(account, charging.inquiry(account, today))
        context |= {"can_ask": required is None or required > holding.held, "required": required}
    if not (context["movements"] or context.get("can_ask")):
        return ""
    return render_to_string("connections/deposit_panel.html", context, request)


def shutoff_panel(request: HttpRequest, account: Account) -> str:
    today = clock.today()
    if not has_inactive(schedule := current_schedule(today)):
        return ""
    here = Shutoff.objects.filter(premises=account.premises_id, withdrawn_for="")
    shown = here.filter(Q(end_date=None) | Q(account=account) | Q(successor=account))
    context = {
        "account": account,
        "accruals": [accruals.accrual(schedule, each, today) for each in shown.order_by("pk")],
        "can_turn_off": may(request.user, Ability.EDIT_ACCOUNTS)
        and not shutoffs.obstacle(schedule, account, min(today, account.last_day)),
    }
    if not (context["accruals"] or context["can_turn_off"]):
        return ""
    return render_to_string("connections/shutoff_panel.html", context, request)


def tasks(user: User, today: date) -> Iterator[Task]:
    schedule = current_schedule(today)
    if not (has_deposits(schedule) and may(user, Ability.RUN_BILLING)):
        return
    if new := len(holdings.lacking(schedule, today)):
        yield Task(
            f"Ask for {count_of(new, 'deposit')}",
            f"No deposit has been invoiced on {count_of(new, 'new account')}.",
            "Open",
            reverse("deposits_lacking"),
        )
    holders = holdings.holders(deposit_fund(schedule))
    if left := holders.filter(holdings.past_billing(today), Q(held__gt=ZERO)).count():
        yield Task(
            f"Return {count_of(left, 'deposit')}",
            "The account has closed, and no bill is to come that could apply it.",
            "Open",
            f"{reverse('deposits')}?show={LEFT_OVER}",
        )
    if overdrawn := holders.filter(Q(held__lt=ZERO)).count():
        yield Task(
            f"Correct {count_of(overdrawn, 'deposit')}",
            "More has been credited than was held.",
            "Open",
            f"{reverse('deposits')}?sort=held",
            is_urgent=True,
        )
