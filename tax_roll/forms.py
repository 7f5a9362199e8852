from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from django import forms

from billing.models import Method
from billing.receivables.payments import Tender
from common.fields import MoneyFormField, QuantityFormField
from common.web.forms import DayField, OnceForm, ReasonForm
from common.words import count_of
from tax_roll.models import Frontage, Lien, Parcel
from tax_roll.remittances import Remittance


class CertifyForm(forms.Form):
    seen = forms.CharField(widget=forms.HiddenInput)

    def __init__(self, data: Any, *, seen: str, held: int) -> None:
        super().__init__(data, initial={"seen": seen})
        if held:
            label = f"Certify without the {count_of(held, 'item')} that cannot go on"
            self.fields["without_held"] = forms.BooleanField(label=label)


class TakeOffForm(ReasonForm):
    WITHDRAW, PUT_BACK = "withdraw", "put_back"

    how = forms.ChoiceField(
        label="Why it comes off",
        widget=forms.RadioSelect,
        choices=[
            (
                WITHDRAW,
                "It should not have been certified. Undo it, and cancel what the roll charged.",
            ),
            (
                PUT_BACK,
                "We collect it ourselves. Put what is left on the account, with its charges.",
            ),
        ],
    )
    field_order = ["how"]


class TenderForm(OnceForm):
    amount = MoneyFormField(label="Amount received")
    received = DayField(label="Received on")
    method = forms.ChoiceField(label="Paid by", choices=Method.choices)
    reference = forms.CharField(label="Check or reference number", max_length=60, required=False)

    @property
    def tender(self) -> Tender:
        return Tender(**{k: v for k, v in self.cleaned_data.items() if k != "token"})


class RemittanceForm(TenderForm):
    def __init__(
        self,
        data: Any,
        *,
        today: date,
        amount: Decimal | None = None,
        has_share: bool,
        municipalities: Sequence[str] = (),
    ) -> None:
        super().__init__(data, initial={"received": today, "amount": amount})
        if len(municipalities) > 1:
            choices = [("", "The whole roll"), *((name, name) for name in municipalities)]
            self.fields["municipality"] = forms.ChoiceField(
                label="For", choices=choices, required=False
            )
        if has_share:
            self.fields["keeps_share"] = forms.BooleanField(
                label="The tax office kept its share of the charge, and sent the rest",
                required=False,
            )

    @property
    def remittance(self) -> Remittance:
        return Remittance(**{k: v for k, v in self.cleaned_data.items() if k != "municipality"})


class ParcelForm(forms.Form):
    municipality = forms.CharField(max_length=60)
    parcel = forms.CharField(label="Parcel number", max_length=40)

    @property
    def place(self) -> tuple[str, str]:
        return self.cleaned_data["municipality"], self.cleaned_data["parcel"]


class NewFrontageForm(ParcelForm):
    sewer = forms.CharField(label="Street or sewer", max_length=100, required=False)
    feet = QuantityFormField(label="Frontage, in feet")


class FrontageForm(forms.ModelForm[Frontage]):
    class Meta:
        model = Frontage
        fields = ["sewer", "feet"]


class RulingForm(forms.ModelForm[Parcel]):
    class Meta:
        model = Parcel
        fields = ["ruled_feet", "ruling"]


class LienForm(ParcelForm, forms.ModelForm[Lien]):
    amount = MoneyFormField(required=False, help_text="If it is known.")
    field_order = ["municipality", "parcel"]

    class Meta:
        model = Lien
        fields = ["reference", "amount", "recorded_date", "satisfied_date"]
        field_classes = {"recorded_date": DayField, "satisfied_date": DayField}


class ApprovalForm(ParcelForm, OnceForm):
    years = forms.IntegerField(min_value=1, label="Years to pay")
    reason = forms.CharField(label="Grounds for the approval", max_length=200)
    seen = MoneyFormField(widget=forms.HiddenInput)
