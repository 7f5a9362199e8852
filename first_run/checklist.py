"""The steps from an empty installation to the first real bill. Most are read from the records."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Exists, OuterRef
from django.urls import reverse

from accounts.models import Account, Meter, Reading
from billing.balances import total_of
from billing.models import Invoice
from billing.models.invoices import MONTHLY, OPENING
from common.errors import Refusal
from common.extensions import Task
from common.models import Authority, Upload, User
from common.money import dollars
from common.periods import long_date
from common.roles import Ability, may
from common.words import count_of
from first_run import switching
from first_run.models import Confirmation, Trial
from tariffs.models import current_schedule

Name = Confirmation.Step


class Action(NamedTuple):
    label: str
    url: str


@dataclass(frozen=True)
class Step:
    title: str
    detail: str
    is_done: bool
    actions: list[Action]
    confirms: str = ""  # A `Confirmation.Step`, where a person's word can finish it.
    confirm_label: str = ""


def _action(label: str, name: str, *args: object) -> Action:
    return Action(label, f"{reverse(name, args=args)}?next={reverse('checklist')}")


def steps() -> list[Step]:
    said = dict(Confirmation.objects.values_list("step", "total"))
    return [
        _details(),
        _rates(Name.RATES in said),
        _staff(Name.STAFF in said),
        _accounts(),
        _readings(Name.READINGS in said),
        _trial(Name.TRIAL in said),
        _switch(Name.SWITCH in said),
        _balances(said.get(Name.BALANCES)),
    ]


def _details() -> Step:
    authority = Authority.objects.get()
    is_done = bool(authority.remit_lines) and Authority.history.count() > 1
    detail = "The name, logo, phone and the address for payments are printed on every bill."
    if is_done:
        detail = f"{authority.name}, {'with' if authority.logo else 'without'} a logo."
    return Step(
        "The authority's details", detail, is_done, [_action("Edit the details", "authority")]
    )


def _rates(is_confirmed: bool) -> Step:
    detail = (
        f"Bills are priced by {current_schedule().title}. A bundled schedule is a reading of a "
        "published document: check its figures and notes against what your board adopted."
    )
    actions = [Action("Review the rates", reverse("rates"))]
    return Step("The fee schedule", detail, is_confirmed, actions, Name.RATES, "They are right")


def _staff(works_alone: bool) -> Step:
    count = User.objects.staff().filter(is_active=True).count()
    detail = "Give each person a sign-in of their own, so that the books show who did what."
    if count > 1:
        detail = f"{count} people can sign in."
    actions = [_action("Add a person", "staff_new")]
    return Step("Staff", detail, works_alone or count > 1, actions, Name.STAFF, "It is only me")


def _accounts() -> Step:
    count = Account.objects.filter(has_service=True).count()
    detail = "Import customers, addresses and meters. Leave their balances until you switch."
    if count:
        detail = f"{count_of(count, 'account')}, with {count_of(Meter.objects.count(), 'meter')}."
    actions = [_action("Import accounts", "import_upload", "accounts")]
    return Step("Accounts", detail, bool(count), actions)


def _readings(has_none: bool) -> Step:
    meters = Meter.objects.filter(removed_date=None)
    read = meters.filter(Exists(Reading.objects.filter(meter=OuterRef("pk")))).count()
    detail = "Import each meter's last two readings, so that the latest period can be tried."
    if read:
        detail = f"{read:,} of {count_of(meters.count(), 'meter')} with a reading."
    actions = [_action("Import readings", "import_upload", "reads")]
    confirms = "" if meters.exists() else Name.READINGS
    return Step("Readings", detail, has_none or bool(read), actions, confirms, "We have no meters")


def _trial(is_accepted: bool) -> Step:
    actions = [
        Action(f"Compare {t.period.label}", t.get_absolute_url()) for t in Trial.objects.all()
    ]
    detail = (
        "Import a period's bills from the old system. Outfall prices the same period and shows "
        "every account that differs. Nothing is posted or sent."
    )
    confirms = "" if actions else Name.TRIAL  # With old bills, it is accepted on its own page.
    actions.append(_action("Import old bills", "import_upload", "old_bills"))
    return Step("A trial run", detail, is_accepted, actions, confirms, "Go without one")


def _switch(is_confirmed: bool) -> Step:
    detail = "Say where the old system's bills end, so that no period is billed twice."
    if day := switching.last_day():
        detail = f"The old system bills service through {long_date(day)}. Outfall bills the rest."
        for period, count in switching.unread(day):
            detail += (
                f" {count_of(count, 'meter')} with no reading for {period.label}: import what the "
                "old system read or estimated, or the first bill will charge that use again."
            )
    elif is_confirmed:
        detail = "There is no old system, so Outfall may bill any period."
    return Step("The switch", detail, is_confirmed, [Action("Set the day", reverse("switch"))])


def opening_total() -> Decimal:
    return Invoice.live.filter(kind=OPENING).aggregate(sum=total_of("total"))["sum"]


def _balances(confirmed: Decimal | None) -> Step:
    total = opening_total()
    files = list(Upload.objects.exclude(control_total=None).values_list("control_total", flat=True))
    is_done = total == confirmed or (bool(files) and total == sum(filter(None, files)))
    detail = (
        "On the day that you switch, import what each account owes, with the old system's total."
    )
    if is_done:
        detail = f"{dollars(total)}, which agrees with the control total."
    elif total:
        detail = f"The books open with {dollars(total)}. Check that against the old system's total."
    actions = [_action("Import balances", "import_upload", "balances")]
    if not is_done:
        actions.append(Action("Check the total", reverse("control_total")))
    return Step("Opening balances", detail, is_done, actions)


def confirm(step: str, total: Decimal | None = None) -> None:
    if step == Name.BALANCES and total != (ours := opening_total()):
        raise Refusal(
            f"The opening balances in the books add up to {dollars(ours)}. Import those that are "
            "missing, or cancel a wrong one from its account's page and import it again."
        )
    Confirmation.objects.update_or_create(step=step, defaults={"total": total})


def tasks(user: User) -> Iterator[Task]:
    if not may(user, Ability.ADMINISTER) or Invoice.objects.filter(kind=MONTHLY).exists():
        return
    if Confirmation.objects.filter(step=Name.ALL).exists():
        return
    if left := [step for step in steps() if not step.is_done]:
        detail = f"{count_of(len(left), 'step')} to go. Next: {left[0].title.lower()}."
        yield Task("Set up Outfall", detail, "Open the checklist", reverse("checklist"))
