import django_tables2 as tables
from django import forms
from django.urls import reverse
from django.utils.html import format_html

from accounts import search
from billing.models.invoices import MONTHLY
from common.web.lists import MoneyColumn, NumberColumn, tag
from first_run.trials import Pair, Verdict

_TAGS = {Verdict.AGREES: "tag-good", Verdict.DIFFERS: "tag-flagged"}


class PairTable(tables.Table):
    number = tables.Column("Account")
    name = tables.Column("Customer")
    verdict = tables.Column("Result")
    old_gallons = NumberColumn("Old gallons")
    new_gallons = NumberColumn("Gallons")
    old = MoneyColumn("Old bill")
    new = MoneyColumn("Outfall's")
    difference = MoneyColumn()
    clue = tables.Column("Note", orderable=False, default="")

    def render_number(self, record: Pair) -> str:
        if record.account_id is None:
            return record.number
        url = reverse("account_bill", args=[MONTHLY, record.period, record.account_id])
        return format_html('<a href="{}">{}</a>', url, record.number)

    def value_number(self, value: str) -> str:
        return value

    def render_verdict(self, value: Verdict) -> str:
        return tag(value.label, _TAGS.get(value, "tag-held"))

    def value_verdict(self, value: Verdict) -> str:
        return str(value.label)


class PairFilter(forms.Form):
    q = forms.CharField(label="Account or name", required=False)
    result = forms.ChoiceField(choices=[("", "Any"), *Verdict.choices], required=False)

    def keeps(self, pair: Pair) -> bool:
        text = search.folded(f"{pair.number} {pair.name or ''}")
        has_words = all(word in text for word in search.words_of(self.cleaned_data["q"]))
        return has_words and self.cleaned_data["result"] in ("", pair.verdict)
