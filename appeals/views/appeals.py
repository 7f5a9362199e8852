"""Staff's pages for entering and following appeals."""

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse

from appeals import decisions, filing, packets
from appeals.forms.appeals import (
    ConfirmationForm,
    DescribedForm,
    GroundsForm,
    LetterForm,
    LineForm,
    WithdrawalForm,
)
from appeals.models import Appeal
from appeals.program import current_program
from appeals.tables import AppealFilter, AppealTable
from appeals.views.public import drafted
from billing.models import Invoice
from billing.receivables import disputes
from common import clock
from common.web.access import staff_member
from common.web.forms import form_page, submitted
from common.web.history import record_history
from common.web.lists import list_page


def index(request: HttpRequest) -> HttpResponseBase:
    rules = current_program().rules
    return list_page(
        request,
        Appeal.objects.select_related("meeting").order_by("-pk"),
        AppealTable,
        AppealFilter,
        title="Appeals",
        intro=f"Each goes to the {rules.committee}, then to the {rules.board}.",
        empty="Nobody has appealed. Those sent online appear here. Enter any that come by letter.",
        template="appeals/appeals.html",
    )


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    appeal = get_object_or_404(Appeal, pk=pk)
    context: dict[str, object] = {"appeal": appeal, "today": clock.today()}
    context["bill"] = packets.explained(appeal)
    if dispute := appeal.dispute:
        others = Appeal.objects.filter(dispute__invoice=dispute.invoice).exclude(pk=pk)
        context |= {"others": others, "left": disputes.left(dispute.invoice, dispute.line)}
    return render(request, "appeals/appeal.html", context)


def history(request: HttpRequest, pk: int) -> HttpResponse:
    appeal = get_object_or_404(Appeal, pk=pk)
    return record_history(request, appeal, subject=appeal.reference)


def new(request: HttpRequest) -> HttpResponse:
    today, data = clock.today(), submitted(request)
    who, what = LetterForm(data, initial={"received_date": today}), DescribedForm(data)
    return form_page(
        request,
        who,
        what,
        save=lambda: filing.file(drafted(request, who, what), today=today).get_absolute_url(),
        back=reverse("appeals"),
        title="Enter an appeal",
        intro="Copy it from the letter. You match it to its charge next.",
        button="Enter the appeal",
        done="The appeal is entered.",
    )


def of_invoice(request: HttpRequest, number: int) -> HttpResponse:
    invoice = get_object_or_404(Invoice, number=number)
    today, data = clock.today(), submitted(request)
    on_file = {
        "received_date": today,
        "name": invoice.recipient,
        "address": invoice.mailing_address,
        "email": invoice.account.customer.email,
    }
    who, line = LetterForm(data, initial=on_file), LineForm(data, invoice)
    why, check = GroundsForm(data), ConfirmationForm(data)

    def save() -> str:
        appeal = drafted(request, who, why)
        appeal.charge = str(line.charge)[:300]
        appeal, how = filing.file(appeal, today=today), check.cleaned_data["confirmation"]
        if not appeal.is_confirmed:
            by = staff_member(request)
            filing.confirm(appeal, line.charge, appeal.claimed, how, today=today, by=by)
        return appeal.get_absolute_url()

    return form_page(
        request,
        *(who, line, why, check),
        save=save,
        back=invoice.get_absolute_url(),
        title=f"Enter an appeal of {str(invoice).lower()}",
        intro="Copy it from the letter.",
        button="Enter the appeal",
        done="The appeal is entered.",
    )


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    appeal, data = get_object_or_404(Appeal, pk=pk), submitted(request)
    # What was sent online stays in the appellant's own words.
    kinds = [LetterForm] if appeal.is_online else [LetterForm, DescribedForm]
    page_forms = [kind(data, initial=vars(appeal)) for kind in kinds]

    def save() -> None:
        changes = {name: value for form in page_forms for name, value in form.cleaned_data.items()}
        del changes["token"]
        filing.correct(appeal, changes, today=clock.today(), by=staff_member(request))

    back = appeal.get_absolute_url()
    return form_page(request, *page_forms, save=save, back=back, title=f"Edit {appeal.reference}")


def withdraw(request: HttpRequest, pk: int) -> HttpResponse:
    appeal, form = get_object_or_404(Appeal, pk=pk), WithdrawalForm(submitted(request))
    return form_page(
        request,
        form,
        save=lambda: decisions.withdraw(appeal, form.cleaned_data["how"], today=clock.today()),
        back=appeal.get_absolute_url(),
        title=f"Withdraw {appeal.reference}",
        intro="This ends the appeal, and any pause of its late fees.",
        button="Withdraw it",
        done="The appeal is withdrawn.",
    )
