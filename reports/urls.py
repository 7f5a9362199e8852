from common.roles import Ability
from common.web.access import page
from reports import views

urlpatterns = [
    page("", views.home, "home", Ability.STAFF),
    page("search/", views.search, "search", Ability.VIEW_ACCOUNTS),
]
