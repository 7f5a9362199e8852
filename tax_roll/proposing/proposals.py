"""One amount for the roll, with the documents that would put it there."""

from dataclasses import dataclass, field
from decimal import Decimal

from accounts.models import Account
from billing.drafts import Draft
from common.money import ZERO
from tax_roll.models import Candidate, Installment, Parcel


@dataclass
class Proposal:
    candidate: Candidate
    source: str = ""
    documents: list[tuple[str, Draft]] = field(default_factory=list)  # Each with its title.
    office_share: Decimal = ZERO
    installment: Installment | None = None

    def price(self, principal: Decimal, charge: Decimal = ZERO) -> None:
        self.candidate.principal, self.candidate.charge = principal, charge
        self.candidate.total = principal + charge


def candidate_for(
    kind: str, key: object, description: str, account: Account | None, parcel: Parcel | None = None
) -> Candidate:
    """Without a parcel, it goes on the one that the account's premises name."""
    found = Candidate(kind=kind, key=f"{kind}-{key}", description=description, account=account)
    if account:
        found.account_number, found.name = account.number, account.customer.name
        found.address = str(account.premises.address)
        found.municipality, found.parcel = account.premises.municipality, account.premises.parcel
    if parcel:
        found.municipality, found.parcel = parcel.municipality, parcel.number
    given = {"municipality": found.municipality, "parcel number": found.parcel}
    if missing := [name for name, text in given.items() if not text.strip()]:
        found.obstacle = f"The account has no {' or '.join(missing)}."
    return found
