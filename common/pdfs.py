"""Turns templates into PDFs."""

import json
import os
import subprocess
import sys
from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cached_property
from tempfile import TemporaryFile
from types import ModuleType
from typing import Any, BinaryIO

from django.conf import settings
from django.template.loader import render_to_string

from common.batches import batches
from common.errors import Refusal

# A process sets one part and ends, which frees what its layout held. Joining still grows.
SMALLEST_PART, LARGEST_PART = 20, 200
MOST_PROCESSES = 8
MOST_OPEN_FILES = 200

Context = Mapping[str, Any]


class Printer:
    def __init__(self, template: str, *stylesheets: str) -> None:
        self._template, self._typesetting = template, _typesetting()
        folder = settings.ASSETS / "static"
        self.css = "".join((folder / name).read_text(encoding="utf-8") for name in stylesheets)

    def html(self, context: Context) -> str:
        return render_to_string(self._template, context)

    def one(self, context: Context) -> bytes:
        return self._typesetter.one(self.html(context))

    def many(self, contexts: Iterable[Context], count: int, output: BinaryIO, title: str) -> None:
        """One file of `count` documents, set on every core."""
        documents = map(self.html, contexts)
        if count <= SMALLEST_PART:
            self._typesetter.many(list(documents), output, title)
            return
        cores = min(os.cpu_count() or 1, MOST_PROCESSES)
        size = min(max(-(-count // cores), SMALLEST_PART), LARGEST_PART)
        parts = self._set_apart(batches(documents, size), cores)
        if count > size * MOST_OPEN_FILES:
            parts = map(self._joined, batches(parts, MOST_OPEN_FILES))
        self._typesetting.join(parts, output, title)

    @cached_property
    def _typesetter(self) -> Any:
        return self._typesetting.Typesetter(self.css)

    def _set_apart(self, parts: Iterable[list[str]], cores: int) -> Iterator[BinaryIO]:
        """In order. A Celery worker may not use `multiprocessing`, so threads wait on commands."""
        begun: deque[Future[BinaryIO]] = deque()
        threads = ThreadPoolExecutor(cores)
        try:
            for part in parts:
                begun.append(threads.submit(self._in_a_process, part))
                if len(begun) > cores:
                    yield begun.popleft().result()
            yield from (each.result() for each in begun)
        finally:
            threads.shutdown(cancel_futures=True)

    def _in_a_process(self, documents: list[str]) -> BinaryIO:
        command = [sys.executable, "-P", str(self._typesetting.__file__)]
        job = json.dumps([self.css, documents]).encode()
        done = subprocess.run(command, input=job, capture_output=True, check=False)
        if done.returncode:
            cause = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
            raise Refusal(f"The pages could not be laid out: {cause or 'a process was stopped'}.")
        part = TemporaryFile()  # noqa: SIM115  Joining closes it.
        part.write(done.stdout)
        return part

    def _joined(self, parts: list[BinaryIO]) -> BinaryIO:
        self._typesetting.join(parts, whole := TemporaryFile())  # noqa: SIM115  As above.
        return whole


def _typesetting() -> ModuleType:
    """WeasyPrint takes half a second to import, which most commands need not spend."""
    try:
        from common import typesetting
    except OSError as error:
        raise Refusal(
            f"PDFs need the Pango library, which could not be loaded ({error}). "
            "`make install` installs it."
        ) from error
    return typesetting
