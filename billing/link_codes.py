"""The code on a regular bill, with which its reader can link the account to a sign-in.

Each bill has its own, worked out from its letterhead's key, so a run stores nothing for it.
"""

import hmac
import re

from billing.models import Invoice
from billing.models.invoices import MONTHLY

# Crockford's alphabet: no I, L, O or U.
_LETTERS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
_MISREAD = str.maketrans("ILO", "110")
_LENGTH = 8


def code_on(invoice: Invoice) -> str:
    """Other invoices have none, as they also go to consultants and engineers."""
    key = invoice.letterhead.code_key
    if key is None or invoice.kind != MONTHLY:
        return ""
    digest = hmac.digest(key.bytes, str(invoice.number).encode(), "sha256")
    code = "".join(_LETTERS[byte % len(_LETTERS)] for byte in digest[:_LENGTH])
    return f"{code[:4]}-{code[4:]}"


def is_on(invoice: Invoice, typed: str) -> bool:
    printed = code_on(invoice)
    return bool(printed) and hmac.compare_digest(_bare(printed), _bare(typed))


def _bare(code: str) -> str:
    return re.sub("[^0-9A-Z]", "", code.upper().translate(_MISREAD))
