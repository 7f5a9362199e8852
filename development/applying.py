"""What an applicant does: send plans, submit, and withdraw."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from django.db import transaction
from django.db.models import Max

from accounts import parties
from accounts.models import Account, Customer, Premises
from billing import one_offs
from common.errors import Refusal
from common.models import StoredFile, User
from common.money import ZERO, dollars
from common.words import count_of
from development import invoicing, log
from development.fees import Fees
from development.models import Application, Plan, Status
from development.models.records import IMPACT, PLAN_REVIEW
from development.program import Program

STEPS = ("project", "people", "flow", "works", "plans")
ESTIMATED = ("flow", "works")  # The steps that an estimate asks, which differ by kind.
EDITABLE = (Status.DRAFT, Status.MORE_INFORMATION)


def steps_of(application: Application, program: Program) -> dict[str, str]:
    """Each with its title, less those that have nothing to ask of its kind."""
    words, calls = program.words, program.rules.fees
    titles = "Project", "Owner and engineer", words.flow_step, words.works_step, "Plans"
    steps = dict(zip(STEPS, titles, strict=True))
    if kind := program.rules.kinds.get(application.kind):
        if IMPACT in kind.exempt_from or (program.rules.guide and not program.asked(kind, "flow")):
            del steps["flow"]
        if not (program.asked(kind, "works") or calls.tap or calls.mapping):
            del steps["works"]
    return steps


def steps_left(application: Application, program: Program) -> dict[str, str]:
    steps = steps_of(application, program).items()
    return {step: title for step, title in steps if step not in application.steps_done}


def takes_plans(application: Application) -> bool:
    is_open = application.is_pending or application.status == Status.DRAFT
    return is_open and not application.approved_date


def unsent_plans(application: Application) -> list[Plan]:
    return list(application.plans.filter(submission=None).select_related("file"))


def add_plans(application: Application, files: Sequence[StoredFile]) -> None:
    """The same file twice in one set is one file."""
    application = log.locked(application)
    if not takes_plans(application):
        raise Refusal("This application takes no more plans.")
    waiting = {plan.file.checksum for plan in unsent_plans(application)}
    for file in files:
        if file.checksum not in waiting:
            waiting.add(file.checksum)
            application.plans.create(file=file)


def review_due(application: Application, today: date) -> one_offs.Charge | None:
    """The first submission is reviewed, and each later set of plans. An answer alone is not."""
    if application.submitted_date and not unsent_plans(application):
        return None
    if not application.submitted_date:
        return Fees(application, today).review()
    reviews = invoicing.standing(application).filter(purpose=PLAN_REVIEW)
    return Fees(application, today).review(
        [c.invoice.facts[0]["facts"] for c in reviews if c.invoice]
    )


def review_fee(application: Application, today: date) -> Decimal:
    charge = review_due(application, today)
    return Fees(application, today).price(charge).total if charge else ZERO


@transaction.atomic
def submit(
    application: Application, text: str, *, fee: Decimal, page_url: str, today: date
) -> Application:
    """For the first time, or in answer to a request. `fee` is the review fee that was shown."""
    application = log.locked(application)
    log.check(application, Status.SUBMITTED)
    fees = Fees(application, today)
    if undone := list(steps_left(application, fees.program).values()):
        raise Refusal(f"Finish the step “{undone[0]}” first.")
    if not (fees.kind.lots == "one" or fees.kind.plans_optional or application.plans.exists()):
        raise Refusal("Add your plans first.")
    for item in fees.items():
        if item.charge:
            one_offs.check_funds(fees.program.schedule, fees.price(item.charge))
    if application.reference is None:
        application.reference = _next_reference(fees.program.rules.reference_prefix, today)
    application.account, application.page_url = account_for(application), page_url
    sent = _send_plans(application, fee, today)
    application.submitted_date, application.gpd = application.submitted_date or today, fees.gpd
    by = application.applicant
    log.move(application, Status.SUBMITTED, f"{text}\n\n{sent}".strip(), by=by, today=today)
    return application


@transaction.atomic
def resubmit_plans(application: Application, text: str, *, fee: Decimal, today: date) -> None:
    """Without being asked, while the plans are still under review."""
    application = log.locked(application)
    if not (application.is_pending and takes_plans(application) and unsent_plans(application)):
        raise Refusal("There are no new plans to send.")
    text = f"{text}\n\n{_send_plans(application, fee, today)}".strip()
    log.record(application, "New plans", text, by=application.applicant, today=today)


@transaction.atomic
def end(application: Application, status: Status, reason: str, *, by: User, today: date) -> None:
    """Withdrawn or denied."""
    application = log.locked(application)
    log.move(application, status, reason, by=by, today=today)
    invoicing.cancel_unpaid(application, by=by, today=today)


def _send_plans(application: Application, fee: Decimal, today: date) -> str:
    """Returns what was sent and charged, for the log."""
    if (due := review_fee(application, today)) != fee:
        raise Refusal(f"The review fee is now {dollars(due)}. Check it, and send again.")
    if charge := review_due(application, today):
        invoicing.post(application, PLAN_REVIEW, charge, by=None, today=today)
    last = application.plans.aggregate(last=Max("submission", default=0))["last"]
    count = application.plans.filter(submission=None).update(submission=last + 1)
    sent = f"Plans, set {last + 1}: {count_of(count, 'file')}. " if count else ""
    return f"{sent}The review fee is {dollars(fee)}." if fee else sent


def _next_reference(prefix: str, today: date) -> str:
    start = f"{prefix}-{today.year}-"
    return f"{start}{Application.objects.filter(reference__startswith=start).count() + 1:04}"


def account_for(application: Application) -> Account:
    """Each application has its own, so that a payment for one project cannot go to another."""
    account = application.account
    customer, premises = (
        (account.customer, account.premises) if account else (Customer(), Premises())
    )
    customer.name, customer.phone = application.owner_name, application.owner_phone
    customer.email, customer.bills_by_email = application.applicant.email, True
    customer.mail_to = application.owner_address
    premises.street, premises.city = application.street, application.city
    if application.municipality:  # It is asked only where fees can go on a tax roll.
        premises.parcel, premises.municipality = application.parcel, application.municipality
    if account is None:
        return parties.open_account(customer, premises)
    customer.save()
    premises.save()
    return account
