import json
from collections.abc import Sequence
from hashlib import sha256

from billing.models import Letterhead
from common.models import Authority


def current_letterhead(terms: Sequence[tuple[str, str]]) -> Letterhead:
    authority = Authority.objects.get()
    contact = filter(None, [authority.phone, authority.email, authority.website])
    logo = bytes(authority.logo)
    words = {
        "name": authority.name,
        "address": authority.address,
        "remit_address": authority.remit_address or authority.address,
        "contact": " · ".join(contact),
        "message": authority.bill_message,
        "terms": list(terms),
        "is_demo": authority.is_demo,
    }
    checksum = sha256(json.dumps(words).encode() + logo).hexdigest()
    return Letterhead.objects.get_or_create(checksum=checksum, defaults=words | {"logo": logo})[0]
