import re

import pytest
from playwright.sync_api import expect

from tests.browser.conftest import PHONE, signed_in
from tests.browser.crawling import Crawl
from tests.browser.visits import CHECKS_MARKUP, faults_of
from tests.support import access, pdfs

PUBLIC = "/sign-in/", "/estimate/"
# What only a form leads to.
UNLINKED = (
    "/search/?q=heron",
    "/payments/new/?for=%23400",
    "/calculator/returned_check/?_account=10001",
)
ON_THE_WAY = {"home", "accounts", "account", "invoices", "invoice", "invoice_pdf", "letter_pdf"}

checks_markup = pytest.mark.skipif(not CHECKS_MARKUP, reason="the SQLite pass checks the markup")


def load(installation, *options):
    installation.migrate()
    return dict(re.findall(r"(\S+) +(\w{4}-\w{4}-\w{4}-\w{4})", installation.run("demo", *options)))


def faults_on(crawl, page, *starts):
    found = {}
    for address in crawl.new_pages(page, *starts):
        page.goto(crawl.site + address)
        assert "made up" in page.content(), address
        is_too_wide = page.evaluate("document.body.scrollWidth > innerWidth")
        if faults := faults_of(page) + ["scrolls sideways"] * is_too_wide:
            found[address] = faults
    return found


def untagged(crawl):
    return {
        kind: lacks for kind, pdf in crawl.pdfs.items() if (lacks := pdfs.lacks_for_access(pdf))
    }


def test_the_demo_has_a_year_of_bills_and_a_run_to_post(installation, page, sign_in):
    passwords, again = load(installation), installation.run("demo")
    assert len(set(passwords.values())) == 11
    assert "already loaded" in again
    assert passwords["clerk"] in again
    monthly = [row for row in installation.export("invoices") if row["kind"] == "monthly"]
    assert (len({row["period"] for row in monthly}), len(monthly)) == (13, 13 * 300 + 3)

    with installation.serving() as site:
        finance = sign_in(site, "finance", passwords["finance"])
        finance.sees("1 permit is in significant noncompliance")
        finance.follow("Start"), finance.send("Preview")
        expect(page.get_by_text("Backward reading")).to_have_count(2)
        finance.send("Post 295 bills")
        expect(page.get_by_role("button", name="Make the print file")).to_be_visible()
        page.goto(f"{site}/accounts/new/")
        expect(page.get_by_label("Number of wells")).to_be_hidden()
        page.get_by_label("Water source").select_option("Well")
        expect(page.get_by_label("Number of wells")).to_be_visible()
    assert "The books are in order" in installation.run("verify")


@checks_markup
def test_every_page_of_the_demo_passes_axe_and_every_pdf_is_tagged(installation, new_page):
    passwords = load(installation)
    with installation.serving() as site:
        crawl = Crawl(site)
        faults = faults_on(crawl, new_page(PHONE), *PUBLIC)
        for email in (name for name in passwords if "@" in name):
            outsider = signed_in(new_page(PHONE), site, email, passwords[email])
            faults |= faults_on(crawl, outsider.page, "/my/")
        admin = signed_in(new_page(), site, "admin", passwords["admin"])
        admin.follow("Start"), admin.send("Preview"), admin.sees("Backward reading")
        faults |= faults_on(crawl, admin.page, "/", *UNLINKED)
    assert faults == {}
    assert len(crawl.pages) > 300
    assert len(crawl.pdfs) > 8
    assert untagged(crawl) == {}


@checks_markup
@pytest.mark.parametrize("schedule", ["oneida", "okeechobee", "summit", "orangeburg"])
def test_so_do_the_pages_that_only_another_authority_has(installation, new_page, schedule):
    passwords = load(installation, "--schedule", schedule)
    names = {name for each in access.elsewhere() for name in each.NAMES}
    with installation.serving() as site:
        crawl = Crawl(site, only=names | ON_THE_WAY)
        admin = signed_in(new_page(), site, "admin", passwords["admin"])
        assert faults_on(crawl, admin.page, "/") == {}
    assert len(crawl.pages) > len(ON_THE_WAY)
    assert untagged(crawl) == {}
