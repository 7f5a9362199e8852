import re
from datetime import UTC, datetime

from playwright.sync_api import expect

from tests.browser import town
from tests.browser.conftest import TABLET
from tests.support import pdfs

GLOVED_PX = 60


def test_the_gate_logs_ten_loads_on_a_tablet_and_they_are_on_the_invoice(
    installation, sign_in, hire
):
    password, year = installation.init(), datetime.now(UTC).year
    rows = "".join(
        f"801,Made-up Septic,{each}-01-01,ABC {truck},2500\n"
        for each in (year - 1, year)
        for truck in range(10)
    )
    town.load(installation, "haulers", f"account,name,permit_start,truck,tank_gallons\n{rows}")

    def tap(name):
        assert gate.page.get_by_role("button", name=name).bounding_box()["height"] >= GLOVED_PX
        gate.send(name)

    with installation.serving() as site:
        admin = sign_in(site, "admin", password)
        admin.page.goto(f"{site}/hauled/haulers/hours/")
        for part, time in ("opens", "00:00"), ("closes", "23:59"):
            for field in admin.page.get_by_label(part).all():
                field.fill(time)
        admin.send("Save")

        gate = hire(admin, site, "Gate operator", TABLET)
        gate.page.add_init_script("window.print = () => { document.title = 'Printed'; }")
        gate.menu("Hauled waste", "Gate")
        for truck in range(9):
            tap(f"ABC {truck}"), tap("Septage")
            gate.sees("3,000 gal × $200.00")
            tap("Save")
            gate.press(gate.page.get_by_role("button", name="Print the ticket"))
            expect(gate.page).to_have_title("Printed")
            gate.follow("Next truck")
        tap("ABC 9"), tap("Portable toilet")
        gate.fill("Gallons", "900")
        gate.sees("1,000 gal × $75.00")
        tap("Save")
        received = re.search(r"\w{3} \d+, \d{4}", gate.page.locator("dd").first.inner_text())[0]

        month = datetime.strptime(received, "%b %d, %Y").replace(tzinfo=UTC)
        admin.page.goto(f"{site}/billing/hauled/{month:%Y-%m}/")
        admin.send("Preview"), admin.send("Post 1 bill")
        expect(admin.page.get_by_role("button", name="Make the print file")).to_be_visible()
        text = pdfs.text_of(admin.page.request.get(f"{site}/invoices/1.pdf").body())
    assert all(each in text for each in ("Ticket G000001", "Ticket G000010", "$75.00"))
    assert text.count("3,000 gal × $200.00") == 9
