from billing.monthly.changes import since_the_last
from tests.support.office import bill, estimate, open_account, pay, raise_the_volume_rate, read


def test_more_use_a_new_rate_and_an_unpaid_bill_are_each_named(office):
    open_account()
    read("M101", {"2026-06": 0, "2026-07": 4500, "2026-08-28": 13500})
    raise_the_volume_rate("2026-08-01", "6.00")
    assert since_the_last(bill("2026-07")) is None
    change = since_the_last(bill("2026-08"))
    assert [(str(line.before), str(line.now)) for line in change.lines] == [("25.47", "54.00")]
    assert str(change.amount) == "28.53"
    use, days, rate, unpaid = change.reasons
    assert use == "Metered use went up from 4,500 to 9,000 gallons."
    assert days == "The readings were 28 days apart, against 31 before."
    assert "9,000 gal × $6.00 per 1,000 gal. It was 4,500 gal × $5.66" in rate
    assert unpaid == "The amount due also has $35.47 unpaid from before."


def test_a_part_month_and_an_estimate_are_named(office):
    account = open_account(start="2026-07-22")
    read("M101", {"2026-07-22": 0, "2026-07": 1000})
    pay(account, bill("2026-07").total, "2026-08-05")
    estimate("2026-08", "1000")
    assert since_the_last(bill("2026-08")).reasons == [
        "This bill is estimated. The next actual reading puts it right.",
        "The bill before is for only 10 days of service.",
    ]
