"""The applications behind the capacity figures."""

import django_filters
import django_tables2 as tables

from common.web.lists import DateColumn, NumberColumn, OneOfFilter, WordsFilter
from development.models import PENDING, Plant, Status


class UsersTable(tables.Table):
    reference = tables.Column("Application")
    name = tables.Column("Project", linkify=True)
    plant = tables.Column("Plant", "plant__name", default="No plant yet")
    status = tables.Column()
    submitted_date = DateColumn("Submitted")
    gpd = NumberColumn("Flow (gpd)", default="Not known yet")


class UsersFilter(django_filters.FilterSet):
    q = WordsFilter("Application or project", ["reference", "name"])
    plant = django_filters.ModelChoiceFilter(
        label="Plant", queryset=Plant.objects.all(), empty_label="Any", null_label="No plant yet"
    )
    status = OneOfFilter(
        "Status", [(each.value, each.label) for each in (*PENDING, Status.PERMIT_ISSUED)]
    )
