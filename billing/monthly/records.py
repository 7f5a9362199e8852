"""Loads all that is needed to bill a chunk of accounts, in a fixed number of queries."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date

from django.db.models import Exists, F, OuterRef, Q, Window
from django.db.models.functions import RowNumber

from accounts.models import Account, AccountTerms, Estimate, Meter, Reading
from billing.models import Finding, Invoice, MeterUse
from billing.models.invoices import MONTHLY
from common.batches import grouped
from common.periods import Period


@dataclass
class MeterRecords:
    meter: Meter
    readings: list[Reading]  # In date order, and none after the period.
    previous: MeterUse | None
    following: MeterUse | None  # Only when an earlier period is billed after a later one.
    estimate: Estimate | None
    billed_uses: list[MeterUse]  # Only when a report has come in after its period's bill.


@dataclass
class AccountRecords:
    account: Account
    first: date
    last: date
    terms: list[AccountTerms]
    previous: Invoice | None
    predecessor_end: date | None
    held_periods: list[Period]
    meters: list[MeterRecords] = field(default_factory=list)


def load(accounts: Sequence[Account], period: Period, look_back: int) -> list[AccountRecords]:
    places = {account.premises_id for account in accounts}
    terms = grouped(AccountTerms.objects.filter(account__in=accounts), lambda t: t.account_id)
    meters = list(Meter.objects.filter(premises__in=places).order_by("pk"))
    meters_at = grouped(meters, lambda meter: meter.premises_id)
    closed = Account.objects.filter(premises__in=places, end_date__lt=period.last)
    closings = grouped(closed.values_list("premises", "end_date"), lambda row: row[0])
    holds = Finding.objects.filter(
        account__in=accounts, kind=MONTHLY, period__lt=period, severity=Finding.Severity.HELD
    )
    held = grouped(holds.values_list("account", "period").distinct(), lambda row: row[0])
    previous = _nearest_invoices(accounts, Q(period__lt=period), order="-period")
    following = _nearest_invoices(accounts, Q(period__gt=period), order="period")
    neighbors = MeterUse.objects.filter(invoice__in=[*previous.values(), *following.values()])
    uses = {(u.invoice_id, u.meter_id): u for u in neighbors.exclude(basis=MeterUse.Basis.LATE)}
    accepted = Estimate.objects.filter(account__in=accounts, period=period)
    estimates = {(estimate.account_id, estimate.meter_id): estimate for estimate in accepted}
    readings, billed_uses = _readings(meters, period, since=period.shift(-look_back - 1).first)

    loaded = []
    for account in accounts:
        before, after = previous.get(account.pk), following.get(account.pk)
        ends = [end for _, end in closings[account.premises_id] if end and end < account.first_day]
        records = AccountRecords(
            account,
            first=max(period.first, account.first_day),
            last=min(period.last, account.last_day),
            terms=terms[account.pk],
            previous=before,
            predecessor_end=max(ends, default=None),
            held_periods=sorted(earlier for _, earlier in held[account.pk]),
        )
        records.meters = [
            MeterRecords(
                meter,
                readings[meter.pk],
                previous=uses.get((before.pk, meter.pk)) if before else None,
                following=uses.get((after.pk, meter.pk)) if after else None,
                estimate=estimates.get((account.pk, meter.pk)),
                billed_uses=[
                    u for u in billed_uses[meter.pk] if u.invoice.account_id == account.pk
                ],
            )
            for meter in meters_at[account.premises_id]
        ]
        loaded.append(records)
    return loaded


def _nearest_invoices(accounts: Sequence[Account], side: Q, order: str) -> dict[int, Invoice]:
    invoices = Invoice.objects.filter(side, account__in=accounts, kind=MONTHLY)
    ranked = invoices.annotate(rank=Window(RowNumber(), partition_by=F("account"), order_by=order))
    return {invoice.account_id: invoice for invoice in ranked.filter(rank=1)}


def _readings(
    meters: Sequence[Meter], period: Period, since: date
) -> tuple[dict[int, list[Reading]], dict[int, list[MeterUse]]]:
    """Recent readings, the last register before those, and reports that missed their bill."""
    of_meters = Reading.objects.filter(meter__in=meters)
    billed_then = MeterUse.objects.filter(
        meter=OuterRef("meter"),
        invoice__service_from__lte=OuterRef("date"),
        invoice__service_to__gte=OuterRef("date"),
    )
    late = Q(Exists(billed_then), is_usage=True, billed=False, date__lt=period.first)
    # The lock keeps a clerk from correcting a reading between its pricing and its posting.
    recent = list(of_meters.filter(Q(date__range=(since, period.last)) | late).select_for_update())
    older = of_meters.filter(date__lt=since, is_usage=False).annotate(
        rank=Window(RowNumber(), partition_by=F("meter"), order_by="-date")
    )
    readings = sorted([*older.filter(rank=1), *recent], key=lambda reading: reading.date)
    with_late = of_meters.filter(late).values("meter")
    uses = MeterUse.objects.filter(meter__in=with_late).select_related("invoice")
    return grouped(readings, lambda r: r.meter_id), grouped(uses, lambda use: use.meter_id)
