"""A whole fee schedule."""

from datetime import date
from difflib import get_close_matches
from functools import cached_property
from typing import Any, Literal
from zoneinfo import available_timezones

from pydantic import field_validator, model_validator

from tariffs.engine.errors import CannotPrice
from tariffs.engine.facts import Fact
from tariffs.engine.fees import Fee
from tariffs.engine.parts import Name, Part
from tariffs.engine.programs import Programs, ServiceProgram
from tariffs.engine.rates import Rate


class Authority(Part):
    """The details that a new installation starts with."""

    name: str
    address: str = ""
    phone: str = ""
    email: str = ""
    website: str = ""
    time_zone: str

    @field_validator("time_zone")
    @classmethod
    def _known(cls, name: str) -> str:
        if name not in available_timezones():
            raise ValueError(f"{name!r} is not a time zone, as America/New_York is")
        return name


class Fund(Part):
    label: str
    restricted: bool = False
    split_by: Name | None = None


class Schedule(Part):
    format: Literal["1"]
    name: Name
    title: str
    effective: date
    resolution: str = ""
    authority: Authority
    providers: list[str] = []
    funds: dict[Name, Fund]
    programs: Programs = Programs()
    facts: dict[Name, Fact] = {}
    rates: dict[Name, Rate] = {}
    fees: dict[Name, Fee]

    @model_validator(mode="before")
    @classmethod
    def _share_facts(cls, data: Any) -> Any:
        """Let a fee name a shared fact and override only what differs."""
        try:
            shared = data.get("facts", {})
            fees = {
                name: fee
                | {"facts": {k: shared.get(k, {}) | v for k, v in fee.get("facts", {}).items()}}
                for name, fee in data["fees"].items()
            }
        except (AttributeError, KeyError, TypeError):
            return data  # The wrong shape, which validation reports with its place.
        return data | {"fees": fees}

    def fee(self, name: str) -> Fee:
        if name not in self.fees:
            raise CannotPrice(f"{self.title} has no fee {name!r}. {suggestion(name, self.fees)}")
        return self.fees[name]

    @property
    def monthly(self) -> ServiceProgram:
        if self.programs.monthly is None:
            raise CannotPrice(f"{self.title} has no monthly program.")
        return self.programs.monthly

    @cached_property
    def change_dates(self) -> list[date]:
        return sorted({day for rate in self.rates.values() for day in rate.changes})

    @cached_property
    def fund_labels(self) -> dict[str, str]:
        """Every fund that can take a posting: `operating`, `impact/retail`."""
        labels = {}
        for name, fund in self.funds.items():
            if fund.split_by is None:
                labels[name] = fund.label
                continue
            for choice, label in self.facts[fund.split_by].choices.items():
                labels[f"{name}/{choice}"] = f"{fund.label}, {label}"
        return labels


def suggestion(wrong: str, names: dict[str, Any]) -> str:
    if close := get_close_matches(wrong, names, n=1):
        return f"Did you mean {close[0]}?"
    return f"It has: {', '.join(names)}." if names else "It has none."
