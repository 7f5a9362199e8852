from collections.abc import Iterable
from datetime import date
from typing import Any

from django import forms

from common.errors import Refusal
from common.web.forms import DayField, OnceForm, RecordForm
from industrial.enforcement import filings
from industrial.enforcement.reports import Report
from industrial.enforcement.violations import Violation
from industrial.models import Judgement
from industrial.program import current_program
from tariffs.engine.lines import Quote


class ReceiptForm(forms.Form):
    received = DayField(label="Date received")
    reason = forms.CharField(label="Reason for the change", max_length=200, required=False)
    seen = forms.DecimalField(widget=forms.HiddenInput, required=False)

    quote: Quote | None = None

    def __init__(self, *args: Any, report: Report, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.report = report
        if not report.filing:
            del self.fields["reason"]

    def clean_received(self) -> date:
        received = self.cleaned_data["received"]
        try:
            filings.check_date(self.report, received)
            self.quote = filings.price(self.report, received)
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from None
        return received


class ReasonForm(forms.Form):
    reason = forms.CharField(max_length=200, help_text="For staff only.")


class _Ticks(forms.MultipleChoiceField):
    """The list may have changed since it was shown. Issuing the notice checks each choice."""

    widget = forms.CheckboxSelectMultiple

    def valid_value(self, value: str) -> bool:
        return True


class NoticeForm(OnceForm):
    violations = _Ticks(error_messages={"required": "Choose at least one violation."})
    actions = forms.CharField(
        label="What the industry must do",
        widget=forms.Textarea({"rows": 5}),
        max_length=4000,
        help_text="It is printed as you write it.",
    )
    respond_by = DayField(label="Respond in writing by", required=False)

    def __init__(self, *args: Any, waiting: Iterable[Violation], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        choices = [(each.cause.key, each.cause.description) for each in waiting]
        self.fields["violations"].choices = choices  # type: ignore[attr-defined]


class JudgementForm(RecordForm, forms.ModelForm[Judgement]):
    class Meta:
        model = Judgement
        fields = ["criterion", "date", "details"]
        field_classes = {"date": DayField}
        widgets = {"details": forms.Textarea({"rows": 4})}

    def __init__(self, *args: Any, today: date, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        judged, self.today = current_program().noncompliance.judged, today
        self.fields["criterion"] = forms.ChoiceField(
            choices=list(judged.items()), widget=forms.RadioSelect
        )

    def clean_date(self) -> date:
        day, permit = self.cleaned_data["date"], self.instance.permit
        if day > self.today:
            raise forms.ValidationError("That day has not come yet.")
        if day < permit.start_date:
            raise forms.ValidationError(f"The permit runs {permit.term}.")
        return day


class PublicationForm(OnceForm):
    newspaper = forms.CharField(max_length=200)
    on = DayField(label="Date published")
