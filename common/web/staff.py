"""Who works here, and in which roles."""

import django_filters
import django_tables2 as tables
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from common import authenticators
from common.models import User
from common.web.forms import form_page, saving, submitted
from common.web.history import history_page
from common.web.lists import DateColumn, WordsFilter, list_page
from common.web.staff_forms import NewStaffForm, PasswordForm, StaffForm


class StaffTable(tables.Table):
    username = tables.Column("Signs in as", linkify=("staff_edit", [tables.A("pk")]))
    name = tables.Column("Name", "get_full_name", order_by=["last_name", "first_name"])
    role_names = tables.Column("Roles", orderable=False)
    is_active = tables.Column("Can sign in")
    last_login = DateColumn("Last signed in", default="Never")

    def render_is_active(self, value: bool) -> str:
        return "Yes" if value else "No"


class StaffFilter(django_filters.FilterSet):
    q = WordsFilter("Name", ["username", "first_name", "last_name"])


def index(request: HttpRequest) -> HttpResponseBase:
    return list_page(
        request,
        User.objects.staff().order_by("-is_active", "username"),
        StaffTable,
        StaffFilter,
        title="Staff",
        empty="Add the people who work here.",
        template="common/staff.html",
    )


@sensitive_post_parameters()
def new(request: HttpRequest) -> HttpResponse:
    form = NewStaffForm(submitted(request))
    return form_page(
        request,
        form,
        save=saving(form),
        back=reverse("staff"),
        title="Add a person",
        done="They can sign in now. Give them their user name and password.",
    )


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    person = get_object_or_404(User.objects.staff(), pk=pk)
    title, form = str(person), StaffForm(submitted(request), instance=person)
    return form_page(
        request,
        form,
        save=saving(form),
        back=reverse("staff"),
        title=title,
        template="common/staff_member.html",
        person=person,
        has_app=authenticators.has_one(person),
    )


@sensitive_post_parameters()
def set_password(request: HttpRequest, pk: int) -> HttpResponse:
    person = get_object_or_404(User.objects.staff(), pk=pk)
    form = PasswordForm(person, submitted(request))

    def save() -> None:
        update_session_auth_hash(request, form.save())

    back, title = reverse("staff_edit", args=[pk]), f"A new password for {person}"
    return form_page(request, form, save=save, back=back, title=title, done="The password is set.")


@require_POST
def forget_app(request: HttpRequest, pk: int) -> HttpResponse:
    person = get_object_or_404(User.objects.staff(), pk=pk)
    if authenticators.forget(person):
        messages.success(request, f"{person} is signed out, and can set up a new app.")
    return redirect("staff_edit", pk)


def history(request: HttpRequest, pk: int) -> HttpResponse:
    person = get_object_or_404(User.objects.staff(), pk=pk)
    back = reverse("staff_edit", args=[pk])
    return history_page(request, person.history.all(), subject=str(person), back=back)
