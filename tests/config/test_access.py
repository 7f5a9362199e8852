"""Walks every URL as each role and as nobody."""

import re

import pytest
from django.contrib.auth import SESSION_KEY
from django.core.cache import cache
from django.db import connection
from django.http import HttpResponse
from django.urls import URLResolver, get_resolver, path, reverse

from accounts.models import Meter, Provider, ProviderTerms, Reading
from billing.models import Notice, Relief, Run
from billing.routines import occurrences
from common.models import Email, Holiday, Upload
from common.roles import Role
from tariffs.models import Revision
from tests.development.projects import draft
from tests.hauled_waste.yard import hauler
from tests.industrial.plants import permit
from tests.support import access
from tests.support.access import CLERKS, EVERYONE, LOOKERS, OUTSIDER, OWNERS_ONLY
from tests.support.office import TODAY, bill, open_account, pay, read, run
from tests.support.outsiders import outsider
from tests.support.rates import draft_of, study
from tests.support.receivables import correct

# Written out apart from the code, so that a new page fails this test until it is placed.
OPEN_TO = [
    (EVERYONE | {None}, "account_login account_logout account_inactive mfa_authenticate"),
    (EVERYONE | {None}, "estimator public_schedule public_schedule_pdf"),
    (EVERYONE | {OUTSIDER}, "home account_change_password"),
    (
        EVERYONE,
        "rates rate_history schedule_file revisions revision fees "
        "calculator references reference reference_history",
    ),
    (
        LOOKERS,
        "search accounts account account_history customers customer customer_history meters meter "
        "meter_history readings providers provider provider_history periods period exceptions "
        "previewed account_bill run_progress invoices invoice invoice_pdf balances "
        "receipts receipt receipt_pdf batches batch notice_pdf corrections correction jobs "
        "occurrence occurrence_progress outbox email_attachment reports report_aging "
        "statement statement_pdf",
    ),
    (
        CLERKS,
        "account_new account_edit account_terms customer_edit meter_add meter_edit meter_exchange "
        "reading_add reading_edit move_out move_in final_bill import_upload import_preview "
        "run_start account_bill_recheck account_bill_post held_reading held_estimate print_file "
        "one_off payment_new payment_split payment_move receipt_reverse receipt_assign batch_close "
        "rebill credit_note invoice_cancel waive refund write_off exempt plan relief outbox_decide "
        "correction_decide occurrence_proceed occurrence_file routine_start",
    ),
    (
        {"finance", "administrator"},
        "provider_new provider_edit provider_terms draft_new draft_upload draft draft_edit "
        "draft_figures draft_row draft_raise draft_file draft_adopt reference_add reference_edit "
        "impact impact_start impact_excel solve solve_apply differences differences_look "
        "differences_decide study_progress close_month ledger_codes",
    ),
    (
        {"read_only", "finance", "administrator"},
        "books export report_trial_balance report_register report_receipts report_revenue "
        "report_restricted_funds report_cities report_journal report_deposits month_end",
    ),
    (EVERYONE, "account_reauthenticate mfa_reauthenticate mfa_activate_totp mfa_deactivate_totp"),
    (EVERYONE, "mfa_index"),
    ({"finance", "administrator"}, "audit"),
    (CLERKS | {"pretreatment"}, "imports"),
    ({"administrator"}, "authority authority_history timetable"),
]
ALLOWED = {name: roles for roles, names in OPEN_TO for name in names.split()}
# Who may open a page does not depend on the database, so PostgreSQL needs only each page's queries.
WALKERS = [*(Role.values if connection.vendor == "sqlite" else ["administrator"]), OUTSIDER]
ADMIN_PAGES = [
    *("", "login/", "common/user/", "common/user/add/", "accounts/provider/", "tariffs/revision/"),
    *("tariffs/draftrevision/add/", "tariffs/wage/add/", "common/holiday/", "no/such/page/"),
]

urlpatterns = [*get_resolver("config.urls").url_patterns, path("unmarked/", HttpResponse)]


def patterns(resolver):
    for each in resolver.url_patterns:
        if not isinstance(each, URLResolver):
            yield each
        elif each.app_name != "admin":
            yield from patterns(each)


@pytest.fixture
def pages(office):
    """Each named page's address, for records that exist."""
    account, provider = open_account(), Provider.objects.first()
    policy = ProviderTerms.objects.create(provider=provider)
    read("M101", {"2026-06": 0, "2026-07": 4500})
    bill("2026-07"), run("2026-08", Run.Action.PREVIEW)
    draft = draft_of("2027-01-01", {"gis_base": "260"})
    open_account("102", source="well", email="a@example.org", bills_by_email="yes"), run("2026-07")
    receipt = pay(account, "1", "2026-12-01")
    notices = occurrences.request("notices", TODAY, posts=True, by=None)
    occurrences.execute(notices, TODAY)
    records = {
        "batches": receipt.batch,
        "corrections": correct("write_off", account, "1"),
        "jobs": notices,
        "notices": Notice.objects.first(),
        "outbox": Email.objects.first(),
        "payments": receipt.payments.get(),
        "receipts": receipt,
        "reliefs": Relief.objects.create(account=account, start_date=TODAY),
        "rates/drafts": draft,
        "rates": Revision.current(),
        "reference": Holiday.objects.first(),
        "studies": study(draft, "impact"),
        "accounts": account,
        "billing": account,
        "customers": account.customer,
        "imports": Upload.objects.first(),
        "meters": Meter.objects.get(),
        "providers": provider,
        "readings": Reading.objects.first(),
        "runs": run("2026-07", Run.Action.PRINT),
    }
    placed = access.placed()
    found = [(reverse(name, args=args), roles) for name, args, roles in placed]
    known = {name for name, _, _ in placed}.union(*(each.NAMES for each in access.elsewhere()))
    for pattern in patterns(get_resolver()):
        if pattern.name not in ALLOWED:
            assert pattern.name in known
            continue
        section = str(pattern.pattern).split("/")[0]
        if str(pattern.pattern).startswith("rates/drafts"):
            section = "rates/drafts"
        values = {
            "name": "late_fees",
            "rate": "retail_base",
            "fee": "returned_check",
            "table": "holidays",
            "pk": getattr(records.get(section), "pk", None),
            "terms_pk": policy.pk if section == "providers" else account.terms.get().pk,
            "kind": "reads" if section == "imports" else "monthly",
            "meter_pk": records["meters"].pk,
            "account_pk": account.pk,
            "customer_pk": account.customer_id,
            "period": "2026-08",
            "number": 1,
            "what": "journal",
        }
        arguments = {name: values[name] for name in pattern.pattern.converters}
        found.append((reverse(pattern.name, kwargs=arguments), ALLOWED[pattern.name]))
    # Asking for the impact again withdraws its workbook, so that comes last.
    return sorted(found, key=lambda page: "impact/start" in page[0])


@pytest.fixture
def signed_in_as(client, signed_in):
    stranger = outsider("stranger@example.org")

    def as_role(role):
        if role != OUTSIDER:
            return signed_in(role)
        client.force_login(stranger)
        return client

    return as_role


def admits(allowed, role):
    return role in allowed or (role == OUTSIDER and None in allowed)


@pytest.mark.parametrize("role", [*WALKERS, None])
def test_each_role_reaches_its_pages_and_no_others(pages, client, signed_in_as, role):
    admin = [(f"/admin/{page}", {"administrator"}) for page in ADMIN_PAGES]
    check_reach([*pages, *admin], client, signed_in_as, role)


def test_no_kind_of_outside_user_reaches_the_office_or_anothers_records(pages, client):
    applicant, contact, driver = (outsider(f"{n}@example.org") for n in range(3))
    draft(applicant=applicant)
    permit("IU-78").contacts.add(contact)
    hauler("802").contacts.add(driver)
    closed = [(url, allowed) for url, allowed in pages if not admits(allowed, OUTSIDER)]
    for user in applicant, contact, driver:
        client.force_login(user)
        assert user.email in client.get("/my/").content.decode()
        check_reach(closed, client, lambda _, user=user: client.force_login(user), OUTSIDER)


@pytest.mark.parametrize(
    "module",
    [
        pytest.param(each, marks=pytest.mark.schedule(each.SCHEDULE), id=each.__name__)
        for each in access.elsewhere()
    ],
)
def test_so_it_is_with_the_programs_of_other_schedules(office, client, signed_in_as, module):
    placed = module.pages()
    assert {name for name, _, _ in placed} >= set(module.NAMES)
    pages = [(reverse(name, args=args), roles) for name, args, roles in placed]
    for role in [*Role.values, OUTSIDER]:
        check_links([("/", set(Role.values)), *pages], signed_in_as, role)
    client.logout()
    for role in [None, *Role.values, OUTSIDER]:
        check_reach(pages, client, signed_in_as, role)


def check_reach(pages, client, signed_in_as, role):
    if role:
        signed_in_as(role)
    for url, allowed in pages:
        for send in client.get, client.post:
            if role and SESSION_KEY not in client.session:  # It has just been to sign out.
                signed_in_as(role)
            cache.clear()  # The rate limits have tests of their own.
            response = send(url)
            if admits(allowed, role):
                fine = (
                    (404,)
                    if "no/such" in url or url == "/authenticator/remove/"
                    else (200, 302, 405)
                )
                assert response.status_code in fine, url
                assert not response.get("Location", "").startswith("/sign-in/?"), url
            elif role and allowed >= OWNERS_ONLY:
                # A page that takes only POST refuses a GET before it looks for the record.
                takes_only_post = response.get("Allow") == "POST"
                assert response.status_code == (405 if takes_only_post else 404), url
            elif role:
                assert response.status_code == 403, url
            else:
                assert response["Location"] == f"/sign-in/?next={url}"


@pytest.mark.parametrize("role", WALKERS)
def test_no_page_links_to_one_that_the_role_cannot_use(pages, signed_in_as, role):
    assert ("/my/" if role == OUTSIDER else "/") in check_links(pages, signed_in_as, role)


def check_links(pages, signed_in_as, role):
    client, links = signed_in_as(role), set()
    for url, allowed in pages:
        response = client.get(url)
        if admits(allowed, role) and response.get("Content-Type", "").startswith("text/html"):
            links |= set(re.findall(r'<a [^>]*href="(/[^"]*)"', response.content.decode()))
    assert [link for link in links if client.get(link).status_code >= 400] == []
    return links


@pytest.mark.urls(__name__)
def test_a_view_that_names_no_ability_is_refused_even_to_an_administrator(signed_in):
    assert signed_in("administrator").get("/unmarked/").status_code == 403
