"""Prices issued bills again on corrected details, or returns them, at their own rates."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cache

from adjustments import details, program
from adjustments.metering import NOT_METERED, NOT_READ, Metering
from adjustments.models import Case, Figure, Portion
from adjustments.rows import Row, share_of_days, spread
from adjustments.stretches import Stretch
from billing.models import Invoice
from billing.monthly.charges import Charges, charges_for
from billing.monthly.pricer import MonthlyPricer
from billing.receivables import corrections, disputes
from billing.repricing.lines import FundChange, fund_changes
from billing.repricing.pricers import standing_revisions
from common.money import ONE, ZERO, dollars, round_cents
from common.periods import days_in
from tariffs.engine.lines import Line
from tariffs.engine.pricing import Span
from tariffs.models import Revision, current_schedule


class IssuedBill:
    """A regular bill, with the rates that it stands at and what is left of it to credit."""

    def __init__(self, invoice: Invoice) -> None:
        self.invoice, self.funds = invoice, corrections.creditable(invoice)
        self.charged, self.left = corrections.charged(invoice), disputes.left(invoice)
        self.gallons = MonthlyPricer.bills([invoice])[0].gallons
        revision = Revision.objects.get(pk=standing_revisions([invoice])[invoice.pk])
        self.charges: Charges = charges_for(
            revision.schedule_on, invoice.period, invoice.first_issued
        )
        self.spans = self.charges.restore(invoice.facts).spans
        self.ends = self.spans[0].first, self.spans[-1].last
        self.days = days_in(*self.ends)

    def __str__(self) -> str:
        return f"{self.invoice} for {self.invoice.period.label}, {dollars(self.charged)}."

    def changes(self, spans: Sequence[Span], gallons: Decimal | None) -> list[FundChange]:
        when = self.invoice.period, self.invoice.first_issued
        was = self.charges.price(self.spans, self.gallons, *when)
        return list(fund_changes(was, self.charges.price(spans, gallons, *when)))

    def credit(self, amount: Decimal, why: str, source: str) -> list[Line]:
        """Out of each fund in proportion."""
        funds = {fund: left for fund, left in self.funds.items() if left > 0}
        lines = disputes.credit_lines(self.invoice, amount, funds, reason=why, source=source)
        if len(lines) == 1:
            return lines
        labels = self.charges.service.schedule.fund_labels
        return [replace(e, description=f"Share of {labels.get(e.fund, e.fund)}") for e in lines]

    def take(self, credits: Sequence[Line]) -> list[Line]:
        """As much of each as is left. What another fund gains comes first, as it makes room."""
        taken = []
        for line in sorted(credits, key=lambda line: line.amount < 0):
            most = min(self.funds.get(line.fund, ZERO), self.left)
            kept = line
            if -line.amount > most:
                why = f"{line.explanation}, but only {dollars(most)} is left"
                kept = replace(line, amount=-most, rate=-most, explanation=why)
            self.funds[line.fund] = self.funds.get(line.fund, ZERO) + kept.amount
            self.left += kept.amount
            taken.append(kept)
        return [line for line in taken if line.amount]


class Billed:
    def __init__(self, case: Case, metering: Metering, settled: Sequence[Portion]) -> None:
        self.case, self.metering, self.settled = case, metering, settled
        self.source, self._issued = program.source_of(case), cache(IssuedBill)
        self._days_returned: dict[Invoice, int] = {}

    def row(self, stretch: Stretch, invoice: Invoice) -> Row:
        if not (self.case.returns_whole or self.case.facts or stretch.footing.use):
            return Row(
                *stretch.ends, "Billed already, and the case corrects nothing on these days."
            )
        bill = self._issued(invoice)
        if self.case.returns_whole:
            return self._row(stretch, bill, str(bill), self._whole(stretch, bill))
        spans = details.corrected(bill.spans, self.case.facts, bill.charges.service)
        about, gallons = str(bill), bill.gallons
        if not bill.charges.metered_days(spans):
            if stretch.footing.use:
                return Row(*stretch.ends, NOT_METERED, is_problem=True)
            gallons = None
        elif stretch.footing.use and invoice.is_estimated:
            about += " It was estimated, and the next reading puts its use right."
            return Row(*stretch.ends, about, is_problem=True)
        elif stretch.footing.use or gallons is None:
            if (use := self.metering.use(stretch)) is None:
                return Row(*stretch.ends, NOT_READ, is_problem=True, wants=Figure.Kind.USE)
            # The whole bill is priced at the pace of these days, and they take their share of it.
            gallons = use.gallons * bill.days / stretch.days
            about += f" {use.basis.rstrip('.')}."
        lines = [self._difference(each, stretch, bill) for each in bill.changes(spans, gallons)]
        return self._row(stretch, bill, about, lines)

    def old_row(self, stretch: Stretch, old: Figure) -> Row:
        billed, due = old.billed or ZERO, ZERO if self.case.returns_whole else old.due
        about = f"From the old records: {old.reason.rstrip('.')}."
        if due is None:
            return Row(*stretch.ends, f"{about} Its right amount is missing.", is_problem=True)
        over, schedule = (old.first_day, old.last_day), current_schedule()
        amount = spread(due - billed, over, stretch.ends)
        working = self._working(billed, due, "", share_of_days(stretch.days, days_in(*over)))
        fund = schedule.fee(schedule.monthly.fee).fund
        line = Line(schedule.monthly.title, amount, working, self.source, fund, ONE, amount)
        if excuse := self._excuse([line]):
            return Row(*stretch.ends, f"{about} {excuse}")
        return Row(*stretch.ends, about, [line])

    def _row(self, stretch: Stretch, bill: IssuedBill, about: str, lines: list[Line]) -> Row:
        if bill.left < bill.charged:
            about += f" Earlier credits leave {dollars(bill.left)} of it."
        if not self.case.is_charge and not bill.left:
            return Row(*stretch.ends, about)
        if excuse := self._excuse(lines):
            return Row(*stretch.ends, f"{about} {excuse}")
        lines = [line for line in lines if line.amount] if self.case.is_charge else bill.take(lines)
        is_due = self.case.is_charge or sum(line.amount for line in lines) < 0
        return Row(*stretch.ends, about, lines if is_due else (), bill.invoice)

    def _excuse(self, lines: Sequence[Line]) -> str:
        if not (total := sum((line.amount for line in lines), ZERO)):
            return "It comes out the same."
        if (total > 0) == self.case.is_charge:
            return ""
        way, remedy = ("higher", "back-billing") if total > 0 else ("lower", "a refund")
        return f"It comes out {dollars(abs(total))} {way}, which is a matter for {remedy}."

    def _difference(self, change: FundChange, stretch: Stretch, bill: IssuedBill) -> Line:
        amount = spread(change.due - change.charged, bill.ends, stretch.ends)
        names = "; ".join(dict.fromkeys(line.description for line in change.new or change.old))
        right = "; ".join(line.explanation for line in change.new)
        share = share_of_days(stretch.days, bill.days)
        working = self._working(change.charged, change.due, right, share)
        source = [*change.old, *change.new][-1].source
        return Line(names, amount, working, f"{source}, {self.source}", change.fund, ONE, amount)

    def _working(self, billed: Decimal, due: Decimal, how: str, share: str) -> str:
        was = f"{dollars(billed)} billed"
        right = f"{dollars(due)} due{f' for {how}' if how else ''}"
        difference = f"{right}, less {was}" if self.case.is_charge else f"{was}, less {right}"
        return f"({difference}){share}" if share else difference

    def _whole(self, stretch: Stretch, bill: IssuedBill) -> list[Line]:
        """What is left of a bill is for those of its days that have not been returned."""
        invoice = bill.invoice
        earlier = [each for each in self.settled if each.bill_id == invoice.pk and each.amount < 0]
        gone = self._days_returned.setdefault(
            invoice, sum(days_in(each.first_day, each.last_day) for each in earlier)
        )
        self._days_returned[invoice] += stretch.days
        days = bill.days - gone
        why = f"{dollars(bill.left)} returned{share_of_days(stretch.days, days)}"
        return bill.credit(round_cents(bill.left * stretch.days / days), why, self.source)
