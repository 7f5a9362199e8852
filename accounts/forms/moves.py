from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from django import forms

from accounts import readings
from accounts.forms.customers import CustomerForm
from accounts.forms.meters import closing_field
from accounts.models import Account, Customer, Meter
from common.fields import QuantityFormField
from common.web.forms import DayField


class _ReadingsForm(forms.Form):
    """A field for each meter that is in place."""

    def __init__(self, *args: Any, account: Account, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.meters = {}
        for meter, field in self.meter_fields(account.premises.meters.filter(removed_date=None)):
            self.meters[f"meter_{meter.pk}"] = meter
            self.fields[f"meter_{meter.pk}"] = field

    def meter_fields(self, meters: Iterable[Meter]) -> Iterable[tuple[Meter, forms.Field]]:
        raise NotImplementedError

    @property
    def readings(self) -> dict[Meter, Decimal]:
        entered = {meter: self.cleaned_data[name] for name, meter in self.meters.items()}
        return {meter: value for meter, value in entered.items() if value is not None}


class MoveOutForm(_ReadingsForm):
    legend = "Moving out"

    last_day = DayField(label="Last day of service")
    someone_moves_in = forms.BooleanField(
        label="Go on to move the next customer in", required=False
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.order_fields(["last_day", *self.meters])

    def meter_fields(self, meters: Iterable[Meter]) -> Iterable[tuple[Meter, forms.Field]]:
        for meter in meters:
            field = closing_field(meter, f"Final reading of meter {meter}")
            field.required = False
            field.help_text = f"{field.help_text} The final bill waits until this is entered."
            yield meter, field


class ForwardingForm(CustomerForm):
    legend = "Where to send the final bill"

    class Meta(CustomerForm.Meta):
        fields = ["mailing_address", "mailing_city", "mailing_state", "mailing_zip"]
        help_texts = {"mailing_address": "Used for all of this customer's accounts."}


class MoveInForm(_ReadingsForm):
    legend = "Moving in"

    first_day = DayField(label="First day of service")
    existing_account = forms.CharField(
        label="Already a customer? Their other account's number",
        required=False,
        help_text="Otherwise fill in the new customer below.",
    )

    def meter_fields(self, meters: Iterable[Meter]) -> Iterable[tuple[Meter, forms.Field]]:
        for meter in meters:
            if not readings.reports_usage(meter):
                field = QuantityFormField(
                    label=f"Opening reading of meter {meter}",
                    required=False,
                    help_text="Leave empty to start from the last customer's final reading.",
                )
                yield meter, field

    def clean_existing_account(self) -> Customer | None:
        if not (number := self.cleaned_data["existing_account"]):
            return None
        customer = Customer.objects.filter(accounts__number__iexact=number).first()
        if customer is None:
            raise forms.ValidationError(f"There is no account {number}.")
        return customer
