"""What lab results add to the regular bill: strengths to price it on, a line, and findings."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import pairwise

from django.urls import reverse

from accounts.models import AccountTerms
from accounts.service import Service, in_force
from billing.models import Finding
from billing.monthly.additions import Addition, Served
from common import bulk
from common.batches import grouped
from common.money import ONE, ZERO, figure
from common.periods import DAY, Period, long_date
from industrial.models import AccountSample
from industrial.monitored.watch import Watch
from industrial.program import Program
from industrial.quarterly.basis import Strength
from industrial.strengths import Strengths, doubt_about, listed
from tariffs.engine.facts import as_text
from tariffs.engine.lines import Line

Cause, Severity = Finding.Cause, Finding.Severity


def additions(service: Service, period: Period, served: Sequence[Served]) -> Iterator[Addition]:
    rules = service.schedule.programs.pretreatment
    if not (rules and rules.monitoring):
        return
    watch = Watch(Program(service.schedule))
    accounts = bulk.among(each.account.pk for each in served)
    terms = grouped(
        bulk.fetch(AccountTerms.objects.filter(account__in=accounts)), lambda t: t.account_id
    )
    usable = AccountSample.objects.filter(account__in=accounts, is_left_out=False)
    so_far = usable.filter(date__lte=period.last).order_by("date", "pk")
    samples = grouped(so_far, lambda sample: sample.account_id)
    for each in served:
        account = each.account
        own = [sample for sample in samples[account.pk] if account.serves_on(sample.date)]
        yield from _Results(watch, period, each, own).added(terms[account.pk])


class _Results:
    def __init__(
        self, watch: Watch, period: Period, served: Served, samples: Sequence[AccountSample]
    ) -> None:
        self.watch, self.program, self.period = watch, watch.program, period
        self.served, self.account, self.samples = served, served.account, samples

    def added(self, history: Sequence[AccountTerms]) -> Iterator[Addition]:
        monitored = self._monitored(history)
        if not monitored:
            yield Addition(self.account, findings=list(self._not_monitored()))
            return
        due = list(dict.fromkeys(name for names in monitored.values() for name in names))
        # No new result would ever replace the mean of a pollutant that is no longer sampled for.
        samples = [s for s in self.samples if s.date in self.period or s.pollutant in due]
        strengths = Strengths(self.period, samples, self.program.surcharged, self.watch.number)
        if strengths.unclear:
            yield Addition(self.account, findings=[self._hold(each) for each in strengths.unclear])
            return
        means = {each.pollutant: as_text(each.mean) for each in strengths.found}
        for first, last in monitored:
            yield Addition(self.account, means, first, last)
        lines = [self._line(strengths.found)] if strengths.found else []
        yield Addition(
            self.account, lines=lines, findings=list(self._missing(due, strengths.found))
        )

    def _monitored(self, history: Sequence[AccountTerms]) -> dict[tuple[date, date], list[str]]:
        """Its days under monitoring, with what is due in them."""
        _, first, last = self.served
        starts = sorted({first, *(t.first_day for t in history if first < t.first_day <= last)})
        return {
            (start, end - DAY): due
            for start, end in pairwise([*starts, last + DAY])
            if (due := self.watch.due_under(in_force(history, start), start))
        }

    def _line(self, strengths: Sequence[Strength]) -> Line:
        fee = self.program.schedule.fee(self.program.schedule.monthly.fee)
        explanation = ". ".join(map(self._describe, strengths))
        return Line("Lab results", ZERO, explanation, "Laboratory", fee.fund, ONE, ZERO)

    def _describe(self, strength: Strength) -> str:
        pollutant = self.program.pollutant(strength.pollutant)
        results = listed(strength, pollutant.unit)
        if self._is_carried(strength):
            results = f"carried on from {strength.sampled_in.label}, {results}"
        return f"{pollutant.label} {figure(strength.mean, 4)} {pollutant.unit} ({results})"

    def _is_carried(self, strength: Strength) -> bool:
        return strength.results[0].date not in self.period

    def _missing(self, due: list[str], strengths: Sequence[Strength]) -> Iterator[Finding]:
        is_carried = {each.pollutant: self._is_carried(each) for each in strengths}
        for names, effect in [
            ([n for n in due if n not in is_carried], "None is on file, so none is surcharged."),
            ([n for n in due if is_carried.get(n)], "The latest earlier mean carries on."),
        ]:
            if names:
                yield self._finding(
                    Severity.FLAGGED,
                    Cause.MISSING_SAMPLE,
                    f"{self.period.label} has no result for {self.watch.labels(names)}. {effect}",
                    remedy="Enter lab results",
                    remedy_url=reverse("account_lab_report", args=[self.account.pk]),
                )

    def _not_monitored(self) -> Iterator[Finding]:
        if any(sample.date in self.period for sample in self.samples):
            message = "It has lab results but is not set up for monitoring, so none is charged."
            yield self._finding(Severity.FLAGGED, Cause.WARNING, message)

    def _hold(self, sample: AccountSample) -> Finding:
        label = self.program.pollutant(sample.pollutant).label
        return self._finding(
            Severity.HELD,
            Cause.UNCLEAR_RESULT,
            f"The {label} result of {long_date(sample.date)}, {sample.as_written}, "
            f"{doubt_about(sample)}.",
            remedy="Review the result",
            remedy_url=sample.get_absolute_url(),
        )

    def _finding(
        self, severity: Finding.Severity, cause: Finding.Cause, message: str, **remedy: str
    ) -> Finding:
        return Finding(
            account=self.account, severity=severity, cause=cause, message=message, **remedy
        )
