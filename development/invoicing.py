"""Posts an application's fees to its own account, and says what is still owed."""

from collections.abc import Iterator
from datetime import date
from uuid import uuid4

from django.db.models import QuerySet

from accounts.models import Account
from billing import one_offs, own_invoices
from billing.models import Invoice
from billing.models.invoices import ADJUSTMENT, ONE_OFF, TAX_ROLL, not_cancelled
from billing.own_invoices import Listed
from billing.receivables import cancellations, late_fees, write_offs
from common.errors import Refusal
from common.models import User
from common.money import ZERO, dollars
from development.fees import Fees
from development.models import Application, Charge
from development.models.records import IMPACT, NOTIFIED, PLAN_REVIEW, REISSUE, TAP
from development.routes import route_of
from tariffs.models import current_schedule


def account_of(application: Application) -> Account:
    if application.account is None:
        raise Refusal("The application has not been submitted yet.")
    return application.account


def post(
    application: Application,
    purpose: str,
    charge: one_offs.Charge,
    *,
    by: User | None,
    today: date,
    memo: str = "",
    token: str = "",
    replaces: Invoice | None = None,
) -> Invoice | None:
    """A repeat with the same token posts nothing more."""
    token = token or uuid4().hex
    if earlier := Charge.objects.filter(token=token).first():
        return earlier.invoice
    invoice = None
    if total := charge.price(current_schedule(charge.on)).total:
        invoice = one_offs.post(
            account_of(application),
            charge,
            invoice_date=today,
            memo=f"Application {application}. {memo}".strip(),
            total=total,
            token=token,
            by=by,
            today=today,
            replaces=replaces,
        )
    application.charges.create(purpose=purpose, priced_on=charge.on, invoice=invoice, token=token)
    return invoice


def standing(application: Application) -> QuerySet[Charge]:
    """Less those whose invoice has been cancelled."""
    charges = application.charges.select_related("invoice")
    return charges.filter(not_cancelled())


def charged(application: Application) -> set[str]:
    return {charge.purpose for charge in standing(application)}


def impact_invoice(application: Application) -> Invoice | None:
    charge = standing(application).filter(purpose=IMPACT).last()
    return charge.invoice if charge else None


def financing(invoice: Invoice) -> QuerySet[Invoice]:
    """The credits that have moved part of it to the property's taxes."""
    return Invoice.live.filter(kind=TAX_ROLL, applies_to__in=invoice.versions)


def hold_on(invoice: Invoice) -> str:
    """Why it cannot be cancelled yet, such as installments that are still to be collected."""
    return next(filter(None, (obstacle(invoice) for obstacle in cancellations.OBSTACLES)), "")


def impact_charge(application: Application, on: date) -> one_offs.Charge:
    """The project as it was on completion, at the rates of a day."""
    if application.impact_facts is None:
        raise Refusal("The application is not complete yet.")
    return one_offs.Charge(application.impact_facts["fee"], on, application.impact_facts["facts"])


def invoices(application: Application) -> list[Listed]:
    return own_invoices.listed(Invoice.objects.filter(account=application.account_id))


def unpaid_of_notice(application: Application) -> list[Invoice]:
    """With any reissue, and any adjustment that a backdated rate has added.

    A financed fee is unpaid again while installments that came back to the account are.
    """
    charges = standing(application).filter(purpose__in=[*NOTIFIED, REISSUE])
    notified = {each.invoice_id for each in charges}
    unpaid = [each.invoice for each in invoices(application) if each.unpaid]
    if any(each.kind == TAX_ROLL for each in unpaid):
        impact = impact_invoice(application)
        if impact and impact not in unpaid and financing(impact).exists():
            unpaid.append(impact)
    return [each for each in unpaid if each.pk in notified or each.kind == ADJUSTMENT]


def obstacles(application: Application, today: date) -> Iterator[str]:
    """What holds up any permit or letter. A fee that is not yet invoiced is not paid either."""
    done, route = charged(application), route_of(application, today)
    lacks_impact = IMPACT in route.main_fees - done
    if not route.is_free and (lacks_impact or not application.notified_date):
        yield "The fees have not been notified."
        return
    for item in Fees(application, today).others():
        if not route.is_free and item.purpose not in done:
            yield f"{item.title} has not been charged."
    if PLAN_REVIEW not in done and application.charges.filter(purpose=PLAN_REVIEW).exists():
        yield "The plan review's invoice was cancelled, and it has not been charged again."
    if write_off := write_offs.standing(account_of(application)):
        yield f"{dollars(-write_off.total)} was written off, not paid."
    if unpaid := sum((each.unpaid for each in invoices(application)), ZERO):
        yield f"{dollars(unpaid)} in fees is unpaid."


def cancel_unpaid(application: Application, *, by: User | None, today: date) -> None:
    """Of an application that has ended. Work that was done stays owing.

    A fee in installments waits until none of it is still to be collected with the taxes.
    """
    reason = f"Application {application} was {application.get_status_display().lower()}."
    is_installed = application.tap_installer == Application.Installer.AUTHORITY
    at_cost = {c.invoice_id for c in application.charges.filter(purpose=TAP) if is_installed}
    unpaid = [e for e in unpaid_of_notice(application) if e.kind == ONE_OFF and e.pk not in at_cost]
    unpaid = [each for each in unpaid if not hold_on(each)]
    for invoice in unpaid:
        for document in *invoice.credit_notes, invoice:
            cancellations.cancel(document, reason, on=today, by=by)
    if unpaid:
        late_fees.reassess([unpaid[0].account_id], today=today, by=by)
