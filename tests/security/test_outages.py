"""A real server loses its disk (on SQLite) or its database (on PostgreSQL), and gets it back."""

import errno
import socket
import sys
import threading
from contextlib import contextmanager, suppress
from urllib.parse import urlsplit

import pytest
from django.db import OperationalError, connection, transaction
from playwright.sync_api import expect

from assessments.attempts.models import Move
from assessments.exams import sittings
from tests.exams.conftest import url
from tests.operations.sites import POSTGRESQL, Site, eventually, free_port, on_sqlite
from training.accounts import views
from training.models import ApiToken, Station, User

CAUSE = "cannot reach its database" if POSTGRESQL else "disk is full"


class Forwarder:
    """Stands between the server and the test database, so that the line can be cut."""

    def __init__(self, host, port):
        self.listener, self.lines, self.is_cut = socket.create_server(("127.0.0.1", 0)), [], False
        threading.Thread(target=self._accept, args=[(host, port)], daemon=True).start()

    def _accept(self, database):
        with suppress(OSError):
            while caller := self.listener.accept()[0]:
                if self.is_cut:
                    caller.close()
                    continue
                self.lines += (ends := [caller, socket.create_connection(database)])
                for pair in (ends, ends[::-1]):
                    threading.Thread(target=self._pass_on, args=pair, daemon=True).start()

    def _pass_on(self, source, target):
        with suppress(OSError), source:
            while data := source.recv(65536):
                target.sendall(data)

    def cut(self):
        self.is_cut = True
        for line in self.lines:
            with suppress(OSError):
                line.shutdown(socket.SHUT_RDWR)


@pytest.fixture
def server(transactional_db, settings, tmp_path, client_for):
    """`server.sign_in(page, user)` signs in to it. Inside `server.in_trouble()` it can save nothing."""
    if not POSTGRESQL and sys.platform != "linux":
        pytest.skip("it limits another process's files")
    site, port, name = Site(tmp_path), free_port(), connection.settings_dict["NAME"]
    database = f"sqlite:///{name}"
    if POSTGRESQL:
        given = urlsplit(POSTGRESQL)
        line = Forwarder(given.hostname, given.port or 5432)
        place = f"{given.netloc.rpartition('@')[0]}@127.0.0.1:{line.listener.getsockname()[1]}"
        database = given._replace(netloc=place, path=f"/{name}").geturl()
    site.environment |= {"DATABASE_URL": database, "LINECLEAR_SECRET_KEY": settings.SECRET_KEY}
    site.address = f"http://127.0.0.1:{port}"

    @contextmanager
    def in_trouble():
        if POSTGRESQL:
            line.cut()
            yield
            line.is_cut = False
        else:
            import resource

            usual = resource.prlimit(process.pid, resource.RLIMIT_FSIZE)
            resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (0, usual[1]))
            yield
            resource.prlimit(process.pid, resource.RLIMIT_FSIZE, usual)

    def is_listening():
        with socket.socket() as caller:
            return caller.connect_ex(("127.0.0.1", port)) == 0

    def sign_in(page, user):
        session = client_for(user).cookies["sessionid"].value
        page.context.add_cookies([{"name": "sessionid", "value": session, "url": site.address}])

    site.in_trouble, site.sign_in = in_trouble, sign_in
    command = ["-m", "waitress", f"--listen=127.0.0.1:{port}", "lineclear.wsgi:application"]
    with site.running(sys.executable, *command) as process:
        assert eventually(is_listening)
        yield site
    if POSTGRESQL:
        line.cut()
        line.listener.close()


@pytest.mark.browser
def test_everything_says_what_is_wrong_and_nothing_is_lost_or_doubled(
    server, page, open_page, hands, begin, hall, candidate, other_trainee, administrator, password
):
    def says(locator, words):
        expect(locator).to_contain_text(words, timeout=30_000)

    token = ApiToken(user=administrator, name="Booking", may_write=True)
    bearer = {"Authorization": f"Bearer {token.new_secret()}"}
    token.save()
    Station.objects.create(code="TST", name="Test", zone=hall.zone)
    rules = {"station": "TST", "edition": "1", "issued_on": "2020-01-01", "in_force_from": "2020-01-01"}

    def through_the_api():
        return page.request.post(f"{server.address}/api/v1/swr/", data=rules, headers=bearer)

    server.sign_in(page, other_trainee)  # a candidate's practice desk is shut
    page.goto(server.address + begin(user=other_trainee).get_absolute_url())
    hands.take_over()
    sitting = sittings.start(candidate, hall.paper(1), 1)
    server.sign_in(paper := open_page(), candidate)
    form = paper.context.new_page()
    paper.goto(server.address + url("sitting", sitting))
    form.goto(f"{server.address}/account/password/")
    for box, typed in zip(
        form.locator("[type=password]").all(), [password, "a long new one", "a long new one"], strict=True
    ):
        box.fill(typed)
    moves = Move.objects.count()

    with server.in_trouble():
        health, entered = page.request.get(f"{server.address}/healthz"), through_the_api()
        assert (health.status, entered.status) == (503, 503)
        assert CAUSE in health.json()["detail"]
        assert CAUSE in entered.json()["detail"]
        assert "Nothing that you just sent was saved" in entered.json()["detail"]

        form.get_by_role("button", name="Save").click()
        says(form.locator("main"), CAUSE)
        says(form.locator("main"), "Nothing that you just sent was saved")

        hands.button("Next event").click()
        says(page.locator("body"), CAUSE)
        paper.locator("label.choice").first.click()
        says(paper.locator("#trouble"), CAUSE)
        says(paper.locator("#saved"), "Not saved yet")
        assert (Move.objects.count(), sitting.items.get().revision) == (moves, 0)

    expect(paper.locator("#saved")).to_have_text("Saved", timeout=30_000)
    expect(page.locator("body")).not_to_contain_text(CAUSE, timeout=30_000)
    assert eventually(lambda: Move.objects.count() > moves)
    assert (Move.objects.count(), sitting.items.get().revision) == (moves + 1, 1)
    assert User.objects.get(pk=candidate.pk).check_password(password)
    assert (page.request.get(f"{server.address}/healthz").status, through_the_api().status) == (200, 201)


@pytest.fixture
def failing(transactional_db, client_for, trainee, monkeypatch):
    """`failing(work)` posts to a view that does `work`."""

    def post(work, **options):
        monkeypatch.setattr(views, "posted", lambda request: work())
        client = client_for(trainee)
        client.raise_request_exception = False
        return client.post("/account/", **options)

    return post


def fill_the_disk():
    raise OSError(errno.ENOSPC, "No space left on device")


def lose_the_database():
    raise OperationalError("server closed the connection unexpectedly")


@pytest.mark.parametrize(
    ("commits", "fail", "fate"),
    [
        (False, fill_the_disk, "Nothing that you just sent was saved"),
        (True, fill_the_disk, "may not have been saved"),
        (False, lose_the_database, "may not have been saved"),  # the commit itself may have got through
    ],
)
def test_nothing_was_saved_is_said_only_where_it_is_certain(failing, commits, fail, fate):
    def work():
        with transaction.atomic():
            User.objects.update(name="Changed")
            if not commits:
                fail()
        fail()

    answer = failing(work)
    assert (answer.status_code, fate in answer.text) == (503, True)


def test_the_message_is_in_the_readers_language(failing):
    assert "सर्वर की डिस्क भर गई है" in failing(fill_the_disk, headers={"Accept-Language": "hi"}).text


def test_a_fault_of_ours_is_not_called_an_outage(failing):
    answer = failing(lambda: connection.cursor().execute("SELECT * FROM no_such_table"))
    assert (answer.status_code, "Something went wrong" in answer.text) == (500, True)


@on_sqlite
def test_a_long_write_does_not_make_the_site_unhealthy(transactional_db, client):
    importer = connection.copy()
    importer.cursor().execute("BEGIN IMMEDIATE")
    status = client.get("/healthz").status_code
    importer.close()
    assert status == 200


CHECK = """
from assessments import tasks
from assessments.authoring import services
from scenarios.library import load_exercise
from training.accounts.models import User
tasks.run_check = lambda key: print("checked here")
services.begin_check(services.create(User.objects.get(), load_exercise("first-train")), 0)
"""


@on_sqlite
@pytest.mark.parametrize("redis", ["refusing", "silent"])
def test_a_task_is_done_at_once_when_redis_is_away(transactional_db, instructor, tmp_path, redis):
    site = Site(tmp_path)
    with socket.socket() as stand_in:
        stand_in.bind(("127.0.0.1", 0))
        if redis == "silent":
            stand_in.listen()
        site.environment["DATABASE_URL"] = f"sqlite:///{connection.settings_dict['NAME']}"
        printed = site.do("shell", "-c", CHECK, REDIS_URL=f"redis://127.0.0.1:{stand_in.getsockname()[1]}/0")
    assert "checked here" in printed
