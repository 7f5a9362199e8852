"""Turns stored versions of records into a list of changes that staff can read."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from django.core.exceptions import ObjectDoesNotExist
from django.db import models

from common.batches import grouped
from common.fields import MoneyField
from common.money import dollars, figure
from common.periods import Period, long_date

_ACTIONS = {"+": "Added", "~": "Changed", "-": "Removed"}
_OWNERS = "permit", "terms", "hauler", "application", "case", "account", "provider", "parcel"


@dataclass(frozen=True)
class Change:
    at: datetime
    by: str
    action: str
    record: str
    reason: str
    fields: list[tuple[str, str, str]]


def changes(*histories: Iterable[Any]) -> list[Change]:
    """Every change in the given querysets of historical records, newest first."""
    found = [
        change
        for history in histories
        for versions in grouped(history, lambda version: version.id).values()
        for change in _changes_of(sorted(versions, key=lambda version: version.history_id))
    ]
    return sorted(found, key=lambda change: change.at, reverse=True)


def change_of(version: Any) -> Change:
    """What one version changed, even if that is nothing that staff can see."""
    earlier = version.prev_record
    change, _ = _change(version, readable(earlier.instance) if earlier else {})
    return replace(change, record=f"{change.record}{_owner_of(version.instance)}")


def _owner_of(record: models.Model) -> str:
    """Away from its own page, a record such as a day's flow does not say whose it is."""
    for name in _OWNERS:
        with suppress(ObjectDoesNotExist):
            if isinstance(owner := getattr(record, name, None), models.Model):
                own = _owner_of(owner) if name == "terms" else ""
                return own or f" ({owner._meta.verbose_name} {owner})"
    return ""


def _change(version: Any, before: dict[str, str]) -> tuple[Change, dict[str, str]]:
    record = version.instance
    after = {} if version.history_type == "-" else readable(record)
    change = Change(
        at=version.history_date,
        by=str(version.history_user or "Command line"),
        action=_ACTIONS[version.history_type],
        record=_title(record),
        reason=version.history_change_reason or "",
        fields=[
            (label, before.get(label, ""), after.get(label, ""))
            for label in after | before
            if before.get(label, "") != after.get(label, "")
        ],
    )
    return change, after


def _changes_of(versions: list[Any]) -> Iterator[Change]:
    before: dict[str, str] = {}
    for version in versions:
        change, before = _change(version, before)
        if change.fields or change.reason or version.history_type != "~":
            yield change


def _title(record: models.Model) -> str:
    try:
        return f"{record._meta.verbose_name}: {record}"
    except ObjectDoesNotExist:  # It is named after a record that has since been deleted.
        return str(record._meta.verbose_name)


def readable(record: models.Model, only: Collection[str] | None = None) -> dict[str, str]:
    """A model can word a JSON field itself, with a method `describe_<field>`."""
    values: dict[str, str] = {}
    fields = {field.name: field for field in record._meta.concrete_fields}
    versions = getattr(getattr(type(record), "history", None), "model", None)
    # A version takes these from the live record, and one of them is a password's hash.
    unkept = getattr(versions, "_history_excluded_fields", ())
    for field in (
        fields[name] for name in (fields if only is None else only) if name not in unkept
    ):
        if describe := getattr(record, f"describe_{field.name}", None):
            values |= describe()
        elif field.editable and not (field.primary_key or isinstance(field, models.UUIDField)):
            label = str(field.verbose_name)
            values[label[0].upper() + label[1:]] = _display(record, field.name)
    return values


def _display(record: models.Model, name: str) -> str:
    if show_choice := getattr(record, f"get_{name}_display", None):
        return str(show_choice())
    try:
        value = getattr(record, name)
    except ObjectDoesNotExist:
        return "(removed)"
    match value:
        case None:
            return ""
        case bool():
            return "Yes" if value else "No"
        case Decimal() if isinstance(record._meta.get_field(name), MoneyField):
            return dollars(value)
        case Period():
            return value.label
        case Decimal():
            return figure(value)
        case date():
            return long_date(value)
    return str(value)
