from playwright.sync_api import expect

from tests.browser.visits import faults_of
from tests.support.pdfs import text_of


def follow(page, name):
    page.get_by_role("link", name=name).first.click()


def press(page, name):
    page.wait_for_load_state()
    assert faults_of(page) == []
    page.get_by_role("button", name=name).click()


def test_a_records_request_is_billed_and_released_once_paid(installation, page, sign_in):
    password = installation.init()
    with installation.serving() as site:
        sign_in(site, "admin", password)
        page.get_by_text("Office", exact=True).click()
        follow(page, "Records requests")
        follow(page, "Log a request")
        page.get_by_label("Requester").fill("Shoals Courier")
        page.get_by_label("Records asked for").fill("Last year's overflow reports")
        page.get_by_label("Delivery").select_option(label="Pick-up at the office")
        press(page, "Log the request")
        expect(page.get_by_text("10 business days after it was received")).to_be_visible()
        address = page.url

        follow(page, "Estimate the cost")
        page.get_by_label("Time worked").fill("2")
        page.get_by_label("Hourly wage").fill("20.00")
        page.get_by_label("Black and white pages, letter").fill("100")
        page.get_by_label("electronic files").check()
        press(page, "Work out the price")
        expect(page.get_by_role("row", name="Electronic files")).to_contain_text("No fee")
        press(page, "Save the estimate of $50.00")
        follow(page, "Answer the request")
        press(page, "Write the answer")
        letter = page.get_by_role("link", name="Answer to your records").get_attribute("href")
        assert "Total $50.00" in text_of(page.request.get(site + letter).body())

        follow(page, "Invoice the actual cost")
        page.get_by_label("Time worked").fill("1.29")
        press(page, "Work out the price")
        press(page, "Post an invoice for $34.00")
        expect(page.get_by_text("$34.00 is unpaid")).to_be_visible()
        page.goto(f"{address}release/")
        press(page, "Record the release")
        expect(page.get_by_text("cannot be released yet")).to_be_visible()

        page.goto(address)
        follow(page.get_by_role("main"), "Take a payment")
        page.get_by_label("Amount").fill("34.00")
        page.get_by_label("Paid by").select_option("cash")
        page.get_by_label("Amount").press("Enter")
        follow(page, "Release the records")
        press(page, "Record the release")
        expect(page.get_by_text("Released on")).to_be_visible()
        assert faults_of(page) == []
        follow(page, "Records requests")
        expect(page.get_by_role("row", name="Shoals Courier")).to_contain_text("Released")
        assert faults_of(page) == []
    assert "The books are in order" in installation.run("verify")
