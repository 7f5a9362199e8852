"""The pages that enter and correct lab results, whether a permit's or an account's."""

from collections.abc import Callable
from datetime import date

from django.contrib import messages
from django.http import HttpRequest, HttpResponse

from billing import ledger
from common import clock
from common.periods import require_past
from common.web.forms import form_page, submitted
from common.words import count_of
from industrial.forms.results import LabReportForm, SampleForm
from industrial.models import LabResult
from industrial.program import current_program

# Looks again at what was billed from a day on, and may give an address to go on to.
Follow = Callable[[date], str | None]


def report_page(
    request: HttpRequest, form: LabReportForm, *, title: str, back: str, follow: Follow
) -> HttpResponse:
    def save() -> str | None:
        ledger.lock_books()
        new = form.save()
        repeats = len(form.samples) - len(new)
        also = f" {count_of(repeats, 'result')} on file already, and not repeated." * bool(repeats)
        messages.success(request, f"{count_of(len(new), 'result')} saved.{also}")
        onward = follow(form.cleaned_data["date"]) if new else None
        return request.path if "another" in request.POST else onward

    return form_page(
        request,
        form,
        save=save,
        back=back,
        title=title,
        intro="Type each as the laboratory wrote it: 412, <5, ND, 12 J, >2400 or 120 µg/L.",
        done="",
        template="industrial/lab_report.html",
    )


def result_page(
    request: HttpRequest, sample: LabResult, *, title: str, intro: str, back: str, follow: Follow
) -> HttpResponse:
    was_dated, pollutant = sample.date, current_program().pollutant(sample.pollutant)
    form = SampleForm(submitted(request), instance=sample, pollutant=pollutant)

    def save() -> str | None:
        ledger.lock_books()
        require_past(sample.date, clock.today())
        form.save()
        return follow(min(was_dated, sample.date))

    return form_page(request, form, save=save, back=back, title=title, intro=intro)
