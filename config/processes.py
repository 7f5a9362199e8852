"""Runs the site, the worker and the scheduler together, and stops them together."""

import logging
import os
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import NoReturn

from django.conf import settings

from common.errors import Refusal

logger = logging.getLogger(__name__)

ROLES = "site", "worker", "scheduler"
SECONDS_TO_STOP = 15
SECONDS_BETWEEN_STARTS = 10


def commands(host: str, port: int) -> dict[str, list[str]]:
    celery = ["celery", "--app=config.celery", "--quiet"]
    address = f"[{host}]:{port}" if ":" in host else f"{host}:{port}"
    return {
        "site": [
            *("gunicorn", "config.wsgi", f"--bind={address}", "--workers=2", "--threads=4"),
            *("--preload", "--timeout=300", "--graceful-timeout=5", "--log-level=warning"),
            "--no-control-socket",
        ],
        "worker": [*celery, "worker", "--concurrency=2", "--without-mingle", "--without-gossip"],
        "scheduler": [*celery, "beat"],
    }


def check_free(host: str, port: int) -> None:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port), family=family).close()
    except (OSError, OverflowError) as error:
        raise Refusal(
            f"Cannot listen on {host} port {port} ({error}). Try another --port."
        ) from None


def is_listening(host: str, port: int) -> bool:
    with suppress(OSError), socket.create_connection((host, port), timeout=1):
        return True
    return False


def _command(module: Sequence[str]) -> list[str]:
    # -P keeps a folder named `config` in the working directory from shadowing ours.
    return [sys.executable, "-P", "-m", *module]


def _environment() -> dict[str, str]:
    return os.environ | {"OUTFALL_HOME": str(settings.OUTFALL_HOME)}


def become(module: Sequence[str]) -> NoReturn:
    """Where something else restarts it. Signals then reach it with nothing in between."""
    sys.stderr.flush()
    os.execve(sys.executable, _command(module), _environment())


def supervise(
    modules: Mapping[str, Sequence[str]], is_ready: Callable[[], bool], announce: Callable[[], None]
) -> None:
    """Return when asked to stop. Once the site is up, a process that dies is started again."""
    stop: list[int] = []
    for name in signal.SIGINT, signal.SIGTERM, signal.SIGHUP:
        signal.signal(name, lambda number, _: stop.append(number))
    children: dict[str, subprocess.Popen[bytes]] = {}
    started_at: dict[str, float] = {}

    def start(role: str) -> None:
        children[role] = subprocess.Popen(_command(modules[role]), env=_environment())
        started_at[role] = time.monotonic()

    announced = False
    try:
        for role in modules:
            start(role)
        while not stop:
            for role, child in children.items():
                if child.poll() is None or stop:
                    continue
                death = f"The {role} stopped with status {child.returncode}."
                if not announced:
                    raise Refusal(death)
                if time.monotonic() - started_at[role] > SECONDS_BETWEEN_STARTS:
                    logger.error("%s It is being started again.", death)
                    start(role)
            if not announced and (announced := is_ready()):
                announce()
            time.sleep(0.2)
    finally:
        print("Stopping…", file=sys.stderr)
        _stop(list(children.values()))


def _stop(children: list[subprocess.Popen[bytes]]) -> None:
    for child in children:
        child.terminate()
    for child in children:
        try:
            child.wait(SECONDS_TO_STOP)
        except subprocess.TimeoutExpired:
            child.kill()  # A run that is cut short resumes at the next start.
