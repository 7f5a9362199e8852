"""The page on which a clerk says what each of a file's headers stands for."""

from collections.abc import Mapping
from itertools import islice
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.urls import reverse

from common import clock
from common.errors import Refusal
from common.importing import jobs, layouts
from common.importing.importer import Importer
from common.models import ColumnMapping, Upload
from common.web.forms import Removal, form_page, passing_on, submitted

EXAMPLES = 3


class ColumnsForm(forms.Form):
    def __init__(
        self, data: Any, importer: Importer, now: layouts.Choices, examples: Mapping[str, str]
    ) -> None:
        super().__init__(data)
        self.importer, self.labels = importer, list(now)
        options = [
            (c.name, f"{c.name} (required)" if c.required else c.name) for c in importer.columns
        ]
        for at, (label, name) in enumerate(now.items()):
            self.fields[f"column_{at}"] = forms.ChoiceField(
                label=label,
                choices=[("", "Not used"), *options],
                initial=name,
                required=False,
                widget=forms.Select({"class": "form-select"}),
            )
        self.examples = [examples.get(label, "") for label in now]

    @property
    def rows(self) -> list[tuple[forms.BoundField, str]]:
        return list(zip(self, self.examples, strict=True))

    @property
    def choices(self) -> dict[str, str]:
        return dict(zip(self.labels, self.cleaned_data.values(), strict=True))

    def clean(self) -> None:
        if not self.errors and (fault := layouts.fault_of(self.importer, self.choices)):
            raise forms.ValidationError(fault)


def for_file(request: HttpRequest, upload: Upload) -> HttpResponse:
    table = jobs.table_of(upload.kind, jobs.content_of(upload), clock.today())
    layout, importer = table.layout, table.importer
    if not layout.can_be_matched:
        raise Refusal(
            f"{upload.name} has no row of headers to match. Add one, and upload it again."
        )
    rows = [] if importer.is_confidential() else [row for _, row in islice(table.rows, EXAMPLES)]
    examples = {
        label: " · ".join(row[at][:40] for row in rows if any(row[at : at + 1]))
        for at, label in enumerate(layout.labels)
    }
    form = ColumnsForm(submitted(request), importer, layout.choices, examples)
    back = passing_on(request, upload.get_absolute_url())
    return _page(request, form, upload.kind, upload.name, layout.remembered, back)


def for_source(request: HttpRequest, importer: Importer, mapping: ColumnMapping) -> HttpResponse:
    form = ColumnsForm(submitted(request), importer, dict(mapping.columns), examples={})
    back = reverse("import_upload", args=[mapping.kind])
    return _page(request, form, mapping.kind, mapping.source, mapping, back)


def _page(
    request: HttpRequest,
    form: ColumnsForm,
    kind: str,
    source: str,
    remembered: ColumnMapping | None,
    back: str,
) -> HttpResponse:
    def remember() -> str:
        layouts.remember(kind, source, form.choices)
        return back

    def forget() -> str:
        ColumnMapping.objects.filter(kind=kind, signature=layouts.signature(form.labels)).delete()
        return back

    removal = Removal("Forget these columns", forget, "The columns are forgotten.")
    return form_page(
        request,
        form,
        save=remember,
        back=back,
        title=f"Match the columns of {source}",
        done="Files with these headers will be read this way.",
        remove=removal if remembered or "remove" in request.POST else None,
        template="common/import_columns.html",
        importer=form.importer,
    )
