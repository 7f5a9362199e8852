"""Form pages: show the form, save it in one transaction, and keep what was typed on a refusal."""

from collections.abc import Callable
from typing import Any, NamedTuple
from uuid import UUID, uuid4

from django import forms
from django.contrib import messages
from django.db import transaction
from django.db.models import Model
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme, urlencode

from common.errors import Refusal


class DateInput(forms.DateInput):
    input_type = "date"

    def __init__(self) -> None:
        super().__init__(attrs={"min": "1900-01-01", "max": "2099-12-31"}, format="%Y-%m-%d")


class DayField(forms.DateField):
    widget = DateInput

    def validate(self, value: Any) -> None:
        super().validate(value)
        if value and not 1900 <= value.year <= 2099:
            raise forms.ValidationError(f"Check the year: it reads {value.year}.")


class OnceForm(forms.Form):
    """Its token is new on each visit, which tells a double click from a second use."""

    token = forms.UUIDField(widget=forms.HiddenInput, initial=uuid4)


class RecordForm(OnceForm):
    """For a model form whose record keeps the token of the visit that added it."""

    instance: Any

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk:
            del self.fields["token"]

    def clean_token(self) -> UUID:
        self.instance.token = self.cleaned_data["token"]
        return self.instance.token


class ReasonForm(forms.Form):
    reason = forms.CharField(max_length=200)


def submitted(request: HttpRequest) -> Any:
    return request.POST if request.method == "POST" else None


def return_address(request: HttpRequest, default: str) -> str:
    wanted = request.GET.get("next", "")
    return wanted if url_has_allowed_host_and_scheme(wanted, allowed_hosts=None) else default


def passing_on(request: HttpRequest, address: str) -> str:
    """For the next step of something that must end where it was begun."""
    onward = return_address(request, "")
    return f"{address}?{urlencode({'next': onward})}" if onward else address


class Removal(NamedTuple):
    """A second button on a form page, which removes the record instead of saving it."""

    label: str
    carry_out: Callable[[], str | None]
    done: str


def deletion(record: Model, label: str, done: str) -> Removal:
    def delete() -> None:
        record.delete()

    return Removal(label, delete, done)


def form_page(
    request: HttpRequest,
    *page_forms: forms.BaseForm,
    save: Callable[[], str | None],
    back: str,
    title: str,
    done: str = "Saved.",
    button: str = "Save",
    remove: Removal | None = None,
    template: str = "common/form.html",
    only_showing: bool = False,
    **context: Any,
) -> HttpResponse:
    """`save` may return the address to go on to, and may raise a `Refusal`."""
    back = return_address(request, back)
    if request.method == "POST" and not only_showing:
        removal = remove if "remove" in request.POST else None
        with transaction.atomic():
            # A list, not a generator: every form must be checked so that all errors show at once.
            if removal or all([form.is_valid() for form in page_forms]):  # noqa: C419
                try:
                    destination = removal.carry_out() if removal else save()
                except Refusal as refusal:
                    transaction.set_rollback(True)
                    context["refusal"] = str(refusal)
                else:
                    if message := removal.done if removal else done:
                        messages.success(request, message)
                    return redirect(destination or back)
    context |= {
        "forms": page_forms,
        "title": title,
        "button": button,
        "back": back,
        "remove": remove,
    }
    context["has_errors"] = "refusal" in context or any(form.errors for form in page_forms)
    return render(request, template, context)


def show_afresh(form: forms.BaseForm, name: str) -> None:
    """For a hidden field that says what the user saw: a refusal draws the page as it is now."""
    form.data = {**{key: form.data[key] for key in form.data}, name: form.initial[name]}


def saving(*model_forms: forms.ModelForm[Any]) -> Callable[[], None]:
    def save() -> None:
        for form in model_forms:
            if form.has_changed() or not form.instance.pk:
                form.save()

    return save
