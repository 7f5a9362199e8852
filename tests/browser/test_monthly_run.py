from playwright.sync_api import expect

from tests.support.pdfs import pages_of

ACCOUNTS = """account,name,service_address,city,state,zip,area,class,meter,dials
101,Ana Abbott,5 Elm St,Seneca,SC,29678,wholesale,residential,M101,7
102,Ben Gantt,9 Oak St,Seneca,SC,29678,wholesale,residential,M102,7
"""
READINGS = """meter,date,reading
M101,2026-07-31,1000
M101,2026-08-31,2000
M102,2026-07-31,45000
M102,2026-08-31,44900
"""


def test_from_a_file_of_readings_to_a_downloaded_bill(installation, page, sign_in):
    password = installation.init()
    (installation.folder / "accounts.csv").write_text(ACCOUNTS)
    (installation.folder / "reads.csv").write_text(READINGS)
    installation.run("import_file", "accounts", "accounts.csv")

    def click(role, name):
        page.get_by_role(role, name=name).click()

    with installation.serving() as site:
        sign_in(site, "admin", password)
        click("link", "Imports")
        click("link", "Import meter readings")
        page.get_by_label("File").set_input_files(installation.folder / "reads.csv")
        click("button", "Preview")
        expect(page.get_by_text("below its last reading of 45,000")).to_be_visible()
        click("button", "Import meter readings")
        expect(page.get_by_text("reads.csv: 4 new readings.")).to_be_visible()

        page.goto(f"{site}/billing/monthly/2026-08/")
        page.get_by_label("Bill date").fill("2026-09-01")
        click("button", "Preview")
        expect(page.get_by_role("button", name="Post 1 bill for $15.66")).to_be_visible()
        click("link", "102 Ben Gantt")
        click("link", "Correct the reading")
        page.get_by_role("textbox", name="Reading").fill("49,500")
        click("button", "Save")

        click("button", "Post 2 bills for $51.13")
        expect(page.get_by_role("button", name="Make the print file")).to_be_visible()
        page.get_by_role("searchbox").fill("gantt")
        page.keyboard.press("Enter")
        with page.expect_download() as download:
            click("link", "PDF of invoice 2")
        (text,) = pages_of(download.value.path().read_bytes())

    assert "Ben Gantt" in text
    assert "4,500 gal × $5.66 per 1,000 gal" in text
    assert "Amount due $35.47" in text
    assert "Due Oct 1, 2026" in text
    assert "2 invoices, $51.13 receivable" in installation.run("verify")
