"""Which invoices the money pays. It is worked out from dates each time, and never stored."""

import datetime
from collections.abc import Container, Hashable
from dataclasses import dataclass, field, replace
from decimal import Decimal

from common.money import ZERO


@dataclass(slots=True)
class Item:
    """A charge, and what is left of it."""

    key: Hashable
    invoice_id: int
    date: datetime.date
    due_date: datetime.date
    unpaid: Decimal


@dataclass
class Allocation:
    """Give it charges and credits in date order. A rebilled invoice may come in several parts."""

    parts: list[Item] = field(default_factory=list)
    credit: Decimal = ZERO

    def charge(self, item: Item) -> None:
        self.parts.append(item)
        self.pay(ZERO)

    def pay(self, amount: Decimal, named: Hashable = None) -> None:
        """The named charge first, then the oldest. What is over waits for the next charge."""
        self.credit += amount
        if self.credit:
            for item in sorted(self.parts, key=lambda item: item.key != named):
                paid = min(item.unpaid, self.credit)
                item.unpaid, self.credit = item.unpaid - paid, self.credit - paid
            self.parts = [item for item in self.parts if item.unpaid]

    def unpaid(self, key: Hashable) -> Decimal:
        return sum((item.unpaid for item in self.parts if item.key == key), ZERO)

    def unpaid_with_late_fees(self, invoice_ids: Container[object]) -> Decimal:
        def is_theirs(key: Hashable) -> bool:
            # A late fee's key is its invoice's, with the step.
            return (key[0] if isinstance(key, tuple) else key) in invoice_ids

        return sum((item.unpaid for item in self.parts if is_theirs(item.key)), ZERO)

    @property
    def open(self) -> dict[Hashable, Item]:
        """Each unpaid charge as a whole, oldest first."""
        whole: dict[Hashable, Item] = {}
        for part in self.parts:
            whole.setdefault(part.key, replace(part, unpaid=ZERO)).unpaid += part.unpaid
        return whole

    @property
    def balance(self) -> Decimal:
        return sum((item.unpaid for item in self.parts), -self.credit)
