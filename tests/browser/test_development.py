import re

from playwright.sync_api import expect

from tests.browser.conftest import PHONE
from tests.browser.visits import Visit, link_in_email
from tests.development.projects import plan_file
from tests.support import pdfs
from tests.support.outsiders import PASSWORD
from tests.support.servers import wait_until

OWNER = {
    "Owner or developer": "Made-up Homes",
    "Phone": "864-555-0100",
    "Mailing address": "1 Main St",
    "City": "Seneca",
    "State": "SC",
    "ZIP code": "29678",
}


def apply(developer, site, mailbox, address):
    page = developer.page
    page.goto(f"{site}/apply/")
    developer.follow("A new subdivision")
    developer.send("Estimate the fees", {"Lots": "10", "Gravity sewer": "1000"})
    expect(page.get_by_text("10 lots ×")).to_be_visible()
    developer.follow("Register and apply")
    developer.send(
        "Register", {"Your name": "Made-up Homes", "Email": address, "Password": PASSWORD}
    )
    page.goto(link_in_email(mailbox, address))
    developer.send("Confirm", {"Password": PASSWORD})

    developer.fill("Service area", "Retail")
    developer.send("Save and continue", {"Project name": "Heron Ridge", "Parcel": "123-00-01-001"})
    developer.send("Save and continue", OWNER)
    expect(page.get_by_label("Lots").first).to_have_value("10")
    developer.send("Save and continue"), developer.send("Save and continue")
    plans = {"name": "plans.pdf", "mimeType": "application/pdf", "buffer": plan_file().read()}
    developer.send("Save and continue", {"Add files": plans})
    developer.send("Submit, and be invoiced $70.00")
    return re.search(r"CA-\d{4}-\d{4}", page.get_by_text("Your reference is").inner_text())[0]


def review(staff, reference):
    staff.search(reference)
    application = staff.page.url
    for action, button in {
        "Mark it complete": "Mark it complete",
        "Approve the plans": "Approve the plans",
        "Notify the fees": "Invoice and notify",
    }.items():
        staff.follow(action), staff.send(button)
    expect(staff.page.get_by_text("in fees is unpaid")).to_be_visible()
    staff.follow("Account 0"), staff.follow("Take a payment")
    staff.reach(staff.field("Amount")), staff.enter()
    expect(staff.page.locator(".alert-success")).to_be_visible()

    def is_paid():
        staff.page.goto(application)
        return staff.page.get_by_text("The notified fees are paid").count()

    wait_until(is_paid, "the scheduler")
    staff.follow("Issue the permit"), staff.send("Issue the permit")


def test_a_developer_goes_from_registering_to_a_permit_on_a_phone(
    installation, new_page, sign_in, mailbox
):
    password = installation.init()
    with installation.serving() as site:
        developer = Visit(new_page(PHONE))
        reference = apply(developer, site, mailbox, "homes@example.org")
        review(sign_in(site, "admin", password), reference)
        developer.page.reload(), developer.check()
        text = pdfs.text_of(developer.download("Download the permit"))
    assert all(each in text for each in ("Capacity permit", reference, "3,000 gallons a day"))
    assert "The books are in order" in installation.run("verify")
