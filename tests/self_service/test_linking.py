import re

import pytest
from django.test import Client

from accounts.models import Customer
from billing import link_codes
from billing.models import Invoice
from billing.printing.bills import bill_pdf
from common.errors import Refusal
from common.models import Authority, Email
from self_service import linking
from tests.support import pdfs
from tests.support.office import bill, load, open_account, pay
from tests.support.outsiders import last_email_to, outsider
from tests.support.pages import get, post
from tests.support.rates import user
from tests.support.receivables import bounce, correct


@pytest.fixture
def account(office):
    open_account("102", source="well")
    return open_account("0101", source="well")


@pytest.fixture
def pat(office):
    return outsider()


@pytest.fixture
def as_pat(pat):
    (client := Client()).force_login(pat)
    return client


def code_of(period, account="0101"):
    return link_codes.code_on(bill(period, account))


@pytest.fixture
def linked(account, pat):
    return linking.link(pat, "0101", code_of("2026-08"))


def test_the_code_on_the_bill_links_its_account_however_it_is_typed(account, as_pat, settings):
    settings.OUTFALL_URL = "https://billing.example.org"
    text = pdfs.text_of(bill_pdf(bill("2026-08", "0101")))
    assert "online at billing.example.org" in text
    code = re.search(r"with the code (\w{4}-\w{4})", text)[1]
    typed = code.lower().replace("-", " ").replace("0", "o").replace("1", "l")
    pay(account, "20.00", "2026-09-10")
    page = post(as_pat, "link_account", data={"number": "101", "code": typed})
    assert "Balance $15.47" in page
    assert "Sep 10, 2026 Check $20.00" in page
    assert "Account 0101, Customer 0101" in get(as_pat, "portal")


def test_a_wrong_code_and_an_unknown_account_get_the_same_answer(account, pat):
    answers = set()
    for number, code in ("0101", code_of("2026-08", "102")), ("999", "AAAA-AAAA"), ("0101", "é"):
        with pytest.raises(Refusal) as refused:
            linking.link(pat, number, code)
        answers.add(str(refused.value))
    assert len(answers) == 1
    assert not linking.accounts_of(pat)


def test_only_the_last_three_bills_codes_work(account, pat):
    may, june, *_ = (code_of(f"2026-0{month}") for month in range(5, 9))
    with pytest.raises(Refusal, match="do not go together"):
        linking.link(pat, "0101", may)
    assert linking.link(pat, "0101", june) == account


def test_guessing_is_stopped_after_ten_tries(account, as_pat):
    guess = {"number": "0101", "code": "AAAA-AAAA"}
    statuses = [as_pat.post("/my/accounts/link/", guess).status_code for _ in range(11)]
    assert statuses == [200] * 10 + [429]


def test_a_bill_keeps_its_code_when_the_authority_stops_printing_them(account, pat):
    july = code_of("2026-07")
    Authority.objects.update(prints_link_codes=False, phone="864-555-0100")
    assert code_of("2026-08") == ""
    assert link_codes.code_on(Invoice.objects.get(account=account, period="2026-07")) == july
    with pytest.raises(Refusal, match="Ask the office"):
        linking.link(pat, "0101", july)


def test_no_other_kind_of_invoice_has_a_code_and_staff_cannot_link(account):
    load("balances", "account,balance\n0101,5")
    assert link_codes.code_on(Invoice.objects.get()) == ""
    with pytest.raises(Refusal, match="Staff cannot"):
        linking.link(user(), "0101", code_of("2026-08"))


def test_a_customer_sees_their_own_bills_and_no_others(linked, as_pat):
    own, other = (Invoice.objects.get(account__number=number) for number in ("0101", "102"))
    assert "Appeal a charge" in get(as_pat, "own_invoice", own.number)
    for address in (
        f"invoices/{other.number}/",
        f"invoices/{other.number}.pdf",
        f"accounts/{other.account_id}/",
    ):
        assert as_pat.get(f"/my/{address}").status_code == 404
    post(as_pat, "unlink_account", linked.pk)
    assert as_pat.get(f"/my/invoices/{own.number}/").status_code == 404


def test_choosing_email_sends_the_next_bill_there_and_tells_the_old_address(linked, pat, as_pat):
    customer = linked.customer
    customer.email, customer.bills_by_email = "old@example.org", True
    customer.save()
    assert "By email, to another address" in get(as_pat, "own_account", linked.pk)
    post(as_pat, "own_delivery", linked.pk, data={"way": "email"})
    assert "at another email address" in last_email_to("old@example.org").body
    assert customer.history.latest().history_user == pat
    september = bill("2026-09", "0101")
    assert Email.objects.get(about="invoice", about_id=september.pk).to == pat.email
    assert "On paper, to 0101 Oak St" in post(
        as_pat, "own_delivery", linked.pk, data={"way": "paper"}
    )


def test_a_tenant_cannot_take_the_bills_of_a_landlords_other_accounts(linked, pat, as_pat):
    other = open_account("103", source="well")
    other.customer = linked.customer
    other.save()
    assert "has other accounts" in post(as_pat, "own_delivery", linked.pk, data={"way": "email"})
    linking.link(pat, "103", code_of("2026-09", "103"))
    assert f"By email, to {pat.email}" in post(
        as_pat, "own_delivery", linked.pk, data={"way": "email"}
    )


def test_someone_whom_staff_remove_loses_the_email_and_cannot_link_again(
    linked, pat, as_pat, clerk
):
    post(as_pat, "own_delivery", linked.pk, data={"way": "email"})
    assert pat.email in get(clerk, "account", linked.pk)
    assert "now go on paper" in post(clerk, "account_contacts", linked.pk, data={"remove": pat.pk})
    with pytest.raises(Refusal, match="do not go together"):
        linking.link(pat, "0101", code_of("2026-08"))
    september = code_of("2026-09")
    assert Customer.objects.get(pk=linked.customer_id).email == ""
    assert not Email.objects.filter(about="invoice")
    assert linking.link(outsider("owner@example.org"), "0101", september) == linked


def test_unlinking_stops_the_email_and_staff_can_void_the_codes(linked, pat, as_pat, clerk):
    post(as_pat, "own_delivery", linked.pk, data={"way": "email"})
    assert "now go on paper" in post(as_pat, "unlink_account", linked.pk)
    post(clerk, "void_codes", linked.pk)
    with pytest.raises(Refusal, match="do not go together"):
        linking.link(pat, "0101", code_of("2026-08"))


def test_a_customer_sees_no_reason_for_a_write_off_and_no_payment_keyed_in_wrongly(linked, as_pat):
    bounce(
        pay(linked, "9.87", "2026-09-05"),
        "2026-09-06",
        cause="mistake",
        charge_fee=False,
    )
    correct("write_off", linked, "35.47")
    note = Invoice.objects.get(kind="write_off")
    page = get(as_pat, "own_invoice", note.number)
    assert ("-$35.47" in page, "A good reason" in page) == (True, False)
    assert as_pat.get(f"/my/invoices/{note.number}.pdf").status_code == 404
    assert "$9.87" not in get(as_pat, "own_account", linked.pk)
