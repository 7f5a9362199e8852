"""What the committee and the board decide, and what follows from it."""

from datetime import date
from decimal import Decimal

from django.db import transaction

from appeals import agendas, emails
from appeals.filing import Charge, lock_open
from appeals.models import Appeal, Body, Hearing, Status
from appeals.program import current_program
from billing import ledger, letters
from billing.models import Dispute
from billing.receivables import disputes
from common.errors import Refusal
from common.models import User
from common.money import dollars
from common.periods import long_date
from common.roles import Ability, may

Outcome = Hearing.Outcome

# What each body can do, and the status that it leaves.
LEADS_TO: dict[str, dict[str, Status]] = {
    Body.COMMITTEE: {
        Outcome.APPROVED: Status.BOARD,
        Outcome.DENIED: Status.STOPPED,
        Outcome.DEFERRED: Status.COMMITTEE,
    },
    Body.BOARD: {
        Outcome.GRANTED: Status.GRANTED,
        Outcome.GRANTED_IN_PART: Status.GRANTED_IN_PART,
        Outcome.DENIED: Status.DENIED,
        Outcome.DEFERRED: Status.BOARD,
    },
}
RECORDED_BY = {Body.COMMITTEE: Ability.HANDLE_APPEALS, Body.BOARD: Ability.APPROVE}


@transaction.atomic
def record(hearing: Hearing, part: Decimal | None = None, *, today: date) -> None:
    """`part` is the amount of a grant in part."""
    appeal, meeting, by = hearing.appeal, hearing.meeting, hearing.recorded_by
    ledger.lock_and_refresh(appeal)
    _check(hearing, today)
    hearing.save()
    appeal.status, appeal.meeting = LEADS_TO[meeting.body][hearing.outcome], None
    if appeal.is_open:
        appeal.meeting = agendas.meeting_for(appeal, meeting.date)
        appeal.save()
        done = "approved" if hearing.outcome == Outcome.APPROVED else "deferred"
        emails.tell(appeal, f"was {done} by the {meeting.name}", today=today)
        return
    if hearing.outcome != Outcome.DENIED:
        appeal.granted = _granted(appeal, part)
    if appeal.dispute and appeal.granted:
        _credit(appeal, appeal.dispute, appeal.granted, today, by)
    elif appeal.dispute:
        disputes.end(appeal.dispute, today=today)
    appeal.closed_date = today
    account = appeal.dispute.invoice.account if appeal.dispute else None
    appeal.letter = letters.issue(
        "Decision on your appeal",
        str(appeal),
        "appeals/decision_letter.html",
        {"appeal": appeal, "hearing": hearing, "rules": current_program().rules},
        to=letters.Addressee(appeal.name, appeal.address, appeal.email, account),
        on=today,
        by=by,
    )
    appeal.save()


@transaction.atomic
def withdraw(appeal: Appeal, how: str, *, today: date) -> None:
    ledger.lock_and_refresh(appeal)
    if appeal.status == Status.WITHDRAWN:
        return
    lock_open(appeal)
    if appeal.dispute:
        disputes.end(appeal.dispute, today=today)
    appeal.status, appeal.meeting = Status.WITHDRAWN, None
    appeal.closed_date, appeal.withdrawal = today, how
    appeal.save()
    emails.tell(appeal, "has been withdrawn", today=today)


@transaction.atomic
def apply(appeal: Appeal, charge: Charge, *, today: date, by: User) -> None:
    """Credits the grant of a quoted fee, now that the fee has been invoiced."""
    ledger.lock_and_refresh(appeal)
    if not (appeal.granted and appeal.awaits_invoice):
        raise Refusal(f"{appeal} has no grant that is waiting for an invoice.")
    dispute = charge.dispute(min(appeal.granted, charge.left), today, pauses=False)
    appeal.dispute = disputes.begin(dispute, today=today, by=by)
    _credit(appeal, dispute, appeal.granted, today, by)
    appeal.save()
    emails.tell(appeal, "has been credited to its invoice", today=today)


def _check(hearing: Hearing, today: date) -> None:
    appeal, meeting = hearing.appeal, hearing.meeting
    if not may(hearing.recorded_by, RECORDED_BY[Body(meeting.body)]):
        raise Refusal(f"Your role cannot record a decision of the {meeting.name}.")
    if earlier := appeal.hearings.filter(meeting=meeting).first():
        raise Refusal(f"{earlier.recorded_by} has recorded this already.")
    if appeal.meeting != meeting:
        raise Refusal(f"{appeal} is not on the agenda of that meeting.")
    if meeting.date > today:
        raise Refusal(f"That meeting is not until {long_date(meeting.date)}.")


def _granted(appeal: Appeal, part: Decimal | None) -> Decimal:
    if appeal.amount is None:
        raise Refusal("First match the appeal to its charge, and confirm who is appealing.")
    if appeal.status == Status.GRANTED:
        return appeal.amount
    if not (part and 0 < part < appeal.amount):
        raise Refusal(f"A grant in part must be less than the {dollars(appeal.amount)} in dispute.")
    return part


def _credit(appeal: Appeal, dispute: Dispute, amount: Decimal, today: date, by: User) -> None:
    invoice, rules = dispute.invoice, current_program().rules
    if rebill := invoice.followers.filter(kind=invoice.kind).first():
        raise Refusal(f"{rebill} has replaced the one appealed. Match the appeal to that first.")
    reason = f"{appeal}, granted by the {rules.board}"
    appeal.late_fees_reversed = disputes.grant(
        dispute, amount, reason=reason, source=rules.source, today=today, by=by
    )
