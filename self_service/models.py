from django.conf import settings
from django.db import models

from accounts.models import Account


class OnlineAccess(models.Model):
    """Who may see an account online. Each person's history says when that began and ended."""

    account = models.OneToOneField(Account, models.PROTECT, related_name="online")
    users = models.ManyToManyField(settings.AUTH_USER_MODEL, related_name="online_accounts")
    void_through = models.PositiveBigIntegerField(
        default=0, help_text="The codes on invoices up to this number no longer work."
    )

    class Meta:
        verbose_name_plural = "online access"

    def __str__(self) -> str:
        return f"Online access to account {self.account}"
