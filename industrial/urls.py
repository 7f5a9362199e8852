import billing.urls  # noqa: F401  Registers the converter for a period.
from common.roles import Ability
from common.web.access import page
from industrial.devices import urls as devices
from industrial.enforcement import urls as enforcement
from industrial.monitored import urls as monitored
from industrial.views import (
    corrections,
    events,
    expenses,
    flows,
    impact_fees,
    overview,
    permits,
    samples,
    yearly_fees,
)
from tariffs.gating import only_with

VIEW, EDIT = Ability.VIEW_ACCOUNTS, Ability.PRETREAT

_PERMIT = "pretreatment/permits/<int:pk>/"

urlpatterns = only_with("pretreatment.permit_kinds", "industrial permits")(
    page("pretreatment/permits/", permits.index, "permits", VIEW),
    page("pretreatment/permits/new/", permits.new, "permit_new", EDIT),
    page(_PERMIT, overview.detail, "permit", VIEW),
    page(f"{_PERMIT}edit/", permits.edit, "permit_edit", EDIT),
    page(f"{_PERMIT}amend/", permits.amend, "permit_amend", EDIT),
    page(f"{_PERMIT}renew/", permits.renew, "permit_renew", EDIT),
    page(f"{_PERMIT}contacts/", permits.contacts, "permit_contacts", EDIT),
    page(f"{_PERMIT}history/", permits.history, "permit_history", VIEW),
    page(f"{_PERMIT}flows/", flows.next_flows, "flows_next", EDIT),
    page(f"{_PERMIT}flows/<period:month>/", flows.flows, "flows", VIEW),
    page(f"{_PERMIT}results/", samples.lab_report, "lab_report", EDIT),
    page("pretreatment/permits/terms/<int:pk>/", permits.correct, "terms_edit", EDIT),
    page("pretreatment/flows/", flows.all_flows, "all_flows", VIEW),
    page("pretreatment/results/", samples.all_samples, "samples", VIEW),
    page("pretreatment/results/<int:pk>/", samples.sample, "sample_edit", VIEW),
    page(
        "invoices/<int:number>/recalculate/",
        corrections.correct,
        "pretreatment_correction",
        Ability.BILL_INDUSTRIES,
    ),
    page("my/permits/<int:pk>/", overview.own, "own_permit", Ability.SIGNED_IN),
    page(
        "my/permits/<int:pk>/letters/<int:letter_pk>.pdf",
        overview.own_letter,
        "own_permit_letter",
        Ability.SIGNED_IN,
    ),
)
urlpatterns += only_with("pretreatment.fees.impact", "impact fee for permits")(
    page(f"{_PERMIT}impact-fee/", impact_fees.invoice, "permit_impact_fee", EDIT),
    page(f"{_PERMIT}impact-fee/none/", impact_fees.excuse, "permit_impact_excuse", EDIT),
)
urlpatterns += only_with("pretreatment.fees.costs", "charge for pretreatment expenses")(
    page("pretreatment/expenses/", expenses.index, "expenses", VIEW),
    page("pretreatment/expenses/new/", expenses.new, "expense_new", EDIT),
    page("pretreatment/expenses/history/", expenses.history, "expense_history", VIEW),
    page("pretreatment/expenses/<int:pk>/", expenses.edit, "expense_edit", VIEW),
)
urlpatterns += only_with("pretreatment.fees.staff_time", "charge for staff time")(
    page(f"{_PERMIT}staff-time/", expenses.staff_time, "staff_time", EDIT),
)
urlpatterns += only_with("pretreatment.fees.permit", "yearly permit fee")(
    page(f"{_PERMIT}years/<int:number>/", yearly_fees.invoice, "permit_fee", EDIT),
    page(f"{_PERMIT}years/<int:number>/none/", yearly_fees.excuse, "permit_fee_excuse", EDIT),
)
urlpatterns += only_with("pretreatment.fees.sampling", "charge for sampling events")(
    page("pretreatment/sampling/", events.index, "sampling_events", VIEW),
    page(f"{_PERMIT}sampling/new/", events.event, "sampling_event", EDIT),
    page(f"{_PERMIT}sampling/<int:event_pk>/", events.event, "sampling_event", VIEW),
)
urlpatterns += [*enforcement.urlpatterns, *devices.urlpatterns, *monitored.urlpatterns]
