"""The trial run that the authority began with, and a customer who has linked an account."""

from datetime import date
from decimal import Decimal

from billing import link_codes
from billing.models import Invoice
from billing.models.invoices import MONTHLY
from common.periods import DAY
from config.demo import sign_ins
from config.demo.files import import_rows
from first_run import checklist, switching
from first_run.models import Confirmation
from self_service import linking

MISBILLED = {3: Decimal("0.01"), 17: Decimal("-5.00")}


def load(today: date) -> None:
    bills = Invoice.live.filter(kind=MONTHLY).select_related("account__customer", "letterhead")
    first = bills.earliest("number")
    rows = [
        {
            "account": bill.account.number,
            "period": bill.period,
            "amount": bill.total + MISBILLED.get(place, 0),
            "gallons": bill.gallons,
        }
        for place, bill in enumerate(bills.filter(period=first.period).order_by("number"))
    ]
    import_rows("old_bills", "old-bills", rows, today)
    switching.set_last_day(first.period.first - DAY)
    checklist.confirm(Confirmation.Step.SWITCH)
    checklist.confirm(Confirmation.Step.RATES)
    checklist.confirm(Confirmation.Step.TRIAL)
    checklist.confirm(Confirmation.Step.BALANCES, checklist.opening_total())

    latest = bills.filter(account__end_date=None, gallons__gt=0).order_by("-date", "number")[0]
    customer = sign_ins.add_outsider("Customer", "customer@example.org", latest.recipient)
    linking.link(customer, latest.account.number, link_codes.code_on(latest))
