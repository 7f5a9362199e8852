"""Drafts the regular bill of each account, for a month or a longer period."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import cache, partial

from django.db.models import QuerySet

from accounts import readings
from accounts.models import Account, Reading
from billing.drafts import Biller, Draft, Heading, Outcome
from billing.models import Finding, Invoice, MeterUse
from billing.models.invoices import MONTHLY
from billing.monthly import records as loader
from billing.monthly.additions import SOURCES, Served, charged_elsewhere
from billing.monthly.charges import charges_for
from billing.monthly.records import AccountRecords
from billing.monthly.true_ups import credit_lines
from billing.monthly.volumes import Volume, measure
from billing.runs import objection_to
from common import bulk
from common.batches import grouped
from common.errors import Refusal
from common.money import LARGEST, ZERO, figure, round_places
from common.periods import CYCLES, Period
from tariffs.engine.errors import CannotPrice
from tariffs.engine.lines import Line
from tariffs.engine.programs import Programs
from tariffs.models import Revision

Cause, Severity = Finding.Cause, Finding.Severity


@dataclass
class MonthlyDraft(Draft):
    uses: list[MeterUse] = field(default_factory=list)
    readings: list[Reading] = field(default_factory=list)


class MonthlyBills(Biller):
    kind, title, section = MONTHLY, "Monthly bills", "Monthly billing"
    can_be_shared = True

    @classmethod
    def lengths(cls, programs: Programs) -> list[int]:
        return programs.monthly.lengths if programs.monthly else [cls.months]

    @classmethod
    def section_in(cls, programs: Programs) -> str:
        return programs.monthly.section if programs.monthly else cls.section

    @classmethod
    def title_for(cls, months: int) -> str:
        return f"{CYCLES[months].label} bills"

    def __init__(self, period: Period, invoice_date: date) -> None:
        revision = Revision.current()
        self.charges = charges_for(revision.schedule_on, period, invoice_date)
        self.period, self.service, self.policy = period, self.charges.service, self.charges.policy
        schedule, self._charged_elsewhere = self.service.schedule, cache(charged_elsewhere)
        self._is_barred = cache(partial(objection_to, MONTHLY))
        priced_on = invoice_date if schedule.monthly.rates_by == "bill_date" else period.last
        if priced_on < schedule.effective:
            raise Refusal(
                f"No rate is on file for {priced_on}: "
                f"{schedule.title} starts on {schedule.effective}."
            )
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
        return Account.objects.billed_for(self.period).exclude(
            pk__in=charged_elsewhere(self.period)
        )

    def draft(self, accounts: Sequence[Account]) -> list[Outcome]:
        outcomes = []
        for records in self._load(accounts):
            findings = [finding for added in records.additions for finding in added.findings]
            outcomes.append(outcome := Outcome(records.account, findings=findings))
            try:
                outcome.draft = self._draft(records, outcome)
            except CannotPrice as refusal:
                outcome.note(Severity.HELD, Cause.CANNOT_PRICE, str(refusal))
            except ArithmeticError:
                message = "The use is too large to be real. Check the readings and the multiplier."
                outcome.note(Severity.HELD, Cause.CANNOT_PRICE, message)
            if outcome.is_held:
                outcome.findings = [finding for finding in outcome.findings if finding.holds]
        return outcomes

    def posted(self, invoices: Sequence[tuple[Invoice, Draft]]) -> None:
        drafts = [
            (invoice, draft) for invoice, draft in invoices if isinstance(draft, MonthlyDraft)
        ]
        for invoice, draft in drafts:
            for use in draft.uses:
                use.invoice_id = invoice.pk
        bulk.insert(use for _, draft in drafts for use in draft.uses)
        readings.mark_billed([r.pk for _, draft in drafts for r in draft.readings if not r.billed])

    def _load(self, accounts: Sequence[Account]) -> list[AccountRecords]:
        loaded = loader.load(accounts, self.period, self.policy.estimate_periods)
        served = [Served(each.account, each.first, each.last) for each in loaded]
        additions = (added for each in SOURCES for added in each(self.service, self.period, served))
        by_account = grouped(additions, lambda added: added.account.pk)
        for records in loaded:
            records.additions = by_account[records.account.pk]
        return loaded

    def _draft(self, records: AccountRecords, outcome: Outcome) -> Draft | None:
        for other in records.overlapping:
            message = f"{other}, for {other.period.label}, has some of these days. Cancel it first."
            outcome.note(Severity.HELD, Cause.CANNOT_PRICE, message)
        tariff = self.charges.tariff(records)
        is_metered = bool(tariff.metered_days)
        volume = measure(records, self.period, self.charges, outcome) if is_metered else Volume()
        if any(finding.cause == Cause.NO_METER for finding in outcome.findings):
            return None
        if abs(measured := volume.gallons) >= LARGEST:
            raise OverflowError
        gallons = max(measured, ZERO) if is_metered else None
        # A held account is priced too, so that staff learn of every obstacle at once.
        quote = tariff.price(gallons, self.period, self.heading.invoice_date)
        credits = (
            [] if measured >= 0 or outcome.is_held else self._credits(records, volume, outcome)
        )
        if outcome.is_held:
            return None
        for message in quote.warnings:
            outcome.note(Severity.FLAGGED, Cause.WARNING, message)
        if not is_metered and records.previous and records.previous.is_estimated:
            message = "The last bill was estimated, and an unmetered one cannot put it right."
            outcome.note(Severity.FLAGGED, Cause.WARNING, message)
        self._remark(records, outcome)
        return MonthlyDraft(
            records.account,
            [
                *quote.lines,
                *credits,
                *(line for added in records.additions for line in added.lines),
            ],
            category=tariff.category,
            service_from=records.first,
            service_to=records.last,
            gallons=None if gallons is None else int(round_places(gallons, 0)),
            facts=tariff.snapshot,
            is_estimated=any(use.basis == MeterUse.Basis.ESTIMATED for use in volume.uses),
            is_final=records.account.end_date == records.last,
            memo=" ".join(added.note for added in records.additions if added.note),
            uses=volume.uses,
            readings=volume.readings,
        )

    def _credits(self, records: AccountRecords, volume: Volume, outcome: Outcome) -> list[Line]:
        lines = credit_lines(records.account, self.period, volume.uses, -volume.gallons)
        if lines is None:
            culprit = min(volume.uses, key=lambda use: use.gallons).meter
            message = (
                f"Meter {culprit} takes off {figure(-volume.gallons, 0)} gal more than was used."
            )
            outcome.note(Severity.HELD, Cause.NEGATIVE_USE, message, culprit)
        return lines or []

    def _remark(self, records: AccountRecords, outcome: Outcome) -> None:
        pk, elsewhere = records.account.id, self._charged_elsewhere
        skipped = [each for each in records.skipped if pk not in elsewhere(each)]
        if skipped := [each for each in skipped if not self._is_barred(each)]:
            periods = ", ".join(period.label for period in skipped)
            message = f"The account has no bill for {periods}. Open that period to bill it."
            outcome.note(Severity.FLAGGED, Cause.SKIPPED_PERIOD, message)
        outcome.note_if_undeliverable()
