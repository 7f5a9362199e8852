from typing import Any

from django.contrib import messages
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.cache import add_never_cache_headers
from django.views.decorators.http import require_POST

from common import clock
from common.errors import Refusal
from common.money import ZERO
from common.periods import iso_date, long_date
from common.web.access import staff_member
from common.web.downloads import text_download
from common.web.forms import form_page, submitted
from common.web.history import record_history
from common.web.lists import list_page
from direct_debit import collecting, forms, proposals, sending, tables
from direct_debit.banking_days import BANKS
from direct_debit.models import Collection, Originator


def index(request: HttpRequest) -> HttpResponseBase:
    found = Collection.objects.select_related("made_by").annotate(entries=Count("debits"))
    return list_page(
        request,
        found.order_by("-pk"),
        tables.CollectionTable,
        tables.CollectionFilter,
        title="Direct debit collections",
        empty="There are no collections. Make one a few days before bills fall due.",
        template="direct_debit/collections.html",
        is_set_up=Originator.objects.exists(),
    )


def new(request: HttpRequest) -> HttpResponse:
    today = clock.today()
    initial = {"settlement_date": collecting.earliest_settlement(today)}
    form = forms.SettlementForm(submitted(request), initial=initial)

    def choose() -> str:
        collecting.check_ready(day := form.cleaned_data["settlement_date"], today)
        return reverse("debit_preview", args=[day.isoformat()])

    return form_page(
        request,
        form,
        save=choose,
        back=reverse("debit_collections"),
        title="Collect direct debits",
        intro="It takes what is due by the settlement date and unpaid. You see a preview first.",
        done="",
        button="Preview",
    )


def preview(request: HttpRequest, day: str) -> HttpResponseBase:
    settlement = iso_date(day)
    try:
        if (form := forms.MakeForm(submitted(request))).is_valid():
            by, now = staff_member(request), clock.wall_time()
            return redirect(collecting.make(settlement, **form.cleaned_data, by=by, now=now))
    except Refusal as refusal:
        messages.error(request, f"Nothing was made. {refusal}")
    try:
        rows = collecting.preview(settlement, today=clock.today())
    except Refusal as refusal:
        if request.method != "POST":
            messages.error(request, str(refusal))
        return redirect(collecting.unsent() or "debit_collections")
    unsaved: Any = rows, tables.ProposalTable, tables.ProposalFilter
    return list_page(
        request,
        *unsaved,
        title=f"Direct debits for {long_date(settlement)}",
        empty="Nothing is due by then. Choose a later date, or wait for the next bills.",
        template="direct_debit/preview.html",
        form=forms.MakeForm(initial={"seen": proposals.fingerprint(rows)}),
        through=BANKS.last_covered_by(settlement),
        total=proposals.total(rows),
        debits=sum(bool(row.amount) for row in rows),
        prenotes=sum(row.action == proposals.PRENOTE for row in rows),
        left_out=sum(row.action == proposals.LEFT_OUT for row in rows),
    )


def detail(request: HttpRequest, pk: int) -> HttpResponseBase:
    collection = _collection(pk)
    try:
        overtaken, trouble = sending.overtaken(collection), ""
    except Refusal as refusal:
        overtaken, trouble = [], str(refusal)
    return list_page(
        request,
        tables.with_state(collection.debits.order_by("pk")),
        tables.DebitTable,
        tables.DebitFilter,
        title=str(collection),
        empty="It has no entries.",
        template="direct_debit/collection.html",
        collection=collection,
        debits=collection.debits.exclude(amount=ZERO).count(),
        prenotes=collection.debits.filter(amount=ZERO).count(),
        overtaken=overtaken,
        trouble=trouble,
        is_late=collection.settlement_date < collecting.earliest_settlement(clock.today()),
    )


@require_POST
def download(request: HttpRequest, pk: int) -> HttpResponse:
    collection = _collection(pk)
    response = text_download(sending.download(collection), collection.file_name)
    add_never_cache_headers(response)
    return response


def sent(request: HttpRequest, pk: int) -> HttpResponse:
    collection = _collection(pk)
    initial = {"settlement_date": collection.settlement_date}
    form = forms.SettlementForm(submitted(request), initial=initial)

    def save() -> None:
        day, by = form.cleaned_data["settlement_date"], staff_member(request)
        sending.mark_sent(collection, settles=day, by=by, today=clock.today())

    return form_page(
        request,
        form,
        save=save,
        back=collection.get_absolute_url(),
        title=f"Mark {str(collection).lower()} as sent",
        intro="Do this once the bank has accepted the file. Each debit becomes a payment, received "
        "on the settlement date. Change the date only if the bank gave a later one.",
        done="It is marked as sent. Delete your copy of the file.",
        button="The bank has the file",
    )


def cancel(request: HttpRequest, pk: int) -> HttpResponse:
    collection, form = _collection(pk), forms.ReasonForm(submitted(request))
    return form_page(
        request,
        form,
        save=lambda: sending.cancel(
            collection, form.cleaned_data["reason"], by=staff_member(request), today=clock.today()
        ),
        back=collection.get_absolute_url(),
        title=f"Cancel {str(collection).lower()}",
        intro="Only if the file never reached the bank, or the bank refused it. Any payments "
        "are taken back, and the next collection takes the same bills.",
        done="The collection is cancelled. Delete any copy of its file.",
        button="Cancel the collection",
    )


def history(request: HttpRequest, pk: int) -> HttpResponse:
    collection = _collection(pk)
    return record_history(request, collection, subject=str(collection).lower())


def _collection(pk: int) -> Collection:
    return get_object_or_404(Collection, pk=pk)
