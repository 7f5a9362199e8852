"""Sampling events and expenses, by hand."""

from typing import Any

from django import forms

from common.fields import MoneyFormField
from common.web.forms import DayField, OnceForm
from industrial.models import Expense, Permit, SamplingEvent


class EventForm(forms.ModelForm[SamplingEvent]):
    lab_cost = MoneyFormField(
        label="Laboratory's cost",
        may_be_zero=True,
        required=False,
        help_text="Leave empty until it is known, which holds the bill. Enter 0 if there was none.",
    )

    class Meta:
        model = SamplingEvent
        fields = ["date", "lab_cost", "description"]
        field_classes = {"date": DayField}
        help_texts = {"description": "Printed on the industry's worksheet."}


class ExpenseForm(OnceForm, forms.ModelForm[Expense]):
    amount = MoneyFormField(may_be_zero=True)

    class Meta:
        model = Expense
        fields = ["date", "kind", "permit", "amount", "description"]
        field_classes = {"date": DayField}
        help_texts = {"description": "Printed on the industry's worksheet."}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        permits = Permit.objects.select_related("account__customer").order_by("number")
        field: Any = self.fields["permit"]
        field.queryset, field.empty_label = permits, "None: it is shared"
        field.label_from_instance = lambda permit: f"{permit}, {permit.account.customer}"
