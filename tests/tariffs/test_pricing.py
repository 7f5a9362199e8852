import re
from datetime import date
from decimal import ROUND_HALF_UP, Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tariffs.engine import loading
from tariffs.engine.errors import CannotPrice
from tariffs.engine.pricing import Span, price_period, quote
from tests.support.installations import DATA

BLOCKS = loading.load(str(DATA / "blocks.yaml"))
HOME = {"size": "5/8", "gallons": Decimal(6000)}


def june(first=1, **options):
    span = Span(date(2020, 6, first), date(2020, 6, 30), HOME)
    priced = price_period(BLOCKS, "water", [span], period_days=30, **options)
    return [(line.description, str(line.amount)) for line in priced.lines]


def test_a_percentage_is_taken_on_rounded_lines():
    priced = quote(BLOCKS, "water", date(2020, 3, 1), HOME | {"senior": True})
    assert [str(line.amount) for line in priced.lines] == [
        "30.00",
        "13.56",
        "20.40",
        "-3.00",
        "3.66",
    ]


def test_only_the_line_whose_rate_changes_is_split_by_days():
    assert june() == [
        ("Base", "30.00"),
        ("First block", "13.56"),
        ("Second block, Jun 1 to Jun 10", "6.80"),
        ("Second block, Jun 11 to Jun 30", "18.00"),
        ("Franchise fee", "4.10"),
    ]


def test_part_of_a_period_prorates_fixed_charges_but_not_volume():
    assert june(first=16)[:3] == [
        ("Base", "15.00"),
        ("First block", "13.56"),
        ("Second block", "27.00"),
    ]


def test_a_schedule_may_price_the_whole_period_on_one_date():
    assert ("Second block", "27.00") in june(rates_on=date(2020, 7, 1))


def test_a_retired_rate_is_refused_with_the_date():
    with pytest.raises(CannotPrice, match=r"Base \(A\) has no figure on 2021-01-01"):
        quote(BLOCKS, "water", date(2021, 1, 1), HOME)


def test_dividing_by_zero_is_a_refusal():
    source = (DATA / "blocks.yaml").read_text().replace("amount: base,", "amount: base / gallons,")
    with pytest.raises(CannotPrice, match="divides by zero"):
        quote(loading.parse(source), "water", date(2020, 1, 1), HOME | {"gallons": "0"})


@given(st.integers(1, 10**7))
def test_a_customer_with_a_calculator_gets_the_same_cent(cubic_feet):
    facts = {
        "area": "wholesale",
        "class": "residential",
        "gallons": Decimal(cubic_feet) * 1728 / 231,
    }
    line = quote(loading.load("ojrsa"), "monthly_sewer", date(2026, 1, 1), facts).lines[1]
    shown = Decimal(re.match(r"[\d,.]+", line.explanation)[0].replace(",", ""))
    assert (shown * Decimal("0.00566")).quantize(Decimal("0.01"), ROUND_HALF_UP) == line.amount
    assert line.amount * 100 == (cubic_feet * 1728 * 566 * 2 + 231_000) // 462_000
