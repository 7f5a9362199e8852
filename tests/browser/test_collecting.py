from datetime import datetime
from zoneinfo import ZoneInfo

from playwright.sync_api import expect

from common.periods import Period
from tests.support.pdfs import pages_of
from tests.support.servers import Mailbox, wait_until

ACCOUNTS = """account,name,area,class,source,email,bills_by_email
101,Ana Abbott,wholesale,residential,well,ana@example.org,yes
102,Ben Gantt,retail,residential,well,ben@example.org,yes
103,Cy Holt,wholesale,residential,well,,
"""


def set_up(installation):
    password = installation.init()
    (installation.folder / "accounts.csv").write_text(ACCOUNTS)
    installation.run("import_file", "accounts", "accounts.csv")
    return password, datetime.now(ZoneInfo("America/New_York")).date()


def test_a_payment_is_keyed_in_bounces_and_shows_on_the_statement(installation, page, sign_in):
    password, today = set_up(installation)
    installation.run("bill", "monthly", "--period", Period.month_of(today).shift(-1))
    with installation.serving() as site:
        sign_in(site, "admin", password)
        page.get_by_role("link", name="Take a payment").click()
        expect(page.get_by_label("Account, invoice")).to_be_focused()
        page.keyboard.type("103\n")
        expect(page.get_by_label("Amount")).to_be_focused()
        expect(page.get_by_label("Amount")).to_have_value("35.47")
        page.wait_for_load_state()
        page.keyboard.type("20\n")
        expect(page.get_by_text("Your batch today: $20.00")).to_be_visible()

        page.get_by_role("status").get_by_role("link").click()
        page.get_by_role("link", name="Returned, or a mistake").click()
        page.get_by_label("Reason").fill("Insufficient funds")
        page.get_by_role("button", name="Take it back").click()
        page.get_by_role("link", name="Account 103").click()
        page.get_by_role("link", name="Statement").click()
        expect(page.get_by_role("row", name="Payment returned by the bank")).to_contain_text(
            "$35.47"
        )
        expect(page.get_by_role("row", name="Returned check").first).to_contain_text("$65.47")
        (printed,) = pages_of(page.request.get(f"{site}/accounts/3/statement.pdf").body())
    assert all(each in printed for each in ("Cy Holt", "Payment returned by the bank", "$65.47"))
    assert "The books are in order" in installation.run("verify")


def test_a_scheduled_run_posts_its_invoices_and_the_mail_server_gets_them(
    installation, page, sign_in
):
    """On SQLite with the file queue in one pass, and on PostgreSQL with Redis in the other."""
    password, today = set_up(installation)
    with Mailbox().open() as mailbox:
        installation.environment["EMAIL_URL"] = f"smtp://127.0.0.1:{mailbox.port}"
        with installation.serving() as site:
            visit = sign_in(site, "admin", password)
            visit.menu("Office", "Scheduled jobs")
            page.get_by_role("link", name="Schedule: Monthly bills").click()
            page.get_by_label("What happens").select_option("Post it without asking")
            page.get_by_label("Day of the month").fill(str(today.day))
            page.get_by_label("Time of day").fill("00:00")
            page.get_by_role("button", name="Save").click()
            wait_until(lambda: len(mailbox.received) == 2, "two emails")
            page.reload()
            expect(page.get_by_text("3 bills for $121.09, 0 accounts held").first).to_be_visible()
    attached = {
        each["To"]: next(each.iter_attachments()).get_content() for each in mailbox.received
    }
    assert "Amount due $50.15" in pages_of(attached["ben@example.org"])[0]
    assert (len(installation.export("invoices")), len(mailbox.received)) == (3, 2)
