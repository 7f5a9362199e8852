"""Setting up a new installation."""

import secrets

from django.conf import settings
from django.core.management import call_command
from django.db import transaction

from accounts.models import Provider
from billing import ledger
from common.errors import Refusal
from common.models import Authority, User
from common.roles import Role
from config import home
from tariffs import adoption
from tariffs.engine import loading
from tariffs.models import current_schedule

# No l, o, 0 or 1, which are misread when a password is copied by hand.
_LETTERS = "abcdefghijkmnpqrstuvwxyz23456789"


def prepare() -> None:
    home.prepare(settings.OUTFALL_HOME)
    call_command("migrate", interactive=False, verbosity=0)


@transaction.atomic
def found(source: str) -> bool:
    """Adopt the first schedule. Returns False, and changes nothing, if that has been done."""
    schedule = loading.parse(source)
    if Authority.objects.exists():
        if (adopted := current_schedule()).name != schedule.name:
            raise Refusal(
                f"This installation already bills by {adopted.title}. "
                "Another authority needs its own OUTFALL_HOME or database."
            )
        return False
    adoption.adopt(source)
    Authority.objects.create(pk=1, **schedule.authority.model_dump())
    for name in schedule.providers:
        Provider.objects.create(name=name)
    ledger.lock_books()
    ledger.open_accounts(schedule)
    return True


def add_user(username: str, role: Role) -> str:
    """Returns the password, which is made up here and stored only as a hash."""
    password = "-".join("".join(secrets.choice(_LETTERS) for _ in range(4)) for _ in range(4))
    User.objects.create_user(username, password=password, roles=[role])
    return password
