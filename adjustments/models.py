"""A case, what staff add to it, and what it posted."""

from datetime import date
from decimal import Decimal
from typing import ClassVar, Self

from django.conf import settings
from django.db import models
from django.db.models import Exists, F, OuterRef, Q, Value, When
from django.urls import reverse
from django.utils.html import format_html

from accounts.models import Account
from billing.models import Invoice, Letter
from common.fields import ExactField, MoneyField
from common.models import Permanent, StoredFile, Tracked
from common.periods import long_date
from tariffs.engine.facts import described
from tariffs.models import current_schedule

BACK_BILL = "back_bill"  # A kind of invoice.


class Kind(models.TextChoices):
    BACK_BILLING = "back_billing", "Back-billing"
    REFUND = "refund", "Refund"
    LEAK = "leak", "Leak adjustment"


class Status(models.TextChoices):
    OPEN = "open", "Open"
    WAITING = "waiting", "Waiting for approval"
    POSTED = "posted", "Posted"
    DENIED = "denied", "Denied"
    WITHDRAWN = "withdrawn", "Withdrawn"
    UNDONE = "undone", "Undone"  # Never stored: all that it posted has been cancelled.

    @property
    def tag(self) -> str:
        return {"waiting": "tag-flagged", "posted": "tag-good"}.get(self, "")


def dates(first: date, last: date) -> str:
    return long_date(first) if first == last else f"{long_date(first)} to {long_date(last)}"


class CaseQuerySet(models.QuerySet["Case"]):
    def with_stage(self) -> Self:
        stands = Exists(Portion.objects.standing().filter(case=OuterRef("pk")))
        undone = When(~stands & Q(status=Status.POSTED), then=Value(Status.UNDONE))
        cases = self.select_related("account__customer")
        return cases.annotate(stage=models.Case(undone, default=F("status")))


class Case(Tracked):
    frozen_when = "OLD.decided_at IS NOT NULL"

    kind = models.CharField(max_length=20, choices=Kind)
    account = models.ForeignKey(Account, models.PROTECT, related_name="adjustment_cases")
    notice_date = models.DateField("day of notice or petition")
    first_day = models.DateField(help_text="For a leak, the day that it happened.")
    last_day = models.DateField()
    reason = models.CharField(max_length=300)
    facts = models.JSONField("corrected details", default=dict, blank=True)
    returns_whole = models.BooleanField("return the bills whole", default=False)
    bill = models.ForeignKey(Invoice, models.PROTECT, null=True, blank=True, related_name="+")
    granted = MoneyField("amount to credit", null=True, blank=True)
    token = models.UUIDField(unique=True, editable=False)

    status = models.CharField(max_length=10, choices=Status, default=Status.OPEN)
    amount = MoneyField(null=True, help_text="As it was sent for approval, or posted.")
    requested_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    decided_at = models.DateTimeField(null=True)
    decided_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    grounds = models.TextField(default="", help_text="Why it was denied or withdrawn.")
    resolution = models.CharField("board resolution", max_length=60, default="")
    resolution_date = models.DateField(null=True)
    payout = models.OneToOneField(Invoice, models.PROTECT, null=True, related_name="+")
    letter = models.OneToOneField(Letter, models.PROTECT, null=True, related_name="+")

    objects: ClassVar = CaseQuerySet.as_manager()
    stage: str

    def __str__(self) -> str:
        return f"{self.get_kind_display()} case {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("adjustment", args=[self.pk])

    def describe_facts(self) -> dict[str, str]:
        schedule = current_schedule()
        return described(schedule.fee(schedule.monthly.fee).facts, self.facts)

    @property
    def tag(self) -> str:
        """For a case that was loaded `with_stage`."""
        stage = Status(self.stage)
        return format_html('<span class="tag {}">{}</span>', stage.tag, stage.label)

    @property
    def is_charge(self) -> bool:
        return self.kind == Kind.BACK_BILLING

    @property
    def dates(self) -> str:
        return dates(self.first_day, self.last_day)

    @property
    def documents(self) -> models.QuerySet[Invoice]:
        """Its invoice or its credit notes."""
        return Invoice.objects.filter(pk__in=self.portions.values("document")).order_by("number")


class Figure(Tracked):
    """What staff supply for some of a case's days, where the records say nothing or are wrong."""

    class Kind(models.TextChoices):
        RATE = "rate", "Rate of the time"
        USE = "use", "Water used"
        OLD_BILL = "old_bill", "Bill from the old records"
        LEFT_OUT = "left_out", "Days left out"

    case = models.ForeignKey(Case, models.PROTECT, related_name="figures")
    kind = models.CharField(max_length=10, choices=Kind)
    first_day = models.DateField()
    last_day = models.DateField()
    value = ExactField("rate or use", null=True, blank=True)
    keeps_other_rates = models.BooleanField(
        default=False, help_text="Other charges were then as they first are on file."
    )
    billed = MoneyField(null=True, blank=True)
    due = MoneyField("right amount", null=True, blank=True)
    reason = models.CharField(max_length=200)
    token = models.UUIDField(unique=True, editable=False)

    class Meta:
        ordering = ["first_day", "pk"]

    def __str__(self) -> str:
        return f"{self.get_kind_display()}, {dates(self.first_day, self.last_day)}"


class Paper(Permanent):
    class Kind(models.TextChoices):
        PETITION = "petition", "Written petition"
        EVIDENCE = "evidence", "Evidence"
        OTHER = "other", "Other paper"

    case = models.ForeignKey(Case, models.PROTECT, related_name="papers")
    kind = models.CharField(max_length=10, choices=Kind)
    file = models.OneToOneField(StoredFile, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(self.file)


class PortionQuerySet(models.QuerySet["Portion"]):
    def standing(self) -> Self:
        return self.filter(Exists(Invoice.live.filter(pk=OuterRef("document"))))

    def settled(self) -> Self:
        """Days that nothing else may charge or refund. A leak adjustment settles none."""
        return self.standing().exclude(case__kind=Kind.LEAK).select_related("case")


class Portion(Permanent):
    """A row of a posted case's arithmetic. Days that came to nothing have no document."""

    case = models.ForeignKey(Case, models.PROTECT, related_name="portions")
    first_day = models.DateField()
    last_day = models.DateField()
    about = models.TextField()
    working = models.JSONField()
    amount = MoneyField(help_text="Below zero for a credit.")
    bill = models.ForeignKey(Invoice, models.PROTECT, null=True, related_name="+")
    document = models.ForeignKey(Invoice, models.PROTECT, null=True, related_name="+")

    objects: ClassVar = PortionQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.case}, {self.dates}"

    @property
    def dates(self) -> str:
        return dates(self.first_day, self.last_day)

    @property
    def size(self) -> Decimal:
        return abs(self.amount)
