from decimal import Decimal
from uuid import uuid4

import pytest
from django.core.cache import caches
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from accounts import parties
from accounts.models import Customer, Premises
from billing.models import Finding, Invoice
from common.models import User
from industrial import permits, work
from industrial.charts import Charts
from industrial.models import Expense, Flow, Permit
from industrial.program import current_program
from tests.industrial.plants import amend, bill_quarter, coordinator, flows, permit, sample
from tests.support.office import TODAY, bill, day, open_account, read
from tests.support.outsiders import outsider
from tests.support.pages import get, post
from tests.support.rates import user

TERMS = {"kind": "significant", "permitted_gpd": "20,000", "non_detect": "zero"}
NEW = TERMS | {"number": "IU-1", "account": "101", "start_date": "2026-12-01"}


@pytest.fixture
def staff(signed_in):
    return signed_in("pretreatment")


def entry(total, **facts):
    return {"_on": "2026-12-01", "_seen": total, "_token": uuid4(), "_record": "", **facts}


def test_new_capacity_owes_the_impact_fee_once(staff):
    open_account(**{"class": "nonresidential"})
    limits = {"bod-daily_maximum": "900", "ph-daily_minimum": "6", "zinc-sampling": "monthly"}
    assert "20,000 gallons a day of new or added" in post(staff, "permit_new", data=NEW | limits)
    made, data = Permit.objects.get(), entry("394000.00")
    assert [each.pollutant for each in made.terms.get().limits.all()] == ["bod", "ph", "zinc"]
    assert "Invoice the impact fee" in get(staff, "home")
    for _ in "double", "click":
        post(staff, "permit_impact_fee", made.pk, data=data)
    invoice = made.invoices.get()
    assert (invoice.total, invoice.lines.get().fund) == (394_000, "impact/wholesale")
    assert (Invoice.objects.count(), invoice.earns_late_fees) == (1, False)


def test_an_amendment_owes_only_for_what_it_adds_and_a_renewal_nothing(staff):
    made = permit(end="2026-12-31", limits={"bod": {"daily_maximum": 900}})
    post(staff, "permit_impact_excuse", made.pk, data={"reason": "Paid in 2019"})
    assert "Permit IU-1 ends on Dec 31, 2026" in get(staff, "home")
    post(staff, "permit_renew", made.pk, data={"through": "2031-12-31"})
    assert "IU-1" not in get(staff, "home").partition("Bill the industries")[2]
    assert 'value="900"' in staff.get(reverse("permit_amend", args=[made.pk])).content.decode()
    data = TERMS | {"start_date": "2027-01-16", "permitted_gpd": "25000"}
    assert "It has 5,000 gallons a day" in post(staff, "permit_amend", made.pk, data=data)
    assert "Other terms start on Jan 16" in post(staff, "permit_amend", made.pk, data=data)
    post(staff, "terms_edit", made.terms.last().pk, data={"remove": ""})
    assert permits.capacity_owing(made) == 0
    assert "Renewed from Jan 1, 2027" in get(staff, "permit_history", made.pk)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"number": "iu-2"}, "There is a permit iu-2 already"),
        ({"account": "5"}, "There is no account 5"),
        ({"end_date": "2020-01-01"}, "The last day is before the first"),
        ({"report_months": "1"}, "Give the day of the month"),
        ({"bod-daily_maximum": "5", "bod-monthly_average": "6"}, "above the daily maximum"),
    ],
)
def test_a_bad_permit_is_refused_with_its_cause(staff, change, message):
    open_account(), permit("IU-2")
    assert message in post(staff, "permit_new", data=NEW | change)
    assert Permit.objects.count() == 1


def test_moving_a_permits_first_day_moves_its_first_terms_but_strands_no_amendment(staff):
    made = permit()
    amend(made, "2026-06-01")
    data = {"number": "IU-1", "reports_from": "2026-01-01"}
    assert "fall outside the term" in post(
        staff, "permit_edit", made.pk, data=data | {"start_date": "2026-07-01"}
    )
    post(staff, "permit_edit", made.pk, data=data | {"start_date": "2026-02-01"})
    assert made.terms.first().start_date == day("2026-02-01")


def test_a_permit_supplies_the_area_that_an_account_without_service_lacks(staff):
    account = parties.open_account(Customer(name="Mill"), Premises())
    made = permit(start="2026-09-01", account=account)
    flows(made, {"2026-09": 0}), coordinator("0")
    assert bill_quarter() == {}
    assert Finding.objects.get().remedy_url == reverse("permit_edit", args=[made.pk])
    data = {
        "number": "IU-1",
        "reports_from": TODAY,
        "start_date": "2026-09-01",
        "fact_area": "retail",
    }
    post(staff, "permit_edit", made.pk, data=data)
    assert bill_quarter()[account.number].lines.get().fund == "impact/retail"


def test_flows_are_entered_corrected_and_removed_on_their_months_page(staff):
    made = permit()
    post(staff, "flows", made.pk, "2026-11", data={"total": "0.01 MGD", "2026-11-02": "9,000"})
    assert sorted(each.gallons for each in made.flows.all()) == [9000, 300_000]
    assert "Flow of IU-1 in December 2026" in get(staff, "flows_next", made.pk)
    assert "is negative" in post(staff, "flows", made.pk, "2026-11", data={"total": "-1"})
    post(staff, "flows", made.pk, "2026-11", data={"total": "310000"})
    assert [each.gallons for each in made.flows.all()] == [310_000]
    assert "310000 gallons" in get(staff, "all_flows")


def test_a_lab_report_sent_twice_is_entered_once_and_shows_in_the_charges_so_far(staff):
    made, data = permit(), {"date": "2026-10-08", "of_bod": "500", "of_zinc": "120 µg/L"}
    flows(made, {"2026-10": 310_000})
    post(staff, "lab_report", made.pk, data=data)
    page = post(staff, "lab_report", made.pk, data=data)
    assert "0 results saved. 2 results on file already" in page
    assert "BOD surcharge, October 646.35 lb × $0.30" in page
    assert "has no flow for November 2026" in page
    assert "Zinc (mg/L) 120 µg/L 0.12" in get(staff, "samples")
    assert "is not a result" in post(staff, "lab_report", made.pk, data=data | {"of_tss": "high"})


def test_a_review_gives_the_number_that_releases_a_held_permit(staff):
    made = permit(start="2026-09-01")
    result = sample(made, "2026-09-10", "bod", ">400")
    flows(made, {"2026-09": 310_000}), coordinator("0"), bill_quarter()
    assert "Review the result" in get(
        staff, "account_bill", "pretreatment", "2026-Q3", made.account_id
    )
    data = {"date": "2026-09-10", "written": ">400", "unit": "mg/L"}
    assert "found more than that" in post(
        staff, "sample_edit", result.pk, data=data | {"reviewed": "9"}
    )
    assert "Give the reason" in post(
        staff, "sample_edit", result.pk, data=data | {"reviewed": "500"}
    )
    post(staff, "sample_edit", result.pk, data=data | {"reviewed": "500", "note": "Rerun"})
    assert bill_quarter()["901"].total == Decimal("223.91")


def test_expenses_and_staff_time_are_added_once_and_can_be_corrected(staff):
    made = permit()
    data = {
        "date": "2026-12-01",
        "kind": "direct",
        "permit": made.pk,
        "amount": "$1,200",
        "token": uuid4(),
    }
    time = entry("80.40", hours="2", wage="30")
    for _ in "double", "click":
        post(staff, "expense_new", data=data), post(staff, "staff_time", made.pk, data=time)
    direct, hours = Expense.objects.order_by("pk")
    assert (direct.amount, hours.amount) == (1200, Decimal("80.40"))
    assert "takes no permit" in post(
        staff, "expense_edit", direct.pk, data=data | {"kind": "coordinator"}
    )
    post(staff, "expense_edit", direct.pk, data={"remove": ""})
    assert "Removed" in get(staff, "expense_history")


def test_charts_draw_each_level_and_mark_what_is_over_a_limit(office):
    made = permit(limits={"bod": {"daily_maximum": 900, "monthly_average": 700}})
    sample(made, "2026-10-01", "bod", 500), sample(made, "2026-11-01", "bod", 901)
    flows(made, {"2026-10": 310_000, "2026-11": 600_030})
    flow, bod = Charts(current_program(), made, TODAY)
    assert [rule.label for rule in flow.rules] == ["Capacity, 20,000", "50% of capacity, 10,000"]
    assert [rule.label for rule in bod.rules] == [
        *("Surcharge threshold, 250", "Monthly limit, 700", "Daily limit, 900")
    ]
    assert [mark.is_alarming for mark in [*flow.bars, *bod.dots]] == [False, True] * 2
    assert flow.bars[0].y == flow.y(Decimal(10_000))


def test_search_finds_a_permit(staff):
    permit("IU-77", account=open_account())
    assert "Flow and strength" in get(staff, "search", q="iu-77")


def test_an_invited_contact_sees_its_own_permit_and_invoices_and_nobody_elses(staff, client):
    mine, other = (permit(number, start="2026-09-01") for number in ("IU-1", "IU-2"))
    Permit.objects.update(notes="Staff only")
    for each in mine, other:
        flows(each, {"2026-09": 310_000})
    coordinator("100"), outsider("plant@example.org"), read("M901", {"2026-06": 0, "2026-07": 9})
    invoices, sewer_bill = bill_quarter(), bill("2026-07", "901")
    invitation = {"name": "Plant", "email": "plant@example.org", "token": uuid4()}
    post(staff, "permit_contacts", mine.pk, data=invitation)
    client.force_login(User.objects.get(email="plant@example.org"))
    assert "Permit IU-1" in get(client, "portal")
    page = get(client, "own_permit", mine.pk)
    assert "$60.00 unpaid" in page
    assert [words for words in ("Staff only", "IU-2") if words in page] == []
    pages = [("own_permit", other.pk), ("permit", mine.pk), ("own_invoice_pdf", sewer_bill.number)]
    pages += [("own_invoice_pdf", invoices[number].number) for number in ("902", "901")]
    statuses = [client.get(reverse(name, args=[key])).status_code for name, key in pages]
    assert statuses == [404, 403, 404, 404, 200]


def test_the_quarterly_run_can_be_scheduled(signed_in):
    client = signed_in("administrator")
    post(client, "timetable", "pretreatment", data={"mode": "approve", "day": "5", "at": "06:00"})
    assert "Jan 5, 2027" in get(client, "jobs").partition("Pretreatment bills")[2]


def test_a_renewal_spreads_a_daily_rate_over_the_months_added_days(staff):
    made = permit(end="2026-09-10")
    post(staff, "flows", made.pk, "2026-09", data={"total": "0.015 MGD"})
    post(staff, "permit_renew", made.pk, data={"through": "2031-09-10"})
    assert [each.gallons for each in Flow.history.order_by("history_id")] == [150_000, 450_000]


def test_a_term_cannot_be_cut_short_of_an_expense(staff):
    made = permit()
    Expense.objects.create(date=day("2026-10-05"), kind="direct", permit=made, amount=500)
    data = {"number": "IU-1", "reports_from": TODAY, "start_date": "2026-01-01"}
    page = post(staff, "permit_edit", made.pk, data=data | {"end_date": "2026-09-30"})
    assert "$500.00 on Oct 5, 2026 would never be billed" in page


def test_capacity_excused_by_a_typo_does_not_excuse_a_later_rise(staff):
    made = permit(gpd="200000")
    post(staff, "permit_impact_excuse", made.pk, data={"reason": "Paid in 2019"})
    post(staff, "terms_edit", made.terms.get().pk, data=TERMS)
    amend(made, "2026-06-01", "50000")
    assert permits.capacity_owing(made) == 30_000


def test_a_review_does_not_outlive_the_result_that_it_was_of(staff):
    result = sample(permit(), "2026-09-10", "bod", ">2400")
    data = {"date": "2026-09-10", "unit": "mg/L", "reviewed": "3000", "note": "Rerun"}
    for written in ">2400", "<5":
        post(staff, "sample_edit", result.pk, data=data | {"written": written})
    result.refresh_from_db()
    assert (result.written, result.reviewed) == ("<5", None)


def test_the_home_page_asks_no_more_questions_for_more_permits(office):
    def queries():
        caches["memos"].clear()
        with CaptureQueriesContext(connection) as asked:
            titles = [task.title for task in work.tasks(user("administrator"), TODAY)]
        return len(asked), sum("impact fee" in title for title in titles)

    permit("IU-1"), user("administrator")
    few, _ = queries()
    permit("IU-2"), permit("IU-3")
    assert queries() == (few, 3)
