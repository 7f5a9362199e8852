import json
from collections.abc import Iterable
from typing import Any

from django import forms

from accounts.forms.customers import CustomerForm
from accounts.forms.moves import MoveInForm, MoveOutForm
from accounts.models import Account, Customer, Meter
from common.web.forms import OnceForm, ReasonForm

SAME, KNOWN, NEW = "same", "known", "new"


class ReturnForm(OnceForm, ReasonForm):
    field_order = ["amount", "reason"]

    amount = forms.DecimalField(label="Amount ($)", max_digits=12, decimal_places=2)


class ShutoffForm(MoveOutForm):
    """An account that has closed already needs no readings."""

    legend = "Turning off"

    meter_state = forms.ChoiceField(
        label="The meter was",
        choices=[("", "Choose…"), ("pulled", "Pulled"), ("left", "Turned off and left in place")],
    )
    note = forms.CharField(max_length=200, required=False, help_text="For staff.")

    def __init__(self, *args: Any, account: Account, **kwargs: Any) -> None:
        self.is_closed = bool(account.end_date)
        super().__init__(*args, account=account, **kwargs)
        del self.fields["someone_moves_in"]
        self.order_fields(["last_day", "meter_state", *self.meters])
        if self.is_closed:
            self.fields["last_day"].label = "Turned off on"

    def meter_fields(self, meters: Iterable[Meter]) -> Iterable[tuple[Meter, forms.Field]]:
        return () if self.is_closed else super().meter_fields(meters)


class NewcomerForm(MoveInForm):
    """Who the new account is for. `customer` is the form for someone new."""

    who = forms.ChoiceField(label="Reconnect for")

    def __init__(self, data: Any, *, account: Account) -> None:
        super().__init__(data, account=account)
        self.previous = account.customer
        del self.fields["first_day"]
        self.fields["who"].choices = [  # type: ignore[attr-defined]
            (SAME, f"{account.customer}, as before"),
            (KNOWN, "Another customer on file"),
            (NEW, "A new customer"),
        ]
        number = self.fields["existing_account"]
        number.label, number.help_text = "The number of their other account", ""
        number.widget.attrs["data-only-for"] = json.dumps({"who": KNOWN})
        self.order_fields([*self.meters, "who"])
        is_new = bool(data) and data.get("who") == NEW
        self.customer = CustomerForm(data, empty_permitted=not is_new, use_required_attribute=False)
        for field in self.customer.fields.values():
            field.widget.attrs["data-only-for"] = json.dumps({"who": NEW})

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if data.get("who") == KNOWN and data.get("existing_account", True) is None:
            self.add_error("existing_account", "Enter it, or choose a new customer.")
        return data

    @property
    def chosen(self) -> Customer:
        data = self.cleaned_data
        return {SAME: self.previous, KNOWN: data["existing_account"], NEW: self.customer.instance}[
            data["who"]
        ]
