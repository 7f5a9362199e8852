from django import template
from django.urls import reverse
from django.utils.html import format_html

register = template.Library()


@register.simple_tag(takes_context=True)
def nav_link(context: template.Context, label: str, name: str, *args: str) -> str:
    url, here = reverse(name, args=args), context["request"].path
    is_current = here == url or (url != "/" and here.startswith(url))
    return format_html('<a href="{}" aria-current="{}">{}</a>', url, str(is_current).lower(), label)
