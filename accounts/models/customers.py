"""A customer, a place, and the account that joins them for a time."""

from collections.abc import Iterable
from datetime import date
from typing import ClassVar, NamedTuple, Self

from django.db import models
from django.db.models import F, OuterRef, Q, Subquery
from django.db.models.functions import Coalesce
from django.urls import reverse

from common.errors import Refusal
from common.models import Plentiful, Tracked, where_given
from common.periods import CYCLES, Period, long_date

NO_SERVICE = "No sewer service"
CYCLE_CHOICES = [(months, cycle.label) for months, cycle in CYCLES.items()]


class Address(NamedTuple):
    street: str = ""
    city: str = ""
    state: str = ""
    zip: str = ""

    @property
    def lines(self) -> list[str]:
        street, city, state, code = self
        town = f"{city}, {state}".strip(", ")
        return list(filter(None, (street, f"{town} {code}".strip())))

    @property
    def is_deliverable(self) -> bool:
        return bool(self.street and (self.zip or (self.city and self.state)))

    @property
    def for_envelope(self) -> str:
        """Empty if it cannot be delivered to."""
        return "\n".join(self.lines) if self.is_deliverable else ""

    def __str__(self) -> str:
        return ", ".join(self.lines)


class Customer(Tracked):
    name = models.CharField(max_length=100, db_index=True)
    email = models.EmailField(blank=True)
    bills_by_email = models.BooleanField("send bills and notices by email", default=False)
    phone = models.CharField(max_length=30, blank=True)
    mailing_address = models.CharField(
        max_length=100, blank=True, help_text="Leave empty to mail bills to the service address."
    )
    mailing_city = models.CharField(max_length=50, blank=True)
    mailing_state = models.CharField(max_length=20, blank=True)
    mailing_zip = models.CharField("mailing ZIP code", max_length=10, blank=True)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("customer", args=[self.pk])

    @property
    def wants_email(self) -> bool:
        return self.bills_by_email and bool(self.email)

    @property
    def mail_to(self) -> Address:
        return Address(
            self.mailing_address, self.mailing_city, self.mailing_state, self.mailing_zip
        )

    @mail_to.setter
    def mail_to(self, address: Address) -> None:
        self.mailing_address, self.mailing_city, self.mailing_state, self.mailing_zip = address


class Premises(Tracked):
    """A place that is served. Its meters stay when customers come and go."""

    street = models.CharField("service address", max_length=100, blank=True)
    city = models.CharField(max_length=50, blank=True)
    state = models.CharField(max_length=20, blank=True)
    zip = models.CharField("ZIP code", max_length=10, blank=True)
    municipality = models.CharField(max_length=60, blank=True, help_text="Whose tax roll it is on.")
    parcel = models.CharField("parcel number", max_length=40, blank=True)

    class Meta:
        verbose_name = "service address"
        verbose_name_plural = "service addresses"

    def __str__(self) -> str:
        return str(self.address) or "No address on file"

    @property
    def address(self) -> Address:
        return Address(self.street, self.city, self.state, self.zip)


class AccountQuerySet(models.QuerySet["Account"]):
    def in_service(self, first: date, last: date) -> Self:
        """Accounts with at least one day of service from `first` through `last`."""
        served = self.filter(has_service=True)
        return served.exclude(start_date__gt=last).exclude(end_date__lt=first)

    def billed_for(self, period: Period) -> Self:
        """Those with service in the period, whose cycle was then of its length."""
        return self.in_service(*period.ends).on_cycles([period.months], period.first)

    def on_cycles(self, lengths: Iterable[int], day: date) -> Self:
        changes = CycleChange.objects.filter(account=OuterRef("pk"), start_date__lte=day)
        latest = Subquery(changes.order_by("-start_date").values("months")[:1])
        return self.alias(months=Coalesce(latest, "cycle_months")).filter(months__in=lengths)


class Account(Tracked):
    number = models.CharField("account number", max_length=30, unique=True)
    customer = models.ForeignKey(Customer, models.PROTECT, related_name="accounts")
    premises = models.ForeignKey(
        Premises, models.PROTECT, related_name="accounts", verbose_name="service address"
    )
    start_date = models.DateField("first day of service", null=True, blank=True)
    end_date = models.DateField("last day of service", null=True, blank=True)
    has_service = models.BooleanField(
        default=True, editable=False, help_text="Without service, it gets no regular bill."
    )
    cycle_months = models.PositiveSmallIntegerField(
        "billing cycle", choices=CYCLE_CHOICES, default=1, help_text="Until any change of cycle."
    )
    awaits_final_reading = models.BooleanField(
        default=False, editable=False, help_text="Staff moved it out, so its last day must be read."
    )
    notes = models.TextField(blank=True, max_length=4000, help_text="For staff. Not on bills.")

    objects: ClassVar = AccountQuerySet.as_manager()

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=Q(end_date__gte=F("start_date")),
                name="account_ends_after_it_starts",
                violation_error_message="The last day of service is before the first.",
            )
        ]
        indexes = [where_given("account", "end_date")]

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("account", args=[self.pk])

    def require_service(self, for_what: str) -> None:
        if not self.has_service:
            raise Refusal(f"Account {self} has no sewer service, so it has no {for_what}.")

    @property
    def first_day(self) -> date:
        return self.start_date or date.min

    @property
    def last_day(self) -> date:
        return self.end_date or date.max

    def serves_on(self, day: date) -> bool:
        return self.first_day <= day <= self.last_day

    def period_of(self, day: date) -> Period:
        """The period that the day is billed in."""
        started = [each for each in self.cycle_changes.all() if each.start_date <= day]
        return Period.containing(day, started[-1].months if started else self.cycle_months)

    @property
    def mail_to(self) -> Address:
        return self.customer.mail_to if self.customer.mailing_address else self.premises.address


class CycleChange(Tracked):
    """It starts where a period of the old cycle ends and one of the new begins."""

    account = models.ForeignKey(
        Account, models.PROTECT, related_name="cycle_changes", db_index=False
    )
    start_date = models.DateField("in force from")
    months = models.PositiveSmallIntegerField("billing cycle", choices=CYCLE_CHOICES)

    class Meta:
        verbose_name = "change of cycle"
        ordering = ["start_date"]
        constraints = [
            models.UniqueConstraint(fields=["account", "start_date"], name="one_cycle_a_day")
        ]

    def __str__(self) -> str:
        return f"{self.get_months_display()} from {long_date(self.start_date)}"


class SearchEntry(Plentiful):
    """All that finds an account, in one short row. `accounts.search` keeps it up to date."""

    account = models.OneToOneField(Account, models.CASCADE, primary_key=True, related_name="entry")
    text = models.TextField()

    def __str__(self) -> str:
        return self.text
