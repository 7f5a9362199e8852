"""Haulers that exist already, with permits that are paid for."""

from datetime import date
from typing import Any

from accounts import parties
from accounts.imports import cells as own
from accounts.models import Account, Customer, Premises
from accounts.numbers import NumberIndex
from billing import letters
from common.batches import grouped
from common.importing import cells
from common.importing.importer import BadRow, Column, Importer, Row
from common.models import User
from common.roles import Ability
from hauled_waste import permits
from hauled_waste.models import Hauler, HaulerPermit
from hauled_waste.program import current_program
from tariffs.models import current_schedule


class HauledImporter(Importer):
    ability = Ability.MANAGE_HAULERS

    @classmethod
    def is_offered(cls) -> bool:
        return current_schedule().programs.hauled is not None

    def __init__(self, today: date) -> None:
        super().__init__(today)
        self.program = current_program()


class HaulersImport(HauledImporter):
    """What is on file is left as it is, though a row can add a truck or another year's permit."""

    title = "haulers"

    def __init__(self, today: date) -> None:
        super().__init__(today)
        self.names = dict(Account.objects.values_list("number", "customer__name"))
        self.index, self.rows = NumberIndex(self.names), list[dict[str, Any]]()

    @property
    def columns(self) -> list[Column]:
        return [
            Column(
                "account", cells.identifier, "One row for each truck", True, own.ACCOUNT_ALIASES
            ),
            Column("name", cells.text(100), "The hauler", True, ["hauler", "company"]),
            Column(
                "permit_start", cells.day, "Of a permit that is paid for", True, ["permit date"]
            ),
            Column(
                "mailing_address", cells.text(100), "It may include the town", aliases=["address"]
            ),
            Column("city", cells.text(50)),
            Column("state", cells.text(20)),
            Column("zip", own.zip_code, aliases=["zip code"]),
            Column("email", cells.email, aliases=["email address"]),
            Column("phone", cells.text(30)),
            Column("truck", cells.identifier, "Its plate or number", aliases=["plate"]),
            Column("tank_gallons", cells.whole_number, aliases=["tank size", "tank"]),
        ]

    def take(self, row: Row) -> None:
        given = row.cells
        number = self.index.in_cell("account", given["account"]) or given["account"]
        name = self.names.setdefault(number, given["name"])
        if name.casefold() != given["name"].casefold():
            raise BadRow("name", f"Account {number} belongs to {name}.")
        if given["permit_start"].year > self.today.year + 1:
            raise BadRow("permit_start", "A permit can be for next year at the latest.")
        if "tank_gallons" in given and not ("truck" in given and 0 < given["tank_gallons"] < 10**6):
            raise BadRow("tank_gallons", "Give a truck, and a real size for its tank.")
        self.rows.append(given | {"account": number})

    def finish(self) -> None:
        known = set(Hauler.objects.values_list("account__number", flat=True))
        for number in {row["account"] for row in self.rows}:
            state = ("hauler", "already on file") if number in known else ("new hauler", "")
            self.report.counts[state] += 1

    def save(self, user: User | None, reason: str) -> None:
        for number, rows in grouped(self.rows, lambda row: row["account"]).items():
            account = Account.objects.filter(number=number).first() or _open(rows[0])
            hauler = Hauler.objects.get_or_create(account=account)[0]
            for row in (each for each in rows if "truck" in each):
                tank = {"tank_gallons": row.get("tank_gallons")}
                hauler.trucks.get_or_create(
                    name__iexact=row["truck"], defaults={"name": row["truck"]} | tank
                )
            for start in sorted({row["permit_start"] for row in rows}):
                if not hauler.permits.filter(year=start.year).exists():
                    permit = HaulerPermit(hauler=hauler, year=start.year, start_date=start)
                    # The hauler has this permit already, so it is not emailed.
                    to = letters.Addressee.of(account)._replace(email="")
                    permits.write(permit, to, by=user, today=self.today)


def _open(row: dict[str, Any]) -> Account:
    customer = Customer(name=row["name"], email=row.get("email", ""), phone=row.get("phone", ""))
    customer.mail_to = own.mailing_address(row)
    return parties.open_account(customer, Premises(), row["account"])
