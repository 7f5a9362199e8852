"""The admin edits rates through `drafting` and adopts them on the same page as everyone else."""

from typing import Any

from django.contrib import admin, messages
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.html import format_html

from common.admin import TrackedAdmin
from common.errors import Refusal
from common.models import Holiday
from common.web.access import staff_member
from tariffs import drafting, layout
from tariffs.forms.admin import AdminDraftForm, AdminFigureForm, AdminFigureFormSet
from tariffs.forms.references import DatedRowForm
from tariffs.models import (
    DraftFigure,
    DraftRevision,
    EquipmentRate,
    MileageRate,
    Revision,
    UnitLoading,
    Wage,
)


@admin.register(Revision)
class RevisionAdmin(admin.ModelAdmin[Revision]):
    """For reading only: an adopted schedule never changes."""

    list_display = ["__str__", "effective_date", "adopted_at", "adopted_by"]
    fields = ["resolution", "effective_date", "adopted_at", "adopted_by", "rates"]

    @admin.display(description="Rates on that date")
    def rates(self, revision: Revision) -> str:
        sections = layout.tables_on(revision.schedule, revision.effective_date)
        return render_to_string("tariffs/sections.html", {"sections": sections})

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    has_change_permission = has_delete_permission = has_add_permission


class FigureInline(admin.TabularInline[DraftFigure, DraftRevision]):
    model, form, formset = DraftFigure, AdminFigureForm, AdminFigureFormSet
    fields = ["row", "new_row", "figure"]
    extra = 3


@admin.register(DraftRevision)
class DraftAdmin(admin.ModelAdmin[DraftRevision]):
    form, inlines = AdminDraftForm, [FigureInline]
    list_display = ["title", "effective_date", "editor_names", "next_step"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[DraftRevision]:
        return super().get_queryset(request).filter(revision=None)

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["next_step"] if obj else []

    def next_step(self, draft: DraftRevision) -> str:
        url = reverse("draft", args=[draft.pk])
        return format_html('<a href="{}">See the before and after, and adopt</a>', url)

    def changeform_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        """The forms catch a user's slips. This is for a draft that changed under them."""
        try:
            with transaction.atomic():
                return super().changeform_view(request, *args, **kwargs)
        except Refusal as refusal:
            messages.error(request, f"Nothing was saved. {refusal}")
            return HttpResponseRedirect(reverse("admin:tariffs_draftrevision_changelist"))

    def save_model(self, request: HttpRequest, obj: DraftRevision, form: Any, change: bool) -> None:
        drafting.save(obj, by=staff_member(request))

    def save_formset(self, request: HttpRequest, form: Any, formset: Any, change: bool) -> None:
        formset.apply(by=staff_member(request))

    def delete_model(self, request: HttpRequest, obj: DraftRevision) -> None:
        drafting.discard(obj)


@admin.register(Wage, EquipmentRate, MileageRate, UnitLoading)
class DatedRowAdmin(TrackedAdmin):
    form = DatedRowForm
    list_display = ["__str__", "amount", "start_date", "end_date", "source"]
    search_fields = ["name"]


@admin.register(Holiday)
class HolidayAdmin(TrackedAdmin):
    list_display = ["name", "rule"]
