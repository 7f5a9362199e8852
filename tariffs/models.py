from django.conf import settings
from django.db import models

from common.errors import Refusal
from tariffs.engine import loading
from tariffs.engine.schedule import Schedule


class Revision(models.Model):
    """The whole schedule as of one adoption, with its earlier rates and those already set ahead."""

    frozen_when = "OLD.adopted_at IS NOT NULL"

    source = models.TextField("schedule file")
    resolution = models.CharField(max_length=60, blank=True)
    effective_date = models.DateField()
    adopted_at = models.DateTimeField(null=True)
    adopted_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True)

    def __str__(self) -> str:
        resolution = f", resolution {self.resolution}" if self.resolution else ""
        return f"{self.schedule.title}{resolution}"

    @property
    def schedule(self) -> Schedule:
        return loading.parse(self.source)

    @classmethod
    def current(cls) -> "Revision":
        latest = cls.objects.exclude(adopted_at=None).order_by("adopted_at", "pk").last()
        if latest is None:
            raise Refusal("No fee schedule has been adopted. Run `outfall init --schedule NAME`.")
        return latest


def current_schedule() -> Schedule:
    return Revision.current().schedule
