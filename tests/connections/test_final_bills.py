"""A home's whole month with both services is $109.89 for 5,000 gallons."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from accounts.models import Account
from billing.models import Invoice
from billing.monthly.additions import Served
from billing.receivables import corrections
from billing.repricing import studies
from common.errors import Refusal
from common.periods import Period
from connections.deposits.returns import on_final_bills
from connections.extensions import tasks
from tests.connections.work import deposit, faults, give_back, held, move_out, served
from tests.support.office import TODAY, bill, day, lines, load, pay, read, run
from tests.support.rates import change_rates, user, work
from tests.support.receivables import assess, bounce, correct, owes, rebill

pytestmark = [pytest.mark.schedule("okeechobee"), pytest.mark.usefixtures("office")]


@pytest.fixture
def home():
    """It has been invoiced a deposit of $220."""
    account = served()
    deposit(account, on="2026-07-01", occupant="owner")
    read("M101", {"2026-07": 0})
    return account


@pytest.fixture
def final(home):
    pay(home, "220", "2026-07-01")
    move_out(home, "2026-08-31", 5000)
    return bill("2026-08")


def cancel(invoice):
    asked = correct("cancellation", invoice.account, invoice=invoice)
    corrections.decide(asked, approve=True, by=user(), today=TODAY)


def test_a_deposit_larger_than_the_final_bill_leaves_a_credit(home, final):
    assert lines(final)[-1] == ("Deposit applied", "$220.00 held for this account", "-220.00")
    assert (str(final.total), owes(home), held(home), faults()) == (
        "-110.11",
        "-110.11",
        "0.00",
        [],
    )


def test_it_leaves_other_bills_and_the_franchise_fee_alone():
    account = served(glades_county="yes")
    load("deposits", "account,amount\n101,50")
    read("M101", {"2026-07": 0, "2026-08": 5000})
    move_out(account, "2026-09-30", 10000)
    assert [str(bill(month).total) for month in ("2026-08", "2026-09")] == ["116.48", "66.48"]


def test_cancelling_the_final_bill_puts_the_deposit_back_for_the_next(home, final):
    cancel(final)
    assert (held(home), owes(home)) == ("220.00", "0.00")
    run("2026-08")
    assert (held(home), owes(home), faults()) == ("0.00", "-110.11", [])


def test_a_rebill_applies_it_once(home, final):
    # 1,000 gallons more cost $6.80 and $7.46.
    assert str(rebill(final, "6000", day("2026-10-15")).difference) == "14.26"
    assert (held(home), owes(home), faults()) == ("0.00", "-95.85", [])


def test_backdated_rates_change_the_charges_and_not_the_deposit(home, final):
    new = {"sewer_rate residential": "8.46", "home_deposit owner both 5/8": "300"}
    draft = change_rates("2026-06-01", new)
    studies.request_posting(
        studies.latest(draft, "list"), invoice_date=TODAY, today=TODAY, by=user()
    )
    work()
    assert [amount for *_, amount in lines(Invoice.objects.get(kind="adjustment"))] == ["5.00"]
    assert (held(home), owes(home), faults()) == ("0.00", "-105.11", [])


def test_what_was_never_paid_is_only_taken_off_again(home):
    pay(home, "70", "2026-07-01")
    move_out(home, "2026-08-31", 5000)
    assert [(what, amount) for what, _, amount in lines(bill("2026-08"))[-2:]] == [
        ("Deposit applied", "-70.00"),
        ("Unpaid deposit, no longer due", "-150.00"),
    ]
    assert (held(home), owes(home)) == ("0.00", "39.89")


def test_a_check_for_the_deposit_that_bounces_later_leaves_the_bill_owing(home, final):
    bounce(home.payments.get().receipt, "2026-09-05", charge_fee=False)
    assert (held(home), owes(home), faults()) == ("0.00", "109.89", [])


def test_a_deposit_that_was_applied_cannot_be_cancelled(home, final):
    with pytest.raises(Refusal, match="applied to the final bill"):
        cancel(Invoice.objects.get(kind="deposit"))
    assert held(home) == "0.00"


def test_one_that_is_credited_as_well_is_brought_to_staff(home, final):
    correct("credit", home, "20", Invoice.objects.get(kind="deposit"), fund="deposits")
    assert [task.title for task in tasks(user("clerk"), TODAY)] == ["Correct 1 deposit"]


def test_a_last_day_entered_after_the_last_bill_leaves_the_deposit_for_staff_to_return(home):
    pay(home, "220", "2026-07-01")
    read("M101", {"2026-08": 5000})
    last = bill("2026-08")
    move_out(home, "2026-08-31")
    assert [task.title for task in tasks(user("clerk"), TODAY)] == ["Return 1 deposit"]
    give_back(home, "220")
    assert (list(tasks(user("clerk"), TODAY)), owes(home)) == ([], "-110.11")
    rebill(last, "6000", day("2026-10-15"))
    assert (held(home), owes(home), faults()) == ("0.00", "-95.85", [])


def test_late_charges_fall_only_on_what_the_deposit_did_not_cover():
    account = served()
    load("deposits", "account,amount\n101,109.89")
    read("M101", {"2026-07": 0})
    move_out(account, "2026-08-31", 5000)
    assert (bill("2026-08").total, assess("2026-12-15")) == (0, [])


def test_a_chunk_takes_the_same_queries_however_many_close():
    for number in "123":
        deposit(account := served(number), occupant="owner")
        move_out(account, "2026-08-31")
    month, counts = Period.parse("2026-08"), []
    closing = [Served(account, *month.ends) for account in Account.objects.all()]
    for chunk in closing[:1], closing:
        with CaptureQueriesContext(connection) as queries:
            assert len(list(on_final_bills(None, month, chunk))) == len(chunk)
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_one_clerk_cannot_cancel_a_final_bill_that_the_deposit_nearly_covers():
    account = served()
    load("deposits", "account,amount\n101,104")
    read("M101", {"2026-07": 0})
    move_out(account, "2026-08-31", 5000)
    asked = correct("cancellation", account, invoice=bill("2026-08"))
    assert (str(asked.amount), asked.document) == ("109.89", None)
