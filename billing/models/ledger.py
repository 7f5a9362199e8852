"""The books: double entry, append only."""

from django.db import models
from django.db.models import F, Q

from accounts.models import Account
from billing.models.invoices import Invoice
from common.fields import MoneyField
from common.models import Permanent

RECEIVABLE = "receivable"
CASH = "cash"
OPENING_BALANCES = "opening_balances"


class Counter(models.Model):
    """The last number given out. A sequence would leave a gap whenever a posting rolled back."""

    name = models.CharField(max_length=20, primary_key=True)
    last = models.PositiveBigIntegerField(default=0)

    def __str__(self) -> str:
        return self.name


class LedgerAccount(models.Model):
    code = models.CharField(max_length=120, primary_key=True)
    name = models.CharField(max_length=200)

    def __str__(self) -> str:
        return self.name


class Payment(Permanent):
    account = models.ForeignKey(Account, models.PROTECT, related_name="payments")
    received_date = models.DateField()
    amount = MoneyField()
    method = models.CharField(max_length=20)
    reference = models.CharField(max_length=60, blank=True)

    class Meta:
        constraints = [
            models.CheckConstraint(condition=Q(amount__gt=0), name="payment_is_positive")
        ]

    def __str__(self) -> str:
        return f"Payment {self.pk}"


class JournalRow(Permanent):
    """One amount, debited to one ledger account and credited to another.

    Both sides are in one row, so no failure and no mistake can leave the books out of balance.
    """

    date = models.DateField()
    debit = models.ForeignKey(LedgerAccount, models.PROTECT, related_name="+", db_index=False)
    credit = models.ForeignKey(LedgerAccount, models.PROTECT, related_name="+", db_index=False)
    amount = MoneyField()
    account = models.ForeignKey(Account, models.PROTECT, related_name="journal")
    invoice = models.ForeignKey(Invoice, models.PROTECT, null=True, related_name="journal")
    payment = models.ForeignKey(Payment, models.PROTECT, null=True, related_name="journal")

    class Meta:
        constraints = [
            models.CheckConstraint(condition=Q(amount__gt=0), name="journal_amount_is_positive"),
            models.CheckConstraint(condition=~Q(debit=F("credit")), name="journal_has_two_sides"),
            models.CheckConstraint(
                condition=Q(invoice__isnull=False) | Q(payment__isnull=False),
                name="journal_has_a_document",
            ),
        ]

    def __str__(self) -> str:
        return f"Journal row {self.pk}"
