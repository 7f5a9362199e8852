"""Two made-up homes on OJRSA's rates: $10.00 a month and $5.66 for 1,000 gallons."""

from datetime import datetime
from zoneinfo import ZoneInfo

from common.periods import DAY, Period

ACCOUNTS = """account,name,service_address,city,state,zip,area,class,meter,dials
101,Ana Abbott,5 Elm St,Seneca,SC,29678,wholesale,residential,M101,7
102,Ben Gantt,9 Oak St,Seneca,SC,29678,wholesale,residential,M102,7
"""


def months_ago(count):
    return Period.month_of(datetime.now(ZoneInfo("America/New_York")).date()).shift(-count)


def readings(**by_meter):
    """Each meter's are at the ends of months, and the last is last month's."""
    rows = [
        f"{meter},{months_ago(len(values) - at).last},{value}\n"
        for meter, values in by_meter.items()
        for at, value in enumerate(values)
    ]
    return "meter,date,reading\n" + "".join(rows)


def load(installation, kind, text):
    (installation.folder / f"{kind}.csv").write_text(text)
    installation.run("import_file", kind, f"{kind}.csv")


def billed_twice(installation):
    """Ben's second reading has a digit too many: $35.47, and then $264.70 for 45,000 gallons."""
    password = installation.init()
    load(installation, "accounts", ACCOUNTS)
    load(installation, "reads", readings(M101=[0, 1000, 2000], M102=[0, 4500, 49500]))
    for month in months_ago(2), months_ago(1):
        installation.run("bill", "monthly", "--period", month, "--date", month.last + DAY)
    return password
