from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from accounts.models import Customer
from billing.printing.print_file import in_mail_order
from billing.routines import occurrences
from common import outbox
from common.models import Authority, Email
from common.periods import Period
from tests.support.office import TODAY, bill, open_account, pay
from tests.support.pages import get, post
from tests.support.pdfs import pages_of
from tests.support.receivables import bounce, correct
from tests.support.servers import Mailbox


@pytest.fixture
def mailbox(settings):
    box = Mailbox()
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", box.port
    return box


def by_email(number="101", address="ana@example.org"):
    return open_account(
        number, source="well", email=address, bills_by_email="yes", name="Zoë O'Dell"
    )


def on_paper():
    return [each.account.number for each in in_mail_order("monthly", Period.parse("2026-08"))]


def test_those_who_chose_email_get_the_pdf_once_and_the_rest_are_printed(mailbox):
    by_email(), open_account("102", source="well", email="ben@example.org")
    bill("2026-08"), bill("2026-08")
    with mailbox.open():
        outbox.send_due(), outbox.send_due()
    (message,) = mailbox.received
    assert (message["To"], message["Subject"]) == (
        "ana@example.org",
        "Sewer bill for August 2026, account 101",
    )
    assert "Dear Zoë O'Dell" in message.get_body().get_content()
    assert "Amount due $35.47" in pages_of(next(message.iter_attachments()).get_content())[0]
    assert on_paper() == ["102"]


def test_an_outage_holds_up_no_run_and_the_mail_goes_when_it_is_over(mailbox, clerk):
    by_email()
    assert str(bill("2026-08").total) == "35.47"
    outbox.send_due()
    assert "1 email could not be sent" in get(clerk, "home")
    with mailbox.open():
        outbox.send_due()
        assert mailbox.received == []  # It waits its turn.
        with time_machine.travel(timezone.now() + timedelta(minutes=2)):
            outbox.send_due()
    assert (len(mailbox.received), outbox.stuck().count()) == (1, 0)


def test_after_the_last_try_the_bill_goes_on_paper(mailbox):
    by_email(), bill("2026-08")
    for days in range(7):
        assert on_paper() == []
        with time_machine.travel(timezone.now() + timedelta(days)):
            outbox.send_due()
    assert (Email.objects.get().status, on_paper()) == ("failed", ["101"])


def test_a_refused_address_fails_alone_and_is_tried_again_once_corrected(mailbox, clerk):
    by_email("101", "nobody@example.org"), by_email("102"), bill("2026-08")
    with mailbox.open():
        outbox.send_due()
        assert "550 No such user" in get(clerk, "outbox")
        Customer.objects.filter(accounts__number="101").update(email="cy@example.org")
        post(clerk, "outbox_decide")
        outbox.send_due()
    assert [each["To"] for each in mailbox.received] == ["ana@example.org", "cy@example.org"]


def test_a_clerk_stops_trying_and_the_bill_goes_on_paper(mailbox, clerk):
    by_email(), bill("2026-08")
    outbox.send_due()
    assert "1 email will not be sent" in post(clerk, "outbox_decide", data={"give_up": ""})
    assert on_paper() == ["101"]


def test_with_no_mail_server_it_says_so_and_the_bill_is_printed(clerk):
    by_email(), bill("2026-08")
    outbox.send_due()
    assert "must set EMAIL_URL" in get(clerk, "home")
    assert on_paper() == ["101"]


def test_a_demo_sends_nothing_even_with_a_mail_server(mailbox):
    Authority.objects.update(is_demo=True)
    by_email(), bill("2026-08")
    with mailbox.open():
        outbox.send_due()
    assert (mailbox.received, Email.objects.get().status) == ([], "kept")


def test_a_bill_cancelled_before_it_went_is_not_sent_but_a_notice_is(mailbox):
    account = by_email()
    bill("2026-08")
    correct("cancellation", account, "35.47", bill("2026-09"))
    occurrences.execute(occurrences.request("notices", TODAY, posts=True, by=None), TODAY)
    with mailbox.open():
        outbox.send_due()
    assert [each["Subject"].split(",")[0] for each in mailbox.received] == [
        "Sewer bill for August 2026",
        "Past-due notice",
    ]


def test_invoices_outside_a_run_and_failed_emails_are_printed_once(clerk):
    by_email(), bill("2026-08")
    other = open_account("102", source="well")
    bill("2026-08"), outbox.send_due()
    bounce(pay(other, "5", "2026-09-05"), "2026-09-09")
    assert "Print and mail 2 invoices" in get(clerk, "home")
    printing = occurrences.request("loose_invoices", TODAY, posts=True, by=None)
    occurrences.execute(printing, TODAY)
    first, second = pages_of(printing.file.read())
    assert ("Sewer bill" in first, "Returned check" in second) == (True, True)
    assert "Print and mail" not in get(clerk, "home")
