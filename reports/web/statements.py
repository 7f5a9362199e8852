from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render

from accounts.models import Account
from common import clock
from common.logos import data_url
from common.models import Authority
from common.pdfs import Printer
from common.web.downloads import pdf_download
from reports.books.statements import Statement, statement_of
from reports.tables import Result
from reports.web.forms import RangeForm
from reports.web.pages import download, file_name


def show(request: HttpRequest, pk: int, as_pdf: bool = False) -> HttpResponseBase:
    account = get_object_or_404(Account.objects.select_related("customer", "premises"), pk=pk)
    form, statement = RangeForm(request.GET, clock.today()), None
    if form.is_valid():
        statement = statement_of(account, **form.cleaned_data)
        name = file_name(f"Statement {account}", form)
        if as_pdf:
            return pdf_download(_printed(statement), name)
        if file := download(request, Result(statement.activity, [statement.unpaid]), name):
            return file
    context = {"title": "Statement", "account": account, "form": form, "statement": statement}
    return render(request, "reports/statement.html", context)


def pdf(request: HttpRequest, pk: int) -> HttpResponseBase:
    return show(request, pk, as_pdf=True)


def _printed(statement: Statement) -> bytes:
    head, address = Authority.objects.get(), statement.account.mail_to
    context = {
        "statement": statement,
        "account": statement.account,
        "address": "\n".join(address.lines) if address.is_deliverable else "",
        "head": head,
        "logo": data_url(head.logo),
        "contact": [each for each in (head.phone, head.email, head.website) if each],
        "remit_to": head.remit_lines,
    }
    return Printer("reports/statement_pdf.html", "outfall/paper.css", "outfall/statement.css").one(
        context
    )
