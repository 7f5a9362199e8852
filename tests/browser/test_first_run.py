from playwright.sync_api import expect

from config.demo.town import logo
from tests.browser import town
from tests.support.outsiders import PASSWORD


def upload(name, content, kind="text/csv"):
    return {
        "name": name,
        "mimeType": kind,
        "buffer": content if kind != "text/csv" else content.encode(),
    }


def test_an_administrator_goes_from_nothing_to_a_trial_run_and_opening_balances(
    installation, sign_in
):
    password, month = installation.init(), town.months_ago(1)
    old_bills = f"account,period,amount,gallons\n101,{month},15.66,1000\n102,{month},32.64,4000\n"

    def bring(what, text, button):
        admin.follow(what)
        admin.send("Preview", {"File": upload("made-up.csv", text)})
        if button:
            admin.send(button)

    with installation.serving() as site:
        admin = sign_in(site, "admin", password)
        admin.follow("Open the checklist")
        admin.sees("8 steps to go")
        admin.follow("Edit the details")
        image = upload("logo.png", logo(), "image/png")
        admin.send("Save", {"Remit address": "PO Box 1", "New logo": image})
        admin.sees("with a logo")
        admin.send("They are right")
        admin.follow("Add a person")
        twice = {"Password": PASSWORD, "Password confirmation": PASSWORD}
        admin.send("Save", {"Username": "clerk", "Clerk:": True} | twice)
        bring("Import accounts", town.ACCOUNTS, "Import accounts")
        bring("Import readings", town.readings(M101=[0, 1000], M102=[0, 4500]), "Import meter")
        admin.sees("3 steps to go", "2 of 2 meters")

        bring("Import old bills", old_bills, "Import the old")
        admin.follow(f"Compare {month.label}")
        admin.send("Run the trial")
        admin.sees("1 of 2", "$48.30", "$51.13")
        differing = admin.page.get_by_role("row", name="Ben Gantt")
        expect(differing).to_contain_text("$2.83")
        expect(differing).to_contain_text("The use differs")
        admin.follow("102")
        admin.sees("4,500 gal × $5.66")
        admin.page.go_back()
        admin.send("Accept the trial run")
        admin.follow("Set the day")
        expect(admin.field("The old system")).to_have_value(str(month.last))
        admin.send("Save")

        bring("Import balances", "account,balance\n101,15.66\n102,-4.00\n", None)
        admin.send("Import opening", {"Control total": "19.66"})
        admin.sees("$8.00 less than the control total")
        admin.send("Import opening", {"Control total": "11.66"})
        admin.sees("Everything is ready", "$11.66, which agrees with the control total")
        admin.follow("Go to the home page")
        expect(admin.main).not_to_contain_text("Post the bills")
    assert [row["kind"] for row in installation.export("invoices")] == ["opening", "opening"]
