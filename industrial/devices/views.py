from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse

from billing.entries import Entry
from billing.models import Invoice
from billing.views.charging import entry_page
from common import clock
from common.roles import Ability, may
from common.web.forms import Removal, form_page, saving, submitted
from common.web.history import record_history
from common.web.lists import list_page
from industrial.devices import register, tables
from industrial.devices.forms import DeviceForm, OutcomeForm
from industrial.models import Device, DeviceWork


def _device_or_404(pk: int) -> Device:
    devices = Device.objects.with_inspections().select_related("account__customer")
    device: Device = get_object_or_404(devices, pk=pk)
    return device


def index(request: HttpRequest) -> HttpResponseBase:
    devices = Device.objects.with_inspections().select_related("account__customer")
    return list_page(
        request,
        devices.order_by("account__customer__name", "pk"),
        tables.DeviceTable,
        tables.DeviceFilter,
        title="Pretreatment devices",
        empty="There are no devices yet. Add one when its design comes in for review.",
        template="industrial/devices/devices.html",
    )


def detail(request: HttpRequest, pk: int) -> HttpResponseBase:
    device = _device_or_404(pk)
    return list_page(
        request,
        device.work.with_standing().select_related("invoice").order_by("-date", "-pk"),
        tables.EditableWorkTable if may(request.user, Ability.PRETREAT) else tables.WorkTable,
        tables.WorkFilter,
        title=str(device),
        empty="Nothing is on record yet. Reviews, inspections and lab work are listed here.",
        template="industrial/devices/device.html",
        device=device,
        services=register.program().services,
        today=clock.today(),
    )


def create(request: HttpRequest) -> HttpResponse:
    form = DeviceForm(submitted(request), initial={"account": request.GET.get("account")})
    return form_page(
        request,
        form,
        save=lambda: register.add(form.instance).get_absolute_url(),
        back=reverse("devices"),
        title="Add a device",
        done="The device is in the register.",
        button="Add device",
        template="industrial/devices/new.html",
    )


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    device = _device_or_404(pk)
    form = DeviceForm(submitted(request), instance=device)

    def delete() -> str:
        register.delete(device)
        return reverse("devices")

    removal = Removal("Delete this device", delete, "The device is deleted.")
    return form_page(
        request,
        form,
        save=saving(form),
        back=device.get_absolute_url(),
        title=f"Edit a device of {device.account.customer}",
        intro="A replacement is a new device: give this one the day it was removed, and add that.",
        remove=None if device.work.exists() else removal,
    )


def history(request: HttpRequest, pk: int) -> HttpResponse:
    device, work = _device_or_404(pk), DeviceWork.history.filter(device=pk)
    return record_history(request, device, work, subject=f"{device} of {device.account.customer}")


def record_work(request: HttpRequest, pk: int, service: str) -> HttpResponse:
    device = _device_or_404(pk)
    if (rules := register.program().services.get(service)) is None:
        raise Http404
    inspection = OutcomeForm(submitted(request))

    def record(entry: Entry) -> Invoice | None:
        outcome = inspection.cleaned_data["outcome"] if rules.inspects else ""
        return register.record(device, service, entry, outcome).invoice

    return entry_page(
        request,
        rules,
        *([inspection] if rules.inspects else []),
        record=record,
        title=rules.label,
        intro=f"{device}. {device.account.customer}, account {device.account}.",
        back=device.get_absolute_url(),
        account=device.account,
        free_because=register.free_because(device, service, token=request.POST.get("_token")),
    )


def remove_work(request: HttpRequest, pk: int, work_pk: int) -> HttpResponse:
    device = _device_or_404(pk)
    if (work := device.work.filter(pk=work_pk).first()) is None:  # A second click finds it gone.
        return redirect(device)
    return form_page(
        request,
        save=lambda: register.remove(work),
        back=device.get_absolute_url(),
        title="Remove a service entered by mistake",
        intro=f"{work}. The device's history will still show it.",
        done="The service is removed.",
        button="Remove it",
    )
