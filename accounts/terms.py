"""Changing an account's or a provider's dated facts."""

from django.db import transaction

from accounts.models import AccountTerms, ProviderTerms
from common.errors import Refusal


@transaction.atomic
def save(terms: AccountTerms | ProviderTerms) -> None:
    owner = terms.account if isinstance(terms, AccountTerms) else terms.provider
    type(owner).objects.select_for_update().get(pk=owner.pk)
    if owner.terms.filter(start_date=terms.start_date).exclude(pk=terms.pk).exists():
        raise Refusal(f"There is already a change {terms}. Correct that one instead.")
    terms.save()


def remove(terms: AccountTerms | ProviderTerms) -> None:
    """The set before it then holds on."""
    terms.delete()
