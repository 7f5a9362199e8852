from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from common import clock
from common.commands import OutfallCommand
from common.importing import jobs
from common.importing.importer import IMPORTERS
from common.importing.reader import check_size


class Command(OutfallCommand):
    help = "Import a CSV or Excel file: all rows or none. Repeating it changes nothing."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("kind", choices=sorted(IMPORTERS))
        parser.add_argument("file", type=Path)
        parser.add_argument("--dry-run", action="store_true", help="check it and save nothing")

    def handle(self, *, kind: str, file: Path, dry_run: bool, **_: Any) -> None:
        check_size(file.name, file.stat().st_size)
        if dry_run:
            report = jobs.preview(kind, file.read_bytes(), clock.today())
            if report.problems:
                raise jobs.BadFile(file.name, report)
        else:
            report = jobs.import_file(kind, file.name, file.read_bytes(), clock.today())
        for notice in report.notices:
            self.warn(notice.describe(file.name))
        self.stdout.write(
            f"Dry run, nothing saved: {report.summary}" if dry_run else report.summary
        )
