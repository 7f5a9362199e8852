"""A load, at the gate and in the office."""

from datetime import datetime
from typing import Any
from uuid import uuid4

from django import forms
from django.core.validators import MaxValueValidator

from common.money import figure
from common.web.forms import DayField, OnceForm, show_afresh
from hauled_waste import approvals, pricing, receiving
from hauled_waste.imports.loads import LARGEST_LOAD, MEASURES
from hauled_waste.models import Approval, Load
from hauled_waste.program import Program
from tariffs.forms.facts import field_for, stored_facts


class GateForm(OnceForm, forms.ModelForm[Load]):
    """Its instance comes with the hauler, the truck, the waste and the time."""

    hours = forms.ChoiceField(label="After hours", required=False)
    awaits_lab = forms.BooleanField(label="Sampled: it waits for lab results", required=False)
    seen = forms.CharField(widget=forms.HiddenInput, required=False)

    class Meta:
        model = Load
        fields = ["gallons", "tons", "approval", "manifest", "origin", "ticket", "hours_reason"]
        labels = {"ticket": "Paper ticket's number"}
        help_texts = {"ticket": "Leave empty for a new number."}

    def __init__(self, *args: Any, program: Program, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        load, self.program = self.instance, program
        self.waste, self.doubts = program.waste(load.waste), list[str]()
        for name in set(MEASURES) - {self.waste.measure}:
            del self.fields[name]
        size = self.fields[self.waste.measure]
        size.required, self.fields["ticket"].required = True, False
        size.validators.append(MaxValueValidator(LARGEST_LOAD, "That is too large to be real."))
        self.asked = self.fact_names()
        for name in self.asked:
            fact = program.facts[name]
            self.fields[f"fact_{name}"] = field_for(name, fact)
            if name in load.facts:
                self.initial[f"fact_{name}"] = fact.stored(load.facts[name])
        self._offer_hours()
        self._offer_approvals()

    def approvals_offered(self) -> list[Approval]:
        return approvals.in_force(self.instance.hauler, self.instance.waste, self.instance.date)

    def describe(self, approval: Approval) -> str:
        left = approvals.left_of(approval, self.instance.date)
        return approval.source + (
            "" if left is None else f" (up to {figure(left)} {approval.unit})"
        )

    def _offer_approvals(self) -> None:
        """The approval says where such a waste came from."""
        del self.fields["origin" if self.waste.needs_approval else "approval"]
        if isinstance(field := self.fields.get("approval"), forms.ModelChoiceField):
            offered = [each.pk for each in self.approvals_offered()]
            field.label, field.required = "Approved source", not self.instance.pk
            field.queryset = Approval.objects.filter(pk__in=offered)
            field.empty_label = None if len(offered) == 1 else "Choose…"
            field.label_from_instance = self.describe  # type: ignore[method-assign,assignment]

    def fact_names(self) -> list[str]:
        return self.waste.asks

    @property
    def first_fields(self) -> list[forms.BoundField]:
        names = [self.waste.measure, *(f"fact_{name}" for name in self.asked)]
        names += ["approval", "manifest"] if self.waste.needs_approval else ["manifest", "origin"]
        return [self[name] for name in names + ["hours"] * self.fields["hours"].required]

    @property
    def other_fields(self) -> list[forms.BoundField]:
        first = {field.name for field in self.first_fields}
        order = "hours", "hours_reason", "ticket", "awaits_lab"
        return [self[name] for name in order if name in self.fields and name not in first]

    @property
    def has_others(self) -> bool:
        return any(field.errors or field.value() for field in self.other_fields)

    def by_the_clock(self) -> bool | None:
        load = self.instance
        return (
            receiving.Hours().is_after(datetime.combine(load.date, load.time))
            if load.time
            else None
        )

    def _offer_hours(self) -> None:
        clock, field = self.by_the_clock(), self.fields["hours"]
        if not self.program.rules.after_hours_fact:
            field.widget = self.fields["hours_reason"].widget = forms.HiddenInput()
        elif isinstance(field, forms.ChoiceField):
            first = "Choose…" if clock is None else f"By the clock: {'yes' if clock else 'no'}"
            field.choices = [("", first), ("yes", "Yes"), ("no", "No")]
            field.required = clock is None

    def clean(self) -> dict[str, Any]:
        data, load = self.cleaned_data, self.instance
        if data.get(self.waste.measure) == 0:
            self.add_error(self.waste.measure, "It must be more than zero.")
        kept = {name: text for name, text in load.facts.items() if name not in self.asked}
        load.facts = kept | stored_facts({name: data.get(f"fact_{name}") for name in self.asked})
        if name := self.program.rules.after_hours_fact:
            self._settle_hours(name)
        return data

    def _settle_hours(self, name: str) -> None:
        data, clock = self.cleaned_data, self.by_the_clock()
        chosen = data["hours"] == "yes" if data.get("hours") else clock
        if chosen is None and "hours" not in self.errors:
            self.add_error(
                "hours", "Give the time that it came, or say whether it was after hours."
            )
        elif clock is not None and chosen != clock and not data.get("hours_reason"):
            self.add_error("hours_reason", "Say why the clock does not decide.")
        self.instance.facts |= stored_facts({name: chosen})

    def is_questioned(self) -> bool:
        """Saving a second time, with the same doubts on the page, confirms them."""
        first = Load.objects.filter(token=self.cleaned_data["token"]).first()
        if first and (
            first.pk == self.instance.pk or (first.is_like(self.instance) and not first.void_reason)
        ):
            return False  # The second tap of a double tap.
        self.doubts = list(receiving.doubts(self.instance))
        self.initial.update(seen=" ".join(self.doubts), token=uuid4())
        is_new = bool(self.doubts) and self.initial["seen"] != self.cleaned_data["seen"]
        if first:  # The browser went back to a page that has been used.
            self.doubts.append(
                f"This page has saved ticket {first.ticket} already. Saving adds another."
            )
            show_afresh(self, "token")
        if is_new or first:
            show_afresh(self, "seen")
        return is_new or bool(first)


class OfficeForm(GateForm):
    """For a load that is entered late, and for completing or correcting one."""

    class Meta(GateForm.Meta):
        fields = ["date", "time", "truck", *GateForm.Meta.fields]
        field_classes = {"date": DayField}
        widgets = {"time": forms.TimeInput({"type": "time"}, format="%H:%M")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        load, trucks, hours = self.instance, self.fields["truck"], self.fields["hours"]
        if isinstance(trucks, forms.ModelChoiceField) and isinstance(hours, forms.ChoiceField):
            trucks.queryset, trucks.empty_label = load.hauler.trucks.all(), "Not known"
            hours.choices = [("", "By the time it came"), ("yes", "Yes"), ("no", "No")]
            hours.required = False
        if load.pk:
            self._as_saved = load.facts.get(self.program.rules.after_hours_fact or "", "false")
            self.initial["hours"] = "yes" if self._as_saved == "true" else "no"
            # A load with no result at all waits anyway, and is released by entering them.
            is_bare = bool(self.waste.lab) and load.facts.keys().isdisjoint(self.waste.lab)
            self.initial["awaits_lab"] = load.waits_for == pricing.LAB_RESULTS and not is_bare
        what = self.waste.measure, *(f"fact_{name}" for name in self.asked)
        papers = "approval", "manifest", "origin", "ticket"
        self.order_fields(["date", "time", "truck", *what, *papers, "hours"])

    def approvals_offered(self) -> list[Approval]:
        return list(self.instance.hauler.approvals.filter(waste=self.instance.waste))

    def describe(self, approval: Approval) -> str:
        return f"{approval.source}, {approval.term}"

    def fact_names(self) -> list[str]:
        return [*self.waste.asks, *self.waste.lab, *self.program.rules.sampling]

    def by_the_clock(self) -> bool | None:
        data = getattr(self, "cleaned_data", {})
        if not data.get("date"):
            return None
        # The hours may have changed since a load was saved, and it keeps its own answer.
        if self.instance.pk and not {"date", "time"} & set(self.changed_data):
            return self._as_saved == "true" if data.get("time") else None
        if not data.get("time"):
            return True if receiving.Hours().is_closed_on(data["date"]) else None
        return receiving.Hours().is_after(datetime.combine(data["date"], data["time"]))
