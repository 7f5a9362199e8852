from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from accounts.models import Account, Meter, Reading
from billing import tasks
from billing.models import Invoice, Run
from common.importing.reader import read_sheet
from common.models import Upload
from tests.support.office import bill, open_account, read, run
from tests.support.pages import get, post
from tests.support.pdfs import pages_of

AUGUST = "monthly", "2026-08"


def start(client, action):
    """Press the button, then do the worker's part."""
    page = post(client, "run_start", *AUGUST, data={"action": action, "invoice_date": "2026-09-01"})
    assert "Waiting to start" in page
    tasks.execute_run(Run.objects.latest("pk").pk)
    return get(client, "period", *AUGUST)


@pytest.fixture
def account(office):
    opened = open_account()
    read("M101", {"2026-04": 0, "2026-05": 3000, "2026-06": 7000, "2026-07": 12_000})
    return opened


def test_a_web_request_only_queues_the_run(clerk, account):
    read("M101", {"2026-08": 16_500})
    start(clerk, "preview")
    post(clerk, "run_start", *AUGUST, data={"action": "post", "invoice_date": "2026-09-01"})
    assert not Invoice.objects.exists()


def test_a_held_account_is_estimated_posted_and_printed(clerk, account):
    assert "Missing reading" in start(clerk, "preview")
    where = *AUGUST, account.pk, Meter.objects.get().pk
    assert "Accept 4,000 gal" in get(clerk, "held_estimate", *where)
    assert "Post 1 bill for $32.64" in post(clerk, "held_estimate", *where)
    assert "Posted $32.64" in start(clerk, "post")
    assert "Download the print file" in start(clerk, "print")
    download = clerk.get(f"/runs/{Run.objects.latest('pk').pk}/bills.pdf")
    assert "Estimated bill." in pages_of(b"".join(download.streaming_content))[0]


def test_an_account_held_from_a_posted_month_stays_on_the_home_page(clerk, account):
    open_account("102", source="well")
    run("2026-08")
    assert "1 account held from August 2026" in get(clerk, "home")
    reading = {"date": "2026-08-31", "value": "16500"}
    post(clerk, "held_reading", *AUGUST, account.pk, Meter.objects.get().pk, data=reading)
    assert "1 bill for August 2026 ready to post" in get(clerk, "home")
    start(clerk, "post")
    assert "August 2026 ready" not in get(clerk, "home")


def test_a_move_ends_with_each_unbilled_month_and_then_the_final_bill(clerk, account):
    bill("2026-07")
    read("M101", {"2026-08": 13_000})
    final = {f"meter_{Meter.objects.get().pk}": "14000", "last_day": "2026-09-15"}
    forwarding = {"address": "9 New Rd", "city": "Salem", "state": "MA", "zip": "01970"}
    form = final | {f"customer-mailing_{part}": text for part, text in forwarding.items()}
    assert "Move a customer into" in post(
        clerk, "move_out", account.pk, data=form | {"someone_moves_in": "on"}
    )
    page = post(
        clerk, "move_in", account.pk, data={"first_day": "2026-09-16", "customer-name": "Next"}
    )
    assert "August 2026 is not billed yet" in page
    seen = {"invoice_date": "2026-09-16", "total": "15.66"}
    assert "Final bill for Customer 101" in post(
        clerk, "account_bill_post", *AUGUST, account.pk, data=seen
    )
    september = "monthly", "2026-09", account.pk
    assert "The bill changed" in post(clerk, "account_bill_post", *september, data=seen)
    post(clerk, "account_bill_post", *september, data=seen | {"total": "10.66"})
    invoice = account.invoices.get(is_final=True)
    assert (invoice.total, invoice.mailing_zip) == (Decimal("10.66"), "01970")
    assert Account.objects.get(customer__name="Next").premises == account.premises


def test_a_refused_move_changes_nothing(clerk, account):
    form = {f"meter_{Meter.objects.get().pk}": "123456789", "last_day": "2026-08-15"}
    assert "has 7 dials" in post(clerk, "move_out", account.pk, data=form)
    assert Account.objects.get().end_date is None


def test_an_upload_saves_nothing_until_its_preview_is_confirmed(clerk, account):
    def upload(row):
        file = SimpleUploadedFile("august.csv", f"meter,date,reading\n{row}\n".encode())
        return post(clerk, "import_upload", "reads", data={"file": file})

    assert "2 meter There is no meter M9" in upload("M9,2026-08-31,1")
    assert "Nothing was imported" in post(clerk, "import_preview", Upload.objects.latest("pk").pk)
    assert "1 new reading. Nothing has been saved yet." in upload("M101,2026-08-31,16500")
    assert Reading.objects.count() == 4
    for _ in range(2):
        post(clerk, "import_preview", Upload.objects.latest("pk").pk)
    assert Reading.objects.count() == 5


def test_an_excel_export_holds_numbers_and_dates(clerk, account):
    bill("2026-07")
    _, (_, row) = read_sheet(clerk.get("/invoices/", {"export": "xlsx"}).content).rows
    assert row == [
        "1",
        "101",
        "Customer 101",
        "Sewer bill",
        "July 2026",
        "2026-08-01",
        "5000",
        "38.3",
    ]


def test_balances_filter_on_what_is_owed(clerk, account):
    open_account("102", opening_balance="-5")
    page = get(clerk, "balances", standing="lt")
    assert "Customer 102 102 Oak St — -$5.00" in page
    assert "Customer 101" not in page


def test_finance_checks_the_books(signed_in, account):
    bill("2026-07")
    page = post(signed_in("finance"), "books")
    assert "Passed Invoice numbers have no gaps" in page
    assert "Failed" not in page


def test_an_estimate_can_be_withdrawn_before_posting(clerk, account):
    where = *AUGUST, account.pk, Meter.objects.get().pk
    post(clerk, "held_estimate", *where)
    assert "Change or withdraw it" in get(clerk, "account_bill", *where[:-1])
    assert "Held: missing reading" in post(clerk, "held_estimate", *where, data={"remove": ""})
    assert "Removed estimate: M101" in get(clerk, "account_history", account.pk)


def test_an_account_entered_after_its_month_was_posted_is_on_the_home_page(clerk, account):
    bill("2026-07")
    open_account("102", start="2026-07-10")
    assert "1 account not billed for July 2026" in get(clerk, "home")


def test_a_period_that_has_not_begun_cannot_be_posted(clerk, account):
    form = {"action": "post", "invoice_date": "2027-09-01"}
    assert "has not begun" in post(clerk, "run_start", "monthly", "2027-08", data=form)
    assert "Bills for January 1999" in get(clerk, "periods", "monthly", open="1999-01")
