"""What a month's bill comes to. At wholesale a home pays $10 and $5.66 per 1,000 gallons."""

from decimal import Decimal

import pytest

from accounts.models import AccountTerms, Provider, ProviderTerms
from tests.support.office import (
    bill,
    day,
    findings,
    lines,
    open_account,
    raise_the_volume_rate,
    read,
)

pytestmark = pytest.mark.usefixtures("office")


def test_a_home_that_uses_4500_gallons_pays_35_47():
    open_account()
    read("M101", {"2026-07": 1000, "2026-08-15": 2000, "2026-08": 5500, "2026-09": 9000})
    invoice = bill("2026-08")
    assert lines(invoice) == [
        ("Base charge", "1 meter × $10.00", "10.00"),
        ("Sewer use", "4,500 gal × $5.66 per 1,000 gal", "25.47"),
    ]
    assert (invoice.total, invoice.due_date) == (Decimal("35.47"), day("2026-10-01"))


@pytest.mark.parametrize(
    ("meter", "closing", "gallons", "total"),
    [
        ({"unit": "kgal"}, "4.5", 4500, "35.47"),
        ({"multiplier": 100}, "45", 4500, "35.47"),
        ({"unit": "cubic_feet"}, "2310", 17280, "107.80"),
        ({"unit": "ccf"}, "21", 15709, "98.91"),
    ],
)
def test_units_and_multipliers(meter, closing, gallons, total):
    open_account(**meter)
    read("M101", {"2026-07": 0, "2026-08": closing})
    invoice = bill("2026-08")
    assert (invoice.gallons, str(invoice.total)) == (gallons, total)


def test_reported_use_needs_no_earlier_reading_and_no_multiplier():
    open_account(multiplier=100)
    read("M101", {"2026-07": 9999, "2026-08": 4500}, "usage")
    assert bill("2026-08").gallons == 4500


def test_each_meter_pays_a_base_charge_and_their_use_shares_a_line():
    sizes = {"A": "2", "B": "5/8", "C": "5/8"}
    open_account(area="retail", meters=[{"meter": n, "meter_size": s} for n, s in sizes.items()])
    for meter in sizes:
        read(meter, {"2026-08": 1000}, "usage")
    assert lines(bill("2026-08")) == [
        ("Base charge, 2-inch meter", "1 meter × $160.00", "160.00"),
        ("Base charge, 5/8-inch meter", "2 meters × $20.00", "40.00"),
        ("Sewer use", "3,000 gal × $6.70 per 1,000 gal", "20.10"),
    ]


def test_a_deduct_meter_takes_off_volume_and_pays_no_base_charge():
    open_account(meters=[{"meter": "W"}, {"meter": "D", "meter_kind": "deduct"}])
    read("W", {"2026-08": 6000, "2026-09": 1000}, "usage")
    read("D", {"2026-08": 1500, "2026-09": 1001}, "usage")
    assert bill("2026-08").total == Decimal("35.47")
    assert bill("2026-09") is None
    assert findings("2026-09") == [("Held", "negative_use")]


def test_a_sewer_meter_is_billed_in_place_of_the_water_meter():
    open_account(meters=[{"meter": "W"}, {"meter": "S", "meter_kind": "sewer"}])
    read("S", {"2026-08": 4500}, "usage")
    assert bill("2026-08").total == Decimal("35.47")


def test_wells_need_no_reading():
    open_account(source="well", area="retail", count=2, provider_fee="2.50")
    invoice = bill("2026-08")
    assert (invoice.total, invoice.gallons) == (Decimal("102.80"), None)


def test_a_business_well_with_a_sewer_meter_pays_its_agreed_rate():
    facts = {"class": "nonresidential", "source": "well", "agreed_volume_rate": "8", "count": 2}
    open_account(meters=[{"meter": "S", "meter_kind": "sewer"}], **facts)
    read("S", {"2026-08": 10_000}, "usage")
    assert bill("2026-08").total == Decimal("110.00")


def test_an_account_opened_mid_month_pays_for_its_days():
    open_account(start="2026-08-18")
    read("M101", {"2026-07": 0, "2026-08-18": 1000, "2026-08": 2000})
    assert lines(bill("2026-08")) == [
        ("Base charge", "1 meter × $10.00 × 14/31 days", "4.52"),
        ("Sewer use", "1,000 gal × $5.66 per 1,000 gal", "5.66"),
    ]


def test_an_account_opened_on_the_last_day_pays_for_one():
    open_account(start="2026-08-31")
    read("M101", {"2026-08": 700})
    assert bill("2026-08").total == Decimal("0.32")


def test_an_account_outside_its_dates_gets_no_bill_and_no_hold():
    open_account(source="well", start="2026-09-01", end="2026-09-30")
    assert [bill(month) is None for month in ("2026-08", "2026-09", "2026-10")] == [
        True,
        False,
        True,
    ]
    assert findings("2026-08") == findings("2026-10") == []


def test_a_change_of_class_counts_from_its_date():
    account = open_account()
    facts = {"area": "wholesale", "class": "nonresidential"}
    AccountTerms.objects.create(account=account, start_date=day("2026-09-11"), facts=facts)
    read("M101", {"2026-08": 3000, "2026-09": 3000}, "usage")
    assert bill("2026-08").total == Decimal("26.98")
    assert lines(bill("2026-09")) == [
        ("Base charge, Sep 1 to Sep 10", "1 meter × $10.00 × 10/30 days", "3.33"),
        ("Base charge, Sep 11 to Sep 30", "1 meter × $15.00 × 20/30 days", "10.00"),
        ("Sewer use, Sep 1 to Sep 10", "3,000 gal × $5.66 per 1,000 gal × 10/30 days", "5.66"),
        ("Sewer use, Sep 11 to Sep 30", "3,000 gal × $7.74 per 1,000 gal × 20/30 days", "15.48"),
    ]


def test_a_well_that_joins_the_mains_pays_for_all_its_metered_use():
    account = open_account(source="well", meters=[{"meter": "M101"}])
    facts = {"area": "wholesale", "class": "residential"}
    AccountTerms.objects.create(account=account, start_date=day("2026-09-16"), facts=facts)
    read("M101", {"2026-09-16": 0, "2026-09": 2000})
    assert sorted(amount for *_, amount in lines(bill("2026-09"))) == [
        "11.32",
        "12.74",
        "5.00",
        "5.00",
    ]


def test_a_rate_change_inside_the_month_splits_the_volume_by_days():
    open_account()
    revision = raise_the_volume_rate("2026-09-16", "6.00")
    read("M101", {"2026-09": 4000}, "usage")
    invoice = bill("2026-09")
    assert [amount for *_, amount in lines(invoice)] == ["10.00", "11.32", "12.00"]
    assert {line.revision for line in invoice.lines.all()} == {revision}


def test_the_provider_sets_rounding_and_a_fee_that_an_account_can_override():
    seneca = Provider.objects.get(name="Seneca")
    ProviderTerms.objects.create(provider=seneca, facts={"rounding": "up", "provider_fee": "2.5"})
    ProviderTerms.objects.create(provider=seneca, start_date=day("2026-09-01"), facts={})
    open_account("101", area="retail", provider="Seneca")
    open_account("102", area="retail", provider="Seneca", provider_fee="1")
    for meter in "M101", "M102":
        read(meter, {"2026-08": 4001, "2026-09": 4000}, "usage")
    assert bill("2026-08").total == Decimal("56.00")
    assert bill("2026-08", "102").total == Decimal("54.50")
    assert bill("2026-09").total == Decimal("46.80")
