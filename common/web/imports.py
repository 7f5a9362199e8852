"""Importing in the browser: upload, preview, confirm."""

from operator import itemgetter
from typing import Any

import django_filters
import django_tables2 as tables
from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.core.files.uploadedfile import UploadedFile
from django.http import Http404, HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.text import capfirst

from common import clock
from common.batches import grouped
from common.errors import Refusal
from common.importing import jobs, limits
from common.importing.importer import IMPORTERS, Importer
from common.models import ColumnMapping, Upload
from common.roles import may
from common.web import import_columns
from common.web.access import staff_member
from common.web.downloads import csv_download
from common.web.forms import form_page, passing_on, return_address, submitted
from common.web.lists import DateColumn, WordsFilter, list_page

SHOWN = 100


class UploadForm(forms.Form):
    file = forms.FileField(
        help_text=f"CSV, Excel or ODS, {limits.stated()}. You will see a preview first."
    )

    def __init__(self, importer: Importer, *args: Any) -> None:
        super().__init__(*args)
        self.importer, self.content = importer, b""

    def clean_file(self) -> UploadedFile:
        file = self.cleaned_data["file"]
        try:
            self.content = limits.read_within_limit(file, file.name, file.size)
            if len(self.content) != file.size:
                raise Refusal("The upload is too large. Choose one file.")
            self.importer.screen(self.content)
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from None
        return file


class UploadTable(tables.Table):
    name = tables.Column("File", linkify=True)
    kind = tables.Column()
    imported_at = DateColumn("Imported")
    uploaded_by = tables.Column("By", default="Command line")
    summary = tables.Column("Result", orderable=False)

    def render_kind(self, value: str) -> str:
        return capfirst(IMPORTERS[value].title)


class UploadFilter(django_filters.FilterSet):
    q = WordsFilter("File name", ["name", "kind"])


def _importer(request: HttpRequest, kind: str) -> type[Importer]:
    if kind not in IMPORTERS:
        raise Http404
    if not may(request.user, IMPORTERS[kind].ability):
        raise PermissionDenied
    return IMPORTERS[kind]


def index(request: HttpRequest) -> HttpResponseBase:
    kinds = {
        kind: each
        for kind, each in IMPORTERS.items()
        if may(request.user, each.ability) and each.is_offered()
    }
    done = Upload.objects.filter(kind__in=kinds, imported_at__isnull=False)
    return list_page(
        request,
        done.select_related("uploaded_by").order_by("-imported_at"),
        UploadTable,
        UploadFilter,
        title="Imports",
        empty="Nothing has been imported yet. Start with your accounts, then their readings.",
        template="common/imports.html",
        kinds=sorted(((kind, each.title) for kind, each in kinds.items()), key=itemgetter(1)),
    )


def upload(request: HttpRequest, kind: str) -> HttpResponseBase:
    importer = _importer(request, kind)(clock.today())
    if "template" in request.GET:
        return csv_download([[column.name for column in importer.columns]], kind)
    mappings = ColumnMapping.objects.filter(kind=kind).order_by("source")
    if (pk := request.GET.get("columns", "")).isdecimal():
        if mapping := mappings.filter(pk=pk[:18]).first():
            return import_columns.for_source(request, importer, mapping)
        return redirect("import_upload", kind)  # It has been forgotten.
    form = UploadForm(importer, submitted(request), request.FILES or None)
    form.is_valid()  # Now, so that no other writer waits while a large file is screened.

    def save() -> str:
        name = form.cleaned_data["file"].name
        kept = jobs.keep(kind, name, form.content, staff_member(request))
        return passing_on(request, kept.get_absolute_url())

    return form_page(
        request,
        form,
        save=save,
        back=reverse("imports"),
        title=f"Import {importer.title}",
        done="",
        button="Preview",
        template="common/import_upload.html",
        importer=importer,
        mappings=mappings,
    )


def preview(request: HttpRequest, pk: int) -> HttpResponseBase:
    file = get_object_or_404(Upload, pk=pk)
    importer = _importer(request, file.kind)
    if "columns" in request.GET:
        return import_columns.for_file(request, file)
    answers = request.POST.dict()
    if request.method == "POST":
        try:
            read_as, total = answers.get("read_as"), answers.get("control_total", "")
            report = jobs.carry_out(file, clock.today(), answers, read_as, total)
        except jobs.BadFile:
            messages.error(request, "Nothing was imported. See below for what it needs.")
        except Refusal as refusal:
            messages.error(request, f"Nothing was imported. {refusal}")
        else:
            messages.success(request, f"{file.name}: {report.summary}")
            return redirect(return_address(request, reverse("home")))
    report = jobs.preview(file.kind, jobs.content_of(file), clock.today(), answers)
    if "problems" in request.GET:
        return csv_download(report.problem_rows, "problems")
    doubts = grouped(report.doubts, lambda doubt: doubt.topic.name)
    context = {
        "upload": file,
        "report": report,
        "what": importer.title,
        "shown": SHOWN,
        "topics": [
            (t, answers.get(t.name), doubts[t.name]) for t in importer.topics if doubts[t.name]
        ],
    }
    return render(request, "common/import_preview.html", context)
