"""Haulers, trucks, permits and the receiving hours."""

import calendar
from decimal import Decimal
from typing import Any

from django import forms

from accounts.forms.numbers import AccountField
from common.web.forms import DayField
from hauled_waste.models import Approval, Hauler, ReceivingHours, Suspension, Truck
from hauled_waste.program import current_program

LARGEST_TANK = 100_000


class NewHaulerForm(forms.Form):
    account = AccountField(label="Account number")


class HaulerForm(forms.ModelForm[Hauler]):
    class Meta:
        model = Hauler
        fields = ["is_active", "notes"]
        widgets = {"notes": forms.Textarea({"rows": 3})}


class TruckForm(forms.ModelForm[Truck]):
    tank_gallons = forms.IntegerField(
        label="Tank size (gallons)",
        required=False,
        min_value=1,
        max_value=LARGEST_TANK,
        help_text="The gate offers it as the load. Leave empty for a truck with no tank.",
    )

    class Meta:
        model = Truck
        fields = ["name", "tank_gallons", "is_retired"]

    def clean_name(self) -> str:
        name = self.cleaned_data["name"]
        others = self.instance.hauler.trucks.exclude(pk=self.instance.pk)
        if others.filter(name__iexact=name).exists():
            raise forms.ValidationError(f"This hauler has a truck {name} already.")
        return name


class SuspensionForm(forms.ModelForm[Suspension]):
    class Meta:
        model = Suspension
        fields = ["start_date", "end_date", "reason"]
        field_classes = {"start_date": DayField, "end_date": DayField}


def _approved_wastes() -> list[tuple[str, str]]:
    program = current_program()
    return [
        (name, f"{program.label(name)} ({program.waste(name).measure})")
        for name in program.rules.approved_wastes
    ]


class ApprovalForm(forms.ModelForm[Approval]):
    waste = forms.ChoiceField(choices=lambda: [("", "Choose…"), *_approved_wastes()])

    class Meta:
        model = Approval
        fields = ["waste", "source", "start_date", "end_date", "limit", "limit_per", "reference"]
        field_classes = {"start_date": DayField, "end_date": DayField}
        help_texts = {"limit": "In the waste's own measure. Leave empty if there is none."}

    def clean_limit(self) -> Decimal | None:
        if (limit := self.cleaned_data["limit"]) == 0:
            raise forms.ValidationError("It must be more than zero, or empty for no limit.")
        return limit


class PermitForm(forms.Form):
    start = DayField(label="First day")
    fee = forms.DecimalField(widget=forms.HiddenInput)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        no_refund = ", and is not refunded" if current_program().rules.says_no_refund else ""
        self.fields["start"].help_text = f"It runs through December 31{no_refund}."


class RenewalForm(forms.Form):
    haulers = forms.ModelMultipleChoiceField(
        Hauler.objects.select_related("account__customer"),
        label="Renew",
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": "Tick at least one hauler."},
    )
    fee = forms.DecimalField(widget=forms.HiddenInput)

    def __init__(self, *args: Any, offered: list[tuple[int, str]], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["haulers"].widget.choices = offered


class HoursForm(forms.Form):
    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        self.held = {each.weekday: each for each in ReceivingHours.objects.all()}
        for day, name in enumerate(calendar.day_name):
            for part in "opens", "closes":
                self.fields[f"{part}_{day}"] = forms.TimeField(
                    label=f"{name}, {part}",
                    required=False,
                    initial=getattr(self.held.get(day), part, None),
                    widget=forms.TimeInput({"type": "time"}, format="%H:%M"),
                )

    def clean(self) -> dict[str, Any]:
        for day, (opens, closes) in self._days().items():
            if opens is None or closes is None or closes <= opens:
                self.add_error(f"closes_{day}", "Give both times, with the closing one later.")
        if not self._days():
            raise forms.ValidationError("Give the hours of at least one day.")
        return self.cleaned_data

    def _days(self) -> dict[int, tuple[Any, Any]]:
        data = self.cleaned_data
        times = {day: (data.get(f"opens_{day}"), data.get(f"closes_{day}")) for day in range(7)}
        return {day: pair for day, pair in times.items() if pair != (None, None)}

    def save(self) -> None:
        days = self._days()
        for day in self.held.keys() - days.keys():
            self.held[day].delete()
        for day, (opens, closes) in days.items():
            if {f"opens_{day}", f"closes_{day}"} & set(self.changed_data):
                times = {"opens": opens, "closes": closes}
                ReceivingHours.objects.update_or_create(weekday=day, defaults=times)
