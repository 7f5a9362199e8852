from typing import Any

from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from common.history import changes
from common.web.lists import PAGE_SIZE


def history_page(
    request: HttpRequest, *histories: QuerySet[Any], subject: str, back: str
) -> HttpResponse:
    found = changes(*(history.select_related("history_user") for history in histories))
    page = Paginator(found, PAGE_SIZE).get_page(request.GET.get("page"))
    context = {"title": f"History of {subject}", "page": page, "back": back}
    return render(request, "common/history.html", context)


def record_history(
    request: HttpRequest, record: Any, *parts: QuerySet[Any], subject: str = ""
) -> HttpResponse:
    """Of a `Tracked` record that has a page, with the histories of any parts of it."""
    subject, back = subject or str(record), record.get_absolute_url()
    return history_page(request, record.history.all(), *parts, subject=subject, back=back)
