"""The billers of the quarterly run, and of the half-yearly one."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from django.db.models import QuerySet
from django.urls import reverse

from accounts.models import Account
from billing import one_offs
from billing.drafts import Biller, Draft, Outcome
from billing.models import Finding, Invoice
from billing.repricing.pricers import ScheduleOn
from common.errors import Refusal
from common.money import round_places
from common.periods import Period
from common.roles import Ability
from industrial.models import Permit
from industrial.program import HALF_YEAR, QUARTER, Program
from industrial.quarterly.charges import price_quarter
from industrial.quarterly.gathering import Gathering
from industrial.quarterly.records import Records
from industrial.quarterly.worksheets import worksheet
from tariffs.engine.errors import CannotPrice
from tariffs.engine.lines import Quote
from tariffs.engine.programs import Programs
from tariffs.models import Revision

PRETREATMENT, DISCHARGE = "pretreatment", "discharge"


@dataclass
class QuarterlyDraft(Draft):
    permits: list[Permit] = field(default_factory=list)


class QuarterlyBills(Biller):
    kind, title, section = PRETREATMENT, "Pretreatment bills", "Pretreatment billing"
    months, ability = QUARTER, Ability.BILL_INDUSTRIES

    @classmethod
    def is_offered(cls, programs: Programs) -> bool:
        return bool(programs.pretreatment and programs.pretreatment.bills_quarterly)

    def __init__(self, period: Period, invoice_date: date) -> None:
        revision = Revision.current()
        self.quarter, self.schedule_on = period, revision.schedule_on
        self.program = Program(revision.schedule_on(period.last))
        if not self.is_offered(self.program.schedule.programs):
            raise Refusal(f"{self.program.schedule.title} has no {self.title.lower()}.")
        heading = one_offs.heading(self.kind, self.invoice_title, invoice_date, revision)
        self.heading = replace(heading, period=period)

    @property
    def invoice_title(self) -> str:
        return self.program.rules.title

    def accounts(self) -> QuerySet[Account]:
        permits = Permit.objects.billed_for(self.quarter, self.program)
        return Account.objects.filter(pk__in=permits.values("account"))

    def draft(self, accounts: Sequence[Account]) -> list[Outcome]:
        records = Records(self.program, self.quarter, accounts)
        day = self.heading.invoice_date
        return [self._draft(Gathering(records, account, day)) for account in accounts]

    def posted(self, invoices: Sequence[tuple[Invoice, Draft]]) -> None:
        for invoice, draft in invoices:
            if isinstance(draft, QuarterlyDraft):
                invoice.permits.add(*draft.permits)

    def _draft(self, gathered: Gathering) -> Outcome:
        outcome, basis = gathered.outcome, gathered.basis
        quote = priced(gathered, self.schedule_on)
        if quote is None or outcome.is_held:
            return outcome
        outcome.note_if_undeliverable()
        last_terms = gathered.permits[-1].terms_on(self.quarter.last)
        days = [each for permit in gathered.permits for each in permit.stretches(self.quarter)]
        outcome.draft = QuarterlyDraft(
            outcome.account,
            quote.lines,
            category=self.program.kind(last_terms.kind).label,
            service_from=min(each.first for each in days),
            service_to=max(each.last for each in days),
            gallons=int(round_places(basis.gallons, 0)),
            facts=[basis.model_dump(mode="json")],
            memo=f"Permit {', '.join(map(str, gathered.permits))}. The worksheet has the figures.",
            worksheet=worksheet(basis, self.schedule_on),
            permits=gathered.permits,
        )
        return outcome


class DischargeBills(QuarterlyBills):
    kind, title, section = DISCHARGE, "Discharge bills", "Discharge billing"
    months = HALF_YEAR

    @classmethod
    def is_offered(cls, programs: Programs) -> bool:
        return bool(programs.pretreatment and programs.pretreatment.discharge)

    @property
    def invoice_title(self) -> str:
        rules = self.program.rules
        return (rules.discharge or rules).title


BILLERS = {biller.kind: biller for biller in (QuarterlyBills, DischargeBills)}


def priced(gathered: Gathering, schedule_on: ScheduleOn) -> Quote | None:
    """Of the months that are not held. What stops even those is added to the outcome."""
    outcome = gathered.outcome
    try:
        quote = price_quarter(gathered.basis, schedule_on)
        one_offs.check_funds(gathered.program.schedule, quote)
    except CannotPrice as refusal:
        url = reverse("permit_edit", args=[gathered.permits[0].pk]) if gathered.permits else ""
        outcome.hold(Finding.Cause.CANNOT_PRICE, str(refusal), url and "Edit the permit", url)
        return None
    outcome.warn(*quote.warnings)
    return quote
