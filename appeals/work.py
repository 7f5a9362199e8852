"""What needs doing about appeals."""

from collections import Counter
from collections.abc import Iterator
from datetime import date

from django.urls import reverse

from appeals.decisions import RECORDED_BY
from appeals.models import OPEN, Appeal, Body
from appeals.program import current_program, is_offered
from common.extensions import Task
from common.models import User
from common.money import dollars
from common.periods import long_date
from common.roles import Ability, may
from common.words import count_of


def tasks(user: User, today: date) -> Iterator[Task]:
    if not (may(user, Ability.HANDLE_APPEALS) and is_offered()):
        return
    pending = Appeal.objects.filter(status__in=OPEN).select_related("meeting")
    waiting = list(pending.order_by("received_date", "pk"))
    yield from _without_a_meeting(waiting)
    yield from _unconfirmed(waiting)
    yield from _meetings(waiting, user, today)
    if may(user, Ability.APPROVE):
        yield from _grants_to_apply()


def _without_a_meeting(waiting: list[Appeal]) -> Iterator[Task]:
    for body in Body:
        if count := sum(each.status == body and each.meeting is None for each in waiting):
            yield Task(
                f"{count_of(count, 'appeal')} with no meeting to go to",
                f"The calendar needs a later meeting of the {current_program().name_of(body)}.",
                "Add a meeting",
                f"{reverse('meeting_new')}?body={body}",
                is_urgent=True,
            )


def _unconfirmed(waiting: list[Appeal]) -> Iterator[Task]:
    if unconfirmed := [each for each in waiting if not each.is_confirmed]:
        first = unconfirmed[0]
        yield Task(
            f"Match {count_of(len(unconfirmed), 'appeal')} to the charge",
            f"The oldest is {first.reference}, received on {long_date(first.received_date)}.",
            "Match",
            first.get_absolute_url(),
        )


def _meetings(waiting: list[Appeal], user: User, today: date) -> Iterator[Task]:
    program = current_program()
    busy = Counter(each.meeting for each in waiting if each.meeting)
    for meeting in sorted(busy, key=lambda each: each.start):
        appeals, url = count_of(busy[meeting], "appeal"), meeting.get_absolute_url()
        if meeting.date <= today:
            if may(user, RECORDED_BY[Body(meeting.body)]):
                yield Task(f"Record the result of {appeals}", f"{meeting}.", "Record", url)
        elif program.last_day_for(meeting.date) < today:
            yield Task(f"Send out the agenda packet, with {appeals}", f"{meeting}.", "Open", url)


def _grants_to_apply() -> Iterator[Task]:
    for appeal in Appeal.objects.filter(dispute=None).exclude(granted=None).order_by("pk"):
        if appeal.granted:
            yield Task(
                f"Credit appeal {appeal.reference} once its fee is invoiced",
                f"{appeal.name} was granted {dollars(appeal.granted)} of a quoted fee.",
                "Open",
                appeal.get_absolute_url(),
            )
