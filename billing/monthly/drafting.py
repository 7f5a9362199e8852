"""Drafts the monthly bill of each account."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal

from django.db.models import QuerySet

from accounts import readings
from accounts.models import Account, Meter, Reading
from accounts.service import Service
from billing.drafts import Biller, Draft, Heading, Outcome
from billing.models import Finding, Invoice, MeterUse
from billing.models.invoices import MONTHLY
from billing.monthly import records as loader
from billing.monthly.charges import Charges
from billing.monthly.meter_use import MeterReckoning, in_gallons
from billing.monthly.records import AccountRecords
from billing.monthly.true_ups import credit_lines
from common.batches import batches
from common.errors import Refusal
from common.money import ZERO, figure, round_places, settle
from common.periods import Period
from tariffs.engine.errors import CannotPrice
from tariffs.models import Revision

Cause, Severity = Finding.Cause, Finding.Severity


@dataclass
class MonthlyDraft(Draft):
    uses: list[MeterUse] = field(default_factory=list)
    readings: list[Reading] = field(default_factory=list)


class MonthlyBills(Biller):
    kind = MONTHLY

    def __init__(self, period: Period, invoice_date: date) -> None:
        revision = Revision.current()
        schedule = revision.schedule
        if period.months != 1:
            raise Refusal(f"Monthly bills are for a month, such as 2026-08, not {period}.")
        priced_on = invoice_date if schedule.monthly.rates_by == "bill_date" else period.last
        if priced_on < schedule.effective:
            raise Refusal(
                f"No rate is on file for {priced_on}: "
                f"{schedule.title} starts on {schedule.effective}."
            )
        self.period, self.service = period, Service(schedule, invoice_date)
        self.charges, self.policy = Charges(self.service), self.service.policy
        self.heading = Heading(
            kind=self.kind,
            title=self.service.program.title,
            period=period,
            invoice_date=invoice_date,
            due_date=invoice_date + timedelta(days=self.policy.due_days),
            revision=revision,
            terms=self.service.printed_terms,
        )

    def accounts(self) -> QuerySet[Account]:
        return Account.objects.in_service(self.period.first, self.period.last)

    def draft(self, accounts: Sequence[Account]) -> list[Outcome]:
        outcomes = []
        for records in loader.load(accounts, self.period, self.policy.estimate_periods):
            outcomes.append(outcome := Outcome(records.account))
            try:
                outcome.draft = self._draft(records, outcome)
            except CannotPrice as refusal:
                outcome.note(Severity.HELD, Cause.CANNOT_PRICE, str(refusal))
            if outcome.is_held:
                outcome.findings = [finding for finding in outcome.findings if finding.holds]
        return outcomes

    def posted(self, invoices: Sequence[tuple[Invoice, Draft]]) -> None:
        drafts = [
            (invoice, draft) for invoice, draft in invoices if isinstance(draft, MonthlyDraft)
        ]
        for invoice, draft in drafts:
            for use in draft.uses:
                use.invoice = invoice
        MeterUse.objects.bulk_create(use for _, draft in drafts for use in draft.uses)
        for ids in batches((reading.pk for _, draft in drafts for reading in draft.readings), 5000):
            readings.mark_billed(ids)

    def _draft(self, records: AccountRecords, outcome: Outcome) -> Draft | None:
        account = records.account
        draft = MonthlyDraft(account, [], service_from=records.first, service_to=records.last)
        spans = self.charges.spans(records, records.first, records.last)
        net = self._measure(records, draft, outcome) if self.charges.metered_days(spans) else None
        gallons = None if net is None else max(net, ZERO)
        if any(finding.cause == Cause.NO_METER for finding in outcome.findings):
            return None
        # A held account is priced too, so that staff learn of every obstacle at once.
        quote = self.charges.price(spans, gallons, self.period, self.heading.invoice_date)
        if outcome.is_held:
            return None
        excess = -net if net and net < 0 else None
        credits = (
            credit_lines(self.charges, records, draft.uses, excess, self.period) if excess else ()
        )
        draft.lines = [*quote.lines, *credits]
        draft.category = self.service.category(spans[-1].facts)
        draft.gallons = None if gallons is None else int(round_places(gallons, 0))
        draft.is_estimated = any(use.basis == MeterUse.Basis.ESTIMATED for use in draft.uses)
        draft.is_final = account.end_date == records.last
        for warning in quote.warnings:
            outcome.note(Severity.FLAGGED, Cause.WARNING, warning)
        self._remark(records, outcome)
        return draft

    def _measure(self, records: AccountRecords, draft: MonthlyDraft, outcome: Outcome) -> Decimal:
        """The gallons to bill. Below zero, earlier estimates were more than has been used since."""
        for reckoning in self._meters_to_bill(records, outcome):
            draft.uses += reckoning.reckon(outcome)
            draft.readings += reckoning.readings_used
        net = settle(sum((use.gallons for use in draft.uses), ZERO))
        # What the meters really measured, before any earlier estimate is taken off.
        actual = sum((in_gallons(use, use.measured, self.policy) for use in draft.uses), ZERO)
        if settle(actual) < 0 and not outcome.is_held:
            message = f"The deduct meters show {figure(-actual, 0)} gal more than was supplied."
            outcome.note(Severity.HELD, Cause.NEGATIVE_USE, message)
        return net

    def _meters_to_bill(self, records: AccountRecords, outcome: Outcome) -> list[MeterReckoning]:
        """Sewer meters if there are any, and otherwise the water meters less the deduct meters."""
        every = (MeterReckoning(records, each, self.period, self.policy) for each in records.meters)
        present = [reckoning for reckoning in every if reckoning.is_on_bill()]
        sewer = [each for each in present if each.meter.kind == Meter.Kind.SEWER]
        if all(each.meter.kind == Meter.Kind.DEDUCT for each in present):
            message = f"The account is metered, but has no meter in {self.period.label}."
            outcome.note(Severity.HELD, Cause.NO_METER, message)
            return []
        first = min((each.meter.first_day for each in sewer), default=records.first)
        last = max((each.meter.last_day for each in sewer), default=records.last)
        if len(sewer) < len(present) and (first > records.first or last < records.last):
            message = "The sewer meter was in place for part of the period. Only its use is billed."
            outcome.note(Severity.FLAGGED, Cause.WARNING, message)
        return sewer or present

    def _remark(self, records: AccountRecords, outcome: Outcome) -> None:
        if records.held_periods:
            periods = ", ".join(period.label for period in records.held_periods)
            message = f"The account is still held for {periods}, which needs its own bill."
            outcome.note(Severity.FLAGGED, Cause.SKIPPED_PERIOD, message)
        if not records.account.mail_to.is_deliverable:
            message = "There is no complete address to mail this bill to."
            outcome.note(Severity.NOTED, Cause.UNDELIVERABLE, message)
