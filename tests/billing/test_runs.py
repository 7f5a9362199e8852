import threading
from datetime import timedelta
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from billing import jobs, posting, runs, tasks
from billing.models import Invoice, PreviewedBill, Run
from billing.summaries import summarize
from billing.verification import verify
from common.errors import Refusal
from common.models import User
from common.periods import Period
from tests.support.office import TODAY, bill, day, load, open_account, read, run

AUGUST = Period.parse("2026-08")


def town(count, first=0):
    numbers = range(first, first + count)
    rows = [f"A{n},Customer {n},wholesale,residential,M{n}" for n in numbers]
    load("accounts", "\n".join(["account,name,area,class,meter", *rows]))
    rows = [f"M{n},2026-0{month}-28,{month * 4500}" for n in numbers for month in (6, 7, 8)]
    load("reads", "\n".join(["meter,date,reading", *rows]))


def numbers():
    return list(Invoice.objects.order_by("number").values_list("number", flat=True))


def request(by=None):
    return jobs.request("monthly", AUGUST, "post", day("2026-09-01"), by=by, today=TODAY)


def test_a_preview_posts_nothing_and_shows_last_period_beside_it(office):
    town(2), run("2026-07"), town(1, first=2)
    preview = run("2026-08", Run.Action.PREVIEW)
    overall = summarize("monthly", AUGUST).overall
    assert (preview.bills, preview.total, numbers()) == (3, Decimal("106.41"), [1, 2])
    assert (overall.before.amount, overall.now.gallons, overall.change) == (
        Decimal("70.94"),
        13_500,
        "+50.0%",
    )


def test_posting_twice_bills_once(office):
    town(3)
    assert [run("2026-08").bills for _ in range(2)] == [3, 0]
    assert numbers() == [1, 2, 3]


def test_a_bill_that_changed_after_its_preview_waits_to_be_seen(office):
    town(2), run("2026-08", Run.Action.PREVIEW), town(1, first=2)
    read("M0", {"2026-08-31": 37_000})
    posted = run("2026-08", as_previewed=True)
    assert (posted.bills, posted.changed, PreviewedBill.objects.count()) == (1, 2, 2)
    assert run("2026-08", as_previewed=True).total == Decimal("41.13") + Decimal("35.47")


def test_a_chunk_is_read_in_a_fixed_number_of_queries(office):
    def reads():
        with CaptureQueriesContext(connection) as queries:
            run("2026-08")
        return sum(query["sql"].startswith("SELECT") for query in queries)

    town(1), run("2026-08"), town(2, first=1)
    few = reads()
    town(40, first=3)
    assert reads() == few


def test_a_failed_chunk_leaves_no_gap_and_a_repeat_finishes(committing, monkeypatch):
    town(5)
    monkeypatch.setattr(runs, "CHUNK_SIZE", 2)
    write_journal = posting._journal

    def fail_on_the_fourth(invoice, draft):
        if invoice.number == 4:
            raise OSError("No space left on device")
        return write_journal(invoice, draft)

    with monkeypatch.context() as patch:
        patch.setattr(posting, "_journal", fail_on_the_fourth)
        with pytest.raises(OSError, match="No space"):
            run("2026-08")
    assert (numbers(), Run.objects.get().status) == ([1, 2], Run.Status.FAILED)
    assert run("2026-08").bills == 3
    assert numbers() == [1, 2, 3, 4, 5]
    assert not any(verify().values())


def test_a_run_whose_worker_died_resumes_where_it_stopped(office, monkeypatch):
    town(3)
    monkeypatch.setattr(runs, "CHUNK_SIZE", 2)
    job = jobs.claim(request().pk)

    def die(done, total):
        raise SystemExit

    with pytest.raises(SystemExit):
        jobs.execute(job, die)
    assert jobs.overdue() == []
    assert jobs.claim(job.pk) is None
    Run.objects.update(heard_at=timezone.now() - timedelta(minutes=4))
    assert jobs.overdue() == [job.pk]
    tasks.execute_run(job.pk)
    job.refresh_from_db()
    assert (job.status, job.done, job.to_do, job.total) == ("done", 3, 3, Decimal("106.41"))


def test_a_command_repeated_after_a_kill_retries_the_accounts_that_it_held(office):
    held = open_account()
    killed = jobs.claim(request().pk)
    Run.objects.update(last_account_id=held.pk)
    read("M101", {"2026-08": 4500}, "usage")
    assert run("2026-08").bills == 1
    killed.refresh_from_db()
    assert killed.status == Run.Status.REPLACED


def test_two_postings_at_once_bill_each_account_once(committing, monkeypatch):
    town(30)
    monkeypatch.setattr(runs, "CHUNK_SIZE", 3)
    details = {"kind": "monthly", "period": AUGUST, "action": "post", "invoice_date": TODAY}
    both = [Run.objects.create(**details) for _ in range(2)]
    start = threading.Barrier(2)

    def work(job):
        start.wait()
        try:
            jobs.execute(job)
        finally:
            connection.close()

    threads = [threading.Thread(target=work, args=[job]) for job in both]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert not Run.objects.exclude(error="").exists()
    assert sum(job.bills for job in both) == 30
    assert numbers() == list(range(1, 31))


def test_a_double_click_asks_for_one_run(office):
    clerk = User.objects.create(username="clerk")
    first = jobs.claim(request(by=clerk).pk)
    assert request(by=clerk) == first


@pytest.mark.parametrize(
    ("period", "on", "message"),
    [
        ("2026-08", "2026-07-31", "before August 2026 began"),
        ("2026-08", "2062-09-01", "more than a year from now"),
        ("2025-06", "2025-07-01", "No rate is on file for 2025-06-30"),
        ("2026-Q3", "2026-10-01", "Monthly bills are for a month"),
    ],
)
def test_a_run_that_cannot_be_meant_is_refused(office, period, on, message):
    with pytest.raises(Refusal, match=message):
        runs.check("monthly", Period.parse(period), day(on), today=TODAY)


def test_a_run_bills_only_its_own_period(office):
    open_account(source="well", start="2026-01-01")
    assert bill("2026-08").total == Decimal("35.47")
    assert numbers() == [1]
