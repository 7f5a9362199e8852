from decimal import Decimal

import pytest

from billing import debit_notices, verification
from billing.models import Reversal
from billing.receivables import closing, deposits
from common.errors import Refusal
from common.periods import Period
from direct_debit import authorizations, sending
from direct_debit.models import Authorization, Reply
from tests.direct_debit import bank, layout
from tests.support.office import adopt_with, bill, day, pay, read
from tests.support.receivables import assess, bounce, owes

pytestmark = pytest.mark.usefixtures("originator")


@pytest.fixture
def debit(originator):
    """$66.60, taken on its due date."""
    bank.customer()
    return bank.collect("2026-12-01", day("2026-11-25")).debits.get()


def test_a_return_reopens_the_bill_with_its_late_fee_and_the_returned_check_fee(debit):
    assert assess("2026-12-15") == []
    result = bank.send_back(debit)
    assert result.summary == "The file had 1 return for $66.60."
    assert result.replies[0].outcome == "The payment is reversed, with a fee of $30.00."
    assert owes(debit.authorization.account) == "103.26"  # 66.60 + 6.66 + 30.00
    assert authorizations.live().exists()
    assert not any(verification.verify().values())


@pytest.mark.parametrize(
    ("code", "has_fee", "goes_on"),
    [
        ("R09", True, True),
        ("R02", True, False),
        ("R08", True, False),
        ("R03", False, False),
        ("R10", False, False),
        ("R24", False, True),
        ("R85", False, False),
    ],
)
def test_the_code_decides_the_fee_and_whether_debits_go_on(debit, code, has_fee, goes_on):
    [reply] = bank.send_back(debit, code).replies
    assert (bool(reply.fee), authorizations.live().exists()) == (has_fee, goes_on)
    assert Reversal.objects.get().cause == "returned"
    assert not has_fee or bool(debit_notices.of([reply.fee])) == goes_on


def test_the_schedule_may_name_the_codes_that_earn_the_fee(debit):
    adopt_with("  direct_debit:\n", "  direct_debit: {fee_codes: [R03]}\n")
    assert bank.send_back(debit, "R03").replies[0].fee.total == 30


def test_a_repeat_changes_nothing(debit):
    bank.send_back(debit)
    again = bank.send_back(debit, "R09")
    assert again.summary == "The file had 1 entry recorded before. Nothing was changed."
    assert (Reply.objects.count(), Reversal.objects.count()) == (1, 1)


def test_a_payment_that_staff_reversed_first_earns_no_second_fee(debit):
    bounce(debit.receipt, "2026-12-03")
    [reply] = bank.send_back(debit, "R02").replies
    assert reply.outcome == "The payment had been reversed already. The authorization is stopped."


def test_an_unknown_trace_stops_the_whole_file_unless_it_is_left_out(debit):
    content = layout.answers(("R01", debit.trace, "66.60"), ("R01", "123456789999999", "5"))
    with pytest.raises(Refusal, match="Line 5, trace number 123456789999999: no debit made here"):
        bank.take(content)
    assert not Reversal.objects.exists()
    result = bank.take(content, skip_unmatched=True)
    assert result.summary == "The file had 1 return for $66.60, 1 entry left out."


@pytest.mark.parametrize(
    ("code", "amount", "cause"),
    [
        ("R01", "66.00", r"\$66.00 came back, but the debit was for \$66.60"),
        ("R68", "66.60", "contests"),
    ],
)
def test_a_return_that_does_not_fit_its_debit_is_refused(debit, code, amount, cause):
    with pytest.raises(Refusal, match=cause):
        bank.take(layout.answers((code, debit.trace, amount)))


def test_a_return_shows_that_an_unmarked_collection_was_sent():
    bank.customer()
    with pytest.raises(Refusal, match="Mark it as sent first"):
        bank.send_back(bank.make().debits.get(), skip_unmatched=True)


def test_another_try_is_labelled_and_the_third_return_stops_the_authorization(debit):
    bank.send_back(debit, on="2026-12-01", charge_fees=False)
    for made, settles in ("2026-11-25", "2026-12-02"), ("2026-11-25", "2026-12-03"):
        assert authorizations.live().exists()
        collection = bank.collect(settles, day(made))
        _, [batch] = layout.parse(sending.download(collection))
        assert (batch["description"], collection.total) == ("RETRY PYMT", Decimal("66.60"))
        bank.send_back(collection.debits.get(), on="2026-12-01", charge_fees=False)
    consent = Authorization.objects.get()
    assert consent.end_reason == "3 debits in a row came back for want of money"
    with pytest.raises(Refusal, match="must sign a new authorization"):
        authorizations.restore(consent)


def test_another_try_is_for_the_same_amount_and_the_fees_follow_it(debit):
    assess("2026-12-15")
    bank.send_back(debit, on="2026-12-15")
    assert bank.proposed() == [
        ("Another try", "66.60", "$6.66 more waits for the next collection.")
    ]
    bank.collect()
    assert bank.proposed() == [("Debit", "6.66", "")]


def test_a_later_bill_is_no_second_try_of_one_that_was_paid_by_check(debit):
    bank.send_back(debit, on="2026-12-01", charge_fees=False)
    pay(debit.authorization.account, "66.60", "2026-12-01")
    read("M101", {"2026-11": 10_000}, column="usage")
    bill("2026-11")
    assert bank.proposed("2026-12-31") == [("Debit", "66.60", "")]


def test_a_return_on_the_old_bank_account_leaves_the_new_one_in_force(debit):
    new = bank.authorize(debit.authorization.account, "42424242")
    bank.send_back(debit, "R02")
    assert authorizations.live().get() == new


def test_a_returned_prenote_stops_the_authorization_without_a_fee():
    account, *_ = bank.customer(wants_prenote=True)
    [reply] = bank.send_back(bank.collect().debits.get(), "R02").replies
    assert reply.outcome == "It was a prenote, so no money moved. The authorization is stopped."
    assert owes(account) == "66.60"


def test_a_return_from_a_closed_month_is_booked_in_the_next(debit):
    deposits.close(debit.collection.batch, {"bank": debit.amount}, slip="", by=None)
    closing.close(Period.parse("2026-12"), by=None, today=day("2027-01-04"))
    bank.send_back(debit, "R10", on="2026-12-30", today="2027-01-04")
    assert Reversal.objects.get().date == day("2027-01-01")


def test_a_notice_of_change_corrects_the_next_file():
    bank.customer(wants_prenote=True)
    trace = bank.collect().debits.get().trace
    content = layout.answers(("C07", trace, "0", f"123456780{'99887766':17}37"))
    [reply] = bank.take(content).replies
    assert reply.outcome.endswith("now for savings ••••7766, routing number ••••6780.")
    [entry] = bank.entries(bank.make("2026-12-22"))
    assert (entry["code"], entry["bank"], entry["account"].strip()) == (
        "37",
        "12345678",
        "99887766",
    )
    assert bank.take(content).repeats == 1


def test_a_notice_that_cannot_be_applied_is_put_before_staff(debit, clerk):
    [reply] = bank.take(
        layout.answers(("C02", debit.trace, "0", "123456789")), "2026-12-15"
    ).replies
    assert reply.outcome.startswith("Not applied. The routing number fails its check digit")
    assert "Ask the bank about 1 notice of change" in clerk.get("/").text
