import os
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.db import connection

from billing.routines import pulses
from common.commands import OutfallCommand
from common.models import Authority
from config import home, processes
from config.demo import sign_ins


class Command(OutfallCommand):
    help = "Run the site, the worker and the scheduler until stopped with Ctrl-C."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="default: this machine only")
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument(
            "--only", choices=processes.ROLES, help="run just this part, as in a container"
        )

    def handle(self, *, host: str, port: int, only: str | None, **_: Any) -> None:
        home.prepare(settings.OUTFALL_HOME)
        commands = processes.commands(host, port)
        if only in (None, "site"):
            self._prepare_site(host, port)
        is_demo = Authority.current().is_demo
        if only is None:  # They get time to start before any alarm.
            pulses.give(pulses.SCHEDULER, pulses.WORKER)
        connection.close()
        if only:
            processes.become(commands[only])

        def announce() -> None:
            self.stdout.write(f"Outfall is at http://{host}:{port}/ (Ctrl-C stops it)")
            if is_demo:
                self.stdout.write(sign_ins.recall())
            self.stdout.flush()

        processes.supervise(commands, lambda: processes.is_listening(host, port), announce)

    def _prepare_site(self, host: str, port: int) -> None:
        processes.check_free(host, port)
        if not settings.OUTFALL_URL:  # The site then answers only to this machine's own names.
            os.environ["OUTFALL_PLAIN_HTTP"] = "true"
        elif settings.OUTFALL_URL.startswith("http:"):
            self.warn("OUTFALL_URL is not HTTPS, so passwords cross the network unencrypted.")
