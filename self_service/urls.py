from common.roles import Ability
from common.web.access import page
from self_service import views

OWN, EDIT = Ability.SIGNED_IN, Ability.EDIT_ACCOUNTS

urlpatterns = [
    page("my/accounts/link/", views.link, "link_account", OWN),
    page("my/accounts/<int:pk>/", views.account, "own_account", OWN),
    page("my/accounts/<int:pk>/delivery/", views.choose_delivery, "own_delivery", OWN),
    page("my/accounts/<int:pk>/unlink/", views.unlink, "unlink_account", OWN),
    page("accounts/<int:pk>/online/", views.contacts, "account_contacts", EDIT),
    page("accounts/<int:pk>/online/void/", views.void_codes, "void_codes", EDIT),
]
