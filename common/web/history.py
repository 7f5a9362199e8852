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
