from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse

from accounts.forms.terms import ProviderForm
from accounts.models import Provider, ProviderTerms
from accounts.service import in_force
from accounts.tables import ProviderFilter, ProviderTable
from common import clock
from common.web.forms import form_page, submitted
from common.web.history import history_page
from common.web.lists import list_page


def index(request: HttpRequest) -> HttpResponseBase:
    return list_page(
        request,
        Provider.objects.prefetch_related("terms"),
        ProviderTable,
        ProviderFilter,
        title="Water providers",
        empty="There are no water providers. Add each utility that sends you readings.",
        template="accounts/providers.html",
    )


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    provider = get_object_or_404(Provider, pk=pk)
    history = list(provider.terms.all())
    context = {
        "provider": provider,
        "terms": history[::-1],
        "current_terms": in_force(history, clock.today()),
    }
    return render(request, "accounts/provider.html", context)


def edit(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    provider = get_object_or_404(Provider, pk=pk) if pk else None
    form = ProviderForm(submitted(request), instance=provider)
    return form_page(
        request,
        form,
        save=lambda: form.save().get_absolute_url(),
        back=provider.get_absolute_url() if provider else reverse("providers"),
        title=f"Edit {provider}" if provider else "Add a water provider",
    )


def history(request: HttpRequest, pk: int) -> HttpResponse:
    provider = get_object_or_404(Provider, pk=pk)
    return history_page(
        request,
        provider.history.all(),
        ProviderTerms.history.filter(provider=provider),
        subject=provider.name,
        back=provider.get_absolute_url(),
    )
