from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.utils import timezone

from common.clock import local_zone


class LocalTimeMiddleware:
    """Shows times in the authority's zone."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        with timezone.override(local_zone()):
            return self.get_response(request)
