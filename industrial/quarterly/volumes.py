"""The gallons that a permit is billed on. What is missing is noted on the account's outcome."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from django.urls import reverse

from billing.drafts import Outcome
from billing.models import Finding, Invoice
from common.money import ZERO, figure
from common.periods import DAY, Period, short_date
from common.words import count_of
from industrial.models import Permit, Stretch
from industrial.program import QUARTER
from industrial.quarterly.records import Records

Cause = Finding.Cause


class Volumes:
    def __init__(self, records: Records, outcome: Outcome) -> None:
        self.records, self.outcome = records, outcome

    def of_month(
        self, permit: Permit, month: Period, stretches: Sequence[Stretch]
    ) -> tuple[Decimal, dict[date, Decimal]] | None:
        """The month's own total if there is one, and otherwise that of all its days."""
        reported = {flow.day: flow.gallons for flow in self.records.flows[permit.pk, month]}
        days = [each.first + DAY * ahead for each in stretches for ahead in range(each.days)]
        missing, total = [day for day in days if day not in reported], reported.get(None)
        if missing and (total is None or any(each.terms.tests_each_day for each in stretches)):
            message = f"Permit {permit} has no flow for {month.label}."
            if reported:
                message = (
                    f"Permit {permit} has no flow for {count_of(len(missing), 'day')} of "
                    f"{month.label}, the first being {short_date(missing[0])}."
                )
            elif self._awaits_sewer_bill(permit, month):
                message += " If its sewer bill gives the volume, post that first."
            url = reverse("flows", args=[permit.pk, month])
            self.outcome.hold(Cause.MISSING_FLOW, message, "Enter the flow", url)
            return None
        daily = {} if missing else {day: reported[day] for day in days}
        added = sum(daily.values(), ZERO)
        if daily and total not in (None, added):
            message = (
                f"The days of {month.label} under permit {permit} add up to {figure(added)} gal. "
                "The month's own total differs, and is the one billed."
            )
            self.outcome.warn(message)
        return added if total is None else total, daily

    def _awaits_sewer_bill(self, permit: Permit, month: Period) -> bool:
        return (
            self.records.program.rules.uses_billed_volume
            and self.records.quarter.months == QUARTER
            and permit.account.has_service
            and (permit.account_id, month) not in self.records.sewer_bills
        )

    def of_half_year(self, permit: Permit) -> dict[str, Decimal]:
        """The half-year's own total if there is one, and otherwise each of its months'."""
        half, flows = self.records.quarter, self.records.flows
        months = [month for month in half.each_month if permit.stretches(month)]
        if total := flows[permit.pk, half]:
            if any(flows[permit.pk, month] for month in months):
                message = f"Permit {permit} has flows for single months too. Its total is billed."
                self.outcome.warn(message)
            return {half.label: total[0].gallons}
        if not any(flows[permit.pk, month] for month in months):
            message = f"Permit {permit} has not reported its discharge for {half.label}."
            url = reverse("flows", args=[permit.pk, half])
            self.outcome.hold(Cause.MISSING_FLOW, message, "Enter the report", url)
            return {}
        found = {each.label: self.of_month(permit, each, permit.stretches(each)) for each in months}
        known = {label: flow[0] for label, flow in found.items() if flow}
        return known if len(known) == len(months) else {}

    def sewer_bill(self, permit: Permit, month: Period) -> Invoice | None:
        """One whose whole volume is this permit's, for a month with no flow on file."""
        bill = self.records.sewer_bills.get((permit.account_id, month))
        holders = [
            each for each in self.records.permits[permit.account_id] if each.stretches(month)
        ]
        if bill is None or holders != [permit] or self.records.flows[permit.pk, month]:
            return None
        first, last = bill.service_from or month.first, bill.service_to or month.last
        return bill if permit.start_date <= first and last <= permit.last_day else None
