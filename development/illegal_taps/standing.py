"""Where each case stands. It is worked out from the books, so a bounced check shows at once."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from django.db import models

from billing.receivables import histories
from common.batches import grouped
from common.money import ZERO
from development.models import IllegalTap, TapCost


class Stage(models.TextChoices):
    OPEN = "open", "Open"
    INVOICED = "invoiced", "Invoiced"
    PAID = "paid", "Paid or settled"
    CLOSED = "closed", "Closed"
    DISMISSED = "dismissed", "Dismissed"

    @property
    def tag(self) -> str:
        return {"open": "tag-flagged", "invoiced": "tag-held", "paid": "tag-good"}.get(self, "")


@dataclass(frozen=True)
class Standing:
    outcome: str
    waiting: Decimal
    invoiced: Decimal
    unpaid: Decimal  # With any late fees.

    @property
    def stage(self) -> Stage:
        if self.outcome == Stage.DISMISSED:
            return Stage.DISMISSED
        if self.waiting or not self.invoiced:
            return Stage.OPEN
        if self.unpaid:
            return Stage.INVOICED
        return Stage.CLOSED if self.outcome else Stage.PAID

    @property
    def has_ended(self) -> bool:
        return self.stage in (Stage.CLOSED, Stage.DISMISSED)

    @property
    def tag(self) -> str:
        return self.stage.tag


def standings(cases: Iterable[IllegalTap]) -> dict[int, Standing]:
    cases = list(cases)
    books = histories.load({case.account_id for case in cases})
    costs = TapCost.objects.filter(case__in=cases)
    billed = grouped(costs.billed(), lambda cost: cost.case_id)
    waiting = grouped(costs.unbilled(), lambda cost: cost.case_id)

    def standing(case: IllegalTap) -> Standing:
        invoices = {cost.invoice_id for cost in billed[case.pk]}
        is_dismissed = case.outcome == Stage.DISMISSED
        return Standing(
            case.outcome,
            waiting=ZERO if is_dismissed else sum((c.amount for c in waiting[case.pk]), ZERO),
            invoiced=sum((cost.amount for cost in billed[case.pk]), ZERO),
            unpaid=books[case.account_id].allocation().unpaid_with_late_fees(invoices),
        )

    return {case.pk: standing(case) for case in cases}


def standing_of(case: IllegalTap) -> Standing:
    return standings([case])[case.pk]
