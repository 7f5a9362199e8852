"""Sets Outfall's bills for a period beside the old system's, account by account."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from django.db import models

from accounts.models import Account
from accounts.numbers import NumberIndex
from billing.models import Finding, Invoice, PreviewedBill
from billing.models.invoices import MONTHLY
from common import bulk
from common.money import ZERO
from common.periods import Period
from first_run.models import Trial


class Verdict(models.TextChoices):
    """In the order that they need looking at."""

    DIFFERS = "differs", "Differs"
    HELD = "held", "Held"
    ONLY_OLD = "only_old", "Only in the old system"
    ONLY_NEW = "only_new", "Only in Outfall"
    AGREES = "agrees", "Agrees"


@dataclass
class Pair:
    period: Period
    number: str
    account_id: int | None = None
    name: str | None = None
    old: Decimal | None = None
    old_gallons: int | None = None
    new: Decimal | None = None
    new_gallons: int | None = None
    hold: str = ""

    @property
    def difference(self) -> Decimal | None:
        return None if self.old is None or self.new is None else self.new - self.old

    @property
    def verdict(self) -> Verdict:
        if self.new is None:
            return Verdict.HELD if self.hold else Verdict.ONLY_OLD
        if self.old is None:
            return Verdict.ONLY_NEW
        return Verdict.DIFFERS if self.difference else Verdict.AGREES

    @property
    def clue(self) -> str:
        if self.account_id is None:
            return "No one account has this number."
        if self.verdict is Verdict.ONLY_OLD:
            return (
                "It was not priced. Check its days of service and cycle, and run the trial again."
            )
        if self.difference and self.old_gallons is not None and self.new_gallons is not None:
            is_same = self.old_gallons == self.new_gallons
            return (
                "Same use: check its rates." if is_same else "The use differs: check its readings."
            )
        return self.hold if self.new is None else ""


@dataclass(frozen=True)
class Comparison:
    pairs: list[Pair]

    @property
    def counts(self) -> Counter[str]:
        return Counter(pair.verdict.value for pair in self.pairs)

    @property
    def old_total(self) -> Decimal:
        return sum((pair.old for pair in self.pairs if pair.old is not None), ZERO)

    @property
    def new_total(self) -> Decimal:
        return sum((pair.new for pair in self.pairs if pair.new is not None), ZERO)

    @property
    def agreeing(self) -> int:
        return self.counts[Verdict.AGREES]


def compare(trial: Trial) -> Comparison:
    accounts = bulk.rows(Account.objects.all(), "number", "pk", "customer__name")
    pairs = {number: Pair(trial.period, number, pk, name) for number, pk, name in accounts}
    by_key, numbers = {pair.account_id: pair for pair in pairs.values()}, NumberIndex(pairs)
    for written, amount, gallons in bulk.rows(trial.bills.all(), "number", "amount", "gallons"):
        number = found[0] if len(found := numbers.matches(written)) == 1 else written
        pair = pairs.setdefault(number, Pair(trial.period, number))
        pair.old, pair.old_gallons = amount + (pair.old or ZERO), gallons
    for pk, total, gallons in _priced(trial.period):
        by_key[pk].new, by_key[pk].new_gallons = total, gallons
    holds = Finding.objects.filter(
        kind=MONTHLY, period=trial.period, severity=Finding.Severity.HELD
    )
    for pk, message in bulk.rows(holds, "account", "message"):
        by_key[pk].hold = message
    billed = [p for p in pairs.values() if p.old is not None or p.new is not None or p.hold]
    order = Verdict.values.index
    billed.sort(key=lambda pair: (order(pair.verdict), -abs(pair.difference or ZERO), pair.number))
    return Comparison(billed)


def _priced(period: Period) -> Iterator[tuple[int, Decimal, int | None]]:
    for bills in PreviewedBill.objects, Invoice.live:
        yield from bulk.rows(
            bills.filter(kind=MONTHLY, period=period), "account", "total", "gallons"
        )
