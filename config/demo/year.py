"""Thirteen months of readings, bills and payments, and one more month ready to bill."""

from collections.abc import Callable
from datetime import date, timedelta
from decimal import Decimal
from random import Random

from django.db import transaction

from accounts import estimates, exchanges, moves
from accounts.models import Account, Customer, Meter
from accounts.service import current_service
from billing import jobs
from billing.models import Invoice, Method, Run
from billing.models.invoices import MONTHLY
from billing.receivables import late_fees, payments
from billing.routines import occurrences
from billing.routines.kinds import LateFees
from common import clock, outbox
from common.batches import grouped
from common.models import Authority
from common.periods import DAY, Period
from config import installation
from config.demo import collecting, newcomers, rates, sign_ins, town
from config.demo.files import import_rows
from config.demo.mail import deposit
from config.demo.offices.base import Office
from tariffs.engine import loading
from tariffs.models import current_schedule

MONTHS_BILLED = 13

# What goes wrong or changes, by how many months before the open one and to which households.
MOVES = {9: 20, 4: 45, 1: 70}
EXCHANGES = {6: 0, 0: 30}
ESTIMATES = {3: 0, 1: 12}
UNREAD, BACKWARD, LEAKING = (5, 48, 110), (16, 90), (8, 62)


@transaction.atomic
def load(kind: type[Office], progress: Callable[[int, int], None]) -> None:
    """All or nothing, so that an interrupted load leaves the home empty."""
    installation.found(loading.read_source(kind.schedule))
    office, authority = kind(clock.today(), Random(2025)), Authority.objects.get()
    for name, value in office.details.items():
        setattr(authority, name, value)
    authority.save()
    sign_ins.create()
    _Year(office).live(progress)
    office.finish()
    rates.draft_a_rise(office.raised, office.today)
    collecting.load(office.today)
    newcomers.load(office.today)
    outbox.send_due()


class _Year:
    def __init__(self, office: Office) -> None:
        self.office, self.homes = office, office.homes
        self.today, self.random = office.today, office.random
        self.open_month = Period.month_of(self.today).shift(-1)
        self.first_day = self.open_month.shift(-MONTHS_BILLED).first
        self.has_late_fees = current_schedule().programs.late_fees is not None

    def live(self, progress: Callable[[int, int], None]) -> None:
        self._bring_in_accounts(self.first_day - DAY)
        for ago in range(MONTHS_BILLED, -1, -1):
            progress(MONTHS_BILLED - ago, MONTHS_BILLED + 1)
            month = self.open_month.shift(-ago)
            if ago in MOVES:
                self._move(self._home(MOVES[ago]), month)
            if ago in EXCHANGES:
                self._exchange(self._home(EXCHANGES[ago]), month)
            self.office.before_billing(month)
            self._read_meters(month, ago)
            if ago:
                self._bill(month)
                self.office.after_billing(month)
        if self.has_late_fees:
            occurrence = occurrences.request(LateFees.name, self.today, posts=True, by=None)
            occurrences.execute(occurrence, self.today)

    def _home(self, index: int) -> town.Household:
        """The first from there on that is read every month."""
        return next(home for home in self.homes[index:] if home.dials and home.months == 1)

    def _bring_in_accounts(self, day: date) -> None:
        rows = [
            {
                "account": home.number,
                "start": date(2019, 1, 1),
                "balance_date": day,
                **home.columns,
                **meter,
            }
            for home in self.homes
            for meter in [{"meter": dial.number, **dial.columns} for dial in home.dials] or [{}]
        ]
        import_rows("accounts", "accounts", rows, self.today)
        dials = [dial for home in self.homes for dial in home.dials]
        readings = [{"meter": dial.number, "date": day, "reading": dial.register} for dial in dials]
        import_rows("reads", "opening-readings", readings, self.today)

    def _read_meters(self, month: Period, ago: int) -> None:
        unread, backward, leaking = (
            [self._home(index) for index in indexes if ago == 0]
            for indexes in (UNREAD, BACKWARD, LEAKING)
        )
        rows = []
        for home in self.homes:
            is_due = Period.containing(month.first, home.months).last == month.last
            for dial in home.dials:
                before = dial.register
                reading = dial.turn(month.first.month, self.random, 6 if home in leaking else 1)
                if home in backward:
                    reading = before - 900
                if ago in ESTIMATES and home is self._home(ESTIMATES[ago]):
                    self._estimate(home, month)
                elif is_due and home not in unread:
                    rows.append({"meter": dial.number, "date": month.last, "reading": reading})
        import_rows("reads", f"readings-{month}", rows, self.today)

    def _estimate(self, home: town.Household, month: Period) -> None:
        account, meter = _records_of(home)
        if proposal := estimates.propose(account, meter, month, current_service(self.today).policy):
            estimates.accept(account, meter, month, proposal.quantity, proposal.basis)

    def _half_a_month(self, home: town.Household, month: Period) -> tuple[date, Decimal]:
        home.dials[0].register += home.dials[0].usual // 2
        return month.first.replace(day=14), Decimal(home.dials[0].register)

    def _move(self, home: town.Household, month: Period) -> None:
        (account, meter), (day, reading) = _records_of(home), self._half_a_month(home, month)
        moves.move_out(account, day, {meter: reading}, today=self.today)
        newcomer = Customer(name=town.person(self.random))
        home.number = moves.move_in(account, newcomer, day + DAY, {}, today=self.today).number

    def _exchange(self, home: town.Household, month: Period) -> None:
        (_, old), (day, reading) = _records_of(home), self._half_a_month(home, month)
        dial = home.dials[0]
        dial.number, dial.register = f"{old.number}N", -(dial.usual // 2)
        new = Meter(number=dial.number, size=old.size, unit=old.unit, dials=old.dials)
        exchanges.exchange(old, new, on=day, final=reading, opening=Decimal(0), today=self.today)

    def _bill(self, month: Period) -> None:
        day = month.last + DAY
        if self.has_late_fees:
            late_fees.assess(before=day)
        for months in sorted({home.months for home in self.homes}):
            period = Period.containing(month.first, months)
            if period.last == month.last and period.first >= self.first_day:
                run = jobs.request(MONTHLY, period, Run.Action.POST, day, by=None, today=self.today)
                jobs.execute(run)
                self._collect(period)

    def _collect(self, period: Period) -> None:
        reliability = {home.number: home.reliability for home in self.homes}
        invoices = Invoice.objects.filter(kind=MONTHLY, period=period).select_related(
            "account__customer"
        )
        tenders = []
        for invoice in invoices.order_by("number"):
            pays = self.random.randint(1, 100) <= reliability.get(invoice.account.number, 50)
            received = invoice.date + timedelta(days=self.random.randint(4, 26))
            if pays and invoice.amount_due > 0 and received <= self.today:
                share = payments.Share(invoice.account, invoice.amount_due)
                number = str(self.random.randint(1001, 9999))
                tenders.append(
                    payments.Tender(share.amount, received, Method.CHECK, [share], number)
                )
        for _, of_the_day in sorted(grouped(tenders, lambda tender: tender.received).items()):
            deposit(of_the_day, "Made-up mail")


def _records_of(home: town.Household) -> tuple[Account, Meter]:
    return Account.objects.get(number=home.number), Meter.objects.get(number=home.dials[0].number)
