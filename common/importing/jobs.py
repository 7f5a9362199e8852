"""Previewing and carrying out an import: all rows or none."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal

from django.core.files.base import ContentFile
from django.db import transaction
from django.utils import timezone

from common.clock import local_zone
from common.errors import Refusal
from common.importing import cells, layouts
from common.importing.importer import IMPORTERS, Importer, Report
from common.importing.layouts import Choices
from common.importing.tables import Table, examine
from common.models import Authority, Upload, User
from common.money import dollars
from common.words import count_of

Answers = Mapping[str, str] | None


class BadFile(Refusal):
    def __init__(self, name: str, report: Report) -> None:
        lines = [each.describe(name) for each in report.problems or report.undecided]
        if report.needs_matching:
            ending = 'Nothing was imported. Match its columns with --column "HEADER=COLUMN".'
        elif report.problems:
            ending = f"Nothing was imported: {name} has {count_of(len(lines), 'problem')}."
        else:
            topics = {doubt.topic.name: doubt.topic for doubt in report.undecided}.values()
            options = " and ".join(f"--{each.name} {'|'.join(each.choices)}" for each in topics)
            ending = f"Nothing was imported. Decide with {options}, or row by row in the browser."
        super().__init__("\n".join([*lines, ending]))
        self.report = report


def keep(kind: str, name: str, content: bytes, user: User | None) -> Upload:
    """For a file that has passed its importer's `screen`."""
    importer = IMPORTERS[kind]
    checksum = importer.checksum(content)
    upload = Upload(kind=kind, name=name[-255:], checksum=checksum, uploaded_by=user)
    # A file that no upload names may have been cut short by a crash or a full disk.
    stored = Upload.objects.filter(checksum=checksum).values_list("file", flat=True).last()
    if stored and upload.file.storage.exists(stored):
        upload.file.name = stored
    else:
        upload.file.save(checksum, ContentFile(importer.to_storage(content)), save=False)
    upload.save()
    return upload


def content_of(upload: Upload) -> bytes:
    try:
        with upload.file.open("rb") as file:
            return IMPORTERS[upload.kind].from_storage(file.read())
    except FileNotFoundError:
        kept = " What was imported from it is still on file." if upload.imported_at else ""
        raise Refusal(f"The stored copy of {upload.name} is missing.{kept}") from None


def table_of(kind: str, content: bytes, today: date) -> Table:
    return Table(IMPORTERS[kind](today), kind, content, chosen={})


def preview(
    kind: str, content: bytes, today: date, answers: Answers = None, chosen: Choices | None = None
) -> Report:
    return _examined(kind, content, today, answers, chosen).report


@transaction.atomic
def import_file(
    kind: str,
    name: str,
    content: bytes,
    today: date,
    answers: Answers = None,
    chosen: Choices | None = None,
    control_total: str | None = None,
) -> Report:
    """Columns that are `chosen` are remembered for the next file with the same headers."""
    importer = _locked_and_examined(kind, content, today, answers, chosen)
    check(name, report := importer.report)
    if not report.imported_on:
        importer.screen(content)
        total = checked_total(report, control_total)
        _save(importer, keep(kind, name, content, user=None), total)
        if chosen and report.choices:
            layouts.remember(kind, name, report.choices)
    return report


@transaction.atomic
def carry_out(
    upload: Upload,
    today: date,
    answers: Answers = None,
    read_as: str | None = None,
    control_total: str | None = None,
) -> Report:
    """Examine the file afresh, since the records may have changed after its preview."""
    importer = _locked_and_examined(upload.kind, content_of(upload), today, answers, None)
    check(upload.name, report := importer.report)
    if not report.imported_on:
        if read_as not in (None, report.read_as):
            raise Refusal("Its columns were matched anew after your preview. Check it again.")
        _save(importer, upload, checked_total(report, control_total))
    return report


def check(name: str, report: Report) -> None:
    if report.problems or report.undecided:
        raise BadFile(name, report)


def checked_total(report: Report, typed: str | None) -> Decimal | None:
    """None is no check. A form's empty field is a check that was left out."""
    if typed is None or (report.control is None and not typed.strip()):
        return None
    if report.control is None:
        raise Refusal("The file brings no opening balances to check against a control total.")
    if not typed.strip():
        raise Refusal("Enter the control total, from the old system's own report.")
    try:
        total = cells.money(typed.strip())
    except ValueError as problem:
        raise Refusal(f"The control total cannot be read: {problem}.") from None
    if gap := report.control - total:
        raise Refusal(
            f"The file's balances add up to {dollars(report.control)}, which is "
            f"{dollars(abs(gap))} {'more' if gap > 0 else 'less'} than the control total of "
            f"{dollars(total)}. Look for a missing account, or a credit without its minus sign."
        )
    return total


def _examined(
    kind: str, content: bytes, today: date, answers: Answers, chosen: Choices | None
) -> Importer:
    importer = IMPORTERS[kind](today)
    importer.answers = answers or {}
    same = Upload.objects.filter(kind=kind, checksum=importer.checksum(content))
    if at := same.exclude(imported_at=None).values_list("imported_at", flat=True).first():
        importer.report.imported_on = timezone.localdate(at, local_zone())
    else:
        examine(importer, kind, content, chosen or {})
    return importer


def _locked_and_examined(
    kind: str, content: bytes, today: date, answers: Answers, chosen: Choices | None
) -> Importer:
    # One import at a time, so that a double click finds the first one's rows already there.
    Authority.objects.select_for_update().only("id").get()
    return _examined(kind, content, today, answers, chosen)


def _save(importer: Importer, upload: Upload, control_total: Decimal | None) -> None:
    importer.save(upload.uploaded_by, reason=f"Imported from {upload.name}"[:100])
    upload.control_total = control_total
    upload.imported_at, upload.summary = timezone.now(), importer.report.summary
    upload.save()
