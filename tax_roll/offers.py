"""Which installment plans an invoice qualifies for, and on what terms."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from django.db.models import Sum

from billing.models import Invoice, InvoiceLine
from billing.one_offs import Charge
from billing.receivables import histories
from common.money import ZERO, round_cents, split_evenly
from tariffs.engine.pricing import read_facts
from tariffs.engine.scope import Scope
from tariffs.engine.tax_roll import InstallmentPlan
from tariffs.models import current_schedule
from tax_roll import program


@dataclass(frozen=True)
class Offer:
    name: str
    rule: InstallmentPlan
    fee_title: str
    fee: Decimal
    financed: Decimal
    left_to_pay: Decimal  # On the invoice: the down payment, and any other fees.
    years: int  # At most.
    per_year: int

    def installments(self, years: int) -> list[Decimal]:
        return [part for part in split_evenly(self.financed, years * self.per_year) if part]


def for_invoice(invoice: Invoice) -> dict[str, Offer]:
    rules = program.offered()
    plans = rules.plans.items() if rules else ()
    matched = [(name, rule, list(_scopes(invoice, rule))) for name, rule in plans]
    if not any(scopes for *_, scopes in matched) or _is_financed(invoice):
        return {}
    unpaid = histories.allocation_of(invoice.account_id).unpaid(invoice.pk)
    offers = (_offer(invoice, unpaid, *each) for each in matched if each[-1])
    return {
        each.name: each for each in offers if each.financed > 0 and each.years and each.per_year
    }


def _is_financed(invoice: Invoice) -> bool:
    return invoice.installment_plans.filter(transfer__in=Invoice.live.all()).exists()


def _scopes(invoice: Invoice, rule: InstallmentPlan) -> Iterator[tuple[Charge, Scope]]:
    for held in invoice.facts:
        if held.get("fee") == rule.fee and "on" in held:
            charge = Charge.from_held(held)
            schedule = current_schedule(charge.on)
            fee = schedule.fee(rule.fee)
            scope = Scope(schedule, fee, charge.on, read_facts(fee, charge.facts))
            fixed = read_facts(fee, rule.facts)
            if all(scope[name] == value for name, value in fixed.items()) and rule.applies(scope):
                yield charge, scope


def _offer(
    invoice: Invoice,
    unpaid: Decimal,
    name: str,
    rule: InstallmentPlan,
    scopes: list[tuple[Charge, Scope]],
) -> Offer:
    """What has been paid counts first toward the other fees and the down payment."""
    fee, scope = _billed(invoice, [charge for charge, _ in scopes]), scopes[0][1]
    parts = scope.number(rule.down_parts) if rule.down_parts else ZERO
    financed = min(fee - (round_cents(fee / parts) if parts else ZERO), unpaid)
    years, per_year = (int(scope.number(each)) for each in (rule.years, rule.per_year))
    return Offer(name, rule, scope.fee.title, fee, financed, unpaid - financed, years, per_year)


def _billed(invoice: Invoice, charges: list[Charge]) -> Decimal:
    """At the rates that priced the invoice, less the credit notes in the fee's funds."""
    if (first := invoice.lines.first()) is None:
        return ZERO
    priced = [each.price(first.revision.schedule_on(each.on)) for each in charges]
    funds = {line.fund for each in priced for line in each.lines}
    credited = InvoiceLine.objects.filter(invoice__in=invoice.credit_notes, fund__in=funds)
    return sum(
        (each.total for each in priced), credited.aggregate(sum=Sum("amount"))["sum"] or ZERO
    )
