"""One user for each role. The passwords are kept in the home, so that they can be shown again."""

from pathlib import Path

from django.conf import settings

from common.roles import Role
from config import installation

USERNAMES = {role: role.value.replace("_", "") for role in Role} | {Role.ADMINISTRATOR: "admin"}


def _file() -> Path:
    return Path(settings.OUTFALL_HOME) / "demo-sign-ins.txt"


def create() -> None:
    rows = [("Role", "User name", "Password")]
    rows += [
        (str(role.label), name, installation.add_user(name, role))
        for role, name in USERNAMES.items()
    ]
    _file().touch(mode=0o600)
    _file().write_text("".join(f"  {role:<16}{name:<15}{word}\n" for role, name, word in rows))


def recall() -> str:
    if not _file().exists():
        return "The demo's passwords are gone. `outfall changepassword admin` sets a new one."
    return f"\n{_file().read_text()}"
