from django.db import models
from django.urls import reverse

from common.fields import MoneyField, PeriodField
from common.models import Plentiful, Tracked
from common.periods import long_date


class Confirmation(Tracked):
    """An administrator's word for a step that the records alone cannot show to be done."""

    class Step(models.TextChoices):
        RATES = "rates", "The fee schedule is right"
        STAFF = "staff", "Nobody else needs a sign-in"
        READINGS = "readings", "There are no meters to read"
        SWITCH = "switch", "The old system's last day is right"
        BALANCES = "balances", "The opening balances are right"
        TRIAL = "trial", "The trial run is accepted, or not needed"
        ALL = "all", "The checklist is put away"

    step = models.CharField(max_length=20, choices=Step, unique=True)
    total = MoneyField("control total", null=True)

    class Meta:
        verbose_name = "step of setting up"
        verbose_name_plural = "steps of setting up"

    def __str__(self) -> str:
        return self.get_step_display()


class Switch(Tracked):
    """Where the old system's bills end and Outfall's begin."""

    last_day = models.DateField("the old system bills service through", null=True, blank=True)

    class Meta:
        verbose_name = "switch from the old system"
        verbose_name_plural = "switch from the old system"
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_switch")]

    def __str__(self) -> str:
        return f"After {long_date(self.last_day)}" if self.last_day else "No old system"


class Trial(Tracked):
    """A period that the old system billed, and that Outfall prices again without posting."""

    period = PeriodField(unique=True)

    class Meta:
        verbose_name = "trial run"

    def __str__(self) -> str:
        return f"Trial run for {self.period.label}"

    def get_absolute_url(self) -> str:
        return reverse("trial", args=[self.period])


class OldBill(Plentiful):
    """What the old system charged an account for the period. It is no part of the books."""

    trial = models.ForeignKey(Trial, models.CASCADE, related_name="bills", db_index=False)
    number = models.CharField("account number", max_length=30, help_text="It may not be on file.")
    amount = MoneyField()
    gallons = models.BigIntegerField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["trial", "number"], name="one_old_bill")]

    def __str__(self) -> str:
        return f"Old bill of account {self.number}"
