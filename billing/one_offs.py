"""Any fee of the schedule, charged to an account on an invoice of its own."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import Decimal
from typing import Any, Self
from uuid import uuid4

from django.db import transaction

from accounts.models import Account
from accounts.service import Service
from billing import ledger, posting
from billing.drafts import Draft, Heading
from billing.models import Invoice
from billing.models.invoices import ONE_OFF
from billing.repricing.pricers import Bill, Pricer
from common.errors import Refusal
from common.models import User
from common.periods import Period, iso_date, long_date
from tariffs.engine.errors import BadFact
from tariffs.engine.facts import as_text
from tariffs.engine.lines import Line, Quote
from tariffs.engine.parts import FeeCall
from tariffs.engine.pricing import quote
from tariffs.engine.programs import FeeUse
from tariffs.engine.schedule import Schedule
from tariffs.models import Revision


@dataclass(frozen=True)
class Charge:
    fee: str
    on: date
    facts: Mapping[str, str]

    @classmethod
    def of(cls, schedule: Schedule, call: FeeCall, on: date, facts: Mapping[str, object]) -> Self:
        """With those of a program's facts that are known, and that the fee declares."""
        declared, given = schedule.fee(call.fee).facts, {**facts, **call.facts}
        known = {n: as_text(v) for n, v in given.items() if n in declared and v not in (None, "")}
        return cls(call.fee, on, known)

    @classmethod
    def from_held(cls, held: Mapping[str, Any]) -> Self:
        return cls(held["fee"], iso_date(held["on"]), held["facts"])

    @property
    def held(self) -> dict[str, Any]:
        """As an invoice keeps it among its facts."""
        return {"fee": self.fee, "on": self.on.isoformat(), "facts": dict(self.facts)}

    def price(self, schedule: Schedule) -> Quote:
        return quote(schedule, self.fee, self.on, self.facts)

    def needs_a_reason(self, schedule: Schedule) -> bool:
        return any(schedule.fee(self.fee).facts[name].case_by_case for name in self.facts)

    def check(self, schedule: Schedule) -> Quote:
        """Its price, if it can go on an invoice."""
        priced = self.price(schedule)
        if priced.total <= 0:
            raise Refusal("It comes to nothing, so there is no invoice to post.")
        check_funds(schedule, priced)
        return priced


def check_funds(schedule: Schedule, priced: Quote) -> None:
    for line in priced.lines:
        if (fund := schedule.funds.get(line.fund)) and fund.split_by:
            label = schedule.facts[fund.split_by].label.lower()
            message = f"Choose the {label}: it decides where in the {fund.label} this goes."
            raise BadFact(fund.split_by, message)


@transaction.atomic
def post(
    account: Account,
    charge: Charge,
    *,
    invoice_date: date,
    memo: str,
    total: Decimal,
    token: str,
    by: User | None,
    today: date,
    replaces: Invoice | None = None,
) -> Invoice:
    """`total` is what staff saw. A repeat with the same token returns the same invoice."""
    ledger.lock_books()
    if posted := account.invoices.filter(kind=ONE_OFF, reference=token).first():
        return posted
    revision = Revision.current()
    schedule = revision.schedule_on(charge.on)
    priced = charge.check(schedule)
    if priced.total != total:
        raise Refusal("The rates changed while you were looking, so the price is now different.")
    if charge.needs_a_reason(schedule) and not memo:
        raise Refusal("An amount set case by case needs its reason.")
    if not schedule.effective <= invoice_date <= today:
        first = long_date(schedule.effective)
        raise Refusal(f"The invoice date must be from {first} through today.")
    return _post(
        ONE_OFF, account, charge, priced, invoice_date, revision, token, memo, by, replaces
    )


def post_with_payment(
    kind: str,
    use: FeeUse,
    amount: Decimal,
    account: Account,
    day: date,
    *,
    by: User | None,
    memo: str = "",
) -> Invoice | None:
    """A fee that the schedule ties to a payment, unless it comes to nothing."""
    revision = Revision.current()
    charge = Charge(use.fee, day, {use.fact: str(amount)} if use.fact else {})
    priced = charge.price(revision.schedule_on(day))
    if priced.total <= 0:
        return None
    return _post(kind, account, charge, priced, day, revision, uuid4().hex, memo, by)


def _post(
    kind: str,
    account: Account,
    charge: Charge,
    priced: Quote,
    day: date,
    revision: Revision,
    token: str,
    memo: str,
    by: User | None,
    replaces: Invoice | None = None,
) -> Invoice:
    fee = revision.schedule_on(charge.on).fee(charge.fee)
    draft = Draft(
        account,
        priced.lines,
        category=fee.title,
        facts=[charge.held],
        reference=token,
        memo=memo,
        applies_to_id=replaces.pk if replaces else None,
        earns_late_fees=fee.earns_late_fees,
    )
    return posting.post(heading(kind, fee.title, day, revision), [draft], by=by)[0]


def heading(kind: str, title: str, day: date, revision: Revision) -> Heading:
    """For an invoice outside a run. It has the terms of the regular bill."""
    service = Service(revision.schedule_on(day), day)
    due = day + timedelta(days=service.policy.due_days)
    return Heading(kind, title, Period.month_of(day), day, due, revision, service.printed_terms)


class OneOffPricer(Pricer):
    def price(self, bill: Bill) -> Quote:
        return self.price_all(bill.invoice.facts)

    def price_all(self, charges: Iterable[Mapping[str, Any]]) -> Quote:
        """On an itemized invoice, a charge's `label` starts its lines and `memo` ends its first."""
        lines: list[Line] = []
        warnings: list[str] = []
        for held in charges:
            charge = Charge.from_held(held)
            priced = charge.price(self.schedule_on(charge.on))
            label, memo = held.get("label"), held.get("memo")
            for line in priced.lines:
                description = f"{label}: {line.description}" if label else line.description
                explanation = f"{line.explanation}. {memo}" if memo else line.explanation
                lines.append(replace(line, description=description, explanation=explanation))
                memo = None
            warnings += priced.warnings
        return Quote(tuple(lines), tuple(dict.fromkeys(warnings)))
