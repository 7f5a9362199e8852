from typing import Any

import allauth.account.admin
import allauth.mfa.admin  # noqa: F401  Both register models that are taken off below.
from allauth.account.models import EmailAddress
from allauth.mfa.models import Authenticator
from django import forms
from django.contrib import admin
from django.contrib.auth import admin as auth_admin
from django.contrib.auth import forms as auth_forms
from django.contrib.auth.models import Group
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import reverse

from common import authenticators
from common.models import User
from common.web.history import history_page
from common.web.staff_forms import RolesForm
from common.words import count_of

# Roles take the place of groups, and only its owner can verify an address or see an app's key.
admin.site.unregister([Group, EmailAddress, Authenticator])


class TrackedAdmin(admin.ModelAdmin[Any]):
    """Its history is the same page as anywhere else on the site."""

    def history_view(
        self, request: HttpRequest, object_id: str, *_: Any, **__: Any
    ) -> HttpResponse:
        if (record := self.get_object(request, object_id)) is None:
            raise Http404
        back = reverse(
            f"admin:{self.opts.app_label}_{self.opts.model_name}_change", args=[record.pk]
        )
        return history_page(request, record.history.all(), subject=str(record), back=back)


class KeptAdmin(TrackedAdmin):
    """For records that others refer to: they show their history and cannot be deleted."""

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


class NewUserForm(RolesForm, auth_forms.AdminUserCreationForm):
    pass


class UserForm(RolesForm, auth_forms.UserChangeForm):
    pass


class KindFilter(admin.SimpleListFilter):
    title = parameter_name = "kind"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [("staff", "Staff"), ("outside", "Outside users")]

    def queryset(self, request: HttpRequest, queryset: QuerySet[User]) -> QuerySet[User]:
        kinds = {"staff": User.objects.staff(), "outside": User.objects.outside()}
        return queryset & kinds.get(self.value() or "", queryset)


@admin.register(User)
class UserAdmin(KeptAdmin, auth_admin.UserAdmin):
    form, add_form = UserForm, NewUserForm
    _about = ["username", "first_name", "last_name", "email", "roles"]
    fieldsets = [(None, {"fields": [*_about, "is_active", "password"]})]
    add_fieldsets = [(None, {"fields": [*_about, "password1", "password2"]})]
    list_display = [
        "signs_in_as",
        "first_name",
        "last_name",
        "kind",
        "role_names",
        "is_active",
        "last_login",
    ]
    list_filter = [KindFilter, "is_active"]

    actions = ["forget_apps"]

    @admin.action(description="Remove their authenticator app, for a lost phone")
    def forget_apps(self, request: HttpRequest, users: QuerySet[User]) -> None:
        removed = sum(map(authenticators.forget, users))
        self.message_user(request, f"Removed {count_of(removed, 'authenticator app')}.")

    @admin.display(ordering="username")
    def signs_in_as(self, user: User) -> str:
        return user.email if user.is_outsider else user.username

    def kind(self, user: User) -> str:
        return "Outside user" if user.is_outsider else "Staff"

    # An outside user is never offered a role, and their address is the one that they verified.
    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        if obj and obj.is_outsider:
            return [("Outside user", {"fields": ["email", "first_name", "is_active"]})]
        return super().get_fieldsets(request, obj)

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["email"] if obj and obj.is_outsider else []

    def get_form(
        self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any
    ) -> Any:
        if obj and obj.is_outsider:
            kwargs["form"] = forms.ModelForm
        return super().get_form(request, obj, change=change, **kwargs)
