"""The forms that open and edit a case, and decide it."""

from datetime import date
from typing import Any

from django import forms

from adjustments import program
from adjustments.models import Case, Kind, Paper
from adjustments.reckoning import PAPERS_NEEDED
from billing.models import Invoice
from billing.models.invoices import MONTHLY
from common.fields import MoneyFormField
from common.money import dollars, figure
from common.web.files import FilesField
from common.web.forms import DayField, RecordForm
from tariffs.forms import field_for, stored_facts

_AS_ON_FILE = "", "As on file"


class CaseForm(RecordForm, forms.ModelForm[Case]):
    legend = "The case"

    notice_date = DayField(label="Petition received on")
    first_day = DayField(label="First day billed wrongly")
    reason = forms.CharField(
        label="What went wrong", max_length=300, help_text="The customer sees this."
    )


class BackBillingForm(CaseForm):
    notice_date = DayField(label="Day of notice", help_text="The limit is counted back from it.")
    first_day = DayField(label="First day of the use", help_text="Even if it is beyond the limit.")
    last_day = DayField(label="Last day of the use")

    class Meta:
        model = Case
        fields = ["first_day", "last_day", "notice_date", "reason"]


class RefundForm(CaseForm):
    last_day = DayField(label="Last day billed wrongly")

    class Meta:
        model = Case
        fields = ["first_day", "last_day", "notice_date", "reason", "returns_whole"]
        help_texts = {"returns_whole": "Nothing was owed, as for a home that was never connected."}


class BillChoice(forms.ModelChoiceField[Invoice]):
    def label_from_instance(self, bill: Invoice) -> str:
        return f"{bill.period.label}: {figure(bill.gallons or 0)} gal, {dollars(bill.total)}"


class LeakForm(CaseForm):
    bill = BillChoice(None, label="Bill", empty_label="Choose")
    first_day = DayField(label="Day of the leak or other event")
    reason = forms.CharField(
        label="What happened", max_length=300, help_text="The customer sees this."
    )

    class Meta:
        model = Case
        fields = ["bill", "first_day", "notice_date", "reason"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        bills = Invoice.live.filter(account=self.instance.account, kind=MONTHLY)
        field = self.fields["bill"]
        field.queryset = bills.exclude(gallons=None).order_by("-service_to")  # type: ignore[attr-defined]
        field.help_text = "Only metered bills are listed. Open a case for each one that it raised."


FORMS: dict[str, type[CaseForm]] = {
    Kind.BACK_BILLING: BackBillingForm,
    Kind.REFUND: RefundForm,
    Kind.LEAK: LeakForm,
}


class DetailsForm(forms.Form):
    legend = "The right details, where those on file were wrong"

    def __init__(self, data: Any, *, case: Case, today: date) -> None:
        super().__init__(data, prefix="right", initial=case.facts)
        for name, fact in program.correctable(today).items():
            if choices := {"true": "Yes", "false": "No"} if fact.type == "flag" else fact.choices:
                self.fields[name] = forms.ChoiceField(
                    label=fact.label, choices=[_AS_ON_FILE, *choices.items()], required=False
                )
            else:
                field = self.fields[name] = field_for(name, fact)
                field.help_text, field.widget.attrs["placeholder"] = "", _AS_ON_FILE[1]

    def facts(self) -> dict[str, str]:
        return stored_facts(self.cleaned_data)


class PapersForm(forms.Form):
    """A field for each kind of paper that the case can take."""

    legend = "Papers"

    def __init__(self, *args: Any, case: Case) -> None:
        super().__init__(*args)
        for kind in *(PAPERS_NEEDED[case.kind] or [Paper.Kind.EVIDENCE]), Paper.Kind.OTHER:
            self.fields[kind.value] = FilesField(label=kind.label, required=False)


class GrantForm(forms.Form):
    granted = MoneyFormField(label="Amount to credit")


class SeenForm(forms.Form):
    seen = forms.DecimalField(widget=forms.HiddenInput)


class GroundsForm(forms.Form):
    grounds = forms.CharField(label="Reason", max_length=2000, widget=forms.Textarea({"rows": 4}))
