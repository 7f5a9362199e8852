from common.models import User
from tests.support.access import EVERYONE, OUTSIDER


def pages():
    anyone = EVERYONE | {None}
    person = User.objects.create(username="colleague", roles=["clerk"]).pk
    about_one = "staff_edit", "staff_password", "staff_forget_app", "staff_history"
    return [
        *((name, [], {"administrator"}) for name in ("staff", "staff_new")),
        *((name, [person], {"administrator"}) for name in about_one),
        ("portal", [], EVERYONE | {OUTSIDER}),
        ("account_signup", [], anyone),
        ("account_email_verification_sent", [], anyone),
        ("account_confirm_email", ["old"], anyone),
        ("account_reset_password", [], anyone),
        ("account_reset_password_done", [], anyone),
        ("account_reset_password_from_key", ["1", "old"], anyone),
    ]
