from playwright.sync_api import expect

from tests.support import pdfs
from tests.support.installations import DATA


def test_a_new_permit_and_its_lab_results_become_the_sources_193_91(installation, sign_in, hire):
    password = installation.init()
    installation.run("import_file", "accounts", DATA / "pretreatment/accounts.csv")
    with installation.serving() as site:
        coordinator = hire(sign_in(site, "admin", password), site, "Pretreatment")
        follow, send = coordinator.follow, coordinator.send
        coordinator.menu("Pretreatment", "Permits"), follow("Add a permit")
        term = {"First day": "2026-03-01", "Last day": "2026-03-31"}
        about = {"Permit number": "IU-100", "Account number": "9001", "Permitted flow": "20,000"}
        send("Save", about | term | {"BOD, daily maximum": "900"})
        send("Work out the price", {"Application completed on": "2026-02-10"})
        send("Post an invoice for $273,200.00")

        follow("Enter flow")
        send("Save", {"The month's total": "310,000"})
        for day, bod in ("2026-03-09", "450"), ("2026-03-23", "550"):
            follow("Enter lab results")
            send("Save", {"Date sampled": day, "BOD": bod, "COD": "900", "TSS": "<5"})
        expect(coordinator.page.get_by_role("img", name="BOD, mg/L")).to_be_visible()

        coordinator.menu("Pretreatment", "Expenses"), follow("Add an expense")
        send("Save", {"Date": "2026-03-31", "Kind": "Coordinator", "Amount": "1,000"})

        coordinator.menu("Pretreatment", "Quarterly billing")
        send("Open", {"Another period": "Q1 2026"})
        send("Preview")
        send("Post 1 bill for $1,423.91")
        expect(coordinator.page.get_by_role("button", name="Make the print file")).to_be_visible()
        follow("1 bill"), follow("2", exact=True)
        text = pdfs.text_of(coordinator.download("Download PDF"))
    assert "646.35 lb × $0.30" in text
    assert all(figure in text for figure in ("$193.91", "$116.34", "Mar 9: 450; Mar 23: 550"))
    assert "The books are in order" in installation.run("verify")
