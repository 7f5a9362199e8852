import os

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.visits import Visit
from tests.support.outsiders import PASSWORD
from tests.support.servers import Mailbox, program

PATIENCE_MS = int(os.environ.get("PATIENCE_MS", 120_000))
PHONE, TABLET = 375, 810

expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture
def mailbox(installation):
    with Mailbox().open() as server:
        installation.environment["EMAIL_URL"] = f"smtp://127.0.0.1:{server.port}"
        yield server


@pytest.fixture
def new_page():
    """Pages in the system's Chromium. A script error or a blocked resource fails the test."""
    chromium = program(os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        browser, errors = playwright.chromium.launch(executable_path=chromium), []

        def opened(width=1280):
            tab = browser.new_page(viewport={"width": width, "height": 900}, locale="en-US")
            tab.set_default_timeout(PATIENCE_MS)
            tab.on("dialog", lambda dialog: dialog.accept())
            tab.on("pageerror", lambda error: errors.append(str(error)))
            tab.on("console", lambda note: note.type == "error" and errors.append(note.text))
            return tab

        yield opened
        browser.close()
    assert errors == []


@pytest.fixture
def page(new_page):
    return new_page()


def signed_in(page, site, name, password):
    page.goto(site)
    visit = Visit(page)
    visit.send("Sign in", {"Username": name, "Password": password})
    visit.pages = 0
    return visit


@pytest.fixture
def sign_in(page):
    def as_user(site, name, password):
        visit = signed_in(page, site, name, password)
        expect(page.get_by_role("heading", name="What needs doing")).to_be_visible()
        return visit

    return as_user


@pytest.fixture
def hire(new_page):
    """An administrator adds someone in one role, who then signs in on a machine of their own."""

    def as_role(admin, site, role, width=1280):
        name, twice = (
            role.split()[0].lower(),
            {"Password": PASSWORD, "Password confirmation": PASSWORD},
        )
        admin.page.goto(f"{site}/staff/new/")
        admin.send("Save", {"Username": name, f"{role}:": True} | twice)
        return signed_in(new_page(width), site, name, PASSWORD)

    return as_role
