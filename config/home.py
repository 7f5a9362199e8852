"""OUTFALL_HOME: the folder for the SQLite database, the secret key and stored files."""

import secrets
from contextlib import suppress
from pathlib import Path
from tempfile import NamedTemporaryFile


def prepare(home: Path) -> None:
    """Create what is missing. The folder is private, as it holds customers' records."""
    home.mkdir(mode=0o700, parents=True, exist_ok=True)
    for folder in "files", "queue":
        (home / folder).mkdir(exist_ok=True)
    if (home / "secret-key").exists():
        return
    # A link appears whole or not at all, so processes that start together agree on one key.
    with NamedTemporaryFile("w", dir=home) as draft, suppress(FileExistsError):
        draft.write(secrets.token_urlsafe(50))
        draft.flush()
        (home / "secret-key").hardlink_to(draft.name)


def secret_key(home: Path) -> str:
    """The stored key, or a throwaway one for commands that run before there is a home."""
    try:
        return (home / "secret-key").read_text().strip()
    except FileNotFoundError:
        return secrets.token_urlsafe(50)
