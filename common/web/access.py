"""Every page names the ability that it needs. One that names none is refused to everyone."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import ResolverMatch, URLPattern, path, reverse
from django.utils.deprecation import MiddlewareMixin

from common.errors import Refusal
from common.models import User
from common.overlaps import Overlap
from common.roles import ROLES_WITH, Ability, Role, may

View = Callable[..., HttpResponseBase]
# For a page that serves several programs. It is given the named parts of the address.
AbilityFor = Callable[[dict[str, Any]], Ability]


def page(route: str, view: View, name: str, ability: Ability | AbilityFor) -> URLPattern:
    @wraps(view)
    def guarded(request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
        return view(request, **kwargs)

    guarded.ability = ability  # type: ignore[attr-defined]
    return path(route, guarded, name=name)


def signed_in_user(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise PermissionDenied
    return request.user


def staff_member(request: HttpRequest) -> User:
    if (user := signed_in_user(request)).is_outsider:
        raise PermissionDenied
    return user


def ability_of(match: ResolverMatch) -> Ability | None:
    if match.app_name == "admin":
        return Ability.ADMINISTER
    ability = getattr(match.func, "ability", None)
    return ability(match.kwargs) if callable(ability) else ability


class AccessMiddleware(MiddlewareMixin):
    def process_view(self, request: HttpRequest, *_: Any) -> HttpResponseBase | None:
        ability = ability_of(request.resolver_match) if request.resolver_match else None
        if ability and may(request.user, ability):
            return None
        if not request.user.is_authenticated:
            return redirect_to_login(request.get_full_path())
        if request.path == reverse("home"):  # Only an outside user is refused it.
            return redirect("portal")
        roles = [role.label for role in Role if ability and role in ROLES_WITH[ability]]
        return render(request, "403.html", {"roles": roles}, status=403)


class RefusalMiddleware(MiddlewareMixin):
    """A refusal that no page expected still reaches the user in its own words."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponseBase | None:
        if not isinstance(error, Refusal):
            return None
        return render(
            request,
            "409.html",
            {"refusal": error.without_a_form if isinstance(error, Overlap) else str(error)},
            status=409,
        )
