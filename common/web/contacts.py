"""The outside users who may open a record. Each program routes here from an address of its own."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from django import forms
from django.contrib import messages
from django.core.cache import cache
from django.core.cache.utils import make_template_fragment_key
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from common import outsiders
from common.errors import Refusal
from common.invitations import invite
from common.models import User
from common.web.forms import OnceForm, form_page, submitted

if TYPE_CHECKING:
    from django.db.models.fields.related_descriptors import ManyRelatedManager


class InvitationForm(OnceForm):
    name = forms.CharField(max_length=150)
    email = forms.EmailField(max_length=254)


def contacts_page(
    request: HttpRequest,
    contacts: "ManyRelatedManager[User, Any]",
    *,
    about: str,
    back: str,
    after_removal: Callable[[User], str] = lambda user: "",
) -> HttpResponse:
    """`about` names the record within a sentence, such as "permit IU-001".

    `after_removal` does whatever else losing access takes, and says what that was.
    """
    if request.POST.keys() & {"again", "remove"}:
        _act_on_row(request, contacts, about, after_removal)
        return redirect(request.get_full_path())
    form = InvitationForm(submitted(request))

    def save() -> str:
        email, name = form.cleaned_data["email"], form.cleaned_data["name"]
        if user := _invite_once(request, email, name, about):
            contacts.add(user)
            user.note(f"Given access to {about}")
        return request.get_full_path()

    return form_page(
        request,
        form,
        save=save,
        back=back,
        title=f"Contacts for {about}",
        intro=f"These people can sign in and open {about}.",
        button="Send the invitation",
        done="The invitation is in the outbox.",
        template="common/contacts.html",
        rows=[(user, outsiders.is_verified(user)) for user in contacts.order_by("email")],
        row_form=OnceForm(auto_id=False),
        about=about,
    )


def _act_on_row(
    request: HttpRequest,
    contacts: "ManyRelatedManager[User, Any]",
    about: str,
    after_removal: Callable[[User], str],
) -> None:
    chosen = request.POST.get("remove") or request.POST.get("again")
    if not (user := next((each for each in contacts.all() if str(each.pk) == chosen), None)):
        messages.info(request, f"That person no longer has access to {about}.")
    elif "remove" in request.POST:
        with transaction.atomic():
            contacts.remove(user)
            user.note(f"Access to {about} was removed")
            more = after_removal(user)
        messages.success(request, f"{user} no longer has access to {about}. {more}".strip())
    else:
        try:
            _invite_once(request, user.email, str(user), about)
        except Refusal as refusal:
            messages.error(request, str(refusal))
        else:
            messages.success(request, f"A new invitation to {user.email} is in the outbox.")


def _invite_once(request: HttpRequest, email: str, name: str, about: str) -> User | None:
    """None for the second of two clicks."""
    click = make_template_fragment_key("invitation", [request.POST.get("token"), email, about])
    if not cache.add(click, True, timeout=10):
        return None
    try:
        return invite(request, email, name, about=about)
    except Refusal:
        cache.delete(click)
        raise
