from datetime import UTC, date, datetime

import pytest
import time_machine

from common import clock
from common.errors import Refusal
from common.periods import Period


@pytest.mark.parametrize(
    ("text", "last", "days", "before"),
    [("2028-02", "2028-02-29", 29, "2028-01"), ("2026-Q1", "2026-03-31", 90, "2025-Q4")],
)
def test_a_period_knows_its_days(text, last, days, before):
    period = Period.parse(text)
    assert (str(period), str(period.last), period.days, str(period.shift(-1))) == (
        text,
        last,
        days,
        before,
    )


@pytest.mark.parametrize("text", ["2026-13", "2026-8", "August", "2026-Q5"])
def test_anything_else_is_refused(text):
    with pytest.raises(Refusal, match="2026-08"):
        Period.parse(text)


def test_today_is_the_authoritys_day_not_the_servers(office):
    with time_machine.travel(datetime(2026, 9, 1, 2, tzinfo=UTC)):
        assert clock.today() == date(2026, 8, 31)
