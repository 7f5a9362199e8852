"""Runs the site, the worker and the scheduler together, and stops them together."""

import os
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress

from django.conf import settings

from common.errors import Refusal

SECONDS_TO_STOP = 15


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


def supervise(
    modules: Mapping[str, Sequence[str]], is_ready: Callable[[], bool], announce: Callable[[], None]
) -> None:
    """Return when asked to stop. If one process dies, stop the rest and say which it was."""
    stop: list[int] = []
    for name in signal.SIGINT, signal.SIGTERM, signal.SIGHUP:
        signal.signal(name, lambda number, _: stop.append(number))
    environment = os.environ | {"OUTFALL_HOME": str(settings.OUTFALL_HOME)}
    # -P keeps a folder named `config` in the working directory from shadowing ours.
    children = {
        name: subprocess.Popen([sys.executable, "-P", "-m", *module], env=environment)
        for name, module in modules.items()
    }
    announced = False
    try:
        while not stop:
            for role, child in children.items():
                if child.poll() is not None and not stop:
                    raise Refusal(f"The {role} stopped with status {child.returncode}.")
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
