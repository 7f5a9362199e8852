"""Redis, PostgreSQL and the mail server go away and come back."""

import subprocess

import pytest

from tests.faults.town import BILL_AUGUST, CHUNK, HOMES, INVOICES_WRITTEN, JOURNAL_WRITTEN, outcome
from tests.support import servers
from tests.support.servers import wait_until

IN_THE_THIRD_CHUNK = *[INVOICES_WRITTEN] * 3, JOURNAL_WRITTEN


@pytest.fixture
def redis(town):
    return town.redis or pytest.skip("With SQLite, the queue is in files.")


@pytest.fixture
def database(town):
    """The town moves to a PostgreSQL server that no other test uses."""
    if not town.database_url:
        pytest.skip("SQLite has no server.")
    with servers.postgresql_server() as server:
        url = f"postgres://outfall@127.0.0.1:{server.port}/postgres"
        dump = subprocess.check_output([server.tools / "pg_dump", town.database_url])
        restore = [server.tools / "psql", "--no-psqlrc", "--set=ON_ERROR_STOP=1", url]
        subprocess.run(restore, input=dump, check=True, stdout=subprocess.DEVNULL)
        town.environment["DATABASE_URL"] = url
        yield server


def test_a_run_outlives_redis_and_what_was_asked_for_meanwhile_is_done(town, redis):
    with town.open_for_business(*IN_THE_THIRD_CHUNK) as serve:
        clerk = serve.clerk()
        town.run(*BILL_AUGUST, "--queue")
        serve.gate.wait()
        redis.crash()
        serve.gate.open()
        town.wait_for_the_run()

        assert "$20.00 from Customer 0" in clerk.pay(clerk.payment_form()).text
        assert "What needs doing" in serve.clerk().first_page.text
        september = clerk.get("/billing/monthly/2026-09/")
        asked = clerk.submit(september, "start/", action="preview", invoice_date="2026-10-01")
        assert "Waiting to start" in asked.text

        redis.start()
        town.wait_for_the_run()
    assert town.column("SELECT done FROM billing_run") == [HOMES, HOMES]
    town.check_august()


def test_the_site_the_worker_and_the_scheduler_outlive_a_crash_of_postgresql(town, database):
    with town.open_for_business(*IN_THE_THIRD_CHUNK) as serve:
        clerk = serve.clerk()
        town.ask_for_august()
        serve.gate.wait()
        database.crash()
        assert "The database cannot be used" in clerk.get("/health/").text
        page = clerk.get("/")
        assert (page.status, "The database cannot be reached" in page.text) == (503, True)
        assert town.refusal("verify").startswith("The database cannot be reached")

        # It is back before the worker notices, which must not take the run for a failure.
        database.start()
        town.sql("DELETE FROM billing_pulse")
        serve.gate.open()
        wait_until(lambda: "billing.tasks.execute_run" in town.log.read_text(), "the worker")
        assert town.count("billing_invoice") == 2 * CHUNK
        town.let_the_silence_pass()
        town.wait_for_the_run()
        wait_until(lambda: town.count("billing_pulse") == 2, "both signs of life")
        assert "$20.00 from Customer 0" in clerk.pay(clerk.payment_form()).text
    town.check_august()


def test_a_command_that_loses_postgresql_says_so_and_its_repeat_finishes(town, database):
    run = town.begin(BILL_AUGUST, *IN_THE_THIRD_CHUNK)
    database.crash()
    said = outcome(run)
    assert said.startswith("Failed: The database cannot be reached")
    assert "Traceback" not in said
    database.start()
    assert f"Posted {HOMES - 2 * CHUNK} bills" in town.run(*BILL_AUGUST)
    town.check_august()


def test_bills_are_posted_with_the_mail_server_down_and_sent_once_when_it_is_back(town):
    mailbox = servers.Mailbox()
    town.environment["EMAIL_URL"] = f"smtp://127.0.0.1:{mailbox.port}"
    town.sql(
        "UPDATE accounts_customer SET email = 'home' || substr(name, 10) || '@example.org', "
        "bills_by_email = true WHERE name IN ('Customer 0', 'Customer 1')"
    )
    town.ask_for_august()
    with town.open_for_business() as serve:
        town.wait_for_the_run()
        wait_until(lambda: town.count("common_email WHERE tries > 0") == 2, "the first try")
        assert "The mail server could not take it" in serve.clerk().get("/outbox/").text
        with mailbox.open():
            town.let_the_mail_fall_due()
            wait_until(lambda: town.count("common_email WHERE status = 'sent'") == 2, "the mail")
    addresses = sorted(each["To"] for each in mailbox.received)
    assert addresses == ["home0@example.org", "home1@example.org"]
    town.check_august()
