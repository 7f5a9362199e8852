"""What any way of installing must give. scripts/check-wheel runs this against the wheel."""

import re
from urllib.request import ProxyHandler, build_opener

from tests.support.installations import DATA
from tests.support.pdfs import pages_of


def test_it_bills_prints_and_serves_styled_pages_away_from_the_checkout(installation):
    installation.init()
    for kind in "accounts", "reads":
        installation.run("import_file", kind, DATA / f"monthly/{kind}.csv")
    installation.run("bill", "monthly", "--period", "2026-08", "--date", "2026-09-01")
    installation.run("print_bills", "--period", "2026-08", "--output", "bills.pdf")
    pages = pages_of((installation.folder / "bills.pdf").read_bytes())
    assert len(pages) == 39
    assert "Amount due $30.31" in pages[0]

    fetch = build_opener(ProxyHandler({})).open
    with installation.serving() as site:
        sheets = re.findall(r'stylesheet" href="(.*?)"', fetch(site).read().decode())
        types = [fetch(site + sheet).headers.get_content_type() for sheet in sheets]
    assert types == ["text/css"] * 2
