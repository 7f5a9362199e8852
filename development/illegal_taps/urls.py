from common.roles import Ability
from common.web.access import page
from development.illegal_taps import views
from development.views.optional import with_illegal_taps

VIEW, EDIT = Ability.VIEW_ACCOUNTS, Ability.REVIEW_PLANS
_ALL = "development/illegal-taps/"
_ONE = f"{_ALL}<int:pk>/"
_PHOTO = f"{_ONE}files/<int:photo_pk>/"

urlpatterns = with_illegal_taps(
    page(_ALL, views.index, "illegal_taps", VIEW),
    page(f"{_ALL}new/", views.edit, "illegal_tap_new", EDIT),
    page(_ONE, views.detail, "illegal_tap", VIEW),
    page(f"{_ONE}edit/", views.edit, "illegal_tap_edit", EDIT),
    page(f"{_ONE}history/", views.history, "illegal_tap_history", VIEW),
    page(_PHOTO, views.photo, "illegal_tap_photo", VIEW),
    page(f"{_PHOTO}remove/", views.remove_photo, "illegal_tap_photo_remove", EDIT),
    page(f"{_ONE}add/<slug:name>/", views.add_cost, "illegal_tap_cost", EDIT),
    page(f"{_ONE}remove/<int:cost_pk>/", views.remove_cost, "illegal_tap_cost_remove", EDIT),
    page(f"{_ONE}invoice/", views.invoice, "illegal_tap_invoice", EDIT),
    page(f"{_ONE}close/", views.close, "illegal_tap_close", EDIT),
    page(f"{_ONE}dismiss/", views.dismiss, "illegal_tap_dismiss", EDIT),
    page(f"{_ONE}reopen/", views.reopen, "illegal_tap_reopen", EDIT),
)
