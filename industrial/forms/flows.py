"""A period's flows, by hand."""

from datetime import date
from typing import Any

from django import forms

from common.errors import Refusal
from common.periods import DAY, Period
from common.web.merging import MergingForm
from common.words import as_sentence
from industrial import entries
from industrial.models import Flow, Permit

TOTAL = "total"


class FlowsForm(MergingForm, forms.Form):
    """A month's total and its days. A box that is emptied removes its flow."""

    def __init__(self, data: Any, *, permit: Permit, month: Period, today: date) -> None:
        self.permit, self.month, self.today = permit, month, today
        self.on_file = {str(f.day or TOTAL): f for f in permit.flows.filter(month=month)}
        shown = {name: f.written.removesuffix(" gallons") for name, f in self.on_file.items()}
        super().__init__(data, initial=shown)
        self.fields[TOTAL] = forms.CharField(
            label=f"The {month.cycle.period}'s total",
            help_text="In gallons, or as the daily average with its unit, such as 0.02 MGD.",
            required=False,
            max_length=40,
        )
        for stretch in permit.stretches(month) if month.months == 1 else ():
            for day in (stretch.first + DAY * ahead for ahead in range(stretch.days)):
                label = f"{day:%a} {day:%b} {day.day}"
                self.fields[str(day)] = forms.CharField(label=label, required=False, max_length=40)
        self.flows: list[Flow] = []

    @property
    def day_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name != TOTAL]

    @property
    def has_days(self) -> bool:
        return any(field.value() for field in self.day_fields)

    def clean(self) -> dict[str, Any]:
        for name in self.changed_data:
            if written := self.cleaned_data.get(name):
                day = None if name == TOTAL else date.fromisoformat(name)
                try:
                    flow = entries.flow_for(
                        self.permit, self.month, day, written, "", today=self.today
                    )
                except (Refusal, ValueError) as cause:
                    self.add_error(name, as_sentence(cause))
                else:
                    flow.pk = self.on_file[name].pk if name in self.on_file else None
                    self.flows.append(flow)
        return self.cleaned_data

    def save(self) -> None:
        for flow in self.flows:
            flow.save()
        for name in self.changed_data:
            if not self.cleaned_data[name] and name in self.on_file:
                self.on_file[name].delete()
