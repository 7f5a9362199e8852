"""Finds one of every kind of page that a user can reach by links."""

import html
import re
from collections import Counter, deque
from urllib.parse import urljoin, urlsplit

from django.urls import URLResolver, get_resolver, resolve

# A record's state decides which actions it offers, so several are opened while any is unseen.
MOST_OF_A_KIND = 14
_FOR_PAPER = "print_file", "occurrence_file"
_PARTS_THAT_MAKE_A_KIND = "kind", "table", "step", "action"


def _routes(resolver, prefix=""):
    for each in resolver.url_patterns:
        if isinstance(each, URLResolver):
            yield from _routes(each, prefix + str(each.pattern))
        else:
            yield prefix + str(each.pattern)


class Crawl:
    def __init__(self, site, only=None):
        """With `only`, it keeps to the pages of those names."""
        self.site, self.only = site, only
        self.pages, self.pdfs = {}, {}
        self._unseen = set(_routes(get_resolver()))

    def new_pages(self, page, *starts):
        """Yields the address of each kind of page that no earlier user has reached."""
        waiting, queued, opened = deque(starts), set(starts), Counter()
        while waiting:
            address = waiting.popleft()
            match = resolve(urlsplit(address).path)
            kind = match.route, *(str(match.kwargs.get(p, "")) for p in _PARTS_THAT_MAKE_A_KIND)
            hides_more = any(route.startswith(match.route) for route in self._unseen)
            if opened[kind] >= (MOST_OF_A_KIND if hides_more else 1):
                continue
            opened[kind] += 1
            self._unseen.discard(match.route)
            if match.route.endswith(".pdf"):
                if kind not in self.pdfs and match.url_name not in _FOR_PAPER:
                    self.pdfs[kind] = page.request.get(self.site + address).body()
                continue
            response = page.request.get(self.site + address)
            assert response.ok, address
            if "/sign-in/?next=" in response.url:
                continue  # A later user will reach it.
            if response.headers["content-type"].startswith("text/html"):
                links = [each for each in self._links(response) if each not in queued]
                queued.update(links), waiting.extend(links)
                if kind not in self.pages:
                    self.pages[kind] = address
                    yield address

    def _links(self, response):
        found = re.findall(r'<a [^>]*href="([^"?#][^"#]*)', response.text())
        for link in dict.fromkeys(urljoin(response.url, html.unescape(each)) for each in found):
            if link.startswith(self.site) and "export=" not in link:
                match = resolve(urlsplit(link).path)
                if self.only is None or match.url_name in self.only:
                    yield link.removeprefix(self.site)
