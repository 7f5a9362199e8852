from datetime import date
from decimal import Decimal

import pytest

from accounts.imports.cells import meter_size
from common.importing import cells


@pytest.mark.parametrize(
    "written",
    [
        *("2026-09-30", "9/30/2026", "9/30/26", "30 Sep 2026", "Sep 30, 2026", "2026/09/30"),
        *("2026-09-30T23:15:00", "9/30/2026 11:15 PM", "46295", "20260930"),
    ],
)
def test_dates_as_people_write_them(written):
    assert cells.day(written) == date(2026, 9, 30)


@pytest.mark.parametrize(
    ("written", "amount"),
    [
        ("$1,250.00", "1250"),
        ("(45.00)", "-45"),
        ("-$4.5", "-4.5"),
        ("$-4.5", "-4.5"),
        ("3 CR", "-3"),
    ],
)
def test_amounts_as_people_write_them(written, amount):
    assert cells.money(written) == Decimal(amount)


@pytest.mark.parametrize(
    ("written", "size"),
    [
        ('5/8"', "5/8"),
        ("5/8 x 3/4", "5/8"),
        ("8-May", "5/8"),
        ("1½", "1.5"),
        ("2.0 in", "2"),
        ("10", "10"),
    ],
)
def test_meter_sizes_as_people_write_them(written, size):
    assert meter_size(dict.fromkeys(["5/8", "1.5", "2", "10"]))(written) == size


@pytest.mark.parametrize(
    ("read", "written", "cause"),
    [
        (cells.day, "30/09/2026", "day first"),
        (cells.day, "2026-02-30", "not a date"),
        (cells.day, "0026-09-30", "year 26"),
        (cells.money, "45,50", "not a number"),
        (cells.money, "1.005", "whole number of cents"),
        (cells.quantity, "NaN", "not a number"),
        (cells.quantity, "0,500", "not a number"),
        (cells.quantity, "-1", "negative"),
        (cells.identifier, "1.2E+11", "lost digits"),
        (cells.identifier, "#N/A", "spreadsheet error"),
    ],
)
def test_what_is_wrong_or_ambiguous_is_refused(read, written, cause):
    with pytest.raises(ValueError, match=cause):
        read(written)
