from common.roles import Ability
from common.web.access import page
from tariffs.gating import only_if
from tax_roll import program
from tax_roll.views import items, liens, parcels, plans, rolls

VIEW, EDIT, PREPARE = Ability.VIEW_ACCOUNTS, Ability.EDIT_ACCOUNTS, Ability.CORRECT
RECEIVE, APPROVE = Ability.TAKE_PAYMENTS, Ability.APPROVE


_ROLL, _ITEM = "tax-rolls/<int:year>/", "tax-rolls/items/<int:pk>/"
_PARCEL, _PLAN = "parcels/<int:pk>/", "installment-plans/<int:pk>/"

urlpatterns = only_if(program.rules)(
    page("tax-rolls/", rolls.index, "tax_rolls", VIEW),
    page(_ROLL, rolls.detail, "tax_roll", VIEW),
    page(f"{_ROLL}refresh/", rolls.refresh, "tax_roll_refresh", PREPARE),
    page(f"{_ROLL}leave-off/<slug:key>/", rolls.leave_off, "tax_roll_leave_off", PREPARE),
    page(f"{_ROLL}history/", rolls.history, "tax_roll_history", VIEW),
    page(f"{_ROLL}certify/", rolls.certify, "tax_roll_certify", APPROVE),
    page(f"{_ROLL}left-off/", rolls.omitted, "tax_roll_omitted", VIEW),
    page(f"{_ROLL}roll.csv", rolls.export, "tax_roll_csv", VIEW),
    page(f"{_ROLL}certificate.pdf", rolls.certificate, "tax_roll_pdf", VIEW),
    page(f"{_ROLL}remit/", items.remit_roll, "tax_roll_remit", RECEIVE),
    page(f"{_ROLL}relevy/", items.relevy_roll, "tax_roll_relevy", APPROVE),
    page(_ITEM, items.detail, "tax_item", VIEW),
    page(f"{_ITEM}remit/", items.remit, "tax_item_remit", RECEIVE),
    page(f"{_ITEM}relevy/", items.relevy, "tax_item_relevy", APPROVE),
    page(f"{_ITEM}undo-relevy/", items.undo_relevy, "tax_item_undo_relevy", APPROVE),
    page(f"{_ITEM}take-off/", items.take_off, "tax_item_take_off", APPROVE),
    page("tax-liens/", liens.index, "tax_liens", VIEW),
    page("tax-liens/history/", liens.history, "tax_lien_history", VIEW),
    page("tax-liens/new/", liens.edit, "tax_lien_new", EDIT),
    page("tax-liens/<int:pk>/", liens.edit, "tax_lien", EDIT),
)
urlpatterns += only_if(program.require_frontages)(
    page("parcels/", parcels.index, "parcels", VIEW),
    page(_PARCEL, parcels.detail, "parcel", VIEW),
    page(f"{_PARCEL}history/", parcels.history, "parcel_history", VIEW),
    page(f"{_PARCEL}ruling/", parcels.ruling, "parcel_ruling", APPROVE),
    page("parcels/frontages/new/", parcels.add_frontage, "frontage_new", EDIT),
    page("parcels/frontages/<int:pk>/", parcels.edit_frontage, "frontage", EDIT),
)
urlpatterns += only_if(program.require_plans)(
    page("installment-plans/", plans.index, "installment_plans", VIEW),
    page(
        "installment-plans/new/<int:number>/<slug:name>/",
        plans.approve,
        "installment_plan_new",
        APPROVE,
    ),
    page(_PLAN, plans.detail, "installment_plan", VIEW),
    page(f"{_PLAN}history/", plans.history, "installment_plan_history", VIEW),
    page(f"{_PLAN}parcel/", plans.move, "installment_plan_parcel", APPROVE),
    page(f"{_PLAN}pay-off/", plans.pay_off, "installment_plan_pay_off", RECEIVE),
    page(f"{_PLAN}cancel/", plans.cancel, "installment_plan_cancel", APPROVE),
)
