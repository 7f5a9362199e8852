"""What setting up adds to the apps below."""

from billing.runs import OBJECTIONS
from common.importing.importer import IMPORTERS
from first_run import switching
from first_run.imports import OldBillsImport


def register() -> None:
    IMPORTERS["old_bills"] = OldBillsImport
    OBJECTIONS.append(switching.objection)
