import pytest

from billing.models import Invoice
from common.errors import Refusal
from common.importing.jobs import import_file
from first_run import checklist
from tests.support.office import TODAY, bill, load, open_account
from tests.support.pages import get, post
from tests.support.receivables import owes

BALANCES = b"account,balance\n101,100.00\n102,-25.50\n103,0\n"


@pytest.fixture
def accounts(office):
    return [open_account(number, source="well") for number in ("101", "102", "103")]


def bring(content=BALANCES, total=None):
    return import_file("balances", "balances.csv", content, TODAY, control_total=total)


def done():
    return [step.title for step in checklist.steps() if step.is_done]


def test_only_an_administrator_is_led_to_it_and_only_until_the_first_bill(signed_in):
    assert "8 steps to go" in get(signed_in("administrator"), "home")
    assert "Set up Outfall" not in get(signed_in("clerk"), "home")
    open_account(source="well"), bill("2026-08")
    assert "Set up Outfall" not in get(signed_in("administrator"), "home")


def test_it_can_be_put_away(signed_in):
    page = post(signed_in("administrator"), "checklist_confirm", data={"step": "all"})
    assert "Set up Outfall" not in page
    assert "Add your accounts" in page


@pytest.mark.parametrize(
    ("total", "problem"),
    [
        ("125.50", r"\$51.00 less than"),
        ("74.49", r"\$0.01 more than"),
        ("", "Enter the"),
        ("x", "cannot be read"),
    ],
)
def test_no_balance_is_posted_unless_the_control_total_agrees(accounts, total, problem):
    with pytest.raises(Refusal, match=problem):
        bring(total=total)
    assert not Invoice.objects.exists()
    bring(total="$74.50")
    assert [owes(each) for each in accounts] == ["100.00", "-25.50", "0.00"]
    assert "Opening balances" in done()


def test_a_balance_is_brought_in_once(accounts):
    bring()
    again = bring(b"account,balance\n101,100.00\n103,7.00\n")
    assert again.summary == "1 balance already on file, 1 new balance, opening balances of $107.00."
    with pytest.raises(Refusal, match=r"has an opening balance of \$100.00"):
        bring(b"account,balance\n101,99.00\n")
    assert [owes(each) for each in accounts] == ["100.00", "-25.50", "7.00"]


def test_balances_that_came_without_a_total_are_checked_afterward(accounts, signed_in):
    admin = signed_in("administrator")
    bring()
    post(admin, "checklist_confirm", data={"step": "balances"})
    assert "add up to $74.50" in post(admin, "control_total", data={"total": "75.40"})
    assert "Opening balances" not in done()
    post(admin, "control_total", data={"total": "74.50"})
    assert "Opening balances" in done()
    load("balances", "account,balance\n103,1.00")
    assert "Opening balances" not in done()
