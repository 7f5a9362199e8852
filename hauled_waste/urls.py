from common.roles import Ability
from common.web.access import page
from hauled_waste.views import approvals, gate, haulers, loads, own, permits, report
from tariffs.gating import only_with

VIEW, MANAGE, GATE = Ability.VIEW_ACCOUNTS, Ability.MANAGE_HAULERS, Ability.RECEIVE_LOADS
OWN = Ability.SIGNED_IN

_HAULER = "hauled/haulers/<int:pk>/"
_LOAD = "hauled/loads/<int:pk>/"

urlpatterns = only_with("hauled", "hauled waste program")(
    page("gate/", gate.trucks, "gate", GATE),
    page("gate/<int:pk>/", gate.wastes, "gate_wastes", GATE),
    page("gate/<int:pk>/<slug:waste>/", gate.load, "gate_load", GATE),
    page("gate/refused/<int:pk>/", gate.refusal, "gate_refusal", GATE),
    page("gate/tickets/<int:pk>/", loads.ticket, "gate_ticket", GATE),
    page("hauled/loads/", loads.index, "loads", VIEW),
    page(_LOAD, loads.detail, "load", VIEW),
    page(f"{_LOAD}history/", loads.history, "load_history", VIEW),
    page(f"{_LOAD}edit/", loads.edit, "load_edit", MANAGE),
    page(f"{_LOAD}void/", loads.void, "load_void", GATE),
    page("hauled/turned-away/", loads.turned_away, "turned_away", VIEW),
    page("hauled/volumes/", report.report, "hauled_volumes", VIEW),
    page("hauled/haulers/", haulers.index, "haulers", VIEW),
    page("hauled/haulers/new/", haulers.new, "hauler_new", MANAGE),
    page("hauled/haulers/renew/", permits.renew, "hauler_renewal", MANAGE),
    page(_HAULER, haulers.detail, "hauler", VIEW),
    page(f"{_HAULER}history/", haulers.history, "hauler_history", VIEW),
    page(f"{_HAULER}edit/", haulers.edit, "hauler_edit", MANAGE),
    page(f"{_HAULER}contacts/", haulers.contacts, "hauler_contacts", MANAGE),
    page(f"{_HAULER}permit/", permits.issue, "hauler_permit", MANAGE),
    page(f"{_HAULER}trucks/new/", haulers.truck, "truck", MANAGE),
    page(f"{_HAULER}trucks/<int:truck_pk>/", haulers.truck, "truck", MANAGE),
    page(f"{_HAULER}suspensions/new/", haulers.suspension, "suspension", MANAGE),
    page(f"{_HAULER}suspensions/<int:suspension_pk>/", haulers.suspension, "suspension", MANAGE),
    page(f"{_HAULER}loads/<slug:waste>/", loads.new, "load_new", MANAGE),
    page("my/haulers/<int:pk>/", own.detail, "own_hauler", OWN),
    page("my/haulers/<int:pk>/tickets/", own.tickets, "own_tickets", OWN),
    page("my/haulers/<int:pk>/permit-<int:year>.pdf", own.permit, "own_hauler_permit", OWN),
)
urlpatterns += only_with("hauled.after_hours_fact", "charge for loads after hours")(
    page("hauled/haulers/hours/", gate.hours, "receiving_hours", MANAGE),
)
urlpatterns += only_with("hauled.offense", "fine for haulers")(
    page(f"{_HAULER}fine/", haulers.offense, "hauler_offense", MANAGE),
    page(f"{_HAULER}fine/<int:load_pk>/", haulers.offense, "hauler_offense", MANAGE),
)
urlpatterns += only_with("hauled.approved_wastes", "waste that needs an approval")(
    page("hauled/approvals/", approvals.index, "waste_approvals", VIEW),
    page(f"{_HAULER}approvals/new/", approvals.approval, "waste_approval", MANAGE),
    page(f"{_HAULER}approvals/<int:approval_pk>/", approvals.approval, "waste_approval", VIEW),
)
