import django_filters
import django_tables2 as tables

from appeals.forms.meetings import body_choices
from appeals.models import Meeting, Status
from common.web.lists import (
    DateColumn,
    DayFilter,
    MoneyColumn,
    NumberColumn,
    OneOfFilter,
    WordsFilter,
)


class AppealTable(tables.Table):
    reference = tables.Column("Appeal", linkify=True, attrs={"td": {"class": "text-nowrap"}})
    name = tables.Column("From")
    received_date = DateColumn("Received")
    status = tables.Column()
    meeting = DateColumn("Next meeting", accessor="meeting__date")
    amount = MoneyColumn("In dispute", default="Not matched")
    granted = MoneyColumn()


class AppealFilter(django_filters.FilterSet):
    q = WordsFilter("Reference, name or charge", ["reference", "name", "charge"])
    status = OneOfFilter("Status", Status.choices)


class MeetingTable(tables.Table):
    date = DateColumn(linkify=True)
    time = tables.TimeColumn()
    name = tables.Column("Meeting of", order_by="body")
    place = tables.Column()
    last_day = DateColumn("Appeals due by", orderable=False)
    appeals = NumberColumn()

    def render_name(self, record: Meeting) -> str:
        return f"{record.name} (cancelled)" if record.is_cancelled else record.name


class MeetingFilter(django_filters.FilterSet):
    body = OneOfFilter("Meeting of", body_choices)
    since = DayFilter("From", "date", "gte")
