from argparse import ArgumentParser, ArgumentTypeError
from datetime import date
from pathlib import Path
from typing import Any

from common import clock
from common.commands import OutfallCommand
from common.errors import Refusal
from common.importing import jobs, limits
from common.importing.importer import IMPORTERS, Report, Topic
from common.spreadsheets import csv_lines


def _topics() -> dict[str, Topic]:
    return {topic.name: topic for importer in IMPORTERS.values() for topic in importer.topics}


def _choice(written: str) -> tuple[str, str]:
    header, _, column = written.rpartition("=")
    if not header.strip():
        raise ArgumentTypeError('write it as "Cust Ref=account", or "Notes=" to leave one out')
    return header.strip(), column.strip()


class Command(OutfallCommand):
    help = "Import a CSV or Excel file: all rows or none. Repeating it changes nothing."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("kind", choices=sorted(IMPORTERS))
        parser.add_argument("file", type=Path, help=limits.stated())
        parser.add_argument("--dry-run", action="store_true", help="check it and save nothing")
        parser.add_argument(
            "--column",
            action="append",
            default=[],
            type=_choice,
            metavar="HEADER=COLUMN",
            help="read a header as this column, now and in later files with the same headers",
        )
        parser.add_argument(
            "--forget-columns",
            action="store_true",
            help="forget how this file's headers were matched, and import nothing",
        )
        parser.add_argument(
            "--control-total",
            metavar="AMOUNT",
            help="import nothing unless the opening balances add up to this",
        )
        parser.add_argument("--problems", type=Path, metavar="FILE", help="write them here as CSV")
        for name, topic in _topics().items():
            parser.add_argument(f"--{name}", choices=topic.choices, help=topic.title.lower())

    def handle(self, *, kind: str, file: Path, dry_run: bool, **options: Any) -> None:
        today, problems = clock.today(), options["problems"]
        if problems and problems.exists() and problems.samefile(file):
            raise Refusal(f"--problems would overwrite {file.name}. Name another file.")
        with file.open("rb") as opened:
            content = limits.read_within_limit(opened, file.name, file.stat().st_size)
        if options["forget_columns"]:
            self._forget(kind, content, today, dry_run)
            return
        answers, chosen = {name: options[name] for name in _topics()}, dict(options["column"])
        total = options["control_total"]
        try:
            if dry_run:
                IMPORTERS[kind].screen(content)
                jobs.check(file.name, report := jobs.preview(kind, content, today, answers, chosen))
                jobs.checked_total(report, None if report.imported_on else total)
            else:
                report = jobs.import_file(kind, file.name, content, today, answers, chosen, total)
        except jobs.BadFile as bad:
            _write_problems(bad.report, problems)
            raise
        _write_problems(report, problems)  # Or the last attempt's would pass for this one's.
        for notice in report.notices:
            self.warn(notice.describe(file.name))
        self._say(report.summary, dry_run)

    def _forget(self, kind: str, content: bytes, today: date, dry_run: bool) -> None:
        mapping = jobs.table_of(kind, content, today).layout.remembered
        if mapping and not dry_run:
            mapping.delete()
        said = f"{mapping} are forgotten." if mapping else "Nothing is remembered for its headers."
        self._say(said, dry_run)

    def _say(self, result: str, dry_run: bool) -> None:
        self.stdout.write(f"Dry run, nothing saved: {result}" if dry_run else result)


def _write_problems(report: Report, path: Path | None) -> None:
    if path:
        with path.open("w", encoding="utf-8-sig", newline="") as file:
            file.writelines(csv_lines(report.problem_rows))
