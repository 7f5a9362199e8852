"""A small, clean file of every kind of import, and the records that it needs."""

from collections.abc import Callable
from typing import NamedTuple

import pytest
from django.apps import apps
from django.core.management.color import no_style
from django.db import connection, transaction

from common.importing.jobs import import_file
from common.models import Upload
from hauled_waste.models import Hauler
from tests.connections.work import served
from tests.direct_debit import bank
from tests.industrial import district, plants
from tests.support.office import TODAY, load, open_account


class Kind(NamedTuple):
    text: str
    prepare: Callable[[], object] = lambda: None
    schedule: str = "ojrsa"


def _accounts():
    return open_account("0000101"), open_account("0000102")


def _permits():
    return plants.permit("IU-1"), plants.permit("IU-2")


HAULERS = """account,name,permit_start,city,truck,tank_gallons
0008001,Peña Septic,2026-01-15,Seneca,T1,2500
0008002,"Holt Septic, Inc.",2026-02-03,Walhalla,T2,4000
"""

KINDS = {
    "accounts": Kind(
        """account,name,service_address,zip,area,class,meter,meter_size,ebill,start,balance
0000101,Zoë Peña,868 Birch St,29678,wholesale,residential,M101,5/8,no,2026-01-15,1250.50
0000102,"O'Dell, Inc.",400 Elm St,29678,wholesale,nonresidential,M102,1.5,no,2026-02-03,-45.25
"""
    ),
    "reads": Kind(
        "account,date,reading\n0000101,2026-09-30,4500\n0000102,2026-10-01,12345.5\n", _accounts
    ),
    "payments": Kind(
        """account,date,amount,method,reference
0000101,2026-09-30,1250.50,check,A17
0000102,2026-10-01,45.25,cash,Peña
""",
        _accounts,
    ),
    "balances": Kind(
        "account,balance,date\n0000101,1250.50,2026-09-30\n0000102,-45.25,2026-10-01\n", _accounts
    ),
    "old_bills": Kind(
        "account,period,amount,gallons\nA101,2026-08,1250.50,14500\nA102,2026-09,45.25,1200\n"
    ),
    "authorizations": Kind(
        f"""account,routing,bank_account,type,signed,start,holder,prenote
0000101,{bank.ROUTING},5550001234,checking,2026-06-15,2026-07-01,Zoë Peña,yes
0000102,{bank.ROUTING},5550005678,savings,2026-06-03,2026-07-20,Otis Holt,no
""",
        lambda: (bank.set_up(), _accounts()),
    ),
    "permits": Kind(
        """account,permit,kind,permitted_gpd,start,end
0000101,IU-1,significant,5000,2025-07-01,2030-06-30
0000102,IU-2,significant,120000,2026-09-15,2030-06-01
""",
        _accounts,
    ),
    "flows": Kind("permit,date,gallons\nIU-1,2026-07-15,17404\nIU-2,2026-08-03,2327.5\n", _permits),
    "samples": Kind(
        """permit,date,parameter,result,unit
IU-1,2026-07-22,BOD,1558,mg/L
IU-2,2026-07-08,TSS,742.5,mg/L
IU-2,2026-07-08,BOD,<5000,µg/L
""",
        _permits,
    ),
    "expenses": Kind(
        """date,kind,permit,amount,description
2026-09-30,coordinator,,19408.91,"Salary, July to September"
2026-09-03,direct,IU-2,276.76,Sampling at Peña’s
""",
        _permits,
    ),
    "sampling_events": Kind(
        "permit,date,lab_cost,description\nIU-1,2026-07-15,1082.25,Peña\nIU-1,2026-08-10,10.50,Grab\n",
        district.industry,
        "oneida",
    ),
    "haulers": Kind(HAULERS),
    "loads": Kind(
        """account,ticket,date,waste,gallons,metered,after_hours
0008001,T00001,2026-08-03,portable_toilet,1500,no,no
0008002,T00002,2026-08-19,portable_toilet,1000,yes,yes
""",
        lambda: load("haulers", HAULERS),
    ),
    "frontages": Kind(
        "municipality,parcel,feet,sewer\nStow,56-001,1080.5,Oak St\nStow,56-002,75,Peña Rd\n",
        schedule="summit",
    ),
    "deposits": Kind(
        "account,amount,received\n0000101,1220.50,2025-03-15\n0000102,50.25,2025-04-02\n",
        lambda: (served("0000101"), served("0000102")),
        "okeechobee",
    ),
    "inactive": Kind(
        "account,meter_state,date,note\n0000101,pulled,2026-03-15,Peña\n0000102,left,2026-04-02,Sold\n",
        lambda: (served("0000101", end="2026-01-31"), served("0000102", end="2026-01-31")),
        "okeechobee",
    ),
}

every_kind = pytest.mark.parametrize(
    "kind",
    [pytest.param(name, marks=pytest.mark.schedule(k.schedule)) for name, k in KINDS.items()],
)

# What differs between two imports of one file: keys, clock times and fresh encryption.
_FLEETING = {
    "AutoField",
    "BigAutoField",
    "DateTimeField",
    "UUIDField",
    "ForeignKey",
    "OneToOneField",
}


def _records():
    for model in apps.get_models():
        if model is not Upload and not hasattr(model, "history_id"):
            kept = [
                f for f in model._meta.concrete_fields if f.get_internal_type() not in _FLEETING
            ]
            if names := [f.attname for f in kept if f.name not in {"sealed", "checksum", "file"}]:
                yield model._meta.label, sorted(map(str, model._base_manager.values_list(*names)))


def outcome(kind, content):
    """Everything that would be on file after importing it. The import is then undone."""
    # A permit's number holds its hauler's key, and PostgreSQL does not take a key back.
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), [Hauler]):
            cursor.execute(statement)
    with transaction.atomic():
        summary = import_file(kind, "file", content, TODAY).summary
        records = {label: rows for label, rows in _records() if rows}
        transaction.set_rollback(True)
    return summary, records
