"""A batch is closed only against the figures that the bank was given."""

from collections.abc import Mapping
from decimal import Decimal

from django.db import transaction
from django.db.models import QuerySet, Sum
from django.utils import timezone

from billing import ledger
from billing.models import Batch, Method, Receipt, Reversal
from common.errors import Refusal
from common.models import User
from common.money import ZERO, dollars

# What each figure is checked against, and the methods that it covers.
PARTS = {
    "slip": ("Deposit slip: cash and checks", [Method.CASH, Method.CHECK]),
    "cards": ("Card processor's total", [Method.CARD]),
    "bank": ("Bank's total of transfers", [Method.BANK]),
}


def counted(receipts: QuerySet[Receipt]) -> QuerySet[Receipt]:
    """A returned check was deposited. A receipt entered by mistake was not."""
    return receipts.exclude(reversals__cause=Reversal.Cause.MISTAKE)


def by_method(batch: Batch) -> dict[str, Decimal]:
    return dict(counted(batch.receipts.all()).values_list("method").annotate(Sum("amount")))


def expected(batch: Batch) -> dict[str, Decimal]:
    totals = by_method(batch)
    return {
        part: sum((totals.get(method, ZERO) for method in methods), ZERO)
        for part, (_, methods) in PARTS.items()
        if any(method in totals for method in methods)
    }


@transaction.atomic
def close(batch: Batch, figures: Mapping[str, Decimal], *, slip: str, by: User | None) -> None:
    ledger.lock_and_refresh(batch)
    if batch.closed_at:
        raise Refusal(f"{batch} is closed already.")
    totals, faults = expected(batch), []
    for part in totals.keys() | figures.keys():
        if (given := figures.get(part, ZERO)) != (total := totals.get(part, ZERO)):
            side = "more" if given > total else "less"
            faults.append(
                f"{PARTS[part][0]} is {dollars(given)}, which is {dollars(abs(given - total))} "
                f"{side} than the batch's {dollars(total)}."
            )
    if faults:
        raise Refusal(f"{' '.join(sorted(faults))} Look for a payment that is missing or mistyped.")
    batch.deposited, batch.slip = sum(totals.values(), ZERO), slip
    batch.closed_at, batch.closed_by = timezone.now(), by
    batch.save()
