"""Turns an account's dated facts and meters into spans of days, and prices them."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from itertools import pairwise

from accounts.models import Meter, ProviderTerms
from accounts.service import Service, in_force
from billing.monthly.records import AccountRecords
from common.batches import grouped
from common.periods import DAY, Period, days_in
from tariffs.engine.formulas import Value
from tariffs.engine.lines import Quote
from tariffs.engine.pricing import Span, price_period
from tariffs.engine.scope import Facts


class Charges:
    def __init__(self, service: Service) -> None:
        self.service, self.program, self.policy = service, service.program, service.policy
        self._providers = grouped(ProviderTerms.objects.all(), lambda terms: terms.provider_id)

    def spans(self, records: AccountRecords, first: date, last: date) -> list[Span]:
        """The days from `first` through `last`, cut wherever a fact or a meter changes."""
        meters = [each.meter for each in records.meters]
        changes = {terms.start_date for terms in records.terms}
        for terms in records.terms:
            changes |= {policy.start_date for policy in self._policies(terms.provider_id)}
        changes |= {day for meter in meters for day in (meter.installed_date, meter.removed_date)}
        starts = [first, *sorted(day for day in changes if day and first < day <= last)]
        in_place = [m for m in meters if m.first_day <= last and m.last_day >= first]
        return [
            Span(start, end - DAY, self._facts(records, start), self._bases(in_place, start))
            for start, end in pairwise([*starts, last + DAY])
        ]

    def metered_days(self, spans: Sequence[Span]) -> int:
        metered = [span for span in spans if self.service.is_metered(span.facts)]
        return sum(days_in(span.first, span.last) for span in metered)

    def price(
        self, spans: Sequence[Span], gallons: Decimal | None, period: Period, invoice_date: date
    ) -> Quote:
        if gallons is not None:
            volume = self.program.volume
            measured = {volume.fact: gallons / self.policy.gallons_in(volume.unit)}
            days = self.metered_days(spans)
            spans = [self._with_volume(span, measured, days) for span in spans]
        rates_on = {"period_end": period.last, "bill_date": invoice_date}.get(self.program.rates_by)
        return price_period(
            self.service.schedule,
            self.program.fee,
            spans,
            period_days=period.days,
            rates_on=rates_on,
        )

    def _with_volume(self, span: Span, measured: Facts, metered_days: int) -> Span:
        if not self.service.is_metered(span.facts):
            return span
        # A line that is not charged by the meter sees the first meter's size.
        size = self.program.meter_size_fact or ""
        first = {size: span.meters[0][size]} if span.meters and size in span.meters[0] else {}
        return replace(span, facts={**span.facts, **first, **measured}, metered_days=metered_days)

    def _policies(self, provider_id: int | None) -> list[ProviderTerms]:
        return self._providers[provider_id] if provider_id else []

    def _facts(self, records: AccountRecords, day: date) -> Facts:
        terms = in_force(records.terms, day)
        if terms is None:
            return {}
        policy = in_force(self._policies(terms.provider_id), day)
        return self.service.read((policy.facts if policy else {}) | terms.facts)

    def _bases(self, meters: list[Meter], day: date) -> list[Facts]:
        """One base charge for each water meter or, where there is none, each sewer meter."""
        water = [meter for meter in meters if meter.kind == Meter.Kind.WATER]
        charged = water or [meter for meter in meters if meter.kind == Meter.Kind.SEWER]
        # On the day of an exchange only the new meter counts.
        present = [meter for meter in charged if meter.first_day <= day < meter.last_day]
        if charged and not present:
            present = [min(charged, key=lambda meter: _days_away(meter, day))]
        return [self._meter_facts(*group) for group in Counter(m.size for m in present).items()]

    def _meter_facts(self, size: str, count: int) -> dict[str, Value]:
        named = {self.program.meter_size_fact: size, self.program.meter_count_fact: count}
        return self.service.read({name: value for name, value in named.items() if name and value})


def _days_away(meter: Meter, day: date) -> int:
    return max((meter.first_day - day).days, (day - meter.last_day).days)
