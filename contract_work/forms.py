from typing import Any

from django import forms

from accounts.forms.numbers import AccountField
from common.web.forms import DayField, RecordForm
from contract_work.models import Contract, WorkOrder


class ContractForm(RecordForm, forms.ModelForm[Contract]):
    account = AccountField(label="Owner's account number")
    start_date = DayField(label="First day", help_text="Part of a quarter is billed by its days.")
    end_date = DayField(label="Last day", required=False, help_text="Leave empty until it ends.")

    class Meta:
        model = Contract
        fields = ["account", "name", "start_date", "end_date", "has_routine_work", "notes"]
        widgets = {"notes": forms.Textarea({"rows": 3})}
        help_texts = {
            "name": "Printed on its invoices.",
            "has_routine_work": "Untick it for an owner who pays only for work orders.",
            "notes": "For staff only.",
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk:
            self.initial["account"] = self.instance.account.number


class ContractChoice(forms.ModelChoiceField[Contract]):
    def label_from_instance(self, contract: Contract) -> str:
        return f"{contract.account.customer}: {contract}, {contract.term}"


class OrderForm(RecordForm, forms.ModelForm[WorkOrder]):
    contract = ContractChoice(
        Contract.objects.select_related("account__customer").order_by(
            "account__customer__name", "-start_date"
        ),
        empty_label="Choose",
    )
    opened_date = DayField(label="Asked for on")
    finished_date = DayField(
        label="Finished on", required=False, help_text="Leave empty while the work goes on."
    )

    class Meta:
        model = WorkOrder
        fields = [
            "contract",
            "title",
            "location",
            "reference",
            "opened_date",
            "finished_date",
            "notes",
        ]
        widgets = {"notes": forms.Textarea({"rows": 3})}
        help_texts = {"title": "Printed on the invoice.", "notes": "For staff only."}


class FinishForm(forms.Form):
    finished_date = DayField(label="Finished on")
