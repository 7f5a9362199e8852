"""The line of digits on a payment stub that a bank's lockbox or a scanner reads."""

from billing.models import Invoice
from common.money import ZERO

ACCOUNT_DIGITS = 10


def check_digit(digits: str) -> int:
    """Luhn's mod 10, which catches any one wrong digit."""
    doubled = (int(digit) * (2 - place % 2) for place, digit in enumerate(reversed(digits)))
    return -sum(number // 10 + number % 10 for number in doubled) % 10


def scan_line(invoice: Invoice) -> str:
    """Account, invoice, cents due and a check digit. An account that is not numeric is zeros."""
    account = invoice.account.number
    fits = account.isascii() and account.isdigit() and len(account) <= ACCOUNT_DIGITS
    cents = int(max(invoice.amount_due, ZERO) * 100)
    fields = [
        (account if fits else "").zfill(ACCOUNT_DIGITS),
        f"{invoice.number:09}",
        f"{cents:010}",
    ]
    return f"{' '.join(fields)} {check_digit(''.join(fields))}"
