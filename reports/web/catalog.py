"""Every report, in the order of the index."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from common.roles import Ability, may
from reports.books import (
    aging,
    cities,
    deposits,
    journal,
    receipts,
    register,
    restricted_funds,
    revenue,
    trial_balance,
)
from reports.books.funds import all_funds
from reports.web.forms import AgingForm, CityForm, DayForm, JournalForm, RangeForm, RecentForm
from reports.web.pages import Report
from tariffs.models import current_schedule

_NOTHING_BILLED = "Nothing was billed on these dates. Choose other dates, or post a month's bills."

REPORTS = [
    Report(
        "report_aging",
        "Aging",
        "Who owed what on any date, and for how long it was past due.",
        aging.report,
        AgingForm,
        empty="Nobody owed anything or had a credit on this date. Choose another date.",
        note="A payment goes to the invoice that it names, and then to the oldest. Money in "
        "suspense is on no account, so it is not here.",
        ability=Ability.VIEW_ACCOUNTS,
    ),
    Report(
        "report_register",
        "Billing register",
        "Every bill, fee, credit and cancellation that was posted.",
        register.report,
        RecentForm,
        empty=_NOTHING_BILLED,
        note="A cancelled invoice stays on its own date. Its cancellation takes the amount and "
        "the gallons off on the day that it was made.",
    ),
    Report(
        "report_receipts",
        "Cash receipts",
        "The money that came in, and what the bank returned.",
        receipts.report,
        RecentForm,
        empty="No money came in on these dates. Choose other dates, or enter the payments.",
        note="A receipt that paid several accounts has a row for each. A row stays as it was "
        "taken, even if the money was moved later. Refunds are in the billing register.",
    ),
    Report(
        "report_deposits",
        "Deposit reconciliation",
        "What was taken to the bank, tied to the cash in the ledger.",
        deposits.report,
        RecentForm,
        empty="No money came in on these dates. Choose other dates, or enter the payments.",
        note="A batch is listed if any of its receipts is dated in these days. Its deposit is the "
        "figure that it was matched to, from the slip or the bank.",
    ),
    Report(
        "report_revenue",
        "Revenue",
        "What was billed, by fund and class.",
        revenue.report,
        RangeForm,
        empty=_NOTHING_BILLED,
        note="Revenue counts on the date of the bill, less credits and cancellations. What is "
        "billed for others is passed on to them. Opening balances, refunds and write-offs are "
        "left out.",
    ),
    Report(
        "report_restricted_funds",
        "Restricted funds",
        "The balance of each fund that may be spent only on its own purpose.",
        restricted_funds.report,
        RangeForm,
        empty="The fee schedule has no restricted fund. An administrator can add one to its file.",
        note="A balance is all that has been billed into the fund. What was spent from it is in "
        "your accounting system, and is not taken off here.",
        is_offered=lambda: any(fund.is_restricted for fund in all_funds().values()),
    ),
    Report(
        "report_cities",
        "Member cities",
        "Each city's accounts, gallons, billing, fees, payments and balance.",
        cities.report,
        CityForm,
        empty="There were no accounts on these dates. Choose other dates, or add your accounts.",
        note="A bill counts under the city that supplied the water at the end of its service, in "
        "the month that it was issued. Accounts and what is owed are as of the last day. The "
        "city's fees are as billed, whether paid yet or not.",
        is_offered=lambda: bool(current_schedule().monthly.provider_facts),
    ),
    Report(
        "report_trial_balance",
        "Trial balance",
        "The balance of every ledger account on any date.",
        trial_balance.report,
        DayForm,
        empty="Nothing had been posted by this date. Choose a later one, or post a month's bills.",
        note="Balances run from the first posting. They are not reset at the end of a year.",
    ),
    Report(
        "report_journal",
        "Journal export",
        "The books, summarized for importing into QuickBooks Online.",
        journal.report,
        JournalForm,
        empty="Nothing was posted on these dates. Choose other dates.",
        note="Download the CSV file. In QuickBooks, choose Settings, Import data, Journal Entries. "
        "Import each day only once.",
        template="reports/journal.html",
    ),
]


def index(request: HttpRequest) -> HttpResponse:
    reports = [each for each in REPORTS if may(request.user, each.ability) and each.is_offered()]
    return render(request, "reports/index.html", {"title": "Reports", "reports": reports})
