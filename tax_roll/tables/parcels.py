from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import QuerySet
from django.urls import reverse

from common.web.lists import DateColumn, MoneyColumn, NumberColumn, OneOfFilter, WordsFilter
from tax_roll.models import Parcel

_PARCEL = ["parcel__municipality", "parcel__number"]


class ParcelTable(tables.Table):
    municipality = tables.Column()
    number = tables.Column("Parcel", linkify=True)
    frontages = tables.Column("Frontages", orderable=False)
    charged_feet = NumberColumn("Feet charged", orderable=False)
    ruling = tables.Column("Short-side ruling")

    def render_frontages(self, record: Parcel) -> str:
        return "; ".join(map(str, record.frontages.all())) or "None"


class ParcelFilter(django_filters.FilterSet):
    q = WordsFilter("Municipality or parcel", ["municipality", "number"])


class LienTable(tables.Table):
    reference = tables.Column("Lien")
    municipality = tables.Column(accessor="parcel__municipality")
    parcel = tables.Column("Parcel", accessor="parcel__number")
    amount = MoneyColumn()
    recorded_date = DateColumn("Recorded")
    satisfied_date = DateColumn("Satisfied", default="Not yet")


class EditableLienTable(LienTable):
    reference = tables.Column("Lien", linkify=lambda record: reverse("tax_lien", args=[record.pk]))

    class Meta:
        sequence = ["reference", "..."]


class LienFilter(django_filters.FilterSet):
    q = WordsFilter("Lien, municipality or parcel", ["reference", *_PARCEL])
    status = OneOfFilter(
        "Status", [("standing", "Not satisfied"), ("satisfied", "Satisfied")], method="by_status"
    )

    def by_status(self, liens: QuerySet[Any], _: str, status: str) -> QuerySet[Any]:
        return liens.filter(satisfied_date__isnull=status == "standing")
