"""The authority's own details."""

from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.http import HttpRequest, HttpResponse
from django.urls import reverse

from common.logos import as_logo, data_url
from common.models import Authority
from common.web.forms import form_page, saving, submitted
from common.web.history import history_page

MAX_ADDRESS_LINES = 3


class AuthorityForm(forms.ModelForm[Authority]):
    time_zone = forms.ChoiceField(choices=lambda: [(z, z) for z in sorted(available_timezones())])
    new_logo = forms.ImageField(required=False, help_text="A PNG or JPEG image.")
    remove_logo = forms.BooleanField(required=False, label="Print no logo")

    class Meta:
        model = Authority
        fields = [
            *("name", "address", "remit_address", "phone", "email", "website"),
            *(
                "time_zone",
                "bill_message",
                "prints_link_codes",
                "rates_need_two",
                "staff_need_codes",
            ),
        ]
        widgets = dict.fromkeys(
            ["address", "remit_address", "bill_message"], forms.Textarea({"rows": 3})
        )

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        for name in "address", "remit_address":
            if len(data.get(name, "").splitlines()) > MAX_ADDRESS_LINES:
                self.add_error(name, f"A bill has room for {MAX_ADDRESS_LINES} lines.")
        if data.get("remove_logo"):
            self.instance.logo = b""
        elif data.get("new_logo"):
            try:
                self.instance.logo = as_logo(data["new_logo"])
            except OSError:
                self.add_error("new_logo", "This image is damaged. Save it again as a PNG.")
        return data


def edit(request: HttpRequest) -> HttpResponse:
    authority = Authority.objects.get()
    logo = data_url(authority.logo)
    form = AuthorityForm(submitted(request), request.FILES or None, instance=authority)
    return form_page(
        request,
        form,
        save=saving(form),
        back=reverse("home"),
        title="Authority details",
        done="Saved. Bills already issued keep the details that they were issued with.",
        template="common/authority.html",
        logo=logo,
    )


def history(request: HttpRequest) -> HttpResponse:
    return history_page(
        request, Authority.history.all(), subject="the authority", back=reverse("authority")
    )
