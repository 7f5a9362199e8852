"""Tax liens. One that stands holds the refunds of every account on its parcel."""

from datetime import date

from django.db import transaction
from django.db.models import QuerySet

from accounts.models import Account
from billing import ledger
from common.errors import Refusal
from common.periods import long_date, require_past
from tax_roll import parcels
from tax_roll.models import Lien


@transaction.atomic
def save(lien: Lien, municipality: str, number: str, *, today: date) -> Lien:
    ledger.lock_books()
    require_past(max(lien.recorded_date, lien.satisfied_date or date.min), today)
    if lien.satisfied_date and lien.satisfied_date < lien.recorded_date:
        raise Refusal("It cannot be satisfied before it was recorded.")
    parcel = parcels.named(municipality, number)
    # A mistyped parcel would hold nothing, and nobody would know.
    if parcel.pk != lien.parcel_id and not parcels.accounts_on(parcel):
        raise Refusal(
            f"No account is on parcel {parcel}. Check the spelling, or add the parcel to the "
            "account's service address first."
        )
    if parcel.liens.filter(reference=lien.reference).exclude(pk=lien.pk).exists():
        raise Refusal(f"{lien} is on that parcel already.")
    lien.parcel = parcel
    lien.save()
    return lien


def standing(account: Account) -> QuerySet[Lien]:
    liens = Lien.objects.filter(parcel__key=parcels.key_of(account.premises), satisfied_date=None)
    return liens.select_related("parcel").order_by("recorded_date", "pk")


def hold(account: Account) -> str:
    return " ".join(
        f"{lien}, recorded on {long_date(lien.recorded_date)} against parcel {lien.parcel}, "
        "is not satisfied."
        for lien in standing(account)
    )
