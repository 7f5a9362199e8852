from django.db import models
from simple_history.models import HistoricalRecords


class Tracked(models.Model):
    """A record that staff edit. Every version is kept, with its author."""

    history = HistoricalRecords(inherit=True)

    class Meta:
        abstract = True


class Permanent(models.Model):
    """A record that is never changed or deleted. `common.triggers` enforces it."""

    frozen_when = "true"

    class Meta:
        abstract = True
