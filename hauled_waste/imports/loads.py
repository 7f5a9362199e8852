"""Loads from paper tickets or another system."""

from datetime import date
from decimal import Decimal

from accounts.imports import cells as own
from accounts.numbers import NumberIndex
from common.batches import grouped
from common.importing import cells
from common.importing.importer import BadRow, Column, Row, Topic
from common.importing.rows import blamed_on
from common.importing.saving import save_all
from common.models import User
from common.periods import long_date
from hauled_waste import approvals, pricing, receiving
from hauled_waste.imports.haulers import HauledImporter
from hauled_waste.models import Hauler, Load, Truck
from hauled_waste.program import WASTE

_CHOICES = {"skip": "Leave it out", "keep": "Import it"}
REPEATED = Topic("repeated", "Tickets or manifests that are on another load", _CHOICES)
OVERSIZE = Topic("oversize", "Loads larger than their truck's tank", _CHOICES)
MEASURES = ("gallons", "tons")
LARGEST_LOAD = 10**6


def _size(cell: str) -> Decimal:
    if not 0 < (size := cells.quantity(cell)) < LARGEST_LOAD:
        raise ValueError(f"{cell} cannot be the size of a load")
    return size


class LoadsImport(HauledImporter):
    title = "hauled loads"
    topics = [REPEATED, OVERSIZE]

    def __init__(self, today: date) -> None:
        super().__init__(today)
        haulers = Hauler.objects.select_related("account__customer")
        found = haulers.prefetch_related("permits", "suspensions", "trucks", "approvals")
        self.haulers = {hauler.account.number: hauler for hauler in found}
        self.index, self.read = NumberIndex(self.haulers), list[tuple[int, Load]]()
        self.loads: list[Load] = []
        self.hours = receiving.Hours()
        automatic = {waste.repeat_fact for waste in self.program.rules.wastes.values()}
        self.facts = {
            n: f for n, f in self.program.facts.items() if n not in {WASTE, *MEASURES, *automatic}
        }

    @property
    def columns(self) -> list[Column]:
        labels = self.program.labels
        wastes = own.one_of({w: name for name in labels for w in (name, labels[name])}, "waste")
        return [
            Column("account", cells.identifier, "The hauler's", True, own.ACCOUNT_ALIASES),
            Column("ticket", cells.identifier, "Its number", True),
            Column("date", cells.day, "The day received", True),
            Column(WASTE, wastes, ", ".join(labels), True, ["waste type", "type"]),
            Column("gallons", _size, aliases=["volume"]),
            Column("tons", _size, "Of a waste that is weighed", aliases=["weight"]),
            Column("truck", cells.identifier, "One of the hauler's", aliases=["plate"]),
            Column("manifest", cells.identifier),
            Column("origin", cells.text(200), "Where it came from", aliases=["source"]),
            Column("awaiting_lab", cells.flag, "yes, if it must wait for results"),
            *(
                Column(n, own.fact_value(n, f), f.label, aliases=[f.label])
                for n, f in self.facts.items()
            ),
        ]

    def take(self, row: Row) -> None:
        given = row.cells
        if (number := self.index.in_cell("account", given["account"])) is None:
            raise BadRow("account", f"No hauler has account {given['account']}. Import it first.")
        hauler, day = self.haulers[number], given["date"]
        if day > self.today:
            raise BadRow("date", f"{long_date(day)} has not come yet.")
        if reason := receiving.refusal_of(self.program, hauler, given[WASTE], day):
            raise BadRow("", reason)
        if (measure := self.program.waste(given[WASTE]).measure) not in given:
            raise BadRow(measure, "It is empty.")
        load = Load(
            hauler=hauler,
            truck=_truck(hauler, given["truck"]) if "truck" in given else None,
            facts={name: given[name] for name in self.facts if name in given},
            **{
                n: given[n]
                for n in ("ticket", "date", WASTE, measure, "manifest", "origin")
                if n in given
            },
        )
        with blamed_on("origin"):
            approvals.attach(self.program, load)
        load.waits_for = pricing.waits_for(
            self.program, load, awaits_lab=given.get("awaiting_lab", False)
        )
        self.read.append((row.number, load))

    def finish(self) -> None:
        on_file = list(Load.objects.filter(hauler__in={load.hauler for _, load in self.read}))
        tickets = grouped(on_file, lambda load: (load.hauler_id, load.ticket.casefold()))
        manifests = grouped(on_file, lambda load: (load.hauler_id, load.manifest.casefold()))
        for number, load in self.read:
            same = tickets[load.hauler_id, load.ticket.casefold()]
            shared = manifests[load.hauler_id, load.manifest.casefold()] if load.manifest else []
            # One that was voided stays void when its row comes again unchanged.
            if any(each.pk and each.is_like(load) for each in same):
                state = "already on file"
            elif waiting := next((each for each in same if _is_completed_by(each, load)), None):
                waiting.facts, waiting.waits_for = waiting.facts | load.facts, load.waits_for
                self.loads.append(waiting)
                state = "completed"
            elif self._is_wanted(number, load, same, shared):
                self._add(number, load)
                same.append(load)
                shared.append(load)
                state = ""
            else:
                state = "left out"
            self.report.counts["load" if state else "new load", state] += 1

    def _is_wanted(self, number: int, load: Load, same: list[Load], shared: list[Load]) -> bool:
        doubts = [(OVERSIZE, receiving.oversize(load))]
        repeats = [(str(load), each) for each in same]
        repeats += [(f"Manifest {load.manifest}", each) for each in shared]
        for what, other in [pair for pair in repeats if not pair[1].void_reason][:1]:
            doubts.append((REPEATED, f"{what} is also on a load of {long_date(other.date)}."))
        return all([self.ask(number, topic, text) == "keep" for topic, text in doubts if text])  # noqa: C419

    def _add(self, number: int, load: Load) -> None:
        if too_much := approvals.excess(load, (each for each in self.loads if each.pk is None)):
            self.refuse(number, "", too_much)
        name = self.program.rules.after_hours_fact
        if name and name not in load.facts and self.hours.is_closed_on(load.date):
            load.facts[name] = "true"
            self.notice(number, f"{load} came on a closed day, so it is after hours.")
        if load.waits_for:
            self.notice(number, f"{load} will wait for: {load.waits_for}")
        self.loads.append(load)

    def save(self, user: User | None, reason: str) -> None:
        save_all(self.loads, user, reason)


def _is_completed_by(held: Load, row: Load) -> bool:
    is_waiting = bool(held.pk and held.waits_for and not held.void_reason)
    return is_waiting and held.outline == row.outline


def _truck(hauler: Hauler, name: str) -> Truck:
    for truck in hauler.trucks.all():
        if truck.name.casefold() == name.casefold():
            return truck
    raise BadRow("truck", f"{hauler} has no truck {name}. Add it first, or leave this empty.")
