from playwright.sync_api import expect

from tests.browser import town


def test_finance_matches_the_deposit_ties_the_reports_and_closes_the_month(
    installation, sign_in, hire
):
    password, month = town.billed_twice(installation), town.months_ago(1)
    paid = f"101,{month.day(9)},15.66,check\n102,{month.day(9)},35.47,cash\n"
    town.load(installation, "payments", f"account,date,amount,method\n{paid}")
    with installation.serving() as site:
        finance = hire(sign_in(site, "admin", password), site, "Finance")
        finance.follow(f"Review: Close {month.label}")
        finance.sees("Match the batches above first")
        finance.follow("Match batch 1")
        finance.send("Close the batch", {"Deposit slip: cash and checks": "51.31"})
        finance.sees("$0.18 more than the batch's $51.13")
        finance.send("Close the batch", {"Deposit slip: cash and checks": "51.13"})
        expect(finance.page.get_by_text("Agrees to the cent")).to_have_count(5)

        finance.follow("Deposit reconciliation")
        finance.sees("Deposited: $51.13", "Cash from payments in the ledger: $51.13")
        finance.page.go_back()
        finance.send(f"Close {month.label}")
        finance.sees(f"The books are closed through {month.label}")
        finance.follow("Journal export")
        assert b"51.13" in finance.download("CSV")
    assert "The books are in order" in installation.run("verify")
