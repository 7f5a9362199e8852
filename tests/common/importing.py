"""Imports a file as a clerk would, at either door. Each returns what the clerk is told."""

import io
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.urls import reverse

from accounts.models import Reading
from common.errors import Refusal
from common.importing.jobs import BadFile, import_file
from tests.support.office import TODAY
from tests.support.pages import text_of


def _bytes(content):
    return content.encode() if isinstance(content, str) else content


def upload(client, kind, content, name="file.csv"):
    file = SimpleUploadedFile(name, _bytes(content))
    return client.post(reverse("import_upload", args=[kind]), {"file": file}, follow=True)


def in_browser(client, kind, content):
    page = upload(client, kind, content)
    if 'name="read_as"' in page.content.decode():
        stated = re.search(r"opening balances of (\S+)\.", text_of(page))
        data = {"control_total": stated[1]} if stated else {}
        page = client.post(page.request["PATH_INFO"], data, follow=True)
    return text_of(page)


def by_command(folder, kind, content, *options):
    (path := folder / "file.csv").write_bytes(_bytes(content))
    said = io.StringIO()
    try:
        call_command("import_file", kind, path, *options, stdout=said, stderr=said)
    except Refusal as refusal:
        return str(refusal)
    return said.getvalue()


def problems(kind, content):
    with pytest.raises(BadFile) as refusal:
        import_file(kind, "file.csv", _bytes(content), TODAY)
    return [(each.row, each.column, each.message) for each in refusal.value.report.problems]


def readings():
    found = Reading.objects.order_by("meter__number", "date")
    return [(each.meter.number, str(each.date), each.value) for each in found]
