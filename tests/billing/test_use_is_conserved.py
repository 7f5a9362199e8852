"""However a meter's months go wrong, each gallon is billed exactly once."""

from decimal import Decimal

from django.db import transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from billing.balances import balance_of
from billing.verification import verify
from tests.support.office import bill, estimate, open_account, read

MONTHS = [f"2026-{month:02}" for month in range(3, 9)]
thousands = st.integers(0, 9).map(lambda count: count * 1000)
fates = st.sampled_from(["read", "estimated", "held, then read", "held, then estimated"])


@settings(max_examples=25, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.tuples(thousands, fates, thousands), min_size=5, max_size=5), thousands)
def test_the_bills_add_up_to_what_the_register_shows(office, months, last_use):
    with transaction.atomic():
        account, register, put_off = open_account(), 0, []
        read("M101", {"2026-01": 0, "2026-02": 0})
        bill("2026-02")
        for month, (use, fate, guess) in zip(MONTHS, [*months, (last_use, "read", 0)], strict=True):
            register += use
            if fate == "read":
                read("M101", {month: register})
            elif fate == "estimated":
                estimate(month, guess)
            else:
                put_off.append((month, fate, register, guess))
            bill(month)
        for month, fate, reading, guess in put_off:
            read("M101", {month: reading}) if fate.endswith("read") else estimate(month, guess)
            assert bill(month)
        assert balance_of(account) == 7 * 10 + register * Decimal("0.00566")
        assert not any(verify().values())
        transaction.set_rollback(True)
