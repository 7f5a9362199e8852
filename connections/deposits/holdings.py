"""What is held for each account. It is summed from the journal, and never stored."""

from collections.abc import Collection
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Case, Exists, F, OuterRef, Q, QuerySet, Subquery, Value, When
from django.db.models.functions import Coalesce

from accounts.models import Account
from billing.balances import total_of
from billing.ledger import ledger_code
from billing.models import Invoice, JournalRow
from billing.models.invoices import CANCELLATION, MONTHLY
from billing.receivables import histories
from common.fields import MoneyField
from common.money import ZERO
from connections.inquiries import standing_facts
from connections.program import deposit_fund, deposit_rules
from tariffs.engine.schedule import Schedule
from tariffs.engine.scope import policy_count


class Holding(NamedTuple):
    held: Decimal = ZERO
    unpaid: Decimal = ZERO  # The part of it that was invoiced, but has not come in.

    @property
    def paid(self) -> Decimal:
        return self.held - self.unpaid


def held_for(fund: str, account: Account) -> Decimal:
    return _rows(fund).filter(account=account).aggregate(held=_held(fund))["held"]


def holding_of(fund: str, account: Account) -> Holding:
    return holdings_of(fund, [account.pk]).get(account.pk, Holding())


def holdings_of(fund: str, account_ids: Collection[int]) -> dict[int, Holding]:
    """For those of these accounts that have something in the fund, in a fixed number of queries."""
    rows = _rows(fund).filter(account__in=account_ids).values_list("account")
    held = {pk: amount for pk, amount in rows.annotate(held=_held(fund)) if amount}
    if not held:
        return {}
    invoices = list(
        _charging(fund).filter(account__in=held).values_list("account", "pk").distinct()
    )
    allocations = {pk: history.allocation() for pk, history in histories.load(held).items()}
    unpaid = dict.fromkeys(held, ZERO)
    for account, invoice in invoices:
        unpaid[account] += allocations[account].unpaid(invoice)
    return {pk: Holding(amount, min(unpaid[pk], max(amount, ZERO))) for pk, amount in held.items()}


def fund_balance(fund: str, on: date = date.max) -> Decimal:
    return _rows(fund).filter(date__lte=on).aggregate(held=_held(fund))["held"]


def holders(fund: str, on: date = date.max) -> QuerySet[Account]:
    """Accounts with something in the fund at the end of a day, each with what is `held`."""
    rows = _rows(fund).filter(account=OuterRef("pk"), date__lte=on).values("account")
    total = Subquery(rows.annotate(held=_held(fund)).values("held"))
    held = Coalesce(total, Value(ZERO, MoneyField()), output_field=MoneyField())
    return Account.objects.annotate(held=held).exclude(held=ZERO)


def movements(fund: str, account: Account) -> list[tuple[Invoice, Decimal]]:
    """Each document that changed the deposit, oldest first."""
    rows = _rows(fund).filter(account=account).select_related("invoice").order_by("pk")
    code = ledger_code(fund)
    return [
        (row.invoice, row.amount if row.credit_id == code else -row.amount)
        for row in rows
        if row.invoice
    ]


def past_billing(today: date) -> Q:
    """Closed accounts that have no final bill to come: it is posted, or was in earlier records."""
    bills = Invoice.live.filter(account=OuterRef("pk"), kind=MONTHLY)
    never_billed = ~Exists(bills) & Q(awaits_final_reading=False, end_date__lt=today)
    return Q(Exists(bills.filter(service_to=OuterRef("end_date")))) | never_billed


def lacking(schedule: Schedule, today: date) -> list[Account]:
    """New accounts that have not been asked for a deposit."""
    rules, fund = deposit_rules(schedule), deposit_fund(schedule)
    since = today - timedelta(policy_count(schedule, rules.reminder_days, today))
    new = Account.objects.filter(has_service=True, end_date=None, start_date__gte=since)
    unasked = new.exclude(Exists(_charging(fund).filter(account=OuterRef("pk"))))
    return [
        account
        for account in unasked.prefetch_related("terms", "premises__meters")
        if rules.applies_to(standing_facts(schedule, account, max(today, account.first_day)))
    ]


def _charging(fund: str) -> QuerySet[Invoice]:
    return Invoice.live.filter(lines__fund=fund, lines__amount__gt=ZERO).exclude(kind=CANCELLATION)


def _rows(fund: str) -> QuerySet[JournalRow]:
    code = ledger_code(fund)
    return JournalRow.objects.filter(Q(credit=code) | Q(debit=code))


def _held(fund: str) -> Coalesce:
    credited = When(credit=ledger_code(fund), then=F("amount"))
    return total_of(Case(credited, default=-F("amount"), output_field=MoneyField()))
