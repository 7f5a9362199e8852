from django import forms

_AS_TYPED = {"autocomplete": "off", "autocapitalize": "characters", "spellcheck": "false"}


class LinkForm(forms.Form):
    number = forms.CharField(
        label="Account number",
        max_length=40,
        help_text="At the top right of your bill.",
        widget=forms.TextInput(_AS_TYPED),
    )
    code = forms.CharField(
        max_length=20,
        help_text="Below the charges on your latest bill, such as 7KQ2-M9XD.",
        widget=forms.TextInput(_AS_TYPED),
    )


class DeliveryForm(forms.Form):
    way = forms.ChoiceField(label="Send bills and notices", widget=forms.RadioSelect)

    def offer(self, email: str, address: str) -> None:
        self.fields["way"].choices = [  # type: ignore[attr-defined]
            ("email", f"By email, to {email}"),
            ("paper", f"On paper, to {address}" if address else "On paper"),
        ]
