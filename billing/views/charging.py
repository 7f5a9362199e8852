"""The pages on which a program prices and records a fee, and invoices what it has recorded."""

from collections.abc import Callable, Iterable, Mapping
from datetime import date
from functools import partial
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse

from accounts.models import Account
from accounts.service import shared_facts
from billing import itemized, ledger, one_offs
from billing.entries import Entry
from billing.forms.charging import EntryForm, PricedForm, SeenTotalForm, TabledForm
from billing.models import Invoice
from billing.models.entries import PricedEntry
from common import clock
from common.errors import Refusal
from common.money import dollars
from common.web.access import staff_member
from common.web.forms import form_page, show_afresh, submitted
from tariffs.engine.lines import Quote
from tariffs.engine.parts import FeeCall
from tariffs.models import current_schedule

__all__ = ["Entry", "entry_page", "itemized_page"]


def entry_page(
    request: HttpRequest,
    call: FeeCall,
    *more_forms: forms.BaseForm,
    record: Callable[[Entry], Invoice | None],
    title: str,
    back: str,
    account: Account | None = None,
    given: Mapping[str, object] | None = None,
    initial: Mapping[str, object] | None = None,
    asked: Iterable[str] | None = None,
    date_label: str = "Date",
    on: date | None = None,
    action: str = "Post an invoice for",
    free_because: str = "",
    tables_only: bool = False,
    **context: Any,
) -> HttpResponse:
    """It asks for the fee's facts, less those that are `given` or that the account holds.

    `record` runs in the page's transaction, with the books locked, once staff have seen the price.
    It runs for both clicks of a double click, so it must look for the entry's token.
    With `free_because`, nothing is asked or charged, and the page says why.
    With `tables_only`, a wage or rate must be picked from its table, and cannot be typed.
    """
    asked = None if asked is None else list(asked)
    today, data = clock.today(), submitted(request)
    about = EntryForm(data, initial={"_on": on or today}, date_label=date_label, today=today)
    day = (
        (about.is_bound and "_on" not in about.errors and about.cleaned_data["_on"]) or on or today
    )
    schedule = current_schedule(day)
    fixed = {**(shared_facts(schedule, account, day) if account else {}), **(given or {})}
    form_class = TabledForm if tables_only else PricedForm
    fee_form = partial(form_class, schedule=schedule, call=call, on=day, given=fixed, asked=asked)
    form = fee_form(data, initial=initial)
    page_forms = [about, *more_forms] if free_because else [about, form, *more_forms]
    is_valid = all([each.is_valid() for each in page_forms])  # noqa: C419
    asks_nothing = bool(free_because) or not form.fields
    quote = Quote(()) if free_because else None
    if asks_nothing and not free_because:  # Its price can be shown at once.
        unasked = fee_form({})
        quote = unasked.quote if unasked.is_valid() else None
    elif is_valid and not free_because:
        quote = form.quote
    total = quote.total if quote else None
    is_pressed = is_valid and "_record" in request.POST
    is_confirmed = is_pressed and about.cleaned_data["_seen"] == total
    about.initial["_seen"] = total
    if about.is_bound:
        show_afresh(about, "_seen")

    def save() -> None:
        if quote is None:
            raise Refusal("Work out the price first.")
        ledger.lock_books()
        charge, memo = one_offs.Charge(call.fee, day, form.facts), about.cleaned_data["_memo"]
        if charge.needs_a_reason(schedule) and not memo:
            raise Refusal("An amount set case by case needs its reason.")
        token = about.cleaned_data["_token"].hex
        picked = () if free_because else form.picked
        invoice = record(Entry(charge, quote, memo, token, staff_member(request), today, picked))
        messages.success(request, f"{invoice} is posted." if invoice else "It is recorded.")

    return form_page(
        request,
        *page_forms,
        save=save,
        back=back,
        title=title,
        done="",
        button="Work out the price",
        template=context.pop("template", "billing/entry.html"),
        only_showing=not is_confirmed,
        fields=sorted((field for each in page_forms for field in each), key=_is_memo),
        quote=quote,
        asks_nothing=asks_nothing,
        free_because=free_because,
        has_changed=is_pressed and not is_confirmed,
        confirm=f"{action} {dollars(total)}" if total else "Record it, with no charge",
        **context,
    )


def itemized_page(
    request: HttpRequest, rows: Iterable[PricedEntry], post: Callable[..., object], **page: Any
) -> HttpResponse:
    """Shows what the rows come to. `post` is given the `total` seen, `token`, `by` and `today`."""
    quote = itemized.price(rows)
    form = SeenTotalForm(submitted(request), initial={"seen": quote.total})
    if form.is_valid():
        show_afresh(form, "seen")

    def save() -> None:
        seen, token = form.cleaned_data["seen"], form.cleaned_data["token"].hex
        post(total=seen, token=token, by=staff_member(request), today=clock.today())

    button = f"Post an invoice for {dollars(quote.total)}"
    return form_page(request, form, save=save, button=button, quote=quote, **page)


def _is_memo(field: forms.BoundField) -> bool:
    return field.name == "_memo"
