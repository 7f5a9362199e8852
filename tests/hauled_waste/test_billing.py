from decimal import Decimal
from uuid import uuid4

import pytest

from accounts.models import Account
from billing import verification
from billing.balances import balance_of
from billing.receivables import cancellations
from billing.repricing.differences import Backdating
from billing.repricing.pricers import bills_of
from common.errors import Refusal
from common.importing.jobs import BadFile, import_file
from hauled_waste import voiding
from hauled_waste.models import Load
from tests.hauled_waste.yard import bill_month, hauler, loads, open_weekdays
from tests.support.office import TODAY, adopt_with, bill, findings, load
from tests.support.pages import get, post
from tests.support.rates import user

LEACHATE = "leachate,5500,,,500"  # $46.44 for 6,000 gal, and $3.44 of BOD.


@pytest.fixture(autouse=True)
def made(office):
    return hauler()


def amounts(invoice):
    return {line.description: str(line.amount) for line in invoice.lines.all()}


def void(each, role="clerk"):
    voiding.void(each, "Entered twice", by=user(role), today=TODAY)
    each.refresh_from_db()
    return each.credit and str(each.credit.total)


def test_one_invoice_lists_every_ticket_of_the_month():
    loads(
        "801,T1,2026-08-03,septage,1001",
        "801,T2,2026-08-04,portable_toilet,1001,yes,yes",
        "801,T3,2026-08-05,solids,,,,,2.3,48.00,100",
        "801,T4,2026-09-01,septage,1",
    )
    invoice = bill_month()
    assert amounts(invoice) == {
        "Ticket T1, Aug 3: Septage": "400.00",
        "Ticket T2, Aug 4: Portable toilet waste, metered": "66.07",
        "Ticket T2, Aug 4: After-hours acceptance": "150.00",
        "Ticket T3, Aug 5: Tipping fee": "144.00",
        "Ticket T3, Aug 5: Transport": "100.00",
        "Ticket T3, Aug 5: Administrative fee": "61.00",
    }
    assert [row[-1] for row in invoice.worksheet.tables[0]["rows"]] == [
        "$400.00",
        "$216.07",
        "$305.00",
    ]
    assert bill("2026-08", "801") is None


def test_a_late_load_goes_on_the_next_invoice_and_none_is_billed_twice():
    loads("801,T1,2026-08-03,septage,1000")
    bill_month()
    loads("801,T1,2026-08-03,septage,1000", "801,T2,2026-08-20,septage,2000")
    assert bill_month().total == 200
    assert amounts(bill_month("2026-09")) == {"Ticket T2, Aug 20: Septage": "400.00"}
    assert bill_month("2026-10") is None


def test_the_calculation_fee_is_on_one_leachate_load_a_quarter():
    days = "08-03", "08-04", "09-30", "10-01"
    loads(*(f"801,L{n},2026-{day},{LEACHATE}" for n, day in enumerate(days)))
    totals = [str(bill_month(f"2026-{month}").total) for month in ("08", "09", "10")]
    assert totals == ["129.76", "49.88", "79.88"]


def test_a_load_that_awaits_results_holds_back_no_other_and_the_fee_is_still_due_once(signed_in):
    waiting, _ = loads("801,L1,2026-08-03,leachate,5500", f"801,L2,2026-08-04,{LEACHATE}")
    assert bill_month().total == Decimal("79.88")
    assert findings("2026-08", "801") == [("Flagged", "warning")]
    client = signed_in("pretreatment")
    assert "Complete 1 hauled load" in get(client, "home")
    data = {
        "date": "2026-08-03",
        "gallons": "5500",
        "ticket": "L1",
        "hours": "no",
        "token": uuid4(),
    }
    data |= {"fact_bod": "500", "fact_analyses": "2", "fact_lab_cost": "40"}
    post(client, "load_edit", waiting.pk, data=data)
    assert bill_month("2026-09").total == Decimal("139.88")


def test_solids_without_a_tipping_fee_wait_rather_than_cost_nothing():
    (solids,) = loads("801,S1,2026-08-03,solids,,,,,2")
    assert (solids.waits_for, bill_month()) == ("Landfill's fee per ton is missing.", None)


def test_voiding_a_billed_load_credits_it_once_and_only_a_clerk_may(made):
    first, second = loads("801,T1,2026-08-03,septage,1000,,yes", "801,T2,2026-08-04,septage,1000")
    bill_month()
    with pytest.raises(Refusal, match="a clerk must void it"):
        void(first, "gate")
    assert (void(first), void(first), balance_of(made.account)) == ("-350.00", "-350.00", 200)
    assert not any(verification.verify().values())
    assert void(second) == "-200.00"


def test_voiding_the_first_leachate_load_keeps_the_fee_only_if_another_was_billed():
    first, _, alone = loads(
        *(f"801,L{n},2026-{d},{LEACHATE}" for n, d in enumerate(["08-03", "08-04", "10-01"]))
    )
    bill_month(), bill_month("2026-10")
    assert (void(first), void(alone)) == ("-49.88", "-79.88")
    loads(f"801,L8,2026-09-09,{LEACHATE}", f"801,L9,2026-10-09,{LEACHATE}")
    assert bill_month("2026-11").total == Decimal("129.76")


def test_a_cancelled_invoice_frees_its_loads_but_not_a_void_one():
    _, second = loads("801,T1,2026-08-03,septage,1000", "801,T2,2026-08-04,septage,2000")
    cancellations.cancel(bill_month(), "Wrong hauler", on=TODAY, by=None)
    assert (void(second), bill_month().total) == (None, 200)


def test_a_backdated_rate_reprices_all_but_the_void_loads():
    first, _ = loads("801,T1,2026-08-03,septage,1000", "801,T2,2026-08-04,septage,2000")
    invoice = bill_month()
    void(first)
    revision = adopt_with("value: {septage: 200.00,", "value: {septage: 210.00,")
    assert [each.amount for each in Backdating(revision).differences(bills_of([invoice]))] == [20]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("801,T9,2026-08-03,grease,100", "Grease has not been accepted"),
        ("801,T9,2025-08-03,septage,100", "has no permit for Aug 3, 2025"),
        ("801,T9,2026-12-16,septage,100", "has not come yet"),
        ("802,T9,2026-08-03,septage,100", "No hauler has account 802"),
        ("801,T9,2026-08-03,septage,", "gallons: It is empty"),
        ("801,T9,2026-08-03,septage,0", "cannot be the size of a load"),
        ("801,T9,2026-08-03,sludge,100", "not a known waste"),
        ("801,T1,2026-08-04,septage,100", "Ticket T1 is also on a load of Aug 3"),
    ],
)
def test_a_load_that_cannot_be_taken_stops_its_file(row, message):
    with pytest.raises(BadFile, match=message):
        loads("801,T1,2026-08-03,septage,1000", row)
    assert not Load.objects.exists()


def test_a_number_that_fits_two_haulers_is_not_called_missing():
    for number in "07", "007":
        Account.objects.filter(pk=hauler(f"9{number}").account_id).update(number=number)
    with pytest.raises(BadFile, match="It could be 007 or 07"):
        loads("7,T1,2026-08-03,septage,1000")


def test_a_repeated_ticket_and_an_oversize_load_are_imported_once_confirmed():
    rows = "801,T1,2026-08-03,septage,2600,t801\n801,T1,2026-08-04,septage,9,"
    text = f"account,ticket,date,waste,gallons,truck\n{rows}"
    with pytest.raises(BadFile, match="more than truck T801 holds"):
        load("loads", text)
    import_file(
        "loads", "loads.csv", text.encode(), TODAY, {"repeated": "keep", "oversize": "keep"}
    )
    assert Load.objects.count() == 2


def test_an_import_charges_no_permit_fee_and_never_takes_over_anothers_account(made):
    assert (made.account.invoices.count(), made.account.has_service) == (0, False)
    with pytest.raises(BadFile, match="Account 801 belongs to Hauler 801"):
        load("haulers", "account,name,permit_start\n801,Somebody Else,2026-01-01")


def test_voiding_every_leachate_load_gives_back_the_quarters_fee_too(made):
    first, second = loads(f"801,L1,2026-08-03,{LEACHATE}", f"801,L2,2026-09-04,{LEACHATE}")
    bill_month(), bill_month("2026-09")
    void(first), void(second)
    assert balance_of(made.account) == 0
    loads(f"801,L3,2026-09-09,{LEACHATE}")
    assert bill_month("2026-10").total == Decimal("79.88")


def test_a_backdated_rate_reaches_the_fee_that_a_void_load_still_bears():
    first, _ = loads(f"801,L1,2026-08-03,{LEACHATE}", f"801,L2,2026-08-04,{LEACHATE}")
    invoice = bill_month()
    void(first)
    revision = adopt_with("$ a quarter\n    value: 30.00", "$ a quarter\n    value: 40.00")
    assert [each.amount for each in Backdating(revision).differences(bills_of([invoice]))] == [10]


def test_cancelling_a_voids_credit_takes_the_void_back(made):
    (only,) = loads("801,T1,2026-08-03,septage,1000")
    bill_month(), void(only)
    cancellations.cancel(only.credit, "It did come", on=TODAY, by=None)
    assert (Load.objects.get().void_reason, balance_of(made.account)) == ("", 200)
    assert (void(only), balance_of(made.account)) == ("-200.00", 0)


def test_the_gate_voids_only_todays_loads():
    with pytest.raises(Refusal, match="the office must void it"):
        void(loads("801,T1,2026-11-03,septage,1000")[0], "gate")


def test_a_row_that_comes_again_brings_a_correction_or_the_awaited_results():
    wrong, _ = loads("801,T1,2026-08-03,septage,1500", "801,L1,2026-08-03,leachate,5500")
    void(wrong)
    loads("801,T1,2026-08-03,septage,1500,yes", f"801,L1,2026-08-03,{LEACHATE}")
    assert bill_month().total == Decimal("277.50") + Decimal("79.88")


def test_an_import_questions_a_manifest_that_is_on_another_ticket():
    header = "account,ticket,date,waste,gallons,manifest\n"
    load("loads", f"{header}801,G1,2026-08-03,septage,1000,M-1")
    with pytest.raises(BadFile, match="Manifest m-1 is also on a load of Aug 3"):
        load("loads", f"{header}801,P7,2026-08-03,septage,1000,m-1")


def test_an_imported_load_on_a_closed_day_is_after_hours_unless_its_row_says_not():
    open_weekdays()
    loads("801,T1,2026-08-08,septage,1000", "801,T2,2026-08-08,septage,1000,,no")
    assert bill_month().total == 550


def test_a_load_with_only_some_of_its_results_keeps_waiting_through_an_edit(clerk):
    header = "account,ticket,date,waste,gallons,bod,awaiting_lab"
    load("loads", f"{header}\n801,L1,2026-08-03,leachate,5500,500,yes")
    form = clerk.get(f"/hauled/loads/{Load.objects.get().pk}/edit/").context["forms"][0]
    assert form.initial["awaits_lab"] is True
