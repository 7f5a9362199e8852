"""The credit owed when estimates turn out to be more than all the use since."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

from accounts.models import Account
from accounts.service import Service
from billing.models import Invoice, MeterUse
from billing.models.invoices import MONTHLY
from billing.monthly.charges import Charges
from common.money import ONE, ZERO, dollars, figure, settle
from common.periods import Period
from tariffs.engine.lines import Line


def credit_lines(
    account: Account, period: Period, uses: Sequence[MeterUse], excess: Decimal
) -> list[Line] | None:
    """Take the excess gallons off the estimated bills that these uses settle, latest first.

    None if those bills do not account for all of it.
    """
    estimated = account.invoices.filter(kind=MONTHLY, is_estimated=True, period__lt=period)
    lines: list[Line] = []
    for invoice in estimated.order_by("-period"):
        if any(_settles(use, invoice) for use in uses):
            billed = max(sum((use.gallons for use in invoice.meter_uses.all()), ZERO), ZERO)
            if taken := min(excess, billed):
                lines += _repriced(invoice, billed, billed - taken)
                excess -= taken
    return None if settle(excess) else lines


def _settles(use: MeterUse, invoice: Invoice) -> bool:
    if use.basis == MeterUse.Basis.LATE:
        return use.period == invoice.period
    return bool(use.is_read and use.opening_date and use.opening_date < invoice.period.last)


def _repriced(invoice: Invoice, billed: Decimal, actual: Decimal) -> Iterator[Line]:
    """On the facts and rates that the invoice had, whatever has changed since."""
    charges = Charges(Service(invoice.lines.all()[0].revision.schedule, invoice.date))
    spans = charges.restore(invoice.facts)
    was, now = (
        charges.price(spans, each, invoice.period, invoice.date) for each in (billed, actual)
    )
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
                description=f"Credit for the high estimate in {invoice.period.label}",
                amount=due - charged,
                explanation=f"{dollars(due)} for {figure(actual, 2)} gal, "
                f"less {dollars(charged)} billed for {figure(billed, 2)} gal",
                source=sources[fund],
                fund=fund,
                quantity=ONE,
                rate=due - charged,
            )
