import pytest

from billing.models import Invoice, Run
from common.errors import Refusal
from first_run import trials
from first_run.models import Trial
from tests.support.office import bill, findings, load, open_account, read, run
from tests.support.pages import get, post

OLD = """account,period,amount,gallons
101,2026-11,10.00,4500
101,2026-11,25.47,4500
102,Nov 2026,30.00,1000
103,2026-11,35.47,
999,2026-11,12.00,
"""


@pytest.fixture
def trial(office):
    for number in "0101", "102", "103":
        open_account(number)
    open_account("104", source="well")
    read("M0101", {"2026-10": 0, "2026-11": 4500}), read("M102", {"2026-10": 0, "2026-11": 1000})
    assert load("old_bills", OLD).summary == "4 bills for November 2026, charges of $112.94."
    run("2026-11", Run.Action.PREVIEW)
    return Trial.objects.get()


def test_every_account_of_either_system_is_listed_with_the_worst_first(trial):
    comparison = trials.compare(trial)
    assert [(pair.number, pair.verdict, str(pair.difference)) for pair in comparison.pairs] == [
        ("102", "differs", "-14.34"),
        ("103", "held", "None"),
        ("999", "only_old", "None"),
        ("104", "only_new", "None"),
        ("0101", "agrees", "0.00"),
    ]
    assert comparison.pairs[0].clue == "Same use: check its rates."
    assert (str(comparison.old_total), str(comparison.new_total)) == ("112.94", "86.60")
    assert not Invoice.objects.exists()


def test_the_comparison_filters_sorts_and_exports(trial, signed_in):
    admin = signed_in("administrator")
    assert "1 row" in get(admin, "trial", "2026-11", result="differs")
    assert "5 rows" in get(admin, "trial", "2026-11", sort="-difference")
    exported = b"".join(admin.get("/setup/trial/2026-11/?export=csv&q=102").streaming_content)
    assert "102,Customer 102,Differs,1000,1000,30.00,15.66,-14.34" in exported.decode()


def test_a_period_that_the_old_system_billed_is_not_posted_until_that_is_allowed(trial, signed_in):
    admin = signed_in("administrator")
    for period in "2026-10", "2026-11":
        with pytest.raises(Refusal, match="would bill customers twice"):
            run(period)
    one = {"invoice_date": "2026-12-01", "total": "35.47"}
    account = trials.compare(trial).pairs[-1].account_id
    assert "twice" in post(admin, "account_bill_post", "monthly", "2026-11", account, data=one)
    assert "Post 3 bills" not in get(admin, "period", "monthly", "2026-11")
    assert "Post the bills" not in get(signed_in("clerk"), "home")
    post(signed_in("administrator"), "switch", data={"last_day": "2026-10-31"})
    assert run("2026-11").bills == 3
    assert trials.compare(trial).agreeing == 1


def test_a_meter_that_the_trial_held_is_named_and_its_first_bill_is_not_flagged(trial, signed_in):
    assert "1 meter with no reading for November 2026" in get(
        signed_in("administrator"), "checklist"
    )
    read("M103", {"2026-11": 500, "2026-12-14": 1500})
    assert str(bill("2026-12", "103").total) == "15.66"
    assert findings("2026-12", "103") == []


def test_a_later_file_replaces_the_periods_old_bills(trial):
    report = load("old_bills", "account,period,amount\n102,2026-11,15.66")
    assert "replace the old bills" in report.notices[0].message
    assert [pair.number for pair in trials.compare(trial).pairs if pair.old] == ["102"]


@pytest.mark.parametrize(
    ("row", "problem"),
    [
        ("1,2026-Q3,5", "Write it as 2026-07"),
        ("1,2027-01,5", "has not begun"),
        ("1,soon,5", "not a month"),
    ],
)
def test_a_period_that_cannot_be_tried_is_refused(office, row, problem):
    with pytest.raises(Refusal, match=problem):
        load("old_bills", f"account,period,amount\n{row}")


def test_an_account_that_closed_on_the_old_system_waits_for_no_final_bill(trial, clerk):
    before, after = (
        open_account(end, source="well", end=end) for end in ("2026-11-20", "2026-12-05")
    )
    waits = [
        "final bill has not been" in get(clerk, "account", each.pk) for each in (before, after)
    ]
    assert waits == [False, True]
