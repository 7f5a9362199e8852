from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render

from billing.balances import receivable
from billing.exports import EXPORTS
from billing.verification import verify
from common.web.downloads import csv_download


def index(request: HttpRequest) -> HttpResponse:
    context = {
        "receivable": receivable(),
        "exports": list(EXPORTS),
        "results": verify() if request.method == "POST" else None,
    }
    return render(request, "billing/books.html", context)


def export(request: HttpRequest, what: str) -> HttpResponseBase:
    if what not in EXPORTS:
        raise Http404
    return csv_download(EXPORTS[what](), what)
