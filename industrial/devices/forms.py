from typing import Any

from django import forms

from accounts.forms.numbers import AccountField
from common.web.forms import DayField, RecordForm
from industrial.devices import register
from industrial.models import Device, DeviceWork


class DeviceForm(RecordForm, forms.ModelForm[Device]):
    account = AccountField(label="Account number", help_text="Its fees go on this account.")
    installed_date = DayField(
        label="Installed on", required=False, help_text="Leave empty while it is only planned."
    )
    removed_date = DayField(label="Removed on", required=False)

    class Meta:
        model = Device
        fields = [
            *("account", "kind", "size", "location"),
            *("installed_date", "interval_days", "removed_date", "notes"),
        ]
        widgets = {"notes": forms.Textarea({"rows": 3})}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        kinds = {"": "Choose…", **register.program().kinds}
        if self.instance.pk:
            kinds.setdefault(self.instance.kind, self.instance.kind)
            self.initial["account"] = self.instance.account.number
        else:
            del self.fields["removed_date"]
        self.fields["kind"] = forms.ChoiceField(choices=list(kinds.items()))


class OutcomeForm(forms.Form):
    prefix = "inspection"

    outcome = forms.ChoiceField(choices=[("", "Choose…"), *DeviceWork.Outcome.choices])
