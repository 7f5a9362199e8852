from decimal import Decimal

import pytest

from accounts.models import Account
from common.importing.jobs import BadFile, import_file
from industrial import permits
from industrial.models import Expense, Flow, Permit, Sample
from tests.industrial.plants import permit
from tests.support.office import TODAY, day, load, open_account

pytestmark = pytest.mark.usefixtures("office")

PERMITS = "account,permit,kind,permitted_gpd,start,end\n"
SAMPLES = "permit,date,parameter,result,unit\n"


@pytest.mark.parametrize(
    ("row", "pollutant", "qualifier", "value"),
    [
        ("BOD5,412,", "bod", "", "412"),
        ("Total Suspended Solids,<5,mg/l", "tss", "<", "5"),
        ("Total P,ND,", "phosphorus", "<", None),
        ("Total Phosphorus (as P),BDL,", "phosphorus", "<", None),
        ("tkn,12 J,", "tkn", "J", "12"),
        ('COD,">2,400",', "cod", ">", "2400"),
        ("Zinc,120,µg/L", "zinc", "", "0.12"),
        ("Cu,< 50 ug/L,", "copper", "<", "0.05"),
        ("Lead,5 U,ppb", "lead", "<", "0.005"),
        ("Oil & Grease,ND (4.8),", "oil_and_grease", "<", "4.8"),
        ("pH,7.2,SU", "ph", "", "7.2"),
    ],
)
def test_a_result_is_kept_as_written_beside_its_number(row, pollutant, qualifier, value):
    permit()
    load("samples", f"{SAMPLES}iu-1,2026-07-08,{row}")
    found = Sample.objects.get()
    assert (found.pollutant, found.qualifier, found.value) == (
        pollutant,
        qualifier,
        value and Decimal(value),
    )
    assert found.written in row


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("IU-9,2026-07-08,BOD,1,", "no permit IU-9"),
        ("IU-1,2027-07-08,BOD,1,", "has not come yet"),
        ("IU-1,2026-07-08,BOD,TNTC,", "'TNTC' is not a result"),
        ("IU-1,2026-07-08,BOD,-4,", "-4 is negative"),
        ('IU-1,2026-07-08,BOD,"4,5",', "not a number"),
        ("IU-1,2026-07-08,BOD,4,lb/day", "BOD is kept in mg/L"),
        ("IU-1,2026-07-08,BOD,4 ug/L,mg/L", "its unit says mg/L"),
        ("IU-1,2026-07-08,pH,ND,", "cannot be a non-detect"),
        ("IU-1,2026-07-08,Zinc,120,?g/L", "Zinc is kept in mg/L"),
        ("IU-1,2026-07-08,Zinc (ppb),120,", "--untracked skip"),
        ("IU-1,2026-07-08,Chromium (VI),1,", "--untracked skip"),
        ("IU-1,2026-07-08,CBOD,4,", "--untracked skip"),
    ],
)
def test_a_result_that_cannot_be_read_stops_the_file(row, message):
    permit()
    with pytest.raises(BadFile, match=message):
        load("samples", f"{SAMPLES}IU-1,2026-07-01,TSS,9,\n{row}")
    assert not Sample.objects.exists()


def test_a_qualifier_in_its_own_column_is_not_lost():
    permit()
    rows = "IU-1,2026-07-08,COD,2400,>,\nIU-1,2026-07-08,TSS,5,U,\nIU-1,2026-07-08,TKN,ND,,0.5"
    load("samples", f"permit,date,analyte,result,Lab Qualifier,mdl\n{rows}")
    assert [(s.written, s.qualifier, str(s.value)) for s in Sample.objects.order_by("pk")] == [
        *((">2400", ">", "2400"), ("5 U", "<", "5"), ("ND", "<", "0.5"))
    ]


@pytest.mark.parametrize(
    ("answer", "values"), [("replace", [300, 410]), ("keep", [300, 400]), ("add", [300, 400, 410])]
)
def test_an_overlapping_file_adds_nothing_twice_and_asks_about_a_changed_result(answer, values):
    permit()
    load("samples", f"{SAMPLES}IU-1,2026-07-08,BOD,300,\nIU-1,2026-07-08,BOD,400,")
    again = f"{SAMPLES}IU-1,2026-07-08,BOD,410,\nIU-1,2026-07-08,BOD5,300.0,"
    with pytest.raises(BadFile, match="has BOD of 400 mg/L on file for Jul 8, 2026"):
        load("samples", again)
    import_file("samples", "again.csv", again.encode(), TODAY, {"results": answer})
    assert sorted(each.value for each in Sample.objects.all()) == values


@pytest.mark.parametrize(
    ("text", "gallons"),
    [
        ('month,gallons\nIU-1,2026-08,"310,000"', 310_000),
        ("month,mgd\nIU-1,Aug-26,0.01", 310_000),
        ("month,flow,unit\nIU-1,8/1/2026,0.31,MG", 310_000),
        ("month,gallons\nIU-1,2026-07,0.01 MGD", 120_000),  # Its 12 days under permit.
        ("date,flow,unit\nIU-1,8/3/2026,0.0125,mgd", 12_500),
        ("date,gallons\nIU-1,2026-08-03,0", 0),
    ],
)
def test_flows_come_daily_or_monthly_in_any_unit(text, gallons):
    permit(start="2026-07-20")
    load("flows", f"permit,{text}")
    assert Flow.objects.get().gallons == gallons


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("IU-1,2026-08,", "Write 0 if nothing was discharged"),
        ("IU-1,2025-08,5", "runs from Jan 1, 2026"),
        ("IU-1,2027-02,5", "February 2027 has not come yet"),
        ("IU-1,2026-08,0.015", "under a gallon a day"),
        ("IU-1,2026-08,5 liters", "not a unit of flow"),
        ("IU-1,2026-08,310000 MGD", "too large to be real"),
        ("IU-1,2026-08,50\nIU-1,2026-08,60", "Row 2 gives IU-1 another flow"),
    ],
)
def test_a_flow_that_is_missing_or_impossible_is_refused(rows, message):
    permit()
    with pytest.raises(BadFile, match=message):
        load("flows", f"permit,month,gallons\n{rows}")


def test_a_changed_flow_is_replaced_only_when_asked():
    permit()
    load("flows", "permit,month,gallons\nIU-1,2026-08,50")
    text = "permit,month,gallons\nIU-1,2026-08,60"
    with pytest.raises(BadFile, match=r"--flows replace\|keep"):
        load("flows", text)
    import_file("flows", "flows.csv", text.encode(), TODAY, {"flows": "replace"})
    assert [each.gallons for each in Flow.history.order_by("history_id")] == [50, 60]


def test_later_rows_amend_and_renew_a_permit_and_none_owes_an_impact_fee():
    open_account("0000101")
    first = "101,IU-1,significant,5000,2021-07-01,2026-06-30\n"
    load("permits", f"{PERMITS}{first}")
    report = load("permits", f"{PERMITS}101,IU-1,Significant,8000,2026-07-01,2031-06-30\n{first}")
    found = Permit.objects.get()
    assert (report.summary, found.end_date) == ("1 permit changed.", day("2031-06-30"))
    assert [terms.permitted_gpd for terms in found.terms.all()] == [5000, 8000]
    assert permits.capacity_owing(found) == 0
    assert not found.account.invoices.exists()


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("999,IU-2,significant,1,2026-01-01,", "no account 999"),
        ("901,IU-2,major,1,2026-01-01,", "Choose from significant, nonsignificant, other"),
        ("901,IU-2,other,1,2026-01-01,2025-01-01", "last day is before the first"),
        ("901,IU-1,significant,1,2026-01-01,", "has other terms for Jan 1, 2026"),
        ("901,IU-1,significant,1,2027-03-01,", "does not follow on"),
    ],
)
def test_a_permit_that_contradicts_the_records_is_refused(row, message):
    permit(end="2026-12-31")
    with pytest.raises(BadFile, match=message):
        load("permits", f"{PERMITS}{row}")


def test_equal_expenses_in_one_file_are_two_and_an_overlapping_file_adds_only_the_new():
    permit()
    rows = "date,kind,permit,amount\n" + "2026-09-15,direct,IU-1,$10.00\n" * 2
    load("expenses", rows), load("expenses", f"{rows}2026-09-30,coordinator,,500")
    assert sorted(each.amount for each in Expense.objects.all()) == [10, 10, 500]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("2026-09-15,direct,,1", "Name the permit"),
        ("2026-09-15,coordinator,IU-1,1", "takes no permit"),
        ("2025-09-15,staff,IU-1,1", "gets no bill for Q3 2025"),
        ("2026-09-15,staff,IU-1,(1.00)", "cannot be negative"),
    ],
)
def test_an_expense_that_no_invoice_would_carry_is_refused(row, message):
    permit()
    with pytest.raises(BadFile, match=message):
        load("expenses", f"date,kind,permit,amount\n{row}")


def test_a_coming_rise_of_a_permit_on_file_owes_the_impact_fee():
    open_account()
    load("permits", f"{PERMITS}101,IU-1,significant,5000,2021-07-01,")
    load("permits", f"{PERMITS}101,IU-1,significant,8000,2027-01-01,")
    assert permits.capacity_owing(Permit.objects.get()) == 3000


def test_a_number_that_fits_two_accounts_or_two_permits_is_not_called_missing():
    for number in "07", "007":
        Account.objects.filter(pk=open_account(f"A{number}").pk).update(number=number)
    row = "{},{},significant,1000,2026-01-01,\n"
    with pytest.raises(BadFile, match="account: It could be 007 or 07"):
        load("permits", PERMITS + row.format("7", "IU-1"))
    load("permits", PERMITS + row.format("07", "01") + row.format("007", "001"))
    with pytest.raises(BadFile, match="permit: It could be 001 or 01"):
        load("samples", f"{SAMPLES}1,2026-07-08,BOD,412,")
