"""For a container's health check and a monitor. It tells nothing of the records."""

import logging
from collections.abc import Callable

from django import db
from django.http import HttpRequest, JsonResponse
from django.http.response import HttpResponseBase

from billing.routines import pulses
from common.models import Authority

logger = logging.getLogger(__name__)

ADDRESSES = {"/health/": False, "/health/jobs/": True}


class HealthMiddleware:
    """It comes first: a probe has no HTTPS and no host name, and the rest need the database."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        if request.path not in ADDRESSES:
            return self.get_response(request)
        problem = _problem(with_jobs=ADDRESSES[request.path])
        answer = {"status": "failing", "problem": problem} if problem else {"status": "ok"}
        return JsonResponse(
            answer, status=503 if problem else 200, headers={"Cache-Control": "no-store"}
        )


def _problem(*, with_jobs: bool) -> str:
    try:
        if not Authority.objects.exists():
            return "Outfall is not set up"
        return pulses.silence() if with_jobs else ""
    except db.Error as error:
        logger.warning("The health check could not use the database: %s", error)
        return "The database cannot be used"
