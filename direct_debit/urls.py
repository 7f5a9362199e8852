from common.roles import Ability
from common.web.access import page
from direct_debit.views import authorizations, bank, collections
from tariffs.gating import only_with

VIEW, EDIT = Ability.VIEW_ACCOUNTS, Ability.EDIT_ACCOUNTS
COLLECT, FINANCE = Ability.TAKE_PAYMENTS, Ability.APPROVE
_CONSENT = "direct-debit/authorizations/<int:pk>/"
_COLLECTION = "direct-debit/collections/<int:pk>/"


urlpatterns = only_with("direct_debit", "direct debit program")(
    page("direct-debit/authorizations/", authorizations.index, "debit_authorizations", VIEW),
    page("direct-debit/authorizations/for/<int:pk>/", authorizations.new, "debit_authorize", EDIT),
    page(_CONSENT, authorizations.detail, "debit_authorization", VIEW),
    page(f"{_CONSENT}history/", authorizations.history, "debit_authorization_history", VIEW),
    page(f"{_CONSENT}edit/", authorizations.edit, "debit_authorization_edit", EDIT),
    page(f"{_CONSENT}revoke/", authorizations.revoke, "debit_revoke", EDIT),
    page(f"{_CONSENT}restore/", authorizations.restore, "debit_restore", EDIT),
    page("direct-debit/collections/", collections.index, "debit_collections", VIEW),
    page("direct-debit/collections/new/", collections.new, "debit_collect", COLLECT),
    page("direct-debit/collections/new/<day>/", collections.preview, "debit_preview", COLLECT),
    page(_COLLECTION, collections.detail, "debit_collection", VIEW),
    page(f"{_COLLECTION}history/", collections.history, "debit_collection_history", VIEW),
    page(f"{_COLLECTION}file/", collections.download, "debit_file", FINANCE),
    page(f"{_COLLECTION}sent/", collections.sent, "debit_sent", FINANCE),
    page(f"{_COLLECTION}cancel/", collections.cancel, "debit_cancel", FINANCE),
    page("direct-debit/returns/", bank.replies, "debit_replies", VIEW),
    page("direct-debit/returns/upload/", bank.upload, "debit_return_file", COLLECT),
    page("direct-debit/settings/", bank.settings, "debit_settings", FINANCE),
    page(
        "direct-debit/settings/history/", bank.settings_history, "debit_settings_history", FINANCE
    ),
)
