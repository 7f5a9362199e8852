"""What came to the gate: loads received, loads turned away, and offenses."""

from decimal import Decimal
from typing import ClassVar, Self

from django.conf import settings
from django.db import models
from django.urls import reverse

from billing.models import Invoice
from billing.models.entries import PricedEntries
from common.fields import ExactField
from common.models import Permanent, Tracked
from common.money import ZERO, figure
from hauled_waste.models.approvals import Approval
from hauled_waste.models.haulers import Hauler, Truck
from hauled_waste.program import current_program
from tariffs.engine.facts import described


class LoadQuerySet(PricedEntries):
    def standing(self) -> Self:
        return self.filter(void_reason="")

    def to_bill(self) -> Self:
        return self.standing().unbilled().filter(waits_for="")


class Load(Tracked):
    hauler = models.ForeignKey(Hauler, models.PROTECT, related_name="loads")
    truck = models.ForeignKey(Truck, models.PROTECT, null=True, blank=True, related_name="loads")
    approval = models.ForeignKey(
        Approval, models.PROTECT, null=True, blank=True, related_name="loads"
    )
    ticket = models.CharField(max_length=30, db_index=True)
    date = models.DateField(db_index=True)
    time = models.TimeField(null=True, blank=True)
    waste = models.CharField(max_length=40)
    gallons = ExactField(null=True, blank=True)
    tons = ExactField(null=True, blank=True)
    facts = models.JSONField(default=dict, help_text="The rest of what it is priced on.")
    manifest = models.CharField("manifest number", max_length=40, blank=True)
    origin = models.CharField("where it came from", max_length=200, blank=True)
    hours_reason = models.CharField("reason for overriding the hours", max_length=200, blank=True)
    waits_for = models.CharField(max_length=300, blank=True)
    void_reason = models.CharField("voided because", max_length=200, blank=True)

    token = models.UUIDField(null=True, unique=True, editable=False)
    invoice = models.ForeignKey(Invoice, models.PROTECT, null=True, related_name="loads")
    opens_quarter = models.BooleanField(
        default=False,
        editable=False,
        help_text="Its invoice has the fee that is due once a quarter.",
    )
    credit = models.OneToOneField(Invoice, models.PROTECT, null=True, related_name="+")

    objects: ClassVar = LoadQuerySet.as_manager()

    def __str__(self) -> str:
        return f"Ticket {self.ticket}"

    def get_absolute_url(self) -> str:
        return reverse("load", args=[self.pk])

    def get_waste_display(self) -> str:
        return current_program().label(self.waste)

    def describe_facts(self) -> dict[str, str]:
        return described(current_program().facts, self.facts)

    def is_like(self, other: "Load") -> bool:
        """Whether it has the other's day, waste and size, and every fact that the other states."""
        says = (self.facts.get(name, "false") == text for name, text in other.facts.items())
        return self.outline == other.outline and all(says)

    @property
    def outline(self) -> tuple[object, ...]:
        return self.date, self.waste, self.gallons, self.tons

    @property
    def size(self) -> Decimal:
        """In its waste's own measure."""
        return self.gallons or self.tons or ZERO

    @property
    def is_billed(self) -> bool:
        return self.invoice is not None and not self.invoice.is_cancelled

    @property
    def amount(self) -> str:
        sizes: dict[str, Decimal | None] = {"gal": self.gallons, "tons": self.tons}
        return ", ".join(
            f"{figure(size)} {unit}" for unit, size in sizes.items() if size is not None
        )


class TurnedAway(Permanent):
    hauler = models.ForeignKey(Hauler, models.PROTECT, related_name="turned_away")
    truck = models.CharField(max_length=30, blank=True)
    waste = models.CharField(max_length=100, blank=True)
    reason = models.TextField()
    at = models.DateTimeField(auto_now_add=True)
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    token = models.CharField(max_length=120, unique=True)

    def __str__(self) -> str:
        return self.reason


class Offense(Permanent):
    """It counts toward the next one for as long as its invoice stands."""

    hauler = models.ForeignKey(Hauler, models.PROTECT, related_name="offenses")
    load = models.ForeignKey(Load, models.PROTECT, null=True, related_name="offenses")
    date = models.DateField()
    number = models.PositiveSmallIntegerField()
    invoice = models.OneToOneField(
        Invoice, models.PROTECT, null=True, related_name="hauler_offense"
    )
    token = models.CharField(max_length=40, unique=True)

    def __str__(self) -> str:
        return f"Offense {self.number}"
