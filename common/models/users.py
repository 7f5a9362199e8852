from typing import Any, ClassVar

from django.contrib.auth import models as auth
from django.db import models
from simple_history.models import HistoricalRecords

from common.roles import Role


class UserManager(auth.UserManager["User"]):
    def create_superuser(self, *args: Any, **fields: Any) -> "User":
        return super().create_superuser(*args, roles=[Role.ADMINISTRATOR], **fields)

    def staff(self) -> models.QuerySet["User"]:
        return self.exclude(roles=[])

    def outside(self) -> models.QuerySet["User"]:
        return self.filter(roles=[])


class User(auth.AbstractUser):
    roles = models.JSONField(default=list, blank=True)

    objects: ClassVar[UserManager] = UserManager()
    history = HistoricalRecords(excluded_fields=["password", "last_login"])

    def __str__(self) -> str:
        return self.get_full_name() or self.username

    def save(self, *args: Any, **kwargs: Any) -> None:
        # The Django admin asks these flags, so they follow the role.
        self.is_staff = self.is_superuser = Role.ADMINISTRATOR in self.roles
        if self._password and self.pk:  # type: ignore[attr-defined]
            self._change_reason = "A new password was set"
        if list(kwargs.get("update_fields") or ()) == ["last_login"]:
            self.skip_history_when_saving = True
        try:
            super().save(*args, **kwargs)
        finally:
            for passing in "_change_reason", "skip_history_when_saving":
                vars(self).pop(passing, None)

    def note(self, what: str) -> None:
        """Put in their history something that is kept outside this record."""
        self._change_reason = what[:100]
        self.save(update_fields=["is_staff"])

    def describe_username(self) -> dict[str, str]:
        return {} if self.is_outsider else {"User name": self.username}

    def describe_roles(self) -> dict[str, str]:
        return {"Roles": self.role_names}

    def describe_is_staff(self) -> dict[str, str]:
        return {}  # It follows the roles.

    describe_is_superuser = describe_is_staff

    @property
    def is_outsider(self) -> bool:
        return not self.roles

    @property
    def role_names(self) -> str:
        return ", ".join(role.label for role in Role if role in self.roles)
