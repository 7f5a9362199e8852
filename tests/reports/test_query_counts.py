"""A page asks the database the same number of questions however large the town is."""

from django.core.cache import caches
from django.db import connection
from django.test.utils import CaptureQueriesContext

from accounts.models import Account
from billing.receivables import late_fees
from tests.support.office import day, load, run
from tests.support.pages import get

# The most that each may ask, with nothing remembered from an earlier visit.
PAGES = {
    "/": 80,
    "/search/?q=customer": 21,
    "/accounts/{pk}/": 40,
    "/accounts/?q=customer": 12,
    "/customers/": 9,
    "/meters/": 9,
    "/readings/": 9,
    "/invoices/?q=customer": 12,
    "/receipts/": 9,
    "/balances/": 12,
    "/reports/aging/": 19,
}


def homes(numbers):
    rows = [f"A{n},Customer {n},wholesale,residential,M{n}" for n in numbers]
    load("accounts", "\n".join(["account,name,area,class,meter", *rows]))
    rows = [f"M{n},2026-0{month}-28,{month * 4500}" for n in numbers for month in (6, 7, 8)]
    load("reads", "\n".join(["meter,date,reading", *rows]))
    run("2026-07"), run("2026-08")
    load("payments", "\n".join(["account,date,amount", *(f"A{n},2026-08-10,20" for n in numbers)]))
    late_fees.assess(before=day("2026-10-15"))


def test_from_two_accounts_to_sixty(signed_in):
    client = signed_in("administrator")

    def counts():
        found = {}
        for page in PAGES:
            caches["memos"].clear()
            address = page.format(pk=Account.objects.get(number="A0").pk)
            with CaptureQueriesContext(connection) as queries:
                assert client.get(address).status_code == 200
            found[page] = len(queries)
        return found

    homes(range(2))
    few = counts()
    homes(range(2, 60))
    assert counts() == few
    assert {page: count for page, count in few.items() if count > PAGES[page]} == {}


def test_the_home_page_follows_every_change_to_what_it_remembers(clerk):
    homes(range(2))
    assert "See 2 bills" in get(clerk, "home")
    load("accounts", "account,name,area,class,meter\nA9,Late,wholesale,residential,M9")
    page = get(clerk, "home")
    assert "1 account not billed for August 2026" in page
    assert "Readings are in for 0 of 3 meters" in page
    load("reads", "meter,date,reading\nM9,2026-07-28,0\nM9,2026-08-28,1\nM9,2026-09-28,2")
    run("2026-08")
    page = get(clerk, "home")
    assert "not billed for August" not in page
    assert "Readings are in for 1 of 3 meters" in page
    assert "See 3 bills" in page
