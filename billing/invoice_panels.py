"""Where a program adds to an invoice's page. Apps append to the list when they load."""

from collections.abc import Callable

from django.http import HttpRequest

from billing.models import Invoice

# Each gives HTML, or nothing.
PANELS: list[Callable[[HttpRequest, Invoice], str]] = []

# The same, for the page that an outside user sees.
OWN_PANELS: list[Callable[[HttpRequest, Invoice], str]] = []
