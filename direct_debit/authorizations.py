"""Recording a customer's consent to be debited, and its end.

Each step takes the lock that a collection holds, so none is made from a consent that just ended.
"""

from datetime import date
from uuid import UUID

from django.db import transaction
from django.db.models import QuerySet

from accounts.models import Account
from billing import ledger
from common.errors import Refusal
from common.periods import long_date
from direct_debit.bank_accounts import BankAccount, account_number, conceal, masked, routing_number
from direct_debit.models import Authorization
from direct_debit.program import current_program
from direct_debit.vault import Vault

REPLACED = "Replaced by a new authorization"


def live() -> QuerySet[Authorization]:
    return Authorization.objects.filter(ended_date=None)


@transaction.atomic
def authorize(
    account: Account,
    bank: BankAccount,
    *,
    holder: str,
    signed_date: date,
    start_date: date,
    wants_prenote: bool = False,
    token: UUID | None = None,
    today: date,
) -> Authorization:
    """It replaces any that the account has. A repeat with the same token returns the same one."""
    current_program()
    ledger.lock_books()
    if token and (saved := Authorization.objects.filter(token=token).first()):
        return saved
    check_dates(signed_date, start_date, today)
    try:
        bank = BankAccount(routing_number(bank.routing), account_number(bank.number), bank.kind)
    except ValueError as cause:
        raise Refusal(f"{cause}.") from None
    new = Authorization(
        account=account,
        holder=holder,
        signed_date=signed_date,
        start_date=start_date,
        wants_prenote=wants_prenote,
        token=token,
    )
    set_bank(new, bank, Vault())
    if old := live().filter(account=account).first():
        end(old, REPLACED, today=today)
    new.save()
    return new


def check_dates(signed_date: date, start_date: date, today: date) -> None:
    if signed_date > today:
        raise Refusal(
            f"It cannot have been signed on {long_date(signed_date)}, which has not come."
        )
    if start_date < signed_date:
        raise Refusal(f"Debits cannot start before it was signed, on {long_date(signed_date)}.")


def set_bank(authorization: Authorization, bank: BankAccount, vault: Vault) -> None:
    authorization.sealed = vault.seal_account(bank)
    authorization.bank_account, authorization.routing = str(bank), masked(bank.routing)


@transaction.atomic
def correct(
    authorization: Authorization,
    *,
    holder: str,
    signed_date: date,
    start_date: date,
    wants_prenote: bool,
    today: date,
) -> None:
    ledger.lock_and_refresh(authorization)
    check_dates(signed_date, start_date, today)
    authorization.holder, authorization.wants_prenote = holder, wants_prenote
    authorization.signed_date, authorization.start_date = signed_date, start_date
    authorization.save()


@transaction.atomic
def end(authorization: Authorization, reason: str, *, by_bank: bool = False, today: date) -> None:
    """A repeat changes nothing."""
    ledger.lock_and_refresh(authorization)
    if authorization.ended_date is None:
        authorization.ended_date, authorization.end_reason = today, conceal(reason)[:200]
        authorization.is_stopped_by_bank = by_bank
        authorization.save()


@transaction.atomic
def restore(authorization: Authorization) -> None:
    """For one that staff ended by mistake."""
    ledger.lock_and_refresh(authorization)
    if authorization.is_stopped_by_bank:
        raise Refusal("The bank's return ended it, so the customer must sign a new authorization.")
    if live().filter(account=authorization.account).exclude(pk=authorization.pk).exists():
        raise Refusal("The account has another authorization. Revoke that one first.")
    authorization.ended_date, authorization.end_reason = None, ""
    authorization.save()
