"""Works out one account's basis from the records, and notes whatever is missing or unclear."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from django.urls import reverse

from accounts.models import Account
from accounts.service import shared_facts
from billing.drafts import Outcome
from billing.models import Finding
from common.money import ZERO
from common.periods import Period, long_date
from industrial.models import Permit, Sample, Stretch
from industrial.program import QUARTER
from industrial.quarterly.basis import Basis, Capacity, Cost, Discharge, Event, Month, Strength
from industrial.quarterly.records import Records
from industrial.quarterly.volumes import Volumes
from industrial.strengths import Strengths, doubt_about
from tariffs.engine.facts import as_text

Cause, Severity = Finding.Cause, Finding.Severity


class Gathering:
    """A month that is held is left out of the basis, and its cause is in the outcome.

    For the charges so far, months that have not ended `before` a day are passed over.
    """

    def __init__(
        self, records: Records, account: Account, billed_on: date, before: date = date.max
    ) -> None:
        self.before, self._is_quarter = before, records.quarter.months == QUARTER
        self.records, self.program, self.outcome = records, records.program, Outcome(account)
        self.permits, quarter = records.permits[account.pk], records.quarter
        self.rates_on = billed_on if self.program.rules.rates_by == "bill_date" else None
        self.volumes, self._hold = Volumes(records, self.outcome), self.outcome.hold
        share = records.share_of(account)
        if share is None and account.pk in records.sharers:
            message = f"The coordinator's cost for {quarter.label} has not been entered."
            url = f"{reverse('expense_new')}?kind=coordinator&date={quarter.last}"
            self._hold(Cause.MISSING_COST, message, "Enter the cost", url)
        self.basis = Basis(
            quarter=str(quarter),
            share=share,
            costs=[
                Cost(
                    date=each.date, kind=each.kind, description=each.description, amount=each.amount
                )
                for each in records.expenses[account.pk]
            ],
            months=[month for permit in self.permits for month in self._months(permit)],
            events=[event for permit in self.permits for event in self._events(permit)],
            discharges=[each for permit in self.permits if (each := self._discharge(permit))],
            rates_on=self.rates_on,
        )

    def _months(self, permit: Permit) -> Iterator[Month]:
        for month in self.records.quarter.each_month if self._is_quarter else ():
            if month.last >= self.before or not (stretches := permit.stretches(month)):
                continue
            strengths, bill = self._strengths(permit, month), self.volumes.sewer_bill(permit, month)
            flow: tuple[Decimal, dict[date, Decimal]] | None = None
            if bill and bill.gallons is not None:
                flow = Decimal(bill.gallons), {}
            elif self._needs_flow(permit, month, strengths):
                flow = self.volumes.of_month(permit, month, stretches)
            self._flag_missing_samples(permit, month, stretches[-1])
            if flow and strengths is not None:
                yield Month(
                    permit=permit.number,
                    gallons=flow[0],
                    daily=flow[1],
                    capacities=[self._capacity(permit, each) for each in stretches],
                    strengths=strengths,
                    account_facts=self._facts(permit, stretches[-1].last),
                    sewer_bill=bill.number if bill else None,
                )
        if permit.last_day < self.records.quarter.last and not permit.is_closed:
            message = (
                f"Permit {permit} ended on {long_date(permit.last_day)} and is not renewed, "
                "so later days are not billed."
            )
            self.outcome.warn(message)

    def _facts(self, permit: Permit, day: date) -> dict[str, str]:
        facts = shared_facts(self.program.schedule, permit.account, day)
        return {name: as_text(each) for name, each in facts.items()} | permit.facts

    def _needs_flow(self, permit: Permit, month: Period, strengths: list[Strength] | None) -> bool:
        """Where only strength is charged, weak waste costs nothing at any volume."""
        if strengths is None or self.program.rules.prices_capacity:
            return True
        days = [self.rates_on] if self.rates_on else month.ends
        return bool(self.records.flows[permit.pk, month]) or any(
            each.mean > (self.program.threshold(each.pollutant, on) or ZERO)
            for each in strengths
            for on in days
        )

    def _events(self, permit: Permit) -> Iterator[Event]:
        for place, event in enumerate(self.records.events[permit.pk], start=1):
            if event.date not in self.records.quarter:
                continue
            if event.lab_cost is None:
                message = f"The {event} under permit {permit} has no laboratory's cost yet."
                self._hold(Cause.MISSING_COST, message, "Enter the cost", event.get_absolute_url())
                continue
            yield Event(
                permit=permit.number,
                date=event.date,
                place=place if self._is_quarter else None,
                description=event.description,
                lab_cost=event.lab_cost,
            )

    def _discharge(self, permit: Permit) -> Discharge | None:
        half = self.records.quarter
        if self._is_quarter or half.last >= self.before:
            return None
        reported, stretches = self.volumes.of_half_year(permit), permit.stretches(half)
        facts = self._facts(permit, stretches[-1].last)
        for name, fact in self.program.discharge_facts.items():
            # An account with sewer service answers by default too. One without says nothing.
            if name not in facts and not permit.account.terms.all():
                message = f"Neither permit {permit} nor its account gives the {fact.label.lower()}."
                url = reverse("permit_edit", args=[permit.pk])
                self._hold(Cause.CANNOT_PRICE, message, "Edit the permit", url)
                return None
        days = {"first": stretches[0].first, "last": stretches[-1].last}
        if not reported:
            return None
        return Discharge(permit=permit.number, reported=reported, account_facts=facts, **days)

    def _capacity(self, permit: Permit, stretch: Stretch) -> Capacity:
        if stretch.terms.permitted_gpd is None and self.program.rules.prices_capacity:
            message, url = f"Permit {permit} has no permitted flow.", permit.get_absolute_url()
            self._hold(Cause.CANNOT_PRICE, message, "Correct its terms", url)
        return Capacity(
            first=stretch.first,
            last=stretch.last,
            gpd=stretch.terms.permitted_gpd or ZERO,
            is_paid_for=self.program.kind(stretch.terms.kind).pays_for_capacity,
            tests_each_day=stretch.terms.tests_each_day,
        )

    def _strengths(self, permit: Permit, month: Period) -> list[Strength] | None:
        strengths = Strengths(
            month,
            self.records.samples[permit.pk],
            self.program.surcharged,
            lambda sample: sample.number(permit.terms_on(sample.date)),
        )
        for sample in strengths.unclear:
            self._hold_for_review(permit, sample)
        return None if strengths.unclear else strengths.found

    def _hold_for_review(self, permit: Permit, sample: Sample) -> None:
        message = (
            f"The {self.program.pollutant(sample.pollutant).label} result of "
            f"{long_date(sample.date)} under permit {permit}, {sample.as_written}, "
            f"{doubt_about(sample)}."
        )
        if all(finding.message != message for finding in self.outcome.findings):
            self._hold(
                Cause.UNCLEAR_RESULT, message, "Review the result", sample.get_absolute_url()
            )

    def _flag_missing_samples(self, permit: Permit, month: Period, stretch: Stretch) -> None:
        samples = self.records.samples[permit.pk]
        missed = [
            self.program.pollutant(limit.pollutant).label
            for limit in stretch.terms.limits.all()
            if (window := limit.window_ending(month))
            and not any(s.pollutant == limit.pollutant and s.date in window for s in samples)
        ]
        if missed:
            message = (
                f"Permit {permit} has no result for {', '.join(missed)}, due by the end of "
                f"{month.label}. Any earlier average carries on."
            )
            self.outcome.note(Severity.FLAGGED, Cause.MISSING_SAMPLE, message)
