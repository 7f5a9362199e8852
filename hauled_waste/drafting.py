"""The monthly run's biller: one invoice a hauler, with every load that is not yet billed."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cache

from django.db.models import Q, QuerySet
from simple_history.utils import bulk_update_with_history

from accounts.models import Account
from billing import one_offs
from billing.drafts import Biller, Draft, Outcome, Table
from billing.models import Finding, Invoice
from common.batches import grouped
from common.money import ZERO, dollars, round_places
from common.periods import Period, long_date
from common.roles import Ability
from hauled_waste import pricing
from hauled_waste.models import Load
from hauled_waste.program import Program
from tariffs.engine.errors import CannotPrice
from tariffs.engine.lines import Line
from tariffs.engine.programs import Programs
from tariffs.models import Revision

HAULED = "hauled"
COLUMNS = ("Ticket", "Date", "Truck", "Manifest", "From", "Waste", "Load", "Amount")


@dataclass
class LoadsDraft(Draft):
    loads: list[Load] = field(default_factory=list)


class HaulerBills(Biller):
    kind, title, section = HAULED, "Hauler bills", "Hauled waste billing"
    ability = Ability.MANAGE_HAULERS

    @classmethod
    def is_offered(cls, programs: Programs) -> bool:
        return programs.hauled is not None

    def __init__(self, period: Period, invoice_date: date) -> None:
        revision = Revision.current()
        self.period, self.schedule_on = period, cache(revision.schedule_on)
        self.program = Program(self.schedule_on(period.last))
        heading = one_offs.heading(self.kind, self.program.rules.title, invoice_date, revision)
        self.heading = replace(heading, period=period)

    def accounts(self) -> QuerySet[Account]:
        due = Load.objects.to_bill().filter(date__lte=self.period.last)
        billed = Invoice.live.filter(kind=HAULED, period=self.period)
        either = Q(hauler__in=due.values("hauler")) | Q(pk__in=billed.values("account"))
        return Account.objects.filter(either)

    def draft(self, accounts: Sequence[Account]) -> list[Outcome]:
        theirs = Load.objects.filter(hauler__account__in=accounts)
        unbilled = theirs.standing().unbilled().filter(date__lte=self.period.last)
        loads = grouped(
            unbilled.select_related("hauler", "truck").order_by("date", "pk"),
            lambda load: load.hauler.account_id,
        )
        opened = set(map(pricing.quarter_of, theirs.billed().filter(opens_quarter=True)))
        return [self._draft(account, loads[account.pk], opened) for account in accounts]

    def posted(self, invoices: Sequence[tuple[Invoice, Draft]]) -> None:
        billed = []
        for invoice, draft in invoices:
            for load in draft.loads if isinstance(draft, LoadsDraft) else ():
                load.invoice = invoice
                billed.append(load)
        if billed:
            by = invoices[0][0].posted_by
            bulk_update_with_history(billed, Load, ["invoice", "opens_quarter"], default_user=by)

    def _draft(
        self, account: Account, loads: Sequence[Load], opened: set[tuple[int, str, Period]]
    ) -> Outcome:
        outcome, pricer = Outcome(account), one_offs.OneOffPricer(self.schedule_on)
        draft, rows = LoadsDraft(account, (), category=self.program.rules.title), []
        lines: list[Line] = []
        for load in loads:
            if load.waits_for:
                message = f"{load} is left for a later invoice. It waits for: {load.waits_for}"
                outcome.warn(message)
                continue
            program, quarter = Program(self.schedule_on(load.date)), pricing.quarter_of(load)
            charge = pricing.charge_of(program, load, is_repeat=quarter in opened)
            held = pricing.held_on_invoice(load, charge)
            try:
                quote = pricer.price_all([held])
            except CannotPrice as refusal:
                remedy = "Open the load", load.get_absolute_url()
                outcome.hold(Finding.Cause.CANNOT_PRICE, f"{load}: {refusal}", *remedy)
                continue
            load.opens_quarter = (
                bool(program.waste(load.waste).repeat_fact) and quarter not in opened
            )
            opened.add(quarter)
            draft.loads.append(load)
            draft.facts.append(held)
            lines += quote.lines
            rows.append([*self._describe(load), dollars(quote.total)])
        if outcome.is_held or not draft.loads:
            return outcome
        outcome.note_if_undeliverable()
        gallons = sum((load.gallons or ZERO for load in draft.loads), ZERO)
        outcome.draft = replace(
            draft,
            lines=lines,
            service_from=min(self.period.first, draft.loads[0].date),
            service_to=self.period.last,
            gallons=int(round_places(gallons, 0)),
            worksheet=[Table("Tickets", COLUMNS, rows, words=len(COLUMNS) - 2)],
        )
        return outcome

    def _describe(self, load: Load) -> list[str]:
        about = str(load.truck or ""), load.manifest, load.origin, self.program.label(load.waste)
        return [load.ticket, long_date(load.date), *about, load.amount]
