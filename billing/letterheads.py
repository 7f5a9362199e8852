import json
from collections.abc import Sequence
from hashlib import sha256
from urllib.parse import urlsplit
from uuid import uuid4

from django.conf import settings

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
        "site": urlsplit(settings.OUTFALL_URL).netloc,
    }
    has_codes = authority.prints_link_codes
    checksum = sha256(json.dumps([words, has_codes]).encode() + logo).hexdigest()
    rest = {"logo": logo, "code_key": uuid4() if has_codes else None}
    return Letterhead.objects.get_or_create(checksum=checksum, defaults=words | rest)[0]
