from common.roles import Ability
from common.web.access import page
from connections.views import deposits, reconnections, shutoffs
from tariffs.gating import only_with

VIEW, EDIT, BILL = Ability.VIEW_ACCOUNTS, Ability.EDIT_ACCOUNTS, Ability.RUN_BILLING
_ACCOUNT, _SHUTOFF = "accounts/<int:pk>/", "connections/inactive/<int:pk>/"

urlpatterns = [
    page("connections/deposits/", deposits.index, "deposits", VIEW),
    page("connections/no-deposit/", deposits.lacking, "deposits_lacking", BILL),
    page(f"{_ACCOUNT}deposit/", deposits.charge, "deposit_charge", BILL),
    page(f"{_ACCOUNT}deposit/return/", deposits.give_back, "deposit_return", Ability.CORRECT),
]
urlpatterns += only_with("connections.inactive", "program for inactive accounts")(
    page("connections/inactive/", shutoffs.index, "shutoffs", VIEW),
    page(f"{_ACCOUNT}make-inactive/", shutoffs.create, "shutoff_new", EDIT),
    page(_SHUTOFF, shutoffs.detail, "shutoff", VIEW),
    page(f"{_SHUTOFF}history/", shutoffs.history, "shutoff_history", VIEW),
    page(f"{_SHUTOFF}withdraw/", shutoffs.withdraw, "shutoff_withdraw", Ability.CORRECT),
    page(f"{_SHUTOFF}reconnect/", reconnections.reconnect, "reconnect", BILL),
    page(f"{_SHUTOFF}invoice/", reconnections.invoice, "reconnection_invoice", BILL),
    page(f"{_SHUTOFF}undo/", reconnections.undo, "reconnection_undo", Ability.CORRECT),
)
