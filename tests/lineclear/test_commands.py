"""The `lineclear` command, run as a user runs it."""

import json
import re
import shutil
import sys

import pytest

from tests.operations.sites import Site, eventually, fetch, free_port


@pytest.fixture(scope="module")
def fresh(tmp_path_factory):
    site = Site(tmp_path_factory.mktemp("fresh"))
    assert site.run("init").returncode == 0
    return site


@pytest.fixture
def site(fresh, tmp_path):
    shutil.copytree(fresh.home, tmp_path / "site")
    return Site(tmp_path)


def test_bad_input_gives_status_2_and_its_cause_and_makes_no_site(tmp_path):
    site = Site(tmp_path)
    assert "lineclear init" in site.refusal("fitness", "007")
    assert "Unknown command" in site.refusal("fittness")
    assert "DATABASE_URL" in site.refusal("init", DATABASE_URL="nonsense")
    assert not site.home.exists()


def test_init_adds_no_people_and_the_migrations_match_the_models(site):
    secret = (site.home / "secret-key").read_text()
    assert site.run("init").returncode == 0
    assert (site.count("user"), (site.home / "secret-key").read_text()) == (0, secret)
    assert site.run("makemigrations", "--check", "--dry-run").returncode == 0


def test_import_export_and_fitness(site):
    site.load("stations", "code,name,zone\nDMK,Dilimili,ECoR")
    site.load("staff", "staff_no,name,designation,headquarters\n007,परीक्षण,SM,DMK")
    assert site.load("certificates", "staff_no,kind,issued_on\n007,block,05.03.27") == {
        "created": 1,
        "updated": 0,
        "unchanged": 0,
    }
    result = site.run("fitness", "007", "--on", "2027-03-05", "--station", "DMK", "--json")
    answer = json.loads(result.stdout)
    assert (result.returncode, answer["fit"], answer["name"]) == (0, False, "परीक्षण")
    assert (
        answer["requirements"][0].items()
        >= {"kind": "block", "met": True, "valid_to": "2030-03-04", "rule": "GR 14.04"}.items()
    )
    assert site.run("export", "staff", "out.XLSX").returncode == 0
    assert json.loads(site.run("import", "staff", "out.XLSX", "--json").stdout)["unchanged"] == 1
    assert "staff.csv: row 1: The header lacks" in site.refusal("import", "trips", "staff.csv", "--json")
    assert "cannot read missing.csv" in site.refusal("import", "staff", "missing.csv")
    assert "not a day" in site.refusal("fitness", "007", "--on", "2027-02-31")
    assert "holds a real site" in site.refusal("serve", "--demo")


def test_a_real_site_prints_the_administrators_link_and_offers_no_samples(site):
    with site.serving() as server:
        printed = "".join(server.stdout.readline() for _line in range(3))
        address, link = re.findall(r"http://\S+", printed)
        assert b"Create the administrator" in fetch(link)
        assert b"Sample" not in fetch(f"{address}login/")
        assert len(fetch(f"{address}static/fonts/Mukta-Regular.ttf")) > 100_000


def test_a_demo_site_serves_samples_runs_the_daily_task_and_never_turns_real(site):
    with site.serving("--demo") as server:
        address = re.search(r"http://\S+", server.stdout.readline())[0]
        assert b"Sample Supervisor" in fetch(f"{address}login/")
        assert eventually(lambda: site.count("notice") > 0)
    assert "holds a demo site" in site.refusal("serve")


@pytest.mark.service
def test_the_daily_task_through_redis_and_a_real_worker(site, unavailable):
    if not shutil.which("redis-server"):
        unavailable("redis-server is not on the PATH")
    port = str(free_port())
    site.load("stations", "code,name,zone\nAAA,Alpha,SCR")
    site.load("staff", "staff_no,name,designation,headquarters\n007,Test,SM,AAA")
    site.environment["REDIS_URL"] = f"redis://127.0.0.1:{port}/0"
    log = site.folder / "worker.log"
    worker = [
        sys.executable,
        "-m",
        "celery",
        "-A",
        "lineclear.celery",
        "worker",
        "-c",
        "2",
        "-l",
        "info",
        "-f",
        log,
    ]
    with site.running("redis-server", "--port", port, "--bind", "127.0.0.1", "--save", ""):
        queued = site.run(
            "shell", "-c", "from training.tasks import daily; [daily.delay() for n in range(4)]"
        )
        assert (queued.returncode, site.count("notice")) == (0, 0), queued.stderr
        with site.running(*worker):
            assert eventually(lambda: log.exists() and log.read_text().count("succeeded") == 4)
    assert site.count("notice") == 4  # block, medical, refresher and the working rules
