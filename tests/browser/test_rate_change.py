from playwright.sync_api import expect

from tests.support.pdfs import pages_of

ACCOUNTS = "account,name,area,class,meter\n101,Ana Abbott,wholesale,residential,M101\n"
READINGS = "meter,date,reading\nM101,2026-07-31,0\nM101,2026-08-31,4500\nM101,2026-09-30,9000\n"


def test_from_a_boards_resolution_to_the_first_bill_at_the_new_rate(installation, page, sign_in):
    password = installation.init()
    for kind, rows in ("accounts", ACCOUNTS), ("reads", READINGS):
        (installation.folder / f"{kind}.csv").write_text(rows)
        installation.run("import_file", kind, f"{kind}.csv")
    installation.run("bill", "monthly", "--period", "2026-08", "--date", "2026-09-01")
    august = installation.export("lines")

    def click(role, name):
        page.get_by_role(role, name=name, exact=True).click()

    def printed(number):
        return pages_of(page.request.get(f"{site}/invoices/{number}.pdf").body())

    with installation.serving() as site:
        sign_in(site, "admin", password)
        as_issued = printed(1)
        page.get_by_text("Fees", exact=True).click()
        click("link", "Rates")
        click("link", "Change rates")
        page.get_by_label("Title").fill("Fall rise")
        page.get_by_label("Effective date").fill("2026-09-01")
        click("button", "Start the draft")
        page.get_by_role("textbox", name="Volumetric rate (Wholesale, Residential)").fill("6.00")
        page.keyboard.press("Enter")
        expect(page.get_by_role("row", name="$5.66 $6.00 +6.01%")).to_be_visible()

        click("button", "Work out the impact")
        expect(page.get_by_text("$35.47 → $37.00")).to_be_visible()
        expect(page.get_by_text("+$18.36")).to_be_visible()
        click("link", "Adopt")
        expect(page.get_by_text("A wholesale well pays $25.47")).to_be_visible()
        page.get_by_label("Resolution number").fill("2026-11")
        page.get_by_label("I have read the warnings").check()
        click("button", "Adopt these rates")
        expect(page.get_by_text("No issued invoice is left to change")).to_be_visible()

        page.goto(f"{site}/billing/monthly/2026-09/")
        page.get_by_label("Bill date").fill("2026-10-01")
        click("button", "Preview")
        click("button", "Post 1 bill for $37.00")
        expect(page.get_by_role("button", name="Make the print file")).to_be_visible()
        assert "4,500 gal × $6.00 per 1,000 gal" in printed(2)[0]
        assert printed(1) == as_issued

    assert "4,500 gal × $5.66 per 1,000 gal" in as_issued[0]
    assert installation.export("lines")[:2] == august
