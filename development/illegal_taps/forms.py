from typing import Any

from django import forms

from accounts.forms.numbers import AccountField
from common.web.files import FilesField
from common.web.forms import DayField, RecordForm
from development.models import IllegalTap


class CaseForm(RecordForm, forms.ModelForm[IllegalTap]):
    account = AccountField(
        label="Owner's account number",
        help_text="The owner in the county's tax records on the day of discovery, not a tenant.",
    )
    discovered_date = DayField(label="Discovered on")
    uploads = FilesField(label="Add photos or documents", required=False)

    class Meta:
        model = IllegalTap
        fields = ["account", "discovered_date", "street", "city", "parcel", "findings"]
        widgets = {"findings": forms.Textarea({"rows": 4})}
        help_texts = {"findings": "Printed in the notice to the owner."}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk:
            self.initial["account"] = self.instance.account.number


class ReasonForm(forms.Form):
    reason = forms.CharField(max_length=300, help_text="Kept with the case. It is not sent out.")
