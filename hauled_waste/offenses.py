"""The fine that rises with each of a hauler's offenses."""

from django.db.models import QuerySet

from billing.entries import Entry
from billing.models import Invoice
from billing.models.invoices import not_cancelled
from common.errors import Refusal
from hauled_waste.models import Hauler, Load, Offense

NUMBER = "offense"


def standing(hauler: Hauler) -> QuerySet[Offense]:
    return hauler.offenses.filter(not_cancelled())


def next_number(hauler: Hauler) -> int:
    return standing(hauler).count() + 1


def record(hauler: Hauler, load: Load | None, number: int, entry: Entry) -> Invoice | None:
    """The caller holds the lock on the books. The fine is invoiced at once."""
    if first := Offense.objects.filter(token=entry.token).first():
        return first.invoice
    if load and standing(hauler).filter(load=load).exists():
        raise Refusal(f"{load} has been fined already.")
    if number != next_number(hauler):
        raise Refusal("Another offense has just been recorded. Check the fine again.")
    invoice = entry.invoice(hauler.account, f"{load}." if load else "")
    hauler.offenses.create(
        load=load, date=entry.charge.on, number=number, invoice=invoice, token=entry.token
    )
    return invoice
