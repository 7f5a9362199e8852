"""A draft and its figures as the Django admin shows them."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from django import forms

from common import clock
from common.errors import Refusal
from common.models import User
from tariffs import drafting, layout
from tariffs.engine import keys
from tariffs.engine.amending import Row
from tariffs.engine.rates import RETIRED
from tariffs.forms.drafts import DraftForm
from tariffs.forms.figures import FigureField, row_id
from tariffs.models import DraftFigure, DraftRevision, Revision
from tariffs.proposals import Proposal


class AdminDraftForm(DraftForm):
    def clean_effective_date(self) -> Any:
        day, file = self.cleaned_data["effective_date"], self.instance.file_source
        try:
            Proposal(DraftRevision(effective_date=day, file_source=file)).check_date()
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from None
        return day


class AdminFigureForm(forms.ModelForm[DraftFigure]):
    row = forms.ChoiceField(label="Rate, with its adopted figure")
    new_row = forms.CharField(
        label="Name of a new row",
        required=False,
        max_length=200,
        help_text="With several keys, part them with semicolons: Residential; 10-inch",
    )
    figure = forms.CharField(label=f"New figure, or “{RETIRED}”")

    class Meta:
        model = DraftFigure
        fields: list[str] = []

    def __init__(self, *args: Any, formset: "AdminFigureFormSet", **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.formset = formset
        self.fields["figure"].widget.attrs["size"] = 10
        choices = [(row, label) for row, (_, label) in formset.rows.items()]
        if self.instance.pk:
            self.initial.update(row=row_id(self.instance.row), figure=self.instance.written)
            self.fields["row"].disabled = self.fields["new_row"].disabled = True
            choices = [each for each in choices if each[0] == self.initial["row"]]
        self.fields["row"].choices = [("", "Choose…"), *choices]  # type: ignore[attr-defined]

    def clean_figure(self) -> Any:
        typed = self.cleaned_data["figure"]
        return None if typed.lower() == RETIRED else FigureField().clean(typed)

    def clean(self) -> dict[str, Any]:
        data, proposal = self.cleaned_data, self.formset.proposal
        if self.errors or data.get("DELETE"):
            return data
        row = self.formset.rows[data["row"]][0]
        self.names = data["new_row"].split(";") if self.is_new(row) else None
        try:
            if self.names:
                row = Row(row.rate, keys.read(proposal.naming, row.rate, self.names)[0])
                drafting.check_new(proposal, row, data["figure"])
            elif data["new_row"]:
                raise Refusal("To add a row, choose “a new row” of its table.")
            drafting.check_figure(proposal, row, data["figure"])
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from None
        self.target = row
        return data

    def is_new(self, row: Row) -> bool:
        return len(row.key) < len(self.formset.proposal.schedule.rates[row.rate].by)


class AdminFigureFormSet(forms.BaseInlineFormSet[DraftFigure, DraftRevision, Any]):
    def get_form_kwargs(self, index: int | None) -> dict[str, Any]:
        return {"formset": self}

    def add_fields(self, form: Any, index: int | None) -> None:
        super().add_fields(form, index)
        for each in form.visible_fields():  # In a table, only the column's heading names it.
            each.field.widget.attrs["aria-label"] = each.label

    @cached_property
    def proposal(self) -> Proposal:
        first = Revision.current().schedule.effective
        day = max(self.instance.effective_date or clock.today(), first)
        source = self.instance.file_source
        return Proposal(DraftRevision(self.instance.pk, effective_date=day, file_source=source))

    @cached_property
    def rows(self) -> dict[str, tuple[Row, str]]:
        sections = layout.sections(self.proposal.schedule, lambda name: list(self._rows_of(name)))
        return {
            row_id(row): (row, label)
            for entries in sections.values()
            for entry in entries
            for row, label in entry.body
        }

    def _rows_of(self, name: str) -> Iterator[tuple[Row, str]]:
        table, naming = self.proposal.schedule.rates[name], self.proposal.naming
        for key in naming.in_order(name, set(table.history)):
            was = self.proposal.adopted_figure(row := Row(name, key))
            yield row, f"{naming.row(*row)}: {'none' if was is None else table.show(was)}"
        if keys.can_grow(naming, name):
            yield Row(name), f"{table.label}: a new row"

    def clean(self) -> None:
        rows = [form.target for form in self.forms if hasattr(form, "target")]
        if twice := [row for row in rows if rows.count(row) > 1]:
            raise forms.ValidationError(f"{self.proposal.naming.row(*twice[0])} is listed twice.")

    def apply(self, *, by: User) -> None:
        # The admin reads these three to describe the change in its log.
        self.new_objects, self.changed_objects, self.deleted_objects = [], [], []
        for form in self.forms:
            if form in self.deleted_forms:
                if form.instance.pk:
                    drafting.withdraw(form.instance, by=by)
            elif form.has_changed() and form.names:
                amount = form.cleaned_data["figure"]
                drafting.add_row(self.instance, form.target.rate, form.names, amount, by=by)
            elif form.has_changed():
                drafting.set_figures(
                    self.instance, {form.target: form.cleaned_data["figure"]}, by=by
                )
