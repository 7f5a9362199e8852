"""Permits that exist already. No impact fee is charged for them, nor this year's fee."""

from datetime import date
from typing import Any

from accounts.imports.cells import ACCOUNT_ALIASES, fact_value, one_of
from accounts.models import Account
from accounts.numbers import NumberIndex
from common.batches import grouped
from common.importing import cells
from common.importing.importer import BadRow, Column, Row
from common.importing.rows import blamed_on
from common.models import User
from common.periods import long_date
from industrial import entries, permits, yearly_fees
from industrial.imports.finding import PermitsImporter, permit_column
from industrial.models import Limit, Permit, Terms
from industrial.quarterly import corrections


class PermitsImport(PermitsImporter):
    """A further row for a permit, with a later start, is an amendment or a renewal."""

    title = "permits"

    def __init__(self, today: date) -> None:
        super().__init__(today)
        self.accounts = dict(Account.objects.values_list("number", "pk"))
        self.account_index = NumberIndex(self.accounts)
        self.rows: list[Row] = []
        self.changed: list[tuple[Permit, list[Terms]]] = []

    @property
    def columns(self) -> list[Column]:
        kinds, needs_gpd = self.program.rules.permit_kinds, self.program.rules.prices_capacity
        names = {word: name for name, kind in kinds.items() for word in (name, kind.label)}
        return [
            Column("account", cells.identifier, "The account that pays", True, ACCOUNT_ALIASES),
            permit_column(help="A further row, with a later start, amends or renews it"),
            Column("kind", one_of(names, "kind of permit"), ", ".join(kinds), True, ["type"]),
            Column(
                "permitted_gpd",
                cells.quantity,
                "Gallons a day",
                needs_gpd,
                ["gpd", "permitted flow"],
            ),
            Column("start", cells.day, "Its first day", True, ["start date", "effective date"]),
            Column("end", cells.day, "Its last day", aliases=["end date", "expiration date"]),
            *(
                Column(
                    name,
                    fact_value(name, fact),
                    "If the account does not say",
                    aliases=[fact.label],
                )
                for name, fact in self.program.discharge_facts.items()
            ),
        ]

    def take(self, row: Row) -> None:
        if (account := self.account_index.in_cell("account", row.cells["account"])) is None:
            raise BadRow("account", f"There is no account {row.cells['account']}. Import it first.")
        if row.cells.get("end", date.max) < row.cells["start"]:
            raise BadRow("end", "The last day is before the first.")
        known = self.on_file(row.cells["permit"])
        number = known[0].number if len(known) == 1 else row.cells["permit"]
        self.rows.append(Row(row.number, row.cells | {"account": account, "permit": number}))

    def finish(self) -> None:
        for rows in grouped(self.rows, lambda row: row.cells["permit"].casefold()).values():
            rows.sort(key=lambda row: row.cells["start"])
            first = rows[0].cells
            permit = self.permits.get(first["permit"]) or self._new(first)
            history = list(permit.terms.all()) if permit.pk else []
            known, end = len(history), permit.end_date
            for row in rows:
                try:
                    self._add(permit, history, row.cells)
                except BadRow as bad:
                    self.refuse(row.number, bad.column, str(bad))
            is_changed = len(history) > known or permit.end_date != end
            state = "changed" if is_changed else "already on file"
            self.report.counts[("permit", state) if permit.pk else ("new permit", "")] += 1
            if is_changed:
                self.changed.append((permit, history))

    def _new(self, cells: dict[str, Any]) -> Permit:
        return Permit(
            number=cells["permit"],
            account_id=self.accounts[cells["account"]],
            start_date=cells["start"],
            end_date=cells["start"],
            reports_from=max(self.today, cells["start"]),
            facts={name: cells[name] for name in self.program.discharge_facts if name in cells},
        )

    def _add(self, permit: Permit, history: list[Terms], cells: dict[str, Any]) -> None:
        start, stated = cells["start"], (cells["kind"], cells.get("permitted_gpd"))
        if permit.account_id != self.accounts[cells["account"]]:
            raise BadRow("account", f"Permit {permit} belongs to another account.")
        if start < permit.start_date or (start - permit.last_day).days > 1:
            raise BadRow("start", f"Permit {permit} runs {permit.term}. This does not follow on.")
        then = next((each for each in reversed(history) if each.start_date <= start), None)
        if then is None or (then.kind, then.permitted_gpd) != stated:
            if then and (then.start_date == start or then is not history[-1]):
                raise BadRow(
                    "permitted_gpd",
                    f"Permit {permit} has other terms for {long_date(start)}. "
                    "Correct them on its page, or give an amendment a later start.",
                )
            with blamed_on("kind"):
                permits.check_kind(stated[0], history)
            history.append(Terms(start_date=start, kind=stated[0], permitted_gpd=stated[1]))
        # On a later row, an empty last day leaves the term as it is.
        if "end" in cells or then is None or start > permit.last_day:
            last_day = max(permit.last_day, cells.get("end", date.max))
            permit.end_date = None if last_day == date.max else last_day

    def save(self, user: User | None, reason: str) -> None:
        for permit, history in self.changed:
            # A rise that is still to come, on a permit that is on file, is new capacity.
            held = [t for t in history if t.pk or not permit.pk or t.start_date <= self.today]
            before = permits.capacity_acquired([each.permitted_gpd for each in held if each.pk])
            is_new = permit.pk is None
            permit._change_reason = reason  # type: ignore[attr-defined]
            permit.save()
            for earlier, terms in zip([None, *history], history, strict=False):
                if terms.pk is None:
                    _save_terms(permit, terms, earlier, reason)
            added = permits.capacity_acquired([each.permitted_gpd for each in held]) - before
            entries.follow_term(Permit.objects.with_terms().get(pk=permit.pk))
            if added:
                permits.settle_capacity(permit, added, invoice=None, reason=reason, by=user)
            if is_new and self.program.rules.fees.permit and permit.start_date <= self.today:
                for year in yearly_fees.owing(permit, self.today):
                    yearly_fees.excuse(year, reason)
        if self.changed:
            corrections.follow(min(permit.start_date for permit, _ in self.changed))


def _save_terms(permit: Permit, terms: Terms, earlier: Terms | None, reason: str) -> None:
    """An amendment keeps whatever the file has no column for."""
    terms.permit, terms.reason = permit, reason
    for name in ("tests_each_day", "non_detect", "report_months", "report_day") if earlier else ():
        setattr(terms, name, getattr(earlier, name))
    terms.save()
    for limit in Limit.objects.filter(terms=earlier) if earlier else ():
        limit.pk, limit.terms = None, terms
        limit.save()
