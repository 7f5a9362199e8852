"""Uses the site as a person without a mouse does, and checks each page on leaving it."""

import re

from axe_playwright_python.sync_playwright import Axe
from django.db import connection
from playwright.sync_api import expect

from tests.support.servers import wait_until

MOST_TABS = 400
# Markup does not depend on the database, so one pass of the suite checks it.
CHECKS_MARKUP = connection.vendor == "sqlite"

_WHERE = """(target) => {
  const active = document.activeElement;
  if (active === target || (target.type === "radio" && active.name === target.name)) return "here";
  const isAhead = active.compareDocumentPosition(target) & Node.DOCUMENT_POSITION_FOLLOWING;
  return isAhead ? "ahead" : "behind";
}"""


def faults_of(page):
    """What axe finds against WCAG 2.1 AA."""
    options = {
        "runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"],
        "resultTypes": ["violations"],
    }
    # The administration's styles use @import, which axe cannot copy under our content policy.
    options["preload"] = "/admin/" not in page.url
    found = Axe().run(page, options=options).response["violations"]
    return [f"{fault['id']}: {fault['nodes'][0]['html'][:120]}" for fault in found]


def link_in_email(mailbox, address):
    def find():
        bodies = (
            each.get_body().get_content() for each in mailbox.received if each["To"] == address
        )
        return next(
            (found[0] for body in bodies if (found := re.search(r"http://\S+", body))), None
        )

    return wait_until(find, "the email")


class Visit:
    def __init__(self, page):
        self.page, self.main = page, page.get_by_role("main")
        self.pages = 0  # How many it has opened by a link or a button.
        self._checked = set()

    def check(self):
        self.page.wait_for_load_state()
        seen = self.page.url, self.page.locator(".alert").count()
        if CHECKS_MARKUP and seen not in self._checked:
            self._checked.add(seen)
            assert self.page.evaluate("document.body.scrollWidth <= innerWidth"), self.page.url
            assert not (faults := faults_of(self.page)), (self.page.url, faults)

    def reach(self, locator):
        """By Tab and Shift+Tab. It is entered from before, as a date's first part is its month."""
        self.page.wait_for_load_state()
        target, keyboard = locator.first.element_handle(), self.page.keyboard
        is_going_back = False
        for _ in range(MOST_TABS):
            where = target.evaluate(_WHERE)
            if where == "here" and not is_going_back:
                return
            is_going_back = where != "ahead"
            keyboard.press("Shift+Tab" if is_going_back else "Tab")
        raise AssertionError(f"The keyboard cannot reach {locator} on {self.page.url}")

    def press(self, locator):
        self.reach(locator)
        self.page.keyboard.press("Enter")

    def _go(self, locator):
        locator.first.wait_for()
        self.check()
        self.reach(locator)
        self.enter()

    def enter(self):
        with self.page.expect_navigation():
            self.page.keyboard.press("Enter")
        self.pages += 1

    def follow(self, name, exact=False):
        self._go(self.main.get_by_role("link", name=name, exact=exact))

    def menu(self, group, name):
        fold = self.page.locator("nav details").filter(
            has=self.page.locator(f"summary:text-is('{group}')")
        )
        if fold.get_attribute("open") is None:
            self.press(fold.locator("summary"))
        self._go(fold.get_by_role("link", name=name, exact=True))

    def search(self, words):
        self.reach(self.page.get_by_role("searchbox"))
        self.page.keyboard.type(words)
        self.enter()

    def field(self, label):
        return (
            self.main.get_by_label(re.compile(rf"^\s*{re.escape(label)}"))
            .locator("visible=true")
            .first
        )

    def fill(self, label, value):
        """True ticks a box or picks a radio button. A date is given as 2026-09-01."""
        field, keyboard = self.field(label), self.page.keyboard
        self.reach(field)
        match field.evaluate("(field) => field.type"):
            case "file":
                field.set_input_files(value)  # The picker is the system's, not the page's.
            case "checkbox":
                keyboard.press("Space")
                expect(field).to_be_checked()
            case "radio":
                wait_until(lambda: field.is_checked() or keyboard.press("ArrowDown"), label, 10)
            case "date":
                year, month, day = str(value).split("-")
                keyboard.type(month + day + year)
                expect(field).to_have_value(str(value))
            case "select-one":
                keyboard.type(value)
            case _:
                keyboard.press("Control+A")
                keyboard.type(value)

    def send(self, button, fields=()):
        for label, value in dict(fields).items():
            self.fill(label, value)
        self._go(self.main.get_by_role("button", name=button))

    def download(self, name):
        with self.page.expect_download() as download:
            self.press(self.main.get_by_role("link", name=name))
        return download.value.path().read_bytes()

    def sees(self, *texts):
        for text in texts:
            expect(self.main).to_contain_text(text)
