"""A whole fee schedule."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from difflib import get_close_matches
from functools import cached_property
from typing import Any, Literal, TypeVar

from pydantic import Field, model_validator

from common.errors import Refusal
from tariffs.engine.errors import CannotPrice
from tariffs.engine.examples import Example
from tariffs.engine.facts import Fact
from tariffs.engine.fees import Fee
from tariffs.engine.parts import Name, Part, Remark
from tariffs.engine.programs import Programs, ServiceProgram
from tariffs.engine.rates import Rate
from tariffs.engine.starting import Authority, HolidayRule, Label, Loadings

Rules = TypeVar("Rules")


class Fund(Part):
    label: str
    restricted: bool = False
    passed_on: bool = False  # Collected for somebody else, so it is not revenue.
    split_by: Name | None = None


class Schedule(Part):
    format: Literal["1"]
    name: Name
    title: str
    effective: date
    resolution: str = ""
    authority: Authority
    providers: list[str] = []
    holidays: dict[Label, HolidayRule] = {}
    loadings: Loadings | None = None
    notes: dict[str, str] = {}
    funds: dict[Name, Fund]
    programs: Programs = Programs()
    facts: dict[Name, Fact] = {}
    rates: dict[Name, Rate] = {}
    fees: dict[Name, Fee]
    examples: list[Example] = []
    checks: list[Remark] = []
    large_change_percent: Decimal = Field(default=Decimal(50), gt=0, max_digits=9)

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

    def require(self, rules: Rules | None, what: str) -> Rules:
        """For a program, or a part of one, that a schedule may leave out."""
        if not rules:
            raise Refusal(f"{self.title} has no {what}.")
        return rules

    def with_rates(self, rates: Mapping[str, Rate]) -> "Schedule":
        """The same rules, with some of their tables replaced."""
        tables = {name: rates.get(name, rate) for name, rate in self.rates.items()}
        return Schedule.model_construct(None, **self.settings() | {"rates": tables})

    def brought_up_to(self, newer: "Schedule") -> "Schedule":
        """These rules, with a newer schedule's figures and the choices added for its new rows."""
        fees = {
            name: fee.with_choices_of(newer.fees.get(name, fee)) for name, fee in self.fees.items()
        }
        return Schedule.model_construct(
            None, **self.with_rates(newer.rates).settings() | {"fees": fees}
        )

    def as_if_always(self, day: date) -> "Schedule":
        """With the figures of one day on every day, for replaying old bills at them."""
        rates = {
            name: rate.with_timelines(
                {key: {date.min: rate.row_on(day, key)} for key in rate.history}
            )
            for name, rate in self.rates.items()
        }
        settings = self.settings() | {"rates": rates, "effective": date.min}
        return Schedule.model_construct(None, **settings)

    @property
    def monthly(self) -> ServiceProgram:
        if self.programs.monthly is None:
            raise CannotPrice(f"{self.title} has no monthly program.")
        return self.programs.monthly

    @cached_property
    def change_dates(self) -> list[date]:
        return sorted({day for rate in self.rates.values() for day in rate.changes})

    @property
    def fund_facts(self) -> dict[str, Fact]:
        """Those that decide which part of a fund a charge goes to."""
        return {name: self.facts[name] for fund in self.funds.values() if (name := fund.split_by)}

    def is_revenue(self, fund: str) -> bool:
        declared = self.funds.get(fund.partition("/")[0])
        return not (declared and declared.passed_on)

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
