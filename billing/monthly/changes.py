"""Why a regular bill differs from the one before it, in words for a customer on the phone."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from billing.models import Invoice, InvoiceLine
from billing.models.invoices import MONTHLY
from common.batches import grouped
from common.money import ZERO, dollars, figure
from common.periods import MONTHS_IN_A_YEAR, days_in
from common.words import count_of


class ChangedLine(NamedTuple):
    description: str
    before: Decimal | None
    now: Decimal | None

    @property
    def change(self) -> Decimal:
        return (self.now or ZERO) - (self.before or ZERO)


@dataclass(frozen=True)
class Change:
    earlier: Invoice
    amount: Decimal
    lines: list[ChangedLine]
    reasons: list[str]

    @property
    def size(self) -> Decimal:
        return abs(self.amount)


def since_the_last(invoice: Invoice) -> Change | None:
    if invoice.kind != MONTHLY or invoice.service_from is None:
        return None
    bills = Invoice.live.filter(account=invoice.account_id, kind=MONTHLY)
    earlier = bills.filter(service_to__lt=invoice.service_from).order_by("service_to").last()
    if earlier is None:
        return None
    before, now = (grouped(each.lines.all(), _description) for each in (earlier, invoice))
    lines = [
        ChangedLine(name, _sum(before.get(name)), _sum(now.get(name))) for name in now | before
    ]
    period = invoice.period
    last_year = bills.filter(period=period.shift(-MONTHS_IN_A_YEAR // period.months)).first()
    reasons = [
        *_use(invoice, earlier, last_year),
        *_rates(before, now),
        *_circumstances(invoice, earlier),
        *_unpaid(invoice),
    ]
    changed = [line for line in lines if line.change]
    return Change(earlier, invoice.total - earlier.total, changed, reasons)


def _description(line: InvoiceLine) -> str:
    return line.description


def _sum(lines: list[InvoiceLine] | None) -> Decimal | None:
    return sum((line.amount for line in lines), ZERO) if lines else None


def _use(invoice: Invoice, earlier: Invoice, last_year: Invoice | None) -> Iterator[str]:
    if invoice.gallons is None or earlier.gallons is None or invoice.gallons == earlier.gallons:
        return
    way = "up" if invoice.gallons > earlier.gallons else "down"
    before, now = figure(earlier.gallons), figure(invoice.gallons)
    said = f"Metered use went {way} from {before} to {now} gallons."
    if last_year and last_year != earlier and last_year.gallons is not None:
        said += f" A year ago it was {figure(last_year.gallons)}."
    yield said
    days_now, days_before = _days_between_readings(invoice), _days_between_readings(earlier)
    if days_now and days_before and days_now != days_before:
        yield f"The readings were {count_of(days_now, 'day')} apart, against {days_before} before."


def _days_between_readings(invoice: Invoice) -> int | None:
    spans = {
        (use.closing_date - use.opening_date).days
        for use in invoice.meter_uses.all()
        if use.is_read and use.closing_date and use.opening_date and not use.already_billed
    }
    return spans.pop() if len(spans) == 1 else None


def _rates(
    before: Mapping[str, list[InvoiceLine]], now: Mapping[str, list[InvoiceLine]]
) -> Iterator[str]:
    for name, lines in now.items():
        earlier = before.get(name, [])
        if len(earlier) == len(lines) == 1 and earlier[0].rate != lines[0].rate:
            yield f"{name} is now {lines[0].explanation}. It was {earlier[0].explanation}."


def _circumstances(invoice: Invoice, earlier: Invoice) -> Iterator[str]:
    if invoice.is_estimated:
        yield "This bill is estimated. The next actual reading puts it right."
    elif earlier.is_estimated and any(
        use.already_billed or use.basis == use.Basis.LATE for use in invoice.meter_uses.all()
    ):
        yield "The bill before was estimated, and this one puts it right."
    for name, bill in ("This bill", invoice), ("The bill before", earlier):
        first, last = bill.service_from, bill.service_to
        if first and last and (first, last) != bill.period.ends:
            yield f"{name} is for only {count_of(days_in(first, last), 'day')} of service."
    if invoice.period.months != earlier.period.months:
        now, before = invoice.period.cycle.period, earlier.period.cycle.period
        yield f"This bill is for a {now}, not a {before}."
    if invoice.category != earlier.category:
        yield f"The account is now billed as {invoice.category}, not {earlier.category}."


def _unpaid(invoice: Invoice) -> Iterator[str]:
    if invoice.brought_forward > 0:
        yield f"The amount due also has {dollars(invoice.brought_forward)} unpaid from before."
