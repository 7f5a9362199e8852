from tests.browser import town
from tests.support import pdfs


def test_a_clerk_explains_a_high_bill_and_rebills_it_in_five_pages(installation, sign_in, hire):
    password = town.billed_twice(installation)
    with installation.serving() as site:
        clerk = hire(sign_in(site, "admin", password), site, "Clerk")
        clerk.search("gantt")
        clerk.follow("Up $229.23. Why?")
        clerk.sees("$229.23 more than the bill for", "up from 4,500 to 45,000 gallons", "49,500")
        clerk.follow("Correct and rebill")
        reading = f"Meter M102, reading on {town.months_ago(1).last:%b}"
        clerk.send("Show the difference", {reading: "9,450", "Reason": "Misread"})
        clerk.sees("The difference is -$226.68")
        clerk.send("Cancel and rebill")
        clerk.sees("this one replaces it", "4,950 gal × $5.66")
        assert clerk.pages == 5
        assert "$38.02" in pdfs.text_of(clerk.download("Download PDF"))
    assert "The books are in order" in installation.run("verify")
