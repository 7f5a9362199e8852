from common.roles import Ability
from common.web.access import page
from development.capacity import views
from development.views.optional import with_capacity

VIEW, EDIT = Ability.VIEW_ACCOUNTS, Ability.REVIEW_PLANS
_PLANTS = "development/capacity/plants/"

urlpatterns = with_capacity(
    page("development/capacity/", views.overview, "capacity", VIEW),
    page(f"{_PLANTS}new/", views.edit, "plant_new", EDIT),
    page(f"{_PLANTS}<int:pk>/", views.edit, "plant_edit", EDIT),
    page(f"{_PLANTS}<int:pk>/history/", views.history, "plant_history", VIEW),
)
