"""Acting on the bank's file of returns and notices of change: all of it, or none."""

from dataclasses import dataclass, field
from datetime import date

from django.db import transaction

from billing import ledger
from billing.models import Reversal
from billing.receivables import payments, reversals
from common.errors import Refusal
from common.models import User
from common.money import ZERO, dollars
from common.periods import require_past
from common.words import count_of
from direct_debit import authorizations
from direct_debit.models import Authorization, Collection, Debit, Reply
from direct_debit.nacha import codes, reader
from direct_debit.nacha.reader import Item
from direct_debit.program import current_program
from direct_debit.vault import Unreadable, Vault

NOT_APPLIED = "Not applied."
_FAULTS_SHOWN = 10


@dataclass
class Result:
    replies: list[Reply] = field(default_factory=list)
    repeats: int = 0
    skipped: int = 0

    @property
    def summary(self) -> str:
        returns = [each.debit.amount for each in self.replies if each.code.startswith("R")]
        changes = len(self.replies) - len(returns)
        parts = {
            f"{count_of(len(returns), 'return')} for {dollars(sum(returns, ZERO))}": len(returns),
            count_of(changes, "notice of change", "notices of change"): changes,
            f"{count_of(self.repeats, 'entry', 'entries')} recorded before": self.repeats,
            f"{count_of(self.skipped, 'entry', 'entries')} left out": self.skipped,
        }
        held = ", ".join(part for part, count in parts.items() if count) or "no entries"
        return f"The file had {held}.{'' if self.replies else ' Nothing was changed.'}"


@transaction.atomic
def take_file(
    name: str,
    content: bytes,
    *,
    on: date,
    charge_fees: bool = True,
    skip_unmatched: bool = False,
    by: User | None,
    today: date,
) -> Result:
    """`on` is the day that the bank took the money back. The file itself is not kept."""
    fee_codes = current_program().fee_codes if charge_fees else ()
    require_past(on, today)
    items = reader.read(content)
    ledger.lock_books()
    matched, faults = _match(items)
    if faults and not skip_unmatched:
        more = len(faults) - _FAULTS_SHOWN
        raise Refusal(" ".join([*faults[:_FAULTS_SHOWN], *[f"And {more} more."] * (more > 0)]))
    result = Result(skipped=len(faults))
    for item, debit in matched:
        # A debit comes back once, whatever the code. It may have several notices of change.
        if debit.replies.filter(code__startswith="R" if item.is_return else item.code).exists():
            result.repeats += 1
            continue
        reply = Reply(debit=debit, code=item.code, reason=codes.reason(item.code), entered_by=by)
        reply.date, reply.file_name = max(on, debit.collection.settlement_date), name[-255:]
        if item.is_return:
            stop = _stop(reply, today)  # First, or the fee's invoice would promise a debit.
            reply.outcome = f"{_reverse(reply, item.code in fee_codes, today)} {stop}".strip()
        else:
            reply.outcome = _change(debit.authorization, item)
        reply.save()
        result.replies.append(reply)
    return result


def _match(items: list[Item]) -> tuple[list[tuple[Item, Debit]], list[str]]:
    matched, faults = [], []
    for item in items:
        debit = Debit.objects.filter(trace=item.trace).order_by("pk").last()
        place = f"Line {item.line}, trace number {item.trace}:"
        if debit is None:
            faults.append(f"{place} no debit made here has that number.")
        elif debit.collection.status != Collection.Status.SENT:
            # Never skipped, since the rest of that file's payments are missing from the books.
            raise Refusal(f"{place} {debit.collection} reached the bank. Mark it as sent first.")
        elif item.code in codes.BETWEEN_BANKS:
            faults.append(f"{place} {item.code} contests an earlier return. Ask your bank.")
        elif item.is_return and item.amount != debit.amount:
            faults.append(
                f"{place} {dollars(item.amount)} came back, but the debit was for "
                f"{dollars(debit.amount)}."
            )
        else:
            matched.append((item, debit))
    return matched, faults


def _reverse(reply: Reply, charge_fee: bool, today: date) -> str:
    if (receipt := reply.debit.receipt) is None:
        return "It was a prenote, so no money moved."
    if payments.voiding().filter(receipt=receipt).exists():
        return "The payment had been reversed already."
    reply.fee = reversals.reverse(
        receipt,
        Reversal.Cause.RETURNED,
        on=reply.date,
        reason=f"Direct debit returned. {reply.reason} ({reply.code}).",
        charge_fee=charge_fee,
        by=reply.entered_by,
        today=today,
    )
    fee = f", with a fee of {dollars(reply.fee.total)}" if reply.fee else ""
    return f"The payment is reversed{fee}."


def _stop(reply: Reply, today: date) -> str:
    consent = reply.debit.authorization
    if reply.code in codes.FILE_FAULTS:
        return ""
    why = f"{reply.reason} ({reply.code})"
    if reply.code in codes.SHORT_OF_FUNDS:
        if not _has_had_every_try(reply.debit):
            return ""
        why = f"{codes.MOST_TRIES} debits in a row came back for want of money"
    if consent.ended_date:
        consent.is_stopped_by_bank = True  # So that it cannot be restored.
        consent.save()
        return "The authorization had ended already."
    authorizations.end(consent, why, by_bank=True, today=today)
    return "The authorization is stopped."


def _has_had_every_try(debit: Debit) -> bool:
    sent = debit.authorization.debits.filter(collection__status=Collection.Status.SENT)
    latest = sent.exclude(amount=ZERO).order_by("-pk").values_list("pk", flat=True)
    tries = set(latest[: codes.MOST_TRIES])
    short = Reply.objects.filter(debit__in=tries, code__in=codes.SHORT_OF_FUNDS)
    return len(tries & {debit.pk, *short.values_list("debit", flat=True)}) == codes.MOST_TRIES


def _change(consent: Authorization, item: Item) -> str:
    vault = Vault()
    try:
        bank = codes.corrected(vault.open_account(consent.sealed), item.code, item.corrected)
    except (ValueError, Unreadable) as cause:
        return f"{NOT_APPLIED} {str(cause).rstrip('.')}. Ask your bank what to change."
    authorizations.set_bank(consent, bank, vault)
    consent._change_reason = f"Notice of change {item.code}"  # type: ignore[attr-defined]
    consent.save()
    return f"The authorization is now for {str(bank).lower()}, routing number {consent.routing}."
