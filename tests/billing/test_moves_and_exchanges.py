from decimal import Decimal

import pytest

from accounts import exchanges, moves
from accounts.models import Customer, Meter
from billing.balances import balance_of
from common.errors import Refusal
from tests.support.office import TODAY, bill, day, estimate, findings, lines, open_account, read


@pytest.fixture
def account(office):
    """Billed $21.32 for July, up to a reading of 52,000."""
    opened = open_account()
    read("M101", {"2026-06": 50_000, "2026-07": 52_000})
    bill("2026-07")
    return opened


def exchange(on, final=54_000, number="NEW", size="5/8", opening=Decimal(0)):
    old, new = Meter.objects.get(number="M101"), Meter(number=number, size=size)
    exchanges.exchange(old, new, on=day(on), final=Decimal(final), opening=opening, today=TODAY)


def move(account, last_day, first_day, final=None, opening=None):
    meter = Meter.objects.get()
    moves.move_out(account, day(last_day), {meter: Decimal(final)} if final else {}, today=TODAY)
    readings = {meter: Decimal(opening)} if opening else {}
    return moves.move_in(account, Customer(name="Next"), day(first_day), readings, today=TODAY)


@pytest.mark.parametrize("on", ["2026-08-01", "2026-08-14"])
def test_an_exchange_adds_both_meters_use_under_one_base_charge(account, on):
    exchange(on)
    read("NEW", {"2026-08": 1500, "2026-09": 2500})
    assert lines(bill("2026-08")) == [
        ("Base charge", "1 meter × $10.00", "10.00"),
        ("Sewer use", "3,500 gal × $5.66 per 1,000 gal", "19.81"),
    ]
    assert bill("2026-09").gallons == 1000


def test_an_exchange_on_the_last_day_needs_no_further_reading(account):
    exchange("2026-08-31")
    assert bill("2026-08").total == Decimal("21.32")


def test_a_larger_meter_pays_its_base_charge_from_the_day_of_exchange(office):
    open_account(area="retail")
    read("M101", {"2026-08": 54_000})
    exchange("2026-09-16", size="1")
    read("NEW", {"2026-09": 0})
    assert [amount for *_, amount in lines(bill("2026-09"))] == ["10.00", "25.00", "0.00"]


def test_an_exchange_entered_after_its_month_was_billed_loses_no_use(account):
    read("M101", {"2026-08-20": 53_000})
    assert bill("2026-08").gallons == 1000
    exchange("2026-08-25")
    read("NEW", {"2026-08": 400, "2026-09": 1500, "2026-10": 1600})
    assert [bill(month).gallons for month in ("2026-09", "2026-10")] == [2500, 100]


def test_an_exchange_trues_up_the_old_meters_estimate(account):
    estimate("2026-08", 1500), bill("2026-08")
    exchange("2026-09-10")
    read("NEW", {"2026-09": 1000})
    assert bill("2026-09").gallons == 1500


def test_the_new_meter_may_keep_the_old_number(account):
    exchange("2026-08-14", number="M101")
    read("M101", {"2026-08": 1500})
    assert bill("2026-08").gallons == 3500


def test_an_exchange_found_after_two_estimates_loses_no_use(account):
    for month in "2026-08", "2026-09":
        estimate(month, 4000), bill(month)
    exchange("2026-08-15")
    read("NEW", {"2026-08": 1500, "2026-09": 5500, "2026-10": 9500})
    assert bill("2026-10").gallons == 2000 + 9500 - 8000


def test_a_backward_reading_turns_out_to_be_the_new_meters(account):
    read("M101", {"2026-08": 1500})
    exchange("2026-08-15")
    assert bill("2026-08").gallons == 3500


def test_a_late_exchange_of_a_meter_whose_use_is_reported(office):
    open_account()
    read("M101", {"2026-08-20": 4000}, "usage")
    bill("2026-08")
    exchange("2026-08-25", final=1000, opening=None)
    estimate("2026-09", 1000, meter="NEW")
    assert bill("2026-09").gallons == 1000 + 1000
    read("NEW", {"2026-09": 7000, "2026-10": 500}, "usage")
    assert bill("2026-10").gallons == 7000 - 1000 + 500


def test_an_exchange_can_be_undone_until_it_is_billed(account):
    exchange("2026-08-14", final=99_000)
    exchanges.delete(Meter.objects.get(number="NEW"))
    exchange("2026-08-31")
    assert bill("2026-08").gallons == 2000
    with pytest.raises(Refusal, match="is on a bill"):
        exchanges.delete(Meter.objects.get(number="NEW"))


def test_an_exchange_cannot_precede_a_reading(account):
    with pytest.raises(Refusal, match="has a reading on Jul 31, 2026"):
        exchange("2026-07-20")
    assert Meter.objects.get().readings.count() == 2


def test_a_move_splits_the_month_and_leaves_the_debt_behind(account):
    newcomer = move(account, "2026-08-10", "2026-08-11", final=53_000)
    read("M101", {"2026-08": 55_000})
    final, first = bill("2026-08"), bill("2026-08", newcomer.number)
    assert (final.is_final, final.total, final.gallons) == (True, Decimal("8.89"), 1000)
    assert (first.previous_balance, first.total, first.gallons) == (0, Decimal("18.09"), 2000)
    assert (balance_of(account), balance_of(newcomer)) == (Decimal("30.21"), Decimal("18.09"))
    assert bill("2026-09") is None


def test_use_while_a_house_stands_empty_is_nobodys(account):
    newcomer = move(account, "2026-08-10", "2026-08-20", final=53_000, opening=53_900)
    read("M101", {"2026-08": 55_000})
    assert bill("2026-08", newcomer.number).gallons == 1100


def test_without_a_reading_at_the_move_neither_pays_for_the_others_use(account):
    newcomer = move(account, "2026-08-10", "2026-08-11")
    read("M101", {"2026-08": 55_000})
    assert bill("2026-08") is bill("2026-08", newcomer.number) is None
    assert findings("2026-08", newcomer.number) == [("Held", "no_opening_reading")]


def test_the_final_bill_waits_for_the_last_days_reading_and_takes_no_estimate(account):
    read("M101", {"2026-08-05": 53_000})
    move(account, "2026-08-28", "2026-08-29")
    estimate("2026-08", 9000)
    assert bill("2026-08") is None
    assert findings("2026-08") == [("Held", "no_final_reading")]
    read("M101", {"2026-08-28": 56_000})
    assert bill("2026-08").gallons == 4000


def test_a_move_out_on_a_billed_day_must_leave_nothing_unbilled(account):
    read("M101", {"2026-08-20": 56_000})
    bill("2026-08")
    with pytest.raises(Refusal, match="Make Sep 1, 2026 the last day"):
        move(account, "2026-08-31", "2026-09-01", final=59_000)
    move(account, "2026-09-01", "2026-09-02", final=59_000)
    assert bill("2026-09").gallons == 3000


def test_a_move_out_on_the_day_of_the_billed_reading_needs_no_further_bill(account):
    newcomer = move(account, "2026-07-31", "2026-08-01", final=52_000)
    read("M101", {"2026-08": 53_000})
    assert (bill("2026-08"), bill("2026-08", newcomer.number).gallons) == (None, 1000)


def test_the_newcomer_cannot_open_below_the_final_reading(account):
    with pytest.raises(Refusal, match="cannot open below its reading of 53,000"):
        move(account, "2026-08-10", "2026-08-11", final=53_000, opening=5300)


def test_the_newcomer_inherits_a_change_set_for_later(account):
    account.terms.create(start_date=day("2026-10-01"), facts={"area": "retail"})
    newcomer = move(account, "2026-08-10", "2026-08-11")
    assert [terms.facts["area"] for terms in newcomer.terms.all()] == ["wholesale", "retail"]


@pytest.mark.parametrize(
    ("last_day", "first_day", "message"),
    [
        ("2026-07-20", "2026-08-01", "billed through Jul 31, 2026"),
        ("2026-08-10", "2026-08-10", "has service at this address through Aug 10, 2026"),
    ],
)
def test_impossible_dates_are_refused(account, last_day, first_day, message):
    with pytest.raises(Refusal, match=message):
        move(account, last_day, first_day)
