import html
import re

from django.urls import reverse


def text_of(response):
    """A page's words, without its markup."""
    assert response.status_code == 200
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", response.content.decode())).split())


def get(client, name, *args, **query):
    return text_of(client.get(reverse(name, args=args), query, follow=True))


def post(client, name, *args, data=None):
    return text_of(client.post(reverse(name, args=args), data or {}, follow=True))
