"""Pages that exist only where the schedule has some part of a program."""

from collections.abc import Callable
from functools import wraps
from operator import attrgetter
from typing import Any

from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.urls import URLPattern

from common.web.access import View
from tariffs.models import current_schedule

Pages = Callable[..., list[URLPattern]]


def only_if(require: Callable[[], object]) -> Pages:
    """`require` is called before each page, and raises a `Refusal` if it is not on offer."""

    def gate(view: View) -> View:
        @wraps(view)
        def gated(request: HttpRequest, **address: Any) -> HttpResponseBase:
            require()
            return view(request, **address)

        return gated

    def pages(*patterns: URLPattern) -> list[URLPattern]:
        return [URLPattern(each.pattern, gate(each.callback), name=each.name) for each in patterns]

    return pages


def only_with(part: str, what: str) -> Pages:
    """`part` is a dotted path under the schedule's `programs`. Without it the pages refuse."""
    program, read = part.partition(".")[0], attrgetter(part)

    def require() -> None:
        schedule = current_schedule()
        schedule.require(getattr(schedule.programs, program) and read(schedule.programs), what)

    return only_if(require)
