import re
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from common.models import Authority, User
from config.demo import town
from tests.support.office import bill, open_account
from tests.support.outsiders import PASSWORD, outsider
from tests.support.pages import get, post

DETAILS = {"name": "New Name", "time_zone": "America/Chicago", "remit_address": "PO Box 1"}


@pytest.mark.parametrize("page", ["staff_new", "admin:common_user_add"])
def test_an_administrator_adds_a_clerk_who_can_sign_in(signed_in, page):
    client, password = signed_in("administrator"), "three ordinary words"
    form = {
        "username": "new",
        "roles": ["clerk", "gate"],
        "password1": password,
        "password2": password,
    }
    post(client, page, data=form)
    post(client, "account_logout")
    assert "not correct" in post(
        client, "account_login", data={"login": "new", "password": "wrong"}
    )
    assert "Clerk, Gate operator" in post(
        client, "account_login", data={"login": "new", "password": password}
    )
    assert not User.objects.get(username="new").is_staff


def test_repeated_wrong_passwords_are_stopped(office, client):
    tries = [post(client, "account_login", data={"login": "x", "password": "y"}) for _ in range(6)]
    assert "Too many failed login attempts" in tries[-1]


@pytest.mark.parametrize("page", ["staff_edit", "admin:common_user_change"])
def test_the_last_administrator_cannot_step_down(signed_in, page):
    client = signed_in("administrator")
    form = {"username": "administrator", "roles": ["clerk"], "is_active": "on"}
    assert "only administrator" in post(client, page, User.objects.get().pk, data=form)


def test_the_authoritys_details_and_logo_reach_the_next_bill(signed_in):
    client = signed_in("administrator")
    post(client, "authority", data=DETAILS | {"new_logo": SimpleUploadedFile("l.png", town.logo())})
    open_account(source="well")
    head = bill("2026-08").letterhead
    assert (head.name, head.remit_address) == ("New Name", "PO Box 1")
    assert Image.open(BytesIO(head.logo)).size == (300, 300)
    assert "Logo: An image" in get(client, "authority_history")


def test_a_logo_must_be_an_image(signed_in):
    form = DETAILS | {"new_logo": SimpleUploadedFile("logo.png", b"words")}
    assert "Upload a valid image" in post(signed_in("administrator"), "authority", data=form)
    assert Authority.objects.get().name != "New Name"


def test_an_administrator_sets_a_new_password_and_stays_signed_in(signed_in):
    clerk, admin = User.objects.create(username="c", roles=["clerk"]), signed_in("administrator")
    post(
        admin,
        "staff_password",
        clerk.pk,
        data=dict.fromkeys(["new_password1", "new_password2"], PASSWORD),
    )
    clerk.refresh_from_db()
    assert clerk.check_password(PASSWORD)
    history = get(admin, "staff_history", clerk.pk)
    assert ("A new password was set" in history, "Roles: Clerk" in history) == (True, True)


def test_the_staff_pages_give_an_outside_user_no_role(signed_in):
    form = {"username": "x", "roles": ["clerk"], "is_active": "on"}
    assert signed_in("administrator").post(f"/staff/{outsider().pk}/", form).status_code == 404


def test_a_menu_has_only_the_roles_own_pages_and_a_refusal_says_whose_a_page_is(signed_in):
    gate = signed_in("gate")
    menu = re.search(r"(?s)<nav.*</nav>", gate.get("/").content.decode())[0]
    assert re.findall(r">([^<>]+)</(?:a|summary)>", menu) == [
        *("Home", "Hauled waste", "Gate", "Fees", "Rates", "Calculator", "Reference tables")
    ]
    assert "these roles: Finance, Administrator" in gate.get("/audit/").content.decode()


def test_the_administration_shows_a_history_as_the_site_does(signed_in):
    admin = signed_in("administrator")
    assert "Roles: Administrator" in get(admin, "admin:common_user_history", User.objects.get().pk)
    assert admin.get("/admin/common/holiday/0/history/").status_code == 404
