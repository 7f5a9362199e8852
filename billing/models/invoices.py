"""Invoices. Each is a snapshot: it holds every name, address and explanation as issued."""

import datetime
from decimal import Decimal
from typing import ClassVar

from django.conf import settings
from django.db import models
from django.urls import reverse

from accounts.models import Account, Meter
from accounts.units import Unit
from common.fields import ExactField, MoneyField, PeriodField
from common.models import Permanent, where_given
from tariffs.models import Revision

MONTHLY = "monthly"
OPENING = "opening"
ONE_OFF = "one_off"
ADJUSTMENT = "adjustment"
RETURN_FEE = "return_fee"
CARD_FEE = "card_fee"
LATE_FEE = "late_fee"
WAIVER = "waiver"
CREDIT = "credit"
CANCELLATION = "cancellation"
REFUND = "refund"
WRITE_OFF = "write_off"
TAX_ROLL = "tax_roll"  # Takes a debt off the account, to be collected with the taxes.

# These are not sent out. The next bill lists them among its adjustments.
NOTES = (CARD_FEE, LATE_FEE, WAIVER, CREDIT, CANCELLATION, REFUND, WRITE_OFF, TAX_ROLL)

# These carry a reason that staff wrote for each other. An outside user sees only their amounts.
PRIVATE_NOTES = (WAIVER, CANCELLATION, REFUND, WRITE_OFF)


class Letterhead(Permanent):
    """The authority's details and terms as they stood. Invoices that agree share one."""

    checksum = models.CharField(max_length=64, unique=True)
    name = models.TextField()
    address = models.TextField()
    remit_address = models.TextField()
    contact = models.TextField()
    message = models.TextField()
    terms = models.JSONField()
    logo = models.BinaryField()
    is_demo = models.BooleanField()
    site = models.TextField(default="", help_text="Where customers sign in.")
    code_key = models.UUIDField(null=True, help_text="Without one, its bills carry no link code.")

    def __str__(self) -> str:
        return self.name


def cancelling() -> models.QuerySet["Invoice"]:
    """For `Exists`: the cancellation of the outer query's invoice."""
    return Invoice.objects.filter(kind=CANCELLATION, applies_to=models.OuterRef("pk"))


def not_cancelled() -> models.Q:
    """Over a program's records of charges: those with no invoice, or with one that stands."""
    return models.Q(invoice=None) | models.Q(invoice__in=Invoice.live.all())


class LiveInvoices(models.Manager["Invoice"]):
    """Those that have not been cancelled."""

    def get_queryset(self) -> models.QuerySet["Invoice"]:
        return super().get_queryset().filter(~models.Exists(cancelling()))


class Invoice(Permanent):
    number = models.PositiveBigIntegerField(unique=True)
    account = models.ForeignKey(Account, models.PROTECT, related_name="invoices", db_index=False)
    kind = models.CharField(max_length=20)
    period = PeriodField()
    reference = models.CharField(
        max_length=40, default="", help_text="Tells apart invoices of one kind and period."
    )
    date = models.DateField()
    due_date = models.DateField()
    total = MoneyField()
    applies_to = models.ForeignKey(
        "self",
        models.PROTECT,
        null=True,
        related_name="followers",
        db_index=False,
        help_text="The invoice that it credits, cancels, replaces or is a late fee on.",
    )
    earns_late_fees = models.BooleanField(default=True)

    title = models.TextField()
    memo = models.TextField(default="")
    letterhead = models.ForeignKey(Letterhead, models.PROTECT, related_name="+", db_index=False)
    recipient = models.TextField()
    mailing_address = models.TextField(help_text="Empty if the bill cannot be delivered.")
    mailing_zip = models.CharField(max_length=10)
    service_address = models.TextField()

    category = models.TextField()
    service_from = models.DateField(null=True)
    service_to = models.DateField(null=True)
    gallons = models.BigIntegerField(null=True)
    facts = models.JSONField(default=list, help_text="What it was priced on, for repricing it.")
    is_estimated = models.BooleanField(default=False)
    is_final = models.BooleanField(default=False)

    previous_balance = MoneyField()
    payments = MoneyField(help_text="Received since the previous invoice.")
    adjustments = MoneyField(help_text="Anything else posted since the previous invoice.")
    adjustments_note = models.TextField(default="")
    paid_to_date = MoneyField()

    posted_at = models.DateTimeField()
    posted_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", db_index=False
    )

    objects: ClassVar[models.Manager["Invoice"]] = models.Manager()
    live: ClassVar[LiveInvoices] = LiveInvoices()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["applies_to"], condition=models.Q(kind=CANCELLATION), name="cancelled_once"
            ),
            models.UniqueConstraint(
                fields=["account", "kind", "period", "reference"], name="billed_once"
            ),
        ]
        indexes = [
            models.Index(fields=["kind", "period"]),
            models.Index(fields=["date"]),
            models.Index(fields=["account", "number"]),
            models.Index(fields=["account", "kind", "service_to"]),
            where_given("invoice", "applies_to"),
        ]

    def __str__(self) -> str:
        return f"{self.title if self.is_note else 'Invoice'} {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("invoice", args=[self.number])

    def covers(self, day: datetime.date) -> bool:
        return bool(
            self.service_from and self.service_to and self.service_from <= day <= self.service_to
        )

    @property
    def about(self) -> str:
        return f"{self.title}, {self.period.label}" if self.service_from else self.title

    @property
    def is_cancelled(self) -> bool:
        return self.followers.filter(kind=CANCELLATION).exists()

    @property
    def is_note(self) -> bool:
        return self.kind in NOTES

    @property
    def is_private(self) -> bool:
        return self.kind in PRIVATE_NOTES

    @property
    def versions(self) -> list["Invoice"]:
        """The bills that it replaces, earliest first, and then itself."""
        replaced = self.applies_to
        return [*(replaced.versions if replaced and replaced.kind == self.kind else ()), self]

    @property
    def original(self) -> "Invoice":
        return self.versions[0]

    @property
    def credit_notes(self) -> models.QuerySet["Invoice"]:
        """A rebill keeps those of the bills that it replaces."""
        return Invoice.live.filter(kind=CREDIT, applies_to__in=self.versions)

    @property
    def first_issued(self) -> datetime.date:
        """A rebill is priced as of the bill that it replaces."""
        return self.original.date

    @property
    def brought_forward(self) -> Decimal:
        return self.previous_balance - self.payments + self.adjustments

    @property
    def amount_due(self) -> Decimal:
        return self.brought_forward + self.total


class InvoiceLine(Permanent):
    invoice = models.ForeignKey(Invoice, models.PROTECT, related_name="lines")
    description = models.TextField()
    explanation = models.TextField()
    source = models.TextField()
    quantity = ExactField()
    rate = ExactField()
    amount = MoneyField()
    fund = models.CharField(max_length=100)
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="+", db_index=False)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.description


class MeterUse(Permanent):
    """What one meter put on one invoice. The next invoice starts from its closing reading."""

    class Basis(models.TextChoices):
        READ = "read", "Read"
        REPORTED = "reported", "Reported"
        ESTIMATED = "estimated", "Estimated"
        LATE = "late", "Reported late"
        COVERED = "covered", "On a later bill"

    invoice = models.ForeignKey(Invoice, models.PROTECT, related_name="meter_uses")
    meter = models.ForeignKey(Meter, models.PROTECT, related_name="+")
    meter_number = models.CharField(max_length=30)
    meter_kind = models.CharField(max_length=10, choices=Meter.Kind)
    unit = models.CharField(max_length=12, choices=Unit)
    multiplier = ExactField()
    basis = models.CharField(max_length=10, choices=Basis)
    period = PeriodField(help_text="When the water was used: earlier, if it was reported late.")
    opening_date = models.DateField(null=True)
    opening = ExactField(null=True)
    closing_date = models.DateField(null=True)
    closing = ExactField(null=True)
    measured = ExactField(help_text="In the meter's unit.")
    already_billed = ExactField(help_text="The part of it that earlier bills estimated.")
    unsettled = ExactField(help_text="Estimated since the closing reading, to take off the next.")
    gallons = ExactField(help_text="What this adds to the bill's volume.")
    note = models.TextField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Meter {self.meter_number}, {self.period}"

    @property
    def quantity(self) -> Decimal:
        return self.measured - self.already_billed

    @property
    def steps(self) -> Decimal:
        """How far the register turned."""
        return self.measured / self.multiplier

    @property
    def unit_name(self) -> str:
        return Unit(self.unit).short

    @property
    def is_read(self) -> bool:
        return self.basis == self.Basis.READ
