"""The credit owed when estimates turn out to be more than all the use since."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

from billing.models import Invoice, MeterUse
from billing.models.invoices import MONTHLY
from billing.monthly.charges import Charges
from billing.monthly.records import AccountRecords
from common.money import ONE, ZERO, dollars, figure
from common.periods import Period
from tariffs.engine.lines import Line


def credit_lines(
    charges: Charges,
    records: AccountRecords,
    uses: Sequence[MeterUse],
    excess: Decimal,
    period: Period,
) -> Iterator[Line]:
    """Take the excess gallons off the estimated bills, latest first, at the rates they paid."""
    estimated = records.account.invoices.filter(kind=MONTHLY, is_estimated=True, period__lt=period)
    reported_late = {use.period for use in uses if use.basis == MeterUse.Basis.LATE}
    latest_first = estimated.order_by("-period").prefetch_related("meter_uses")
    for invoice in sorted(latest_first, key=lambda each: each.period not in reported_late):
        billed = max(sum((use.gallons for use in invoice.meter_uses.all()), ZERO), ZERO)
        if taken := min(excess, billed):
            yield from _repriced(charges, records, invoice, billed, billed - taken)
            excess -= taken


def _repriced(
    charges: Charges, records: AccountRecords, invoice: Invoice, billed: Decimal, actual: Decimal
) -> Iterator[Line]:
    period = invoice.period
    spans = charges.spans(
        records, invoice.service_from or period.first, invoice.service_to or period.last
    )
    was, now = (charges.price(spans, gallons, period, invoice.date) for gallons in (billed, actual))
    same = set(was.lines) & set(now.lines)
    funds: defaultdict[str, list[Decimal]] = defaultdict(lambda: [ZERO, ZERO])
    sources = {}
    for side, quote in enumerate([was, now]):
        for line in quote.lines:
            if line not in same:
                funds[line.fund][side] += line.amount
                sources[line.fund] = line.source
    for fund, (charged, due) in funds.items():
        if due != charged:
            yield Line(
                description=f"Credit for the high estimate in {period.label}",
                amount=due - charged,
                explanation=f"{dollars(due)} for {figure(actual, 2)} gal, "
                f"less {dollars(charged)} billed for {figure(billed, 2)} gal",
                source=sources[fund],
                fund=fund,
                quantity=ONE,
                rate=due - charged,
            )
