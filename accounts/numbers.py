"""Account and meter numbers."""

from collections.abc import Iterable

from django.db.models.functions import Length

from accounts.models import Account
from common.batches import grouped
from common.importing.importer import BadRow

FIRST_NUMBER = "0000001"


def next_account_number() -> str:
    numeric = Account.objects.filter(number__regex=r"^[0-9]+$").order_by(Length("number"), "number")
    last = numeric.values_list("number", flat=True).last()
    if last is None:
        return FIRST_NUMBER
    number = int(last) + 1
    while Account.objects.filter(number=(text := str(number).zfill(len(last)))).exists():
        number += 1
    return text


def account_numbered(typed: str) -> Account | None:
    """Staff may leave out the leading zeros, where only one account can be meant."""
    near = Account.objects.filter(number__iendswith=_loosely(typed)).values_list(
        "number", flat=True
    )
    found = NumberIndex(near).matches(typed)
    accounts = Account.objects.select_related("customer", "premises")
    return accounts.get(number=found[0]) if len(found) == 1 else None


class NumberIndex:
    """Finds a number as a spreadsheet may have saved it: `0000101` as `101`."""

    def __init__(self, numbers: Iterable[str]) -> None:
        self._exact = set(numbers)
        self._loose = grouped(self._exact, _loosely)

    def matches(self, written: str) -> list[str]:
        if written in self._exact:
            return [written]
        return sorted(self._loose.get(_loosely(written), ()))

    def in_cell(self, column: str, written: str) -> str | None:
        """The one that a row of a file means, if it is on file."""
        if len(found := self.matches(written)) > 1:
            raise BadRow(column, f"It could be {' or '.join(found)}. Write it in full.")
        return found[0] if found else None

    def account_in(self, written: str) -> str:
        """The same, for an `account` cell that must name one."""
        if (number := self.in_cell("account", written)) is None:
            raise BadRow("account", f"There is no account {written}. Import the accounts first.")
        return number


def _loosely(number: str) -> str:
    return number.lstrip("0") if number.isdigit() else number.casefold()
