from datetime import date
from decimal import Decimal

from django import forms

from common.importing import cells
from common.periods import Period
from common.web.forms import DayField


class SwitchForm(forms.Form):
    last_day = DayField(
        label="The old system bills service through",
        required=False,
        help_text="The last day of a month. Outfall will post no regular bill for a period "
        "that ends by then. Leave it empty if there is no old system.",
    )

    def clean_last_day(self) -> date | None:
        day: date | None = self.cleaned_data["last_day"]
        if day and day != Period.month_of(day).last:
            raise forms.ValidationError("Give the last day of the last month that it bills.")
        return day


class TotalForm(forms.Form):
    total = forms.CharField(
        label="Control total",
        help_text="What customers owed, net of credits, by the old system's own report. "
        "Enter 0 if nothing is brought forward.",
        widget=forms.TextInput({"inputmode": "decimal", "autocomplete": "off"}),
    )

    def clean_total(self) -> Decimal:
        try:
            return cells.money(self.cleaned_data["total"])
        except ValueError as problem:
            raise forms.ValidationError(f"{problem}.") from None
