"""What a bill says in place of asking for payment, when the money will be drawn from a bank."""

from collections.abc import Callable, Mapping, Sequence

from billing.models import Invoice

# Each gives its words by invoice key, for those that it will collect. Apps add theirs as they load.
SOURCES: list[Callable[[Sequence[Invoice]], Mapping[int, str]]] = []


def of(invoices: Sequence[Invoice]) -> dict[int, str]:
    owing = [each for each in invoices if each.total > 0 and each.amount_due > 0]
    return {pk: words for source in SOURCES if owing for pk, words in source(owing).items()}
