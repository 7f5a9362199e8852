"""The quarterly run, which bills each owner for the routine work of its contracts."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from django.db.models import QuerySet

from accounts.models import Account
from billing import one_offs
from billing.drafts import Biller, Draft, Outcome
from billing.models import Finding, Invoice
from billing.repricing.pricers import Bill, Pricer
from common.batches import grouped
from common.errors import Refusal
from common.periods import Period, iso_date
from contract_work.models import CONTRACT, Contract
from tariffs.engine.errors import CannotPrice
from tariffs.engine.lines import Line, Quote
from tariffs.engine.pricing import Span, price_period, read_facts
from tariffs.engine.programs import Programs
from tariffs.models import Revision


def coverage(contract: Contract, quarter: Period) -> dict[str, Any]:
    """The days that a quarter's invoice charges the contract for, as the invoice holds them."""
    first, last = contract.days_within(quarter)
    return {"contract": contract.pk, "first": first.isoformat(), "last": last.isoformat()}


class RoutinePricer(Pricer):
    def price(self, bill: Bill) -> Quote:
        return self.price_all(bill.invoice.period, bill.invoice.facts)

    def price_all(self, quarter: Period, covered: Iterable[Mapping[str, Any]]) -> Quote:
        schedule = self.schedule_on(quarter.last)
        lines: list[Line] = []
        warnings: list[str] = []
        for held in covered:
            facts = read_facts(schedule.fee(held["fee"]), held["facts"])
            span = Span(iso_date(held["first"]), iso_date(held["last"]), facts)
            priced = price_period(schedule, held["fee"], [span], period_days=quarter.days)
            for line in priced.lines:
                lines.append(replace(line, description=f"{held['label']}: {line.description}"))
            warnings += priced.warnings
        return Quote(tuple(lines), tuple(dict.fromkeys(warnings)))


class ContractBills(Biller):
    kind, title, section, months = CONTRACT, "Contract bills", "Contract billing", 3

    @classmethod
    def is_offered(cls, programs: Programs) -> bool:
        return bool(programs.contract_work and programs.contract_work.routine)

    def __init__(self, period: Period, invoice_date: date) -> None:
        revision = Revision.current()
        self.schedule = revision.schedule_on(period.last)
        program = self.schedule.programs.contract_work
        if program is None or program.routine is None:
            raise Refusal(f"{self.schedule.title} has no quarterly fee for contract work.")
        self.quarter, self.routine = period, program.routine
        self.pricer = RoutinePricer(revision.schedule_on)
        heading = one_offs.heading(self.kind, self.routine.title, invoice_date, revision)
        self.heading = replace(heading, period=period)

    def accounts(self) -> QuerySet[Account]:
        contracts = Contract.objects.billable_for(self.quarter)
        return Account.objects.filter(pk__in=contracts.values("account"))

    def draft(self, accounts: Sequence[Account]) -> list[Outcome]:
        contracts = Contract.objects.billable_for(self.quarter).filter(account__in=accounts)
        held_by = grouped(contracts.order_by("start_date", "pk"), lambda each: each.account_id)
        return [self._draft(account, held_by[account.pk]) for account in accounts]

    def posted(self, invoices: Sequence[tuple[Invoice, Draft]]) -> None:
        """Nothing is used up: each invoice's facts name its contracts."""

    def _draft(self, account: Account, contracts: Sequence[Contract]) -> Outcome:
        outcome, call = Outcome(account), {"fee": self.routine.fee, "facts": self.routine.facts}
        covered = [coverage(each, self.quarter) | call | {"label": each.name} for each in contracts]
        try:
            quote = self.pricer.price_all(self.quarter, covered)
            one_offs.check_funds(self.schedule, quote)
        except CannotPrice as refusal:
            outcome.hold(Finding.Cause.CANNOT_PRICE, str(refusal))
            return outcome
        outcome.warn(*quote.warnings)
        outcome.note_if_undeliverable()
        days = [day for each in contracts for day in each.days_within(self.quarter)]
        outcome.draft = Draft(
            account,
            quote.lines,
            category=self.routine.title,
            service_from=min(days),
            service_to=max(days),
            facts=covered,
            earns_late_fees=self.schedule.fee(self.routine.fee).earns_late_fees,
        )
        return outcome
