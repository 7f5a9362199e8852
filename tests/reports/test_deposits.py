from decimal import Decimal

import pytest

from billing.receivables import deposits as batches
from reports.books import deposits
from tests.support.office import day, open_account, pay
from tests.support.pages import get
from tests.support.receivables import bounce


@pytest.fixture
def takings(office):
    """Each is keyed in on a day of its own batch, but the first two share one."""
    account = open_account(source="well")

    def take(amount, received, keyed):
        return pay(account, amount, received, today=day(keyed))

    def match(receipt, slip):
        batches.close(receipt.batch, {"slip": Decimal(slip)}, slip="", by=None)

    take("100.00", "2026-10-31", "2026-11-02")
    match(returned := take("40.00", "2026-11-02", "2026-11-02"), "140.00")
    bounce(returned, "2026-11-09", charge_fee=False)
    match(mistaken := take("7.00", "2026-11-20", "2026-11-20"), "7.00")
    bounce(mistaken, "2026-12-02", cause="mistake", charge_fee=False)
    take("25.00", "2026-11-30", "2026-11-30")


def test_november_comes_from_its_deposits_to_the_ledger_item_by_item(takings):
    result = deposits.report(day("2026-11-01"), day("2026-11-30"))
    assert [(item, str(amount)) for item, amount in result.summaries[0].rows] == [
        ("Deposited", "147.00"),
        ("Receipts of other dates in those deposits", "-100.00"),
        ("Found to be a mistake after its deposit", "-7.00"),
        ("Taken, but not matched to a deposit yet", "25.00"),
        ("Mistakes made and taken back on different dates", "7.00"),
        ("Returned by the bank", "-40.00"),
    ]
    assert (result.tie.amount, result.tie.other_amount) == (32, 32)


@pytest.mark.parametrize(
    ("first", "last", "cash"),
    [("10-01", "10-31", 100), ("12-01", "12-15", -7), ("10-01", "12-15", 125)],
)
def test_any_other_dates_tie_too(takings, first, last, cash):
    tie = deposits.report(day(f"2026-{first}"), day(f"2026-{last}")).tie
    assert (tie.amount, tie.other_amount) == (cash, cash)


def test_finance_is_asked_to_close_the_month_and_shown_what_stands_in_the_way(takings, signed_in):
    assert "Close November 2026" not in get(signed_in("clerk"), "home")
    assert "The months since October 2026 close with it" in get(signed_in("finance"), "home")
    page = get(signed_in("finance"), "month_end", "2026-11")
    assert "Match the batches above first" in page
    assert "1 batch is not matched to a deposit. $7.00 was taken back" in page
    assert (page.count("Agrees to the cent"), page.count("Needs a look")) == (4, 1)
    assert "has not ended" in get(signed_in("read_only"), "month_end", "2026-12")
