from allauth.account import views as allauth
from allauth.mfa.base import views as codes

from common.roles import Ability
from common.web import authority, imports, outbox, portal, second_step, sign_in, staff
from common.web.access import page

urlpatterns = [
    page("sign-in/", allauth.login, "account_login", Ability.PUBLIC),
    page("sign-in/inactive/", allauth.account_inactive, "account_inactive", Ability.PUBLIC),
    page("sign-in/code/", codes.authenticate, "mfa_authenticate", Ability.PUBLIC),
    page("sign-in/again/", allauth.reauthenticate, "account_reauthenticate", Ability.STAFF),
    page("sign-in/again/code/", codes.reauthenticate, "mfa_reauthenticate", Ability.STAFF),
    page("authenticator/", second_step.SetUp.as_view(), "mfa_activate_totp", Ability.STAFF),
    page(
        "authenticator/remove/", second_step.Remove.as_view(), "mfa_deactivate_totp", Ability.STAFF
    ),
    page("authenticator/done/", second_step.go_home, "mfa_index", Ability.STAFF),
    page("sign-out/", allauth.logout, "account_logout", Ability.PUBLIC),
    page("password/", allauth.password_change, "account_change_password", Ability.SIGNED_IN),
    page("password/forgotten/", allauth.password_reset, "account_reset_password", Ability.PUBLIC),
    page(
        "password/sent/", allauth.password_reset_done, "account_reset_password_done", Ability.PUBLIC
    ),
    page(
        "password/choose/<slug:uidb36>/<slug:key>/",
        allauth.password_reset_from_key,
        "account_reset_password_from_key",
        Ability.PUBLIC,
    ),
    page("register/", allauth.signup, "account_signup", Ability.PUBLIC),
    page(
        "register/sent/",
        allauth.email_verification_sent,
        "account_email_verification_sent",
        Ability.PUBLIC,
    ),
    page("register/confirm/<key>/", sign_in.confirm_email, "account_confirm_email", Ability.PUBLIC),
    page("my/", portal.index, "portal", Ability.SIGNED_IN),
    page("authority/", authority.edit, "authority", Ability.ADMINISTER),
    page("authority/history/", authority.history, "authority_history", Ability.ADMINISTER),
    page("staff/", staff.index, "staff", Ability.ADMINISTER),
    page("staff/new/", staff.new, "staff_new", Ability.ADMINISTER),
    page("staff/<int:pk>/", staff.edit, "staff_edit", Ability.ADMINISTER),
    page("staff/<int:pk>/password/", staff.set_password, "staff_password", Ability.ADMINISTER),
    page("staff/<int:pk>/forget-app/", staff.forget_app, "staff_forget_app", Ability.ADMINISTER),
    page("staff/<int:pk>/history/", staff.history, "staff_history", Ability.ADMINISTER),
    page("outbox/", outbox.index, "outbox", Ability.VIEW_ACCOUNTS),
    page("outbox/<int:pk>.pdf", outbox.attachment, "email_attachment", Ability.VIEW_ACCOUNTS),
    page("outbox/decide/", outbox.decide, "outbox_decide", Ability.RUN_BILLING),
    page("imports/", imports.index, "imports", Ability.IMPORT),
    page("imports/<int:pk>/", imports.preview, "import_preview", Ability.IMPORT),
    page("imports/<slug:kind>/", imports.upload, "import_upload", Ability.IMPORT),
]
