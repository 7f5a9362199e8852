from accounts.models import Account
from billing.models import Invoice
from tests.support.access import CLERKS, EVERYONE, OUTSIDER, OWNERS_ONLY


def pages():
    account = Account.objects.earliest("pk").pk
    return [
        ("link_account", [], EVERYONE | {OUTSIDER}),
        *(
            (name, [account], OWNERS_ONLY)
            for name in ("own_account", "own_delivery", "unlink_account")
        ),
        ("own_invoice", [Invoice.objects.earliest("pk").number], OWNERS_ONLY),
        ("account_contacts", [account], CLERKS),
        ("void_codes", [account], CLERKS),
    ]
