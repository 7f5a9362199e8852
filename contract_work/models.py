"""Contracts with other utility owners, and the work orders under them."""

from datetime import date
from decimal import Decimal
from typing import Self

from django.db import models
from django.db.models import Case, Exists, OuterRef, Q, Sum, Value, When
from django.urls import reverse

from accounts.models import Account
from billing.models import Invoice
from billing.models.entries import PricedEntry
from common.models import Tracked
from common.money import ZERO
from common.periods import Period, long_date

CONTRACT = "contract"  # The kind of the quarterly run and of its invoices.


class Contracts(models.QuerySet["Contract"]):
    def in_force_during(self, first: date, last: date) -> Self:
        return self.filter(Q(end_date=None) | Q(end_date__gte=first), start_date__lte=last)

    def billable_for(self, quarter: Period) -> Self:
        return self.in_force_during(*quarter.ends).filter(has_routine_work=True)


class Contract(Tracked):
    token = models.UUIDField(unique=True, editable=False)
    account = models.ForeignKey(
        Account, models.PROTECT, related_name="contracts", verbose_name="owner's account"
    )
    name = models.CharField("system served", max_length=80)
    start_date = models.DateField("first day")
    end_date = models.DateField("last day", null=True, blank=True)
    has_routine_work = models.BooleanField("bill routine work each quarter", default=True)
    notes = models.TextField(max_length=4000, blank=True)

    objects = Contracts.as_manager()

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("contract", args=[self.pk])

    @property
    def term(self) -> str:
        first = long_date(self.start_date)
        return f"{first} to {long_date(self.end_date)}" if self.end_date else f"from {first}"

    def days_within(self, period: Period) -> tuple[date, date]:
        return max(self.start_date, period.first), min(self.end_date or date.max, period.last)


class Stage(models.TextChoices):
    OPEN = "open", "In progress"
    FINISHED = "finished", "To invoice"
    INVOICED = "invoiced", "Invoiced"
    NO_CHARGE = "no_charge", "Finished, no charge"

    @property
    def tag(self) -> str:
        return {"finished": "tag-flagged", "invoiced": "tag-good"}.get(self, "")


class WorkOrders(models.QuerySet["WorkOrder"]):
    def with_standing(self) -> Self:
        """The stage is read from the books, so cancelling an invoice reopens its order."""
        entries = WorkEntry.objects.filter(order=OuterRef("pk"))
        stage = Case(
            When(Exists(entries.filter(invoice__in=Invoice.live.all())), Value(Stage.INVOICED)),
            When(finished_date=None, then=Value(Stage.OPEN)),
            When(Exists(entries), Value(Stage.FINISHED)),
            default=Value(Stage.NO_CHARGE),
            output_field=models.CharField(),
        )
        found = self.select_related("contract__account__customer")
        return found.annotate(stage=stage, total=Sum("entries__amount", default=ZERO))

    def to_invoice(self) -> Self:
        return self.with_standing().filter(Q(stage=Stage.FINISHED))


class WorkOrder(Tracked):
    token = models.UUIDField(unique=True, editable=False)
    contract = models.ForeignKey(Contract, models.PROTECT, related_name="orders")
    title = models.CharField("work to do", max_length=100)
    location = models.CharField(max_length=80, blank=True)
    reference = models.CharField("owner's purchase order", max_length=40, blank=True)
    opened_date = models.DateField("asked for on")
    finished_date = models.DateField("finished on", null=True, blank=True)
    notes = models.TextField(max_length=4000, blank=True)

    objects = WorkOrders.as_manager()

    # From `with_standing`.
    stage: str
    total: Decimal

    def __str__(self) -> str:
        return f"Work order {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("work_order", args=[self.pk])

    @property
    def invoice(self) -> Invoice | None:
        return Invoice.live.filter(pk__in=self.entries.values("invoice")).first()


class WorkEntry(PricedEntry):
    order = models.ForeignKey(WorkOrder, models.PROTECT, related_name="entries", editable=False)
    kind = models.CharField(max_length=40, editable=False)

    class Meta(PricedEntry.Meta):
        verbose_name, verbose_name_plural = "entry", "entries"
