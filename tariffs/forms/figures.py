"""Forms that put figures into a draft."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django import forms
from django.forms import BoundField

from tariffs import layout
from tariffs.engine import keys, raising
from tariffs.engine.amending import Figures, Row
from tariffs.engine.raising import Rounding
from tariffs.engine.rates import FIGURE, RETIRED
from tariffs.proposals import Proposal

_GROUPED = re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?")


class FigureField(forms.CharField):
    """Takes a figure as pages print it, and keeps every decimal that was typed."""

    widget = forms.TextInput({"inputmode": "decimal", "autocomplete": "off"})

    def __init__(self, *, signed: bool = False, **kwargs: Any) -> None:
        super().__init__(empty_value=None, **kwargs)
        self.signed = signed

    def to_python(self, value: Any) -> Any:
        if (typed := super().to_python(value)) is None:
            return None
        text = typed.removeprefix("$").removesuffix("%").strip()
        text = text.replace(",", "") if _GROUPED.fullmatch(text) else text
        text = re.sub(r"^(-?)\.", r"\g<1>0.", text.removesuffix("."))
        if not FIGURE.fullmatch(text):
            raise forms.ValidationError(f"“{typed}” is not a figure. Write it like 1,250.00.")
        if text.startswith("-") and not self.signed:
            raise forms.ValidationError("It cannot be negative.")
        return Decimal(text)


def row_id(row: Row) -> str:
    return json.dumps([row.rate, *row.key], ensure_ascii=False)


@dataclass(frozen=True)
class GridRow:
    words: str
    adopted: str
    coming: str
    figure: BoundField
    retire: BoundField | None


class GridForm(forms.Form):
    """Saves only what the user changed since the page was drawn, so two can edit at once."""

    shown = forms.JSONField(widget=forms.HiddenInput, required=False)

    def __init__(self, *args: Any, proposal: Proposal, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.proposal, self.rows = proposal, dict[str, Row]()
        self.initial["shown"] = {}
        self.sections = layout.sections(proposal.schedule, lambda name: list(self._add_table(name)))
        self.growable = {
            name for name in proposal.schedule.rates if keys.can_grow(proposal.naming, name)
        }

    def _add_table(self, name: str) -> Iterator[GridRow]:
        proposal, table = self.proposal, self.proposal.schedule.rates[name]
        for key in proposal.naming.in_order(name, set(table.history)):
            row = Row(name, key)
            was, now = proposal.adopted_figure(row), table.row_on(proposal.day, key)
            if was is None and now is None:
                continue
            field = "/".join([name, *(part.encode().hex() for part in key)])
            label = proposal.naming.row(*row)
            self.rows[field] = row
            self.fields[field] = FigureField(
                label=label, required=False, signed=min(was or 0, now or 0) < 0
            )
            self.fields[field].widget.attrs |= {
                "class": "form-control form-control-sm",
                "placeholder": " ",
            }
            if can_retire := bool(key and was is not None):
                self.fields[f"{field}/retire"] = forms.BooleanField(
                    label=label, required=False, initial=now is None
                )
            if now != was or row in proposal.figures:
                self.initial["shown"][field] = _written(now)
                self.initial[field] = None if now is None else _written(now)
            yield GridRow(
                words=", ".join(proposal.naming.words(name, key)),
                adopted="New row" if was is None else table.show(was),
                coming=layout.next_change(table, key, proposal.day),
                figure=self[field],
                retire=self[f"{field}/retire"] if can_retire else None,
            )

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        for field in self.rows:
            if data.get(f"{field}/retire") and self._typed(field) not in (self._shown(field), ""):
                self.add_error(field, "Give it a new figure or retire it, not both.")
        self._refuse_overlaps()
        return data

    def _refuse_overlaps(self) -> None:
        """Once for each figure that someone else has changed too."""
        changed, now = self._changed(), self.initial["shown"]
        overlaps = {
            field: theirs
            for field, row in self.rows.items()
            if row in changed and field not in self.errors
            if (theirs := now.get(field, "")) not in (self._shown(field), changed[row])
        }
        for field, theirs in overlaps.items():
            done = f"made this {theirs}" if theirs else "emptied this"
            self.add_error(field, f"Someone else {done} meanwhile. Saving again replaces that.")
        if overlaps:
            shown = {
                field: entry for field in self.rows if (entry := self._shown(field))
            } | overlaps
            self.data = {**{key: self.data[key] for key in self.data}, "shown": json.dumps(shown)}

    def changed_figures(self) -> Figures:
        return {
            row: None if entry == RETIRED else Decimal(entry)
            for row, entry in self._changed().items()
            if entry
        }

    def emptied_rows(self) -> list[Row]:
        return [row for row, entry in self._changed().items() if not entry]

    def _changed(self) -> dict[Row, str]:
        entries = {
            field: RETIRED if self.cleaned_data.get(f"{field}/retire") else self._typed(field)
            for field in self.rows
            if field in self.data
        }
        return {self.rows[f]: entry for f, entry in entries.items() if entry != self._shown(f)}

    def _typed(self, field: str) -> str:
        amount = self.cleaned_data.get(field)
        return "" if amount is None else _written(amount)

    def _shown(self, field: str) -> object:
        shown = self.cleaned_data.get("shown")
        return shown.get(field, "") if isinstance(shown, dict) else ""


def _written(amount: Decimal | None) -> str:
    return RETIRED if amount is None else f"{amount:f}"


class NewRowForm(forms.Form):
    def __init__(self, *args: Any, proposal: Proposal, rate: str, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        naming, self.table = proposal.naming, proposal.schedule.rates[rate]
        self.suggestions = {}
        for by in self.table.by:
            name, label = f"key_{by}", naming.heading(rate, by)
            choices = naming.choices(rate, by)
            if self.table.is_ranged and by == self.table.by[-1]:
                hint = (
                    "Such as 0 to 3000, or over 3000." if self.table.blocks else "Where it starts."
                )
                self.fields[name] = forms.CharField(label=label, max_length=60, help_text=hint)
            elif keys.is_open(naming, rate, by):
                self.suggestions[name] = choices.values()
                self.fields[name] = forms.CharField(
                    label=label,
                    max_length=60,
                    help_text=f"A new one, or one of: {', '.join(choices.values())}.",
                    widget=forms.TextInput({"list": f"{name}_choices", "autocomplete": "off"}),
                )
            else:
                self.fields[name] = forms.ChoiceField(label=label, choices=choices)
        self.fields["amount"] = FigureField(label=f"Figure ({self.table.unit})")

    def names(self) -> list[str]:
        return [self.cleaned_data[f"key_{by}"] for by in self.table.by]


@dataclass(frozen=True)
class Option:
    value: str
    words: str
    adopted: str
    is_chosen: bool


class SelectionForm(forms.Form):
    """Some of the prices in force, and how to round them once they are raised."""

    step = forms.ChoiceField(label="Round to", choices=raising.STEPS)
    direction = forms.ChoiceField(label="Rounding", choices=raising.DIRECTIONS)
    rows = forms.MultipleChoiceField(
        label="Rates", error_messages={"required": "Tick at least one rate."}
    )

    def __init__(self, *args: Any, proposal: Proposal, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.proposal, self._rows = proposal, dict[str, Row]()
        self.sections = layout.sections(proposal.schedule, lambda name: list(self._options(name)))
        self.fields["rows"].choices = [(value, value) for value in self._rows]  # type: ignore[attr-defined]

    def _options(self, name: str) -> Iterator[Option]:
        table, naming = self.proposal.schedule.rates[name], self.proposal.naming
        for key in naming.in_order(name, set(table.rows_on(self.proposal.day))):
            if table.is_money and (was := self.proposal.adopted_figure(row := Row(name, key))):
                self._rows[value := row_id(row)] = row
                words = ", ".join(naming.words(name, key)) or table.label
                yield Option(value, words, table.show(was), value in (self["rows"].value() or ()))

    @property
    def selection(self) -> list[Row]:
        return [self._rows[value] for value in self.cleaned_data["rows"]]

    @property
    def rounding(self) -> Rounding:
        return Rounding(self.cleaned_data["step"], self.cleaned_data["direction"])


class RaiseForm(SelectionForm):
    percent = FigureField(label="Raise by (%, or negative to lower)", signed=True)
    field_order = ["percent"]

    def clean_percent(self) -> Decimal:
        if (percent := self.cleaned_data["percent"]) < raising.LOWEST or percent > raising.HIGHEST:
            raise forms.ValidationError(
                f"Keep it between {raising.LOWEST} and {raising.HIGHEST:,}."
            )
        return percent
