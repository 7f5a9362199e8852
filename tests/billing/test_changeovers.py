"""An account changes which meter it is billed by, or whether it is metered at all."""

from decimal import Decimal

import pytest

from accounts.models import Meter
from tests.support.office import bill, day, findings, lines, open_account, read


@pytest.fixture
def account(office):
    """Billed for July, up to a reading of 1,000."""
    opened = open_account()
    read("M101", {"2026-06": 0, "2026-07": 1000})
    bill("2026-07")
    return opened


def add_meter(account, number, kind, installed, removed=None):
    dates = {"installed_date": day(installed), "removed_date": removed and day(removed)}
    Meter.objects.create(premises=account.premises, number=number, kind=kind, **dates)


def set_source(account, source, on):
    facts = {"area": "wholesale", "class": "residential", "source": source}
    account.terms.create(start_date=day(on), facts=facts)


def test_water_is_billed_until_the_day_that_a_sewer_meter_takes_over(account):
    add_meter(account, "S", "sewer", "2026-08-28")
    read("S", {"2026-08-28": 0, "2026-08": 2500, "2026-09": 3000})
    read("M101", {"2026-08": 31_000})
    assert bill("2026-08") is None
    assert findings("2026-08") == [("Held", "no_final_reading")]
    read("M101", {"2026-08-28": 28_000})
    assert [bill(month).gallons for month in ("2026-08", "2026-09")] == [27_000 + 2500, 500]


def test_the_water_meter_starts_afresh_when_the_sewer_meter_goes(account):
    add_meter(account, "S", "sewer", "2026-08-01", "2026-08-31")
    read("S", {"2026-08-01": 0, "2026-08": 2500})
    read("M101", {"2026-09": 16_000})
    assert bill("2026-08") is None
    read("M101", {"2026-08": 12_000})
    assert [bill(month).gallons for month in ("2026-08", "2026-09")] == [2500, 4000]


def test_use_while_on_a_well_is_not_billed_on_return(account):
    set_source(account, "well", "2026-08-01"), set_source(account, "metered", "2026-10-01")
    read("M101", {"2026-10-01": 11_000, "2026-10": 13_000})
    assert [bill(month).gallons for month in ("2026-08", "2026-09", "2026-10")] == [
        None,
        None,
        2000,
    ]


def test_the_last_metered_bill_needs_a_reading_at_the_changeover(account):
    set_source(account, "well", "2026-09-01")
    read("M101", {"2026-08-20": 2000})
    assert bill("2026-08") is None
    read("M101", {"2026-08": 3000})
    assert bill("2026-08").gallons == 2000


def test_a_second_meter_pays_its_base_charge_through_the_day_of_removal(account):
    add_meter(account, "B", "water", "2026-08-01", "2026-08-31")
    read("B", {"2026-08-01": 0, "2026-08": 0})
    read("M101", {"2026-08": 1000, "2026-09": 1000})
    assert lines(bill("2026-08"))[0] == ("Base charge", "2 meters × $10.00", "20.00")
    assert bill("2026-09").total == Decimal("10.00")
