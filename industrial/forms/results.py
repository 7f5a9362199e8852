"""Lab results, by hand."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Any

from django import forms

from common.periods import require_past
from common.web.forms import DayField
from common.words import as_sentence
from industrial import results
from industrial.models import LabResult
from industrial.program import Program
from tariffs.engine.pretreatment import Pollutant


class LabReportForm(forms.Form):
    """One day's results. The pollutants that are surcharged or `limited` come first."""

    date = DayField(label="Date sampled")

    def __init__(
        self, *args: Any, program: Program, on_file: Any, today: Any, limited: Iterable[str] = ()
    ) -> None:
        """`on_file` is the `samples` of a permit or of an account."""
        super().__init__(*args)
        self.on_file, self.today, self.pollutants = on_file, today, program.rules.pollutants
        self._usual = {*program.surcharged, *limited}
        for name, pollutant in self.pollutants.items():
            label = f"{pollutant.label} ({pollutant.unit})"
            self.fields[f"of_{name}"] = forms.CharField(label=label, required=False, max_length=40)
        self.samples: list[LabResult] = []

    @property
    def usual_fields(self) -> list[forms.BoundField]:
        return list(self._shown(usual=True))

    @property
    def other_fields(self) -> list[forms.BoundField]:
        return list(self._shown(usual=False))

    def _shown(self, *, usual: bool) -> Iterator[forms.BoundField]:
        for name in self.pollutants:
            if (name in self._usual or bool(self.data.get(f"of_{name}"))) == usual:
                yield self[f"of_{name}"]

    def clean(self) -> dict[str, Any]:
        for name, pollutant in self.pollutants.items():
            if written := self.cleaned_data.get(f"of_{name}"):
                try:
                    result = results.read_result(written, "", pollutant)
                except ValueError as cause:
                    self.add_error(f"of_{name}", as_sentence(cause))
                else:
                    self.samples.append(self.on_file.model(pollutant=name, **result._asdict()))
        if not (self.samples or self.errors):
            raise forms.ValidationError("Enter at least one result.")
        return self.cleaned_data

    def save(self) -> list[LabResult]:
        """Returns the new ones. A result that is on file already is not entered twice."""
        day = self.cleaned_data["date"]
        require_past(day, self.today)
        on_file = list(self.on_file.filter(date=day))
        new = [
            sample
            for sample in self.samples
            if not any(each.pollutant == sample.pollutant and each.says(sample) for each in on_file)
        ]
        for sample in new:
            sample.date = day
            self.on_file.add(sample, bulk=False)
        return new


class SampleForm(forms.ModelForm[LabResult]):
    class Meta:
        model = LabResult
        fields = ["date", "written", "unit", "reviewed", "note", "is_left_out"]
        field_classes = {"date": DayField}

    def __init__(self, *args: Any, pollutant: Pollutant, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.pollutant, reviewed = pollutant, self.fields["reviewed"]
        reviewed.label = f"Number to use ({pollutant.unit})"
        reviewed.help_text = "Only where the result gives none that can be billed, such as >2400."

    def clean(self) -> dict[str, Any]:
        data, sample = self.cleaned_data, self.instance
        if self.errors:
            return data
        if {"written", "unit"} & set(self.changed_data):
            unit = data["unit"] if "unit" in self.changed_data else ""
            try:
                result = results.reread(sample, data["written"], unit, self.pollutant)
            except ValueError as cause:
                raise forms.ValidationError({"written": as_sentence(cause)}) from None
            data["unit"], sample.qualifier, sample.value = result[1:]
            if "reviewed" not in self.changed_data:
                data["reviewed"] = None  # It was a review of the old result.
        if (data["reviewed"] is not None or data["is_left_out"]) and not data["note"]:
            self.add_error("note", "Give the reason.")
        self._check_review(data["reviewed"])
        return super().clean() or data

    def _check_review(self, number: Decimal | None) -> None:
        qualifier, bound = self.instance.qualifier, self.instance.value
        if number is None:
            return
        if qualifier not in (LabResult.Qualifier.ABOVE, LabResult.Qualifier.NON_DETECT):
            self.add_error("reviewed", "The result is a number itself. Leave this empty.")
        elif qualifier == LabResult.Qualifier.ABOVE and bound is not None and number < bound:
            self.add_error("reviewed", "The laboratory found more than that.")
        elif qualifier == LabResult.Qualifier.NON_DETECT and bound is not None and number > bound:
            self.add_error("reviewed", "The laboratory found less than that.")
