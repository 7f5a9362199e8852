from datetime import date
from functools import cached_property
from hashlib import sha256
from itertools import pairwise

from django.conf import settings
from django.db import models
from django.urls import reverse

from common.errors import Refusal
from common.memos import once_a_page
from tariffs.engine import loading
from tariffs.engine.schedule import Schedule


class Revision(models.Model):
    """The whole schedule as of one adoption, with its earlier rates and those already set ahead."""

    frozen_when = "OLD.adopted_at IS NOT NULL"

    source = models.TextField("schedule file")
    resolution = models.CharField(max_length=60, blank=True)
    effective_date = models.DateField()
    changes_rules = models.BooleanField(
        default=False, help_text="It changes fees or facts, which have no dates of their own."
    )
    adopted_at = models.DateTimeField(null=True)
    adopted_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True)

    class Meta:
        verbose_name = "adopted revision"

    def __str__(self) -> str:
        resolution = f", resolution {self.resolution}" if self.resolution else ""
        return f"{self.schedule.title}{resolution}"

    def get_absolute_url(self) -> str:
        return reverse("revision", args=[self.pk])

    @property
    def name(self) -> str:
        return f"Resolution {self.resolution}" if self.resolution else "The first schedule"

    @property
    def schedule(self) -> Schedule:
        return loading.parse(self.source)

    @cached_property
    def predecessors(self) -> list["Revision"]:
        """Oldest first. A revision that is only proposed is told its own."""
        return list(self.adopted().filter(pk__lt=self.pk).defer("source"))

    @property
    def previous(self) -> "Revision | None":
        return self.predecessors[-1] if self.predecessors else None

    @property
    def fingerprint(self) -> str:
        """The same before and after adoption, and different if anything in it is."""
        follows = self.previous.pk if self.previous else None
        return sha256(f"{follows} {self.effective_date} {self.source}".encode()).hexdigest()

    def is_superseded(self) -> bool:
        return self.adopted().filter(pk__gt=self.pk).exists()

    def schedule_on(self, day: date) -> Schedule:
        """This revision's figures, under the rules that are in force on the day."""
        rules = self
        for earlier, later in reversed(list(pairwise([*self.predecessors, self]))):
            if later.changes_rules:
                if later.effective_date <= day:
                    break
                rules = earlier
        return self.schedule if rules is self else rules.schedule.brought_up_to(self.schedule)

    @classmethod
    def adopted(cls) -> models.QuerySet["Revision"]:
        return cls.objects.exclude(adopted_at=None).order_by("pk")

    @classmethod
    @once_a_page
    def latest(cls) -> "Revision | None":
        return cls.adopted().last()

    @classmethod
    def current(cls) -> "Revision":
        if (latest := cls.latest()) is None:
            raise Refusal("No fee schedule has been adopted. Run `outfall init --schedule NAME`.")
        return latest


def current_schedule(on: date | None = None) -> Schedule:
    """Without a date, it has the newest rules even if they have yet to start."""
    revision = Revision.current()
    return revision.schedule_on(on) if on else revision.schedule
