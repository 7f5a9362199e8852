import re

from tests.browser import town
from tests.browser.conftest import PHONE
from tests.browser.visits import Visit, link_in_email
from tests.support import pdfs
from tests.support.outsiders import PASSWORD

EMAIL = "ben@example.org"


def test_a_customer_links_an_account_from_a_phone_chooses_email_and_appeals(
    installation, new_page, mailbox
):
    town.billed_twice(installation)
    town.load(
        installation, "payments", f"account,date,amount\n102,{town.months_ago(1).day(9)},35.47\n"
    )
    installation.run("print_bills", "--period", town.months_ago(1), "--output", "bills.pdf")
    printed = pdfs.text_of((installation.folder / "bills.pdf").read_bytes())
    code = re.search(r"link account 102 with the code (\w{4}-\w{4})", printed)[1]

    with installation.serving() as site:
        ben = Visit(new_page(PHONE))
        ben.page.goto(site)
        ben.follow("create a sign-in")
        ben.send("Register", {"Your name": "Ben Gantt", "Email": EMAIL, "Password": PASSWORD})
        ben.page.goto(link_in_email(mailbox, EMAIL))
        ben.send("Confirm", {"Password": PASSWORD})
        ben.follow("Link a sewer account")
        ben.send("Link the account", {"Account number": "101", "Code": code})
        ben.sees("do not go together")
        ben.send("Link the account", {"Account number": "102", "Code": code.lower()})
        ben.sees("$264.70", "$35.47", "Use, in gallons")

        ben.follow("Choose email or paper")
        ben.send("Save", {"By email": True})
        ben.sees(f"By email, to {EMAIL}")

        ben.follow("Why?")
        ben.sees("up from 4,500 to 45,000 gallons")
        assert "Amount due" in pdfs.text_of(ben.download("Download PDF"))
        ben.follow("Appeal a charge")
        ben.send("Send the appeal", {"Sewer use": True, "Why the charge": "The meter was misread."})
        ben.sees("Your appeal has been received", "Invoice 4: Sewer use")
        ben.check()
        ben.page.goto(f"{site}/my/invoices/4/")
        ben.sees("-001, for $254.70")
