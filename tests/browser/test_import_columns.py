from playwright.sync_api import expect

from tests.browser.visits import faults_of


def test_a_clerk_matches_a_towns_columns_once(installation, page, sign_in):
    password, file = installation.init(), installation.folder / "town.csv"
    header = "Cust Ref,Occupant,Route,Premise\n"

    def preview(site, rows):
        file.write_text(header + rows)
        page.goto(f"{site}/imports/accounts/")
        assert faults_of(page) == []
        page.get_by_label("File").set_input_files(file)
        page.get_by_role("button", name="Preview").click()

    with installation.serving() as site:
        sign_in(site, "admin", password)
        preview(site, "101,Customer 101,7,5 Oak St\n102,Customer 102,7,9 Oak St\n")
        page.get_by_role("link", name="Match the columns").click()
        page.get_by_label("Cust Ref").select_option("account")
        page.get_by_label("Occupant").select_option("name")
        page.get_by_label("Premise").select_option("service_address")
        assert faults_of(page) == []
        page.get_by_role("button", name="Save").click()
        page.get_by_role("button", name="Import accounts").click()
        expect(page.get_by_text("2 new accounts")).to_be_visible()

        preview(site, "103,Customer 103,8,2 Elm St\n")
        expect(page.get_by_role("heading", name="Ready to import")).to_be_visible()
