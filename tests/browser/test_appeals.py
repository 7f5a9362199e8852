import re
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from playwright.sync_api import expect

from common.periods import Period
from tests.browser.visits import faults_of
from tests.support.pdfs import text_of

ACCOUNTS = """account,name,area,class,source
101,Ana Abbott,wholesale,residential,well
102,Ben Gantt,wholesale,residential,well
"""
WIDTHS = {"Ana Abbott": 375, "Ben Gantt": 1280}


def is_usable(page):
    page.wait_for_load_state()
    assert faults_of(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]


def follow(page, name):
    page.get_by_role("link", name=name).click()


def press(page, name):
    page.get_by_role("button", name=name).click()


def appeal_online(page, site, name):
    page.goto(f"{site}/schedule/")
    follow(page, "Appeal a fee")
    page.get_by_label("Which charge").fill("Last month's bill")
    is_usable(page)
    page.get_by_label("Why the charge should change").fill("The well was dry all month.")
    page.get_by_role("textbox", name="Name").fill(name)
    page.get_by_label("Email").fill(f"{name.split()[0]}@example.org")
    press(page, "Send the appeal")
    expect(page.get_by_text("next meeting has no date yet")).to_be_visible()
    is_usable(page)
    return page.url


def add_meeting(page, site, body, day, at):
    page.goto(f"{site}/meetings/")
    follow(page, f"Add a {body} meeting")
    page.get_by_label("Date").fill(str(day))
    page.get_by_label("Time").fill(at)
    page.get_by_label("Place").fill("Board room")
    press(page, "Save")
    expect(page.get_by_text("The meeting is on the calendar")).to_be_visible()


def take_to_its_credit(page, site, name, received):
    page.goto(f"{site}/appeals/?q={name}")
    follow(page, re.compile("^AP-"))
    # No test can wait out the notice, so the clerk finds that it came by letter first.
    follow(page, "Edit")
    page.get_by_label("Received on").fill(str(received))
    press(page, "Save")
    follow(page, "Match to an invoice")
    follow(page, re.compile(r"^Invoice \d"))
    page.get_by_label("$25.47").check()
    page.get_by_label("How you confirmed").fill("Called the number on file")
    press(page, "Match it")
    for link, outcome in ("Record the result", "Approved"), ("Record the decision", "Granted"):
        follow(page, link)
        page.get_by_label("Attended", exact=True).check()
        page.get_by_role("radio", name=outcome).first.check()
        press(page, "Record it")
    letter = page.get_by_role("link", name="Decision letter").get_attribute("href")
    is_usable(page)
    assert "granted, for $25.47" in text_of(page.request.get(site + letter).body())
    follow(page, "credit note")
    expect(page.get_by_role("row", name="Credit on invoice")).to_contain_text("-$25.47")


def test_an_appeal_ends_in_its_credit_on_a_phone_and_a_desktop(installation, page, sign_in):
    password, today = installation.init(), datetime.now(ZoneInfo("America/New_York")).date()
    (installation.folder / "accounts.csv").write_text(ACCOUNTS)
    installation.run("import_file", "accounts", "accounts.csv")
    installation.run("bill", "monthly", "--period", Period.month_of(today).shift(-1))

    def at_each_width():
        for name, width in WIDTHS.items():
            page.set_viewport_size({"width": width, "height": 800})
            yield name

    with installation.serving() as site:
        links = {name: appeal_online(page, site, name) for name in at_each_width()}
        sign_in(site, "admin", password)
        expect(page.get_by_text("2 appeals with no meeting")).to_be_visible()
        add_meeting(page, site, "committee", today, "09:00")
        add_meeting(page, site, "board", today, "16:00")
        for name in at_each_width():
            take_to_its_credit(page, site, name, today - timedelta(weeks=3))
        page.context.clear_cookies()
        for name in at_each_width():
            page.goto(links[name])
            expect(page.get_by_text("Granted. The decision letter")).to_be_visible()
            is_usable(page)
    assert "The books are in order" in installation.run("verify")
