from decimal import Decimal

import pytest

from accounts import estimates, readings
from accounts.models import Meter
from accounts.service import current_service
from billing.balances import balance_of
from billing.verification import verify
from common.periods import Period
from tests.support.office import (
    TODAY,
    bill,
    day,
    estimate,
    findings,
    lines,
    open_account,
    raise_the_volume_rate,
    read,
)


@pytest.fixture
def account(office):
    """It used 9,000 gallons in April, then 3,000, 4,000 and 5,000, and was billed for July."""
    opened = open_account()
    registers = 0, 9000, 12_000, 16_000, 21_000
    read("M101", {f"2026-0{month}": value for month, value in enumerate(registers, start=3)})
    bill("2026-07")
    return opened


def proposal(account, period):
    policy = current_service(TODAY).policy
    return estimates.propose(account, Meter.objects.get(), Period.parse(period), policy)


def test_an_estimate_is_the_mean_of_three_actual_periods(account):
    estimate("2026-08")
    invoice = bill("2026-08")
    assert (invoice.gallons, invoice.is_estimated) == (4000, True)
    assert invoice.meter_uses.get().note == "Estimated as the mean of 3 actual periods."


def test_there_is_no_mean_of_fewer(account):
    assert proposal(account, "2026-06") is None


def test_an_estimated_or_catch_up_period_is_not_an_actual_one(account):
    read("M101", {"2026-09": 99_000})
    assert proposal(account, "2026-10").quantity == 4000


def test_the_next_actual_reading_trues_it_up(account):
    estimate("2026-08"), bill("2026-08")
    estimate("2026-09"), bill("2026-09")
    read("M101", {"2026-10": 34_000, "2026-11": 35_000})
    assert bill("2026-10").gallons == 13_000 - 8000
    assert bill("2026-11").gallons == 1000


def test_too_high_an_estimate_is_credited_at_the_rate_that_it_paid(account):
    estimate("2026-08"), bill("2026-08")
    raise_the_volume_rate("2026-09-01", "9.00")
    read("M101", {"2026-09": 22_000, "2026-10": 23_000})
    invoice = bill("2026-09")
    assert lines(invoice)[1:] == [
        ("Sewer use", "0 gal × $9.00 per 1,000 gal", "0.00"),
        (
            "Credit for the high estimate in August 2026",
            "$5.66 for 1,000 gal, less $22.64 billed for 4,000 gal",
            "-16.98",
        ),
    ]
    assert invoice.total == Decimal("-6.98")
    assert bill("2026-10").gallons == 1000
    assert not any(verify().values())


def test_a_credit_reaches_back_over_several_estimates(account):
    before = balance_of(account)
    for month in "2026-08", "2026-09":
        estimate(month), bill(month)
    read("M101", {"2026-10": 22_000})
    bill("2026-10")
    assert balance_of(account) - before == 3 * 10 + Decimal("5.66")


def test_an_estimate_stands_in_for_a_backward_reading(account):
    read("M101", {"2026-08": 20_000, "2026-09": 30_000})
    estimate("2026-08")
    assert [bill(month).gallons for month in ("2026-08", "2026-09")] == [4000, 5000]


def test_a_reading_that_arrives_before_posting_beats_the_estimate(account):
    estimate("2026-08")
    read("M101", {"2026-08": 23_000})
    invoice = bill("2026-08")
    assert (invoice.gallons, invoice.is_estimated) == (2000, False)


def test_with_no_opening_reading_the_next_bill_starts_from_the_first_one(office):
    open_account()
    read("M101", {"2026-08-20": 50_000, "2026-09-20": 53_000})
    estimate("2026-08", 2500)
    assert [bill(month).gallons for month in ("2026-08", "2026-09")] == [2500, 3000]


def test_use_reported_late_replaces_its_estimate_once(office):
    open_account()
    estimate("2026-08", 4000), bill("2026-08")
    read("M101", {"2026-08-30": 4600, "2026-09": 1000, "2026-10": 1000, "2026-11": 1000}, "usage")
    assert bill("2026-09").gallons == 1600
    readings.record(Meter.objects.get(), day("2026-08-31"), Decimal(50), today=TODAY, is_usage=True)
    assert [bill(month).gallons for month in ("2026-10", "2026-11")] == [1050, 1000]


def test_the_credit_is_on_the_facts_that_were_billed(account):
    estimate("2026-08"), bill("2026-08")
    account.terms.update(facts={"area": "wholesale", "class": "nonresidential"})
    read("M101", {"2026-09": 21_000})
    assert lines(bill("2026-09"))[-1][2] == "-22.64"


def test_a_deduct_meter_that_catches_up_credits_the_estimated_month(office):
    open_account(meters=[{"meter": "W"}, {"meter": "D", "meter_kind": "deduct"}])
    read("W", {"2026-07": 0, "2026-08": 20_000, "2026-09": 25_000})
    read("D", {"2026-07": 0, "2026-09": 16_000})
    estimate("2026-08", 2000, meter="D")
    assert bill("2026-08").total + bill("2026-09").total == 20 + 9 * Decimal("5.66")


def test_an_estimate_is_flagged_for_a_second_look(account):
    estimate("2026-08", 400_000), bill("2026-08")
    assert findings("2026-08") == [("Flagged", "estimated"), ("Flagged", "high_use")]
