from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import Count, QuerySet
from django.urls import reverse
from django.utils.html import format_html

from common.money import ZERO
from common.web.lists import DateColumn, MoneyColumn, NumberColumn, OneOfFilter, WordsFilter, tag
from tax_roll import standing
from tax_roll.models import Candidate, Item, Kind, Roll

Status = Candidate.Status

_SEARCH = ["municipality", "parcel", "account_number", "name", "address"]
_TAGS: dict[str, str] = {
    Status.READY: "tag-good",
    Status.FLAGGED: "tag-flagged",
    Status.HELD: "tag-held",
}
_UNBROKEN = {"td": {"class": "text-nowrap"}}


def listed_rolls() -> QuerySet[Any]:
    rolls = Roll.objects.annotate(total=standing.summed(Item.objects.all(), "roll", "total"))
    return rolls.annotate(count=Count("items"), **standing.figures("item__roll")).order_by("-year")


class RollTable(tables.Table):
    year = tables.Column(linkify=True)
    date = DateColumn("Certified on")
    count = NumberColumn("Items")
    total = MoneyColumn("Certified")
    relevied = MoneyColumn("Re-levies")
    collected = MoneyColumn()
    taken_off = MoneyColumn()
    outstanding = MoneyColumn("Left to collect")


class RollFilter(django_filters.FilterSet):
    q = WordsFilter("Year", ["year"])


class ParticularsTable(tables.Table):
    municipality = tables.Column()
    parcel = tables.Column(attrs=_UNBROKEN)
    account_number = tables.Column(
        "Account",
        linkify=lambda record: record.account_id and reverse("account", args=[record.account_id]),
    )
    name = tables.Column()
    description = tables.Column("For")


class ParticularsFilter(django_filters.FilterSet):
    q = WordsFilter("Municipality, parcel, account or name", _SEARCH)
    kind = OneOfFilter("Kind", Kind.choices)


class ItemTable(ParticularsTable):
    parcel = tables.Column(linkify=True, attrs=_UNBROKEN)
    total = MoneyColumn("Certified")
    relevied = MoneyColumn("Re-levy")
    collected = MoneyColumn()
    taken_off = MoneyColumn()
    outstanding = MoneyColumn("Left")

    class Meta:
        sequence = ["municipality", "parcel", "..."]


class ItemFilter(ParticularsFilter):
    status = OneOfFilter(
        "Status",
        [
            ("outstanding", "Left to collect"),
            ("collected", "Remitted"),
            ("relevied", "Re-levied"),
            ("taken_off", "Taken off"),
        ],
        method="with_some",
    )

    def with_some(self, items: QuerySet[Any], _: str, figure: str) -> QuerySet[Any]:
        return items.filter(**{f"{figure}__gt": ZERO})


class CandidateTable(ParticularsTable):
    total = MoneyColumn("Amount")
    status = tables.Column()
    remark = tables.Column("Note", orderable=False, default="")

    def render_status(self, record: Candidate) -> str:
        return tag(record.get_status_display(), _TAGS.get(record.status, ""))

    def value_status(self, record: Candidate) -> str:
        return record.get_status_display()


class DecidingTable(CandidateTable):
    key = tables.Column("Change", orderable=False, exclude_from_export=True, attrs=_UNBROKEN)

    def render_key(self, record: Candidate) -> str:
        url = reverse("tax_roll_leave_off", args=[record.preview_id, record.key])
        action = "Reconsider" if record.left_off_for else "Leave off"
        return format_html('<a href="{}" aria-label="{}: {}">{}</a>', url, action, record, action)


class CandidateFilter(ParticularsFilter):
    status = OneOfFilter("Status", Status.choices)
