"""Menus. A link shows only to those who may open its page, and an empty group not at all."""

from functools import cache

from django import template
from django.urls import resolve, reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString

from common.roles import Ability, may
from common.web.access import ability_of

register = template.Library()

_CURRENT = 'aria-current="true"'


@cache
def _page(name: str, *args: str) -> tuple[str, Ability | None]:
    url = reverse(name, args=args)
    return url, ability_of(resolve(url))


@register.simple_tag(takes_context=True)
def nav_link(context: template.Context, label: str, name: str, *args: str) -> str:
    (url, ability), request = _page(name, *args), context["request"]
    if not (ability and may(request.user, ability)):
        return ""
    is_current = request.path == url or (url != "/" and request.path.startswith(url))
    return format_html('<a href="{}" aria-current="{}">{}</a>', url, str(is_current).lower(), label)


@register.simple_block_tag(takes_context=True)
def nav_group(context: template.Context, content: SafeString, title: str, *roles: str) -> str:
    """It is unfolded for the roles whose job it is, and on its own pages."""
    if not content.strip():
        return ""
    is_open = _CURRENT in content or not set(roles).isdisjoint(context["request"].user.roles)
    return format_html(
        "<details{}><summary>{}</summary>{}</details>", " open" * is_open, title, content
    )
