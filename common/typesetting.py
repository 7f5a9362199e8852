"""Lays out HTML as PDF. It knows nothing of Django, so a process of its own starts quickly."""

import gc
import json
import sys
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from io import BytesIO
from typing import Any, BinaryIO

import pikepdf
import weasyprint
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher

# Documents that are written together share their fonts, but are all in memory until then.
WRITTEN_TOGETHER = 50


class Typesetter:
    """Parses a stylesheet and loads its fonts once, for any number of documents."""

    def __init__(self, css: str) -> None:
        self._fonts = FontConfiguration()
        self._images: dict[str, Any] = {}
        # A document can embed an image, but cannot reach for a file or an address.
        self._fetcher = URLFetcher(allowed_protocols={"data"})
        self._styles = weasyprint.CSS(string=css, font_config=self._fonts)

    def one(self, html: str) -> bytes:
        return self._lay_out(html).write_pdf(pdf_variant="pdf/ua-1")

    def many(self, documents: Sequence[str], output: BinaryIO, title: str = "") -> None:
        starts = range(0, len(documents), WRITTEN_TOGETHER)
        join(
            (self._together(documents[at : at + WRITTEN_TOGETHER]) for at in starts), output, title
        )

    def _together(self, documents: Sequence[str]) -> BinaryIO:
        """Each document is laid out alone, so that it numbers its own pages."""
        laid_out = [self._lay_out(html) for html in documents]
        pages = [page for document in laid_out for page in document.pages]
        return BytesIO(laid_out[0].copy(pages).write_pdf())

    def _lay_out(self, html: str) -> Any:
        page = weasyprint.HTML(string=html, url_fetcher=self._fetcher)
        return page.render(self._fonts, stylesheets=[self._styles], cache=self._images)


def join(parts: Iterable[BinaryIO], output: BinaryIO, title: str = "") -> None:
    """Closes the parts."""
    with ExitStack() as opened, pikepdf.new() as whole:
        for part in parts:
            whole.pages.extend(opened.enter_context(pikepdf.open(opened.enter_context(part))).pages)
        whole.docinfo["/Title"] = title
        whole.save(output)


def main() -> None:
    """Reads a stylesheet and documents as JSON, and writes one PDF."""
    gc.set_threshold(100_000, 10, 10)
    css, documents = json.load(sys.stdin)
    Typesetter(css).many(documents, written := BytesIO())
    sys.stdout.buffer.write(written.getvalue())


if __name__ == "__main__":
    main()
