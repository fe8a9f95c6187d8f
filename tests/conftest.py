"""Fixtures for every package. None is automatic, so tests of the pure packages open no database."""

import os
import shutil
from datetime import timedelta
from pathlib import Path

import pytest

PASSWORD = "a-long-test-password"
_CHROMIUM_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]
_REPORT_VIOLATIONS = """addEventListener("securitypolicyviolation", (event) => reportError(new Error(
    `${event.effectiveDirective} blocked ${event.blockedURI} in ${event.sourceFile}:${event.lineNumber}`
)));"""


@pytest.fixture(scope="session")
def unavailable():
    """`unavailable(reason)` skips the test on a user's machine, and fails it in CI."""

    def stop(reason):
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)

    return stop


@pytest.fixture(scope="session")
def shared():
    """The folder of rule books and other people's files, which is no part of the project."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "sources").is_dir():
        pytest.skip("the rule books are not in ../shared")
    return folder


@pytest.fixture(scope="session")
def password():
    return PASSWORD


@pytest.fixture
def make_user(django_user_model):
    """`make_user("asha", role="instructor")`, with the password of the `password` fixture."""

    def make(username, role="trainee", **fields):
        fields.setdefault("name", f"Test {username}")
        return django_user_model.objects.create_user(username, PASSWORD, role=role, **fields)

    return make


@pytest.fixture
def trainee(make_user):
    return make_user("trainee")


@pytest.fixture
def other_trainee(make_user):
    return make_user("other-trainee")


@pytest.fixture
def instructor(make_user):
    return make_user("instructor", "instructor")


@pytest.fixture
def supervisor(make_user):
    """In charge of nobody, until `put_under` says otherwise."""
    return make_user("supervisor", "supervisor")


@pytest.fixture
def administrator(make_user):
    return make_user("administrator", "administrator")


@pytest.fixture
def put_under(db):
    """`put_under(trainee, supervisor)` gives the trainee a staff record in a unit of that supervisor."""
    from training.models import Posting, Staff, Station, Zone
    from training.registers.services import add_staff

    def put(person, supervisor):
        zone, _ = Zone.objects.get_or_create(code="ECoR", defaults={"name": "East Coast Railway"})
        unit, _ = Station.objects.get_or_create(code=f"U{supervisor.pk}", name="Test unit", zone=zone)
        supervisor.stations.add(unit)
        staff = Staff(staff_no=f"T{person.pk}", name=person.name, user=person)
        return add_staff(None, staff, Posting(designation="SM", headquarters=unit))

    return put


@pytest.fixture
def client_for(db):
    """`client_for(user)` is a test client signed in as that user."""
    from django.test import Client

    def signed_in(user):
        client = Client()
        client.force_login(user, "django.contrib.auth.backends.ModelBackend")
        return client

    return signed_in


@pytest.fixture
def stop_clock(monkeypatch):
    """`stop_clock(at)` stops the server's clock there, and gives back the function that moves it on."""
    from django.utils import timezone

    def stop(at=None):
        now = [at or timezone.now()]
        monkeypatch.setattr(timezone, "now", lambda: now[0])

        def move_on(seconds=0, **span):
            now[0] += timedelta(seconds=seconds, **span)

        return move_on

    return stop


@pytest.fixture
def wait(stop_clock):
    """Stops the server's clock. `wait(30)` or `wait(minutes=5)` moves it on."""
    return stop_clock()


@pytest.fixture(scope="module")
def browser(unavailable):
    chromium = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    if chromium is None:
        unavailable("chromium is not on the PATH")
    from playwright.sync_api import sync_playwright

    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        # Playwright keeps an event loop in this thread, which Django takes for asynchronous code.
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "true")
        browser = playwright.chromium.launch(executable_path=chromium, args=_CHROMIUM_FLAGS)
        yield browser
        browser.close()


@pytest.fixture
def page_errors():
    """Uncaught script errors, and whatever the content security policy blocked. Any fails the test."""
    errors = []
    yield errors
    assert errors == []


@pytest.fixture
def open_page(browser, live_server, page_errors):
    """`open_page()` is a 1366x768 page with cookies of its own, which takes paths on the live server."""
    contexts = []

    def open_one():
        context = browser.new_context(base_url=live_server.url, viewport={"width": 1366, "height": 768})
        contexts.append(context)
        context.set_default_timeout(15_000)
        context.add_init_script(_REPORT_VIOLATIONS)
        context.on("weberror", lambda error: page_errors.append(str(error.error)))
        return context.new_page()

    yield open_one
    for context in contexts:
        context.close()


@pytest.fixture
def page(open_page):
    return open_page()


@pytest.fixture
def sign_in(page):
    """`sign_in(user)` signs `page` in, through the form."""

    def submit(user):
        page.goto("/login/")
        page.get_by_label("User name").fill(user.username)
        page.get_by_label("Password").fill(PASSWORD)
        page.get_by_role("button", name="Sign in", exact=True).click()
        page.wait_for_url(lambda url: "/login/" not in url)
        return page

    return submit


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Marks the tests whose outcome may differ between SQLite and PostgreSQL, and skips the other's own."""
    other = "SQLite" if os.environ.get("TEST_DATABASE_URL") else "PostgreSQL"
    for item in items:
        if item.get_closest_marker(f"on_{other.lower()}"):
            item.add_marker(pytest.mark.skip(f"it runs with the tests on {other}"))
        fixtures = {"db", "transactional_db", "live_server"} & set(item.fixturenames)
        if fixtures or item.get_closest_marker("django_db") or item.path.parent.name == "operations":
            item.add_marker("database")
