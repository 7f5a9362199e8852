import html
import re
import subprocess
from io import BytesIO

import pikepdf

from tests.support.servers import program


def _pdftotext(pdf, option):
    command = [program("pdftotext"), option, "-", "-"]
    return subprocess.run(command, input=pdf, capture_output=True, check=True).stdout.decode()


def pages_of(pdf):
    """Each page's text, with its spacing collapsed."""
    return [" ".join(page.split()) for page in _pdftotext(pdf, "-layout").split("\f")[:-1]]


def text_of(pdf):
    return " ".join(" ".join(pages_of(pdf)).split())


def words_within(pdf, left, top, right, bottom):
    """The words on the first page that touch a box, and whether each is wholly in it. In inches."""
    first_page = _pdftotext(pdf, "-bbox").split("</page>")[0]
    pattern = r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</word>'
    found = []
    for *box, word in re.findall(pattern, first_page):
        x0, y0, x1, y1 = (float(points) / 72 for points in box)
        if x1 > left and x0 < right and y1 > top and y0 < bottom:
            is_inside = left <= x0 and x1 <= right and top <= y0 and y1 <= bottom
            found.append((html.unescape(word), is_inside))
    return found


def lacks_for_access(pdf):
    """What a screen reader needs, and the file does not have."""
    with pikepdf.open(BytesIO(pdf)) as opened:
        root, metadata = opened.Root, opened.open_metadata()
        figures = [
            each
            for each in opened.objects
            if isinstance(each, pikepdf.Dictionary) and each.get("/S") == "/Figure"
        ]
        needs = {
            "tags": "/StructTreeRoot" in root and root.MarkInfo.Marked,
            "PDF/UA-1": metadata.get("{http://www.aiim.org/pdfua/ns/id/}part") == "1",
            "title": metadata.get("dc:title"),
            "language": str(root.get("/Lang", "")),
            "words for each image": all(str(each.get("/Alt", "")) for each in figures),
        }
    return [need for need, is_met in needs.items() if not is_met]
