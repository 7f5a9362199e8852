"""No container engine is used: the Compose file's commands run as plain processes."""

import json
import re
import signal
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import Request, urlopen

import pytest
import yaml

from billing.routines import pulses
from config.processes import is_listening
from tests.support import servers
from tests.support.installations import DATA

ROOT = Path(__file__).parent.parent.parent
SERVICES = yaml.safe_load((ROOT / "deploy/compose.yaml").read_text())["services"]
EXAMPLE = dict(re.findall(r"(?m)^(\w+)=(.*)", (ROOT / "deploy/.env.example").read_text()))


def ask(address, **headers):
    try:
        with urlopen(Request(address, headers=headers), timeout=60) as response:
            return response.status, response.read().decode()
    except HTTPError as error:
        return error.code, error.read().decode()


def test_the_three_services_bill_a_month_behind_a_proxy_and_stop_cleanly(installation):
    port = servers.free_port()
    local, site = {"0.0.0.0": "127.0.0.1", "8000": str(port)}, f"http://127.0.0.1:{port}"
    (backups := installation.folder / "backups").mkdir()
    installation.environment |= EXAMPLE | {"OUTFALL_BACKUP_FOLDER": str(backups)}
    installation.init()
    for kind in "accounts", "reads":
        installation.run("import_file", kind, DATA / f"monthly/{kind}.csv")
    with ExitStack() as stack:

        def start(service):
            program, *arguments = (local.get(each, each) for each in SERVICES[service]["command"])
            assert program == "outfall"
            process = installation.start(*arguments)
            stack.callback(process.communicate, timeout=60), stack.callback(process.terminate)
            return process

        processes = [start("web")]
        servers.wait_until(lambda: is_listening("127.0.0.1", port), "the site")
        _, _, *probe = SERVICES["web"]["healthcheck"]["test"]
        subprocess.run(
            [sys.executable, *(each.replace("8000", str(port)) for each in probe)], check=True
        )
        status, answer = ask(f"{site}/health/jobs/")
        assert (status, json.loads(answer)["problem"]) == (503, "The scheduler has gone silent")
        proxied = {"Host": "billing.example.org", "X-Forwarded-Proto": "https"}
        assert "Sign in" in ask(f"{site}/sign-in/", **proxied)[1]
        assert ask(f"{site}/static/outfall/site.css", **proxied)[0] == 200

        processes += map(start, ["worker", "beat"])
        servers.wait_until(lambda: ask(f"{site}/health/jobs/")[0] == 200, "the jobs")
        installation.run(
            "bill", "monthly", "--period", "2026-08", "--date", "2026-09-01", "--queue"
        )
        servers.wait_until(
            lambda: any(row["kind"] == "monthly" for row in installation.export("invoices")),
            "bills",
        )
    assert {each.returncode for each in processes} <= {0, -signal.SIGTERM}
    assert "The books are in order" in installation.run("verify")


def test_the_image_has_the_system_packages_that_the_installer_gives():
    script = (
        (ROOT / "scripts/system-packages").read_text().partition("  app)")[2].partition(";;")[0]
    )
    wanted = " ".join(
        "".join(each) for each in re.findall(r'want (?:"(.*?)"|(\S+))', script)
    ).split()
    assert len(wanted) == 7
    assert set(wanted) <= set((ROOT / "deploy/Dockerfile").read_text().split())


def test_every_setting_is_in_the_manual():
    read = re.findall(r'env\.\w+\("(\w+)"', (ROOT / "config/settings.py").read_text())
    given = {*EXAMPLE, *SERVICES["web"]["environment"]} - {"POSTGRES_PASSWORD"}
    assert given <= set(read)
    manual = (ROOT / "docs/configuration.md").read_text()
    assert [name for name in read if f"`{name}`" not in manual] == []


@pytest.mark.django_db
def test_an_empty_database_is_not_healthy(client):
    assert client.get("/health/").json() == {
        "status": "failing",
        "problem": "Outfall is not set up",
    }


def test_the_health_check_needs_no_https_host_name_or_sign_in(office, client, settings):
    settings.SECURE_SSL_REDIRECT = True
    pulses.give(pulses.SCHEDULER, pulses.WORKER)
    for address in "/health/", "/health/jobs/":
        assert client.get(address, headers={"host": "10.1.2.3"}).json() == {"status": "ok"}
