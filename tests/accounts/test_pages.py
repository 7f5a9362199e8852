import re
from decimal import Decimal

import pytest

from accounts.models import Account, Customer, Meter, Provider, Reading
from common.importing.reader import read_sheet
from tests.support.office import bill, load, open_account, read
from tests.support.pages import get, post, text_of

NEW_ACCOUNT = {
    "number": "500",
    "start_date": "2026-08-01",
    "customer-name": "Ana Abbott",
    "premises-street": "5 Elm St",
    "area": "retail",
    "class": "residential",
    "source": "metered",
}
METER = {"number": "M1", "kind": "water", "size": "5/8", "unit": "gallons", "multiplier": "1"}


def test_a_clerk_opens_an_account_adds_its_meter_and_reads_it(clerk):
    assert "Add a meter to account 500" in post(clerk, "account_new", data=NEW_ACCOUNT)
    account = Account.objects.get()
    post(
        clerk,
        "meter_add",
        account.pk,
        data=METER | {"installed_date": "2026-08-01", "opening": "0"},
    )
    post(clerk, "reading_add", Meter.objects.get().pk, data={"date": "2026-08-31", "value": "4500"})
    assert bill("2026-08", "500").total == Decimal("50.15")
    assert "Balance $50.15" in get(clerk, "account", account.pk)


def test_a_customer_can_have_several_accounts(clerk):
    customer = open_account().customer
    post(clerk, "account_new", customer.pk, data=NEW_ACCOUNT)
    assert Customer.objects.get().accounts.count() == 2


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"number": "0101"}, "Account 101 already exists."),
        ({"area": ""}, "Service area : This field is required."),
        ({"provider_fee": "-1"}, "cannot be negative"),
        ({"start_date": "0026-08-01"}, "Check the year"),
        ({"customer-mailing_address": "PO Box 1"}, "A mailing address needs this too."),
        ({"source": "well", "class": "nonresidential"}, "It is set case by case"),
        (
            {
                "source": "well",
                "class": "nonresidential",
                "agreed_base": "5",
                "agreed_volume_charge": "9",
            },
            "needs its reason",
        ),
    ],
)
def test_a_bad_form_names_the_cause_and_keeps_what_was_typed(clerk, changes, message):
    open_account()
    response = clerk.post("/accounts/new/", NEW_ACCOUNT | changes)
    assert message in text_of(response)
    assert b'value="Ana Abbott"' in response.content
    assert Account.objects.count() == Customer.objects.count() == 1


def test_a_dated_change_leaves_earlier_months_alone_and_can_be_taken_back(clerk):
    account = open_account()
    read("M101", {"2026-08": 1000, "2026-09": 1000, "2026-10": 1000}, "usage")
    change = {"start_date": "2026-09-01", "area": "wholesale", "class": "nonresidential"}
    post(clerk, "account_terms", account.pk, data=change)
    assert "already a change from Sep 1, 2026" in post(
        clerk, "account_terms", account.pk, data=change
    )
    assert [str(bill(month).total) for month in ("2026-08", "2026-09")] == ["15.66", "22.74"]
    post(clerk, "account_terms", account.pk, account.terms.last().pk, data={"remove": ""})
    assert bill("2026-10").total == Decimal("15.66")
    assert "Removed billing details: from Sep 1, 2026" in get(clerk, "account_history", account.pk)


def test_finance_enters_a_providers_policy(signed_in):
    finance, seneca = signed_in("finance"), Provider.objects.get(name="Seneca")
    open_account(area="retail", provider="Seneca")
    assert "Enter the rounding and fee of Seneca" in get(finance, "home")
    post(finance, "provider_terms", seneca.pk, data={"rounding": "down", "provider_fee": "2.50"})
    read("M101", {"2026-08": 4500}, "usage")
    assert bill("2026-08").total == Decimal("49.30")
    assert "administration fee: $2.50" in get(finance, "provider_history", seneca.pk)


def test_history_shows_who_changed_what(clerk):
    account = open_account()
    post(clerk, "customer_edit", account.customer_id, data={"customer-name": "Ana Abbott"})
    history = get(clerk, "account_history", account.pk)
    assert "clerk Changed customer: Ana Abbott Name: Customer 101 Ana Abbott" in history
    assert "Added meter: M101 Imported from accounts.csv" in history


def test_a_meter_is_exchanged_in_one_form(clerk):
    open_account()
    read("M101", {"2026-07": 52_000})
    form = METER | {"exchange_date": "2026-08-14", "final": "54000", "opening": "0"}
    post(clerk, "meter_exchange", Meter.objects.get().pk, data=form)
    read("M1", {"2026-08": 1500})
    assert bill("2026-08").gallons == 3500


def test_a_meter_number_in_service_cannot_be_used_twice(clerk):
    account = open_account()
    open_account("102")
    again = METER | {"number": "m102", "installed_date": "2026-08-01"}
    assert "already in service" in post(clerk, "meter_add", account.pk, data=again)
    assert "already in service" in post(
        clerk, "meter_edit", Meter.objects.get(number="M101").pk, data=again
    )


def test_a_reading_can_be_corrected_or_removed_until_it_is_billed(clerk):
    open_account()
    read("M101", {"2026-07": 0, "2026-08": 45, "2026-09": 9000})
    _, august, september = Reading.objects.order_by("date")
    post(clerk, "reading_edit", august.pk, data={"date": "2026-08-31", "value": "4500"})
    post(clerk, "reading_edit", september.pk, data={"remove": ""})
    assert bill("2026-08").gallons == 4500
    for attempt in (
        {"date": "2026-08-31", "value": "1"},
        {"date": "2026-08-30", "value": "4500"},
        {"remove": ""},
    ):
        assert "is on a bill, so it cannot be changed" in post(
            clerk, "reading_edit", august.pk, data=attempt
        )
    assert Reading.objects.count() == 2


def test_a_new_reading_does_not_silently_replace_another(clerk):
    open_account()
    read("M101", {"2026-08": 4500})
    page = post(
        clerk, "reading_add", Meter.objects.get().pk, data={"date": "2026-08-31", "value": "7"}
    )
    assert "already has a reading" in page
    assert Reading.objects.get().value == 4500


def test_a_list_filters_sorts_pages_and_exports(clerk):
    rows = [f"{n},Customer {n},{n} {'Oak' if n % 2 else 'Elm'} St,well" for n in range(100, 220)]
    load("accounts", "\n".join(["account,name,service_address,source", *rows]))
    page = get(clerk, "accounts", q="oak", sort="-number", page=2)
    assert "60 rows" in page
    assert re.findall(r"Customer (\d+)", page) == [str(n) for n in range(119, 100, -2)]
    export = clerk.get("/accounts/", {"q": "oak", "sort": "-number", "export": "csv"})
    exported = list(read_sheet(b"".join(export.streaming_content)).rows)
    assert (len(exported), exported[1][1][:3]) == (61, ["219", "Customer 219", "219 Oak St"])


def test_a_meter_added_by_mistake_can_be_deleted(clerk):
    account = open_account()
    post(
        clerk,
        "meter_add",
        account.pk,
        data=METER | {"installed_date": "2026-08-01", "opening": "1,000"},
    )
    post(clerk, "meter_edit", Reading.objects.get(value=1000).meter_id, data={"remove": ""})
    assert Meter.objects.get().number == "M101"
    assert "Removed meter: M1" in get(clerk, "account_history", account.pk)
