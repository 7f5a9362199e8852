"""Lab results on the regular bill. The figures are model-computed from the published formula."""

import pytest
from django.urls import reverse

from accounts.models import Account, AccountTerms
from billing.models import Finding, Invoice
from common.errors import Refusal
from industrial.models import AccountSample
from tests.industrial.district import amounts, noted, results, served
from tests.support import pdfs
from tests.support.office import bill, day, read
from tests.support.pages import get, post
from tests.support.receivables import rebill

pytestmark = [pytest.mark.schedule("orangeburg"), pytest.mark.usefixtures("office")]
HELD, FLAGGED = Finding.Severity.HELD, Finding.Severity.FLAGGED
BOTH = {"monitor_waste": "yes", "monitor_grease": "yes"}


def shops(number="101", **facts):
    """It uses 100 ccf a month, which costs $123.00."""
    account = served(number, "ccf", **{"units": 4} | facts)
    read(f"M{number}", {"2026-06": 0, "2026-07": 100, "2026-08": 200})
    return account


def lab(*rows, account="101"):
    return results(account, *rows, owner="account")


def surcharge(invoice):
    return [amount for name, amount in amounts(invoice) if name.startswith("Strength")]


def test_units_guest_rooms_and_the_units_own_accounts_go_through_a_run():
    shops("101", units=1, guest_rooms=45), shops("102", billed_for="water", monitor_grease="yes")
    shops("103", residential_only="yes", **BOTH), served("104", "", billed_for="unit")
    totals = [str(bill("2026-07", number).total) for number in ("101", "102", "103", "104")]
    assert totals == ["278.57", "151.35", "149.48", "6.62"]


def test_the_months_mean_is_charged_shown_and_carried_on(clerk):
    shops(**BOTH)
    lab("2026-07-07,BOD5,400", "2026-07-21,BOD,600", "2026-07-07,TSS,800", "2026-07-21,TSS,<5")
    lab("2026-07-07,O&G,150", "2026-08-04,FOG,ND", "2026-09-01,BOD,9000")
    july, august = bill("2026-07"), bill("2026-08")
    assert str(july.total) == "289.74"
    assert noted("2026-07", FLAGGED) == []
    printed = " ".join(
        pdfs.text_of(clerk.get(reverse("invoice_pdf", args=[july.number])).getvalue()).split()
    )
    assert "BOD 500 mg/L (Jul 7: 400; Jul 21: 600)" in printed
    assert surcharge(august) == ["53.04"]  # 100 × 0.00624 × ($0.34 × 200 + $0.17 × 100)
    assert "BOD 500 mg/L (carried on from July 2026" in august.lines.last().explanation
    assert noted("2026-08", FLAGGED) == [
        "August 2026 has no result for BOD, TSS. The latest earlier mean carries on."
    ]


def test_a_monitored_account_with_no_result_is_billed_and_flagged():
    shops(monitor_grease="yes")
    assert str(bill("2026-07").total) == "177.83"
    assert noted("2026-07", FLAGGED) == [
        "July 2026 has no result for Oil and grease. None is on file, so none is surcharged."
    ]


def test_cod_in_place_of_bod_waits_for_its_result():
    shops(monitor_waste="yes", use_cod="yes")
    lab("2026-07-07,BOD,900")
    assert bill("2026-07") is None
    lab("2026-07-07,COD,950")
    assert surcharge(bill("2026-07")) == ["87.36"]


def test_a_result_above_the_range_holds_the_account_until_it_is_reviewed(signed_in):
    client, _ = signed_in("pretreatment"), shops(monitor_waste="yes")
    lab("2026-07-07,BOD,>2400")
    assert bill("2026-07") is None
    assert noted("2026-07", HELD) == [
        "The BOD result of Jul 7, 2026, >2400 mg/L, is only a lower bound."
    ]
    assert "Review 1 lab result" in get(client, "home")
    review = {"date": "2026-07-07", "written": ">2400", "unit": "mg/L", "note": "Diluted"}
    post(
        client,
        "account_sample_edit",
        AccountSample.objects.get().pk,
        data=review | {"reviewed": 2800},
    )
    assert surcharge(bill("2026-07")) == ["530.40"]


def test_results_count_only_for_days_under_monitoring():
    account = shops()
    report = lab("2026-07-07,BOD,610")
    assert "is not set up for monitoring" in report.notices[0].message
    assert surcharge(bill("2026-07")) == []
    assert "not set up for monitoring" in noted("2026-07", FLAGGED)[0]
    facts = {"units": "4", "monitor_waste": "true"}
    AccountTerms.objects.create(account=account, start_date=day("2026-08-22"), facts=facts)
    assert surcharge(bill("2026-08")) == ["21.22"]  # 10 days of 31


def test_a_result_corrected_after_billing_is_put_right_by_the_rebill(signed_in):
    client, account = signed_in("pretreatment"), shops(monitor_waste="yes")
    for _ in range(2):
        post(client, "account_lab_report", account.pk, data={"date": "2026-07-07", "of_bod": "800"})
    july, _ = bill("2026-07"), bill("2026-08")
    harmless = post(
        client, "account_lab_report", account.pk, data={"date": "2026-07-07", "of_tss": "90"}
    )
    assert "already issued" not in harmless
    right = {"date": "2026-07-07", "written": "500", "unit": "mg/L"}
    pk = AccountSample.objects.get(pollutant="bod").pk
    assert "This changes 2 bills already issued" in post(
        client, "account_sample_edit", pk, data=right
    )
    assert "800 500" in get(client, "account_sample_history", account.pk).replace(" → ", " ")
    assert "a credit of $63.65. It changes 1 later bill too." in get(signed_in("clerk"), "home")
    assert str(rebill(july).difference) == "-127.30"
    assert [surcharge(each) for each in Invoice.live.filter(kind="monthly")] == [["42.43"]] * 2
    assert "Correct the" not in get(signed_in("clerk"), "home")


def test_the_account_form_sets_up_monitoring_and_asks_for_no_strength(clerk):
    account = shops()
    form = clerk.get(reverse("account_terms", args=[account.pk, account.terms.get().pk])).context[
        "forms"
    ][0]
    names = {name.removeprefix("fact_"): name for name in form.fields}
    assert {"units", "guest_rooms", "billed_for", "monitor_waste", "use_cod"} <= names.keys()
    assert not {"bod", "cod", "tss", "oil_grease"} & names.keys()
    answers = {"billed_for": "building", "units": "4", "monitor_waste": "on", "use_cod": "on"}
    data = {names[name]: answer for name, answer in answers.items()} | {"reason": "Sampling"}
    page = post(clerk, "account_terms", account.pk, account.terms.get().pk, data=data)
    assert "Monitored for COD, TSS." in page
    assert "101 Customer 101 COD, TSS Never" in get(clerk, "monitored_accounts")


def test_a_file_must_name_a_real_account():
    with pytest.raises(Refusal, match="There is no account 999"):
        lab("2026-07-07,BOD,400", account="999")


def test_a_number_that_fits_two_accounts_is_not_called_missing():
    for number in "0101", "00101":
        Account.objects.filter(pk=shops(f"9{number}").pk).update(number=number)
    with pytest.raises(Refusal, match="It could be 00101 or 0101"):
        lab("2026-07-07,BOD,400", account="101")


def test_a_mean_carries_on_only_while_its_pollutant_is_sampled_for():
    account = shops(**BOTH)
    lab("2026-07-07,BOD,800", "2026-07-07,O&G,150")
    facts = {"units": "4", "monitor_grease": "true"}
    AccountTerms.objects.create(account=account, start_date=day("2026-08-01"), facts=facts)
    assert surcharge(bill("2026-07")) == ["109.82"]  # 100 × 0.00624 × ($0.34 × 500 + $0.12 × 50)
    assert surcharge(bill("2026-08")) == ["3.74"]


def test_cod_left_ticked_after_monitoring_has_ended_holds_nothing():
    shops("101", use_cod="yes"), shops("102", use_cod="yes", monitor_grease="yes")
    assert [str(bill("2026-07", each).total) for each in ("101", "102")] == ["149.48", "177.83"]


def test_a_result_from_outside_the_customers_service_is_not_theirs():
    shops(monitor_waste="yes", start="2026-06-30", end="2026-07-31")
    report = lab("2026-06-10,BOD,900")
    assert "had no service on Jun 10, 2026" in report.notices[0].message
    assert surcharge(bill("2026-07")) == []


def test_the_public_can_estimate_a_surcharge(client):
    facts = {"units": 4, "ccf": 100, "monitor_waste": "on", "use_cod": "on", "cod": 950}
    page = client.get(reverse("estimator"), facts | {"billed_for": "building"})
    assert str(page.context["quote"].total) == "291.97"  # 26.48 + 123.00 + 55.13 + 87.36
