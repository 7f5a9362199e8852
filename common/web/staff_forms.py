from typing import Any

from django import forms
from django.contrib.auth import forms as auth_forms

from common.models import User
from common.roles import DUTIES, Role
from common.web.sign_in import PASSWORD_ADVICE

_ABOUT = ["first_name", "last_name", "username", "email", "roles"]


class RolesForm(forms.ModelForm[User]):
    roles = forms.MultipleChoiceField(
        choices=[(role.value, f"{role.label}: {DUTIES[role]}") for role in Role],
        widget=forms.CheckboxSelectMultiple,
    )

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        others = User.objects.filter(is_active=True, is_superuser=True).exclude(pk=self.instance.pk)
        stays = data.get("is_active") and Role.ADMINISTRATOR in data.get("roles", ())
        if self.instance.is_superuser and not stays and not others.exists():
            raise forms.ValidationError("This is the only administrator. Appoint another first.")
        return super().clean() or data


class _Worded(forms.Form):
    """Django's own help texts speak of users, accounts and character sets."""

    HELP = {
        "username": "What they type to sign in, without spaces.",
        "is_active": "Untick it when they leave. What they did stays in the records.",
        "password1": f"{PASSWORD_ADVICE} They can change it.",
        "new_password1": f"{PASSWORD_ADVICE} They can change it.",
    }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, field in self.fields.items():
            field.help_text = self.HELP.get(name, "")
            field.widget.attrs.pop("autofocus", None)


class NewStaffForm(_Worded, RolesForm, auth_forms.UserCreationForm[User]):
    class Meta:
        model, fields = User, _ABOUT


class StaffForm(_Worded, RolesForm):
    class Meta:
        model, fields = User, [*_ABOUT, "is_active"]
        labels = {"is_active": "Can sign in"}

    def clean_username(self) -> str:
        name: str = self.cleaned_data["username"]
        if User.objects.filter(username__iexact=name).exclude(pk=self.instance.pk).exists():
            raise forms.ValidationError("Someone else signs in with that name.")
        return name


class PasswordForm(_Worded, auth_forms.SetPasswordForm):
    pass
