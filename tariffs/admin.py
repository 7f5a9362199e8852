from typing import Any

from django.contrib import admin
from django.http import HttpRequest
from django.utils.html import format_html

from tariffs.models import Revision


@admin.register(Revision)
class RevisionAdmin(admin.ModelAdmin[Revision]):
    """For reading only: an adopted schedule never changes."""

    list_display = ["__str__", "effective_date", "adopted_at"]
    fields = ["resolution", "effective_date", "adopted_at", "schedule_file"]

    def schedule_file(self, revision: Revision) -> str:
        return format_html("<pre>{}</pre>", revision.source)

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    has_change_permission = has_delete_permission = has_add_permission
