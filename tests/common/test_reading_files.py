from datetime import date
from decimal import Decimal

import pytest

from accounts.models import Reading
from common.importing.jobs import BadFile, import_file
from common.importing.reader import read_sheet
from common.spreadsheets import csv_lines, excel_file
from tests.support.office import TODAY, open_account

CLEAN = "account,date,reading\n0000101,2026-08-31,4500.1\n"

SAVED_AS = {
    "with a byte-order mark": CLEAN.encode("utf-8-sig"),
    "as UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "with old Mac line ends": CLEAN.replace("\n", "\r").encode(),
    "with a separator line": f"sep=;\r\n{CLEAN.replace(',', ';')}".encode(),
    "with a title in Windows-1252": f"Readings – August, by account\n\n{CLEAN},,\n".encode(
        "cp1252"
    ),
    "with other headers": b'Read Date,Route,Acct #,READ\n8/31/26,7,101,"4,500.1 gal"\n',
    "with a row of totals": f"{CLEAN}Total,,4500.1\n".encode(),
    "as a workbook": excel_file(
        [("account", "date", "reading"), (101, date(2026, 8, 31), Decimal("4500.1"))]
    ),
}


@pytest.mark.parametrize("way", SAVED_AS)
def test_a_file_gives_the_same_reading_however_it_was_saved(office, way):
    open_account("0000101")
    import_file("reads", "reads.csv", SAVED_AS[way], TODAY)
    assert list(Reading.objects.values_list("date", "value")) == [
        (date(2026, 8, 31), Decimal("4500.1"))
    ]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "The file is empty."),
        (b"account,date,reading\n", "a header but no rows"),
        (
            b"account,when,reading\n101,2026-08-31,1",
            "no column for date. Its columns are: account, when",
        ),
        (b"account,date,reading,read\n101,2026-08-31,1,2", "both read as reading"),
        (b"account,date,reading\n101,2026-08-31,4,500", "row 2: It has more cells than the header"),
        (
            b'account,date,reading\n101,"2026-08-31,1\n101,2026-09-30,2',
            "Row 2 has a quotation mark",
        ),
        (b"account,date,reading\n101,2026-08-31,5\nTotal,,6", "the rows add up to 5"),
        (b"account;date;reading\n101;2026-08-31;529.501", "529.501 could mean 529501"),
        (b"account,date,reading,by\n101,2026-08-31,1,Zo\xc3\xab\n,,,\xe9", "Line 3 has a damaged"),
        (b"%PDF-1.7\n\x00\x81\x8d", "not CSV text or a spreadsheet"),
        (b"PK\x03\x04 cut short", "not CSV text or a spreadsheet"),
    ],
)
def test_an_unusable_file_says_why(office, content, message):
    open_account()
    with pytest.raises(BadFile) as refusal:
        import_file("reads", "reads.csv", content, TODAY)
    assert message in str(refusal.value)


def test_exported_text_is_never_a_formula():
    row = ["=1+1", "-Smith", Decimal("-4.50")]
    assert list(csv_lines([row])) == ["'=1+1,'-Smith,-4.50\n"]
    assert list(read_sheet(excel_file([row])).rows) == [(1, ["=1+1", "-Smith", "-4.5"])]
