from argparse import ArgumentParser
from typing import Any

from billing.exports import EXPORTS
from common.commands import OutfallCommand
from common.spreadsheets import csv_lines


class Command(OutfallCommand):
    help = "Write part of the books to standard output as CSV."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("what", choices=list(EXPORTS))

    def handle(self, *, what: str, **_: Any) -> None:
        for line in csv_lines(EXPORTS[what]()):
            self.stdout.write(line)
