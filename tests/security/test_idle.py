"""The usual limit is 15 minutes."""

import time

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from playwright.sync_api import expect

from assessments.attempts import services
from assessments.attempts.models import Attempt
from assessments.exams import sittings
from assessments.live import joining, rounds
from scenarios.library import load_exercise
from tests.exams.conftest import url
from training.accounts import idle

PRESENCE = "/account/presence/"
SCRIPT = {"content_type": "application/json", "headers": {"Accept": "*/*"}}


@pytest.fixture(autouse=True)
def later(monkeypatch):
    now = [time.time()]
    monkeypatch.setattr(idle, "time", lambda: now[0])

    def move_on(minutes):
        now[0] += 60 * minutes

    return move_on


@pytest.fixture
def outlasts_half_an_hour(later):
    """With nothing but a page's polling."""

    def poll(client, path, method="POST"):
        for _ in range(6):
            later(5)
            client.generic(method, path, "{}", **SCRIPT)
        return is_signed_in(client)

    return poll


def is_signed_in(client):
    return client.get(PRESENCE, headers=SCRIPT["headers"]).json()["user"] is not None


def test_a_page_or_a_report_of_typing_starts_the_time_again(client_for, trainee, later):
    client = client_for(trainee)
    later(14.9)
    assert client.get("/account/").status_code == 200
    later(14.9)
    assert client.post(PRESENCE, **SCRIPT).json()["left"] == 900
    later(15)
    turned_away = client.get("/account/", follow=True)
    assert turned_away.redirect_chain == [("/login/?next=/account/&idle=1", 302)]
    assert "signed out after 15 minutes" in turned_away.text


def test_a_late_report_or_form_does_not_bring_the_session_back(client_for, supervisor, later):
    reporting, posting = client_for(supervisor), client_for(supervisor)
    later(15)
    assert reporting.post(PRESENCE, **SCRIPT).json()["user"] is None
    assert posting.post("/account/", {"name": "A token"}).status_code == 302
    assert not supervisor.api_tokens.exists()


def test_asking_how_long_is_left_lengthens_nothing(client_for, trainee, outlasts_half_an_hour):
    assert not outlasts_half_an_hour(client_for(trainee), PRESENCE, "GET")


def test_the_session_is_written_once_a_minute(client_for, trainee, later):
    client = client_for(trainee)
    with CaptureQueriesContext(connection) as queries:
        for _ in range(10):
            later(0.25)
            client.get("/account/")
    assert sum(query["sql"].startswith("UPDATE") for query in queries) == 2


@pytest.mark.parametrize(
    ("own", "minutes", "stays"), [(False, 15, False), (True, 15, True), (False, 0, True)]
)
def test_ones_own_device_or_the_setting_opts_out(
    client, trainee, password, later, settings, own, minutes, stays
):
    settings.IDLE_MINUTES = minutes
    answer = client.post("/login/", {"username": "trainee", "password": password, "own_device": own})
    assert bool(answer.cookies["sessionid"]["max-age"]) == stays  # or it goes when the browser is closed
    later(3 * 24 * 60)
    assert is_signed_in(client) == stays
    if own:
        assert client.get("/account/").cookies["sessionid"]["max-age"] == 30 * 24 * 3600


def test_signing_in_again_without_the_tick_is_shared_again(client, trainee, password, later):
    for own in (True, False):
        client.post("/login/", {"username": "trainee", "password": password, "own_device": own})
    later(15)
    assert not is_signed_in(client)


@pytest.mark.parametrize(
    ("exercise", "state", "stays"),
    [
        ("no-lv-board", {"speed": 1}, True),
        ("no-lv-board", {"speed": 0}, False),
        ("no-lv-board", {"speed": 0, "paused": True}, True),  # by the instructor
        ("free-practice", {"speed": 1}, False),
        ("first-train", {"speed": 1}, False),  # guided: the clock waits for a step
    ],
)
def test_a_desk_keeps_its_session_only_while_it_runs(
    begin, client_for, trainee, outlasts_half_an_hour, exercise, state, stays
):
    attempt = begin(load_exercise(exercise, "DMK"))
    if attempt.guided:
        services.make_move(attempt, 1, "skip")  # to the first bell
    Attempt.objects.update(**state)
    at_the_desk, elsewhere = client_for(trainee), client_for(trainee)
    assert outlasts_half_an_hour(at_the_desk, f"{attempt.get_absolute_url()}sync/") == stays
    assert not is_signed_in(elsewhere)


def test_an_open_paper_keeps_its_session_with_no_connection_until_it_is_submitted(
    hall, candidate, client_for, later
):
    sitting = sittings.start(candidate, hall.paper(1, minutes=90), 1)
    client, elsewhere = client_for(candidate), client_for(candidate)
    client.get(url("sitting", sitting))
    later(60)
    assert client.post(url("sync", sitting), {"submit": True}, **SCRIPT).json()["submitted"]
    assert not is_signed_in(elsewhere)
    later(14.9)
    assert is_signed_in(client)
    later(0.2)
    assert not is_signed_in(client)


@pytest.mark.parametrize("is_open", [True, False])
def test_the_wall_and_the_lobby_stay_while_the_class_is_open(
    instructor, trainee, client_for, outlasts_half_an_hour, is_open
):
    live_class = joining.open_class(instructor, None)
    joining.join(trainee, live_class.code)
    if not is_open:
        rounds.close_class(live_class)
    assert outlasts_half_an_hour(client_for(instructor), f"/live/{live_class.pk}/tiles/", "GET") == is_open
    assert outlasts_half_an_hour(client_for(trainee), f"{live_class.lobby_url}wait/") == is_open


@pytest.mark.browser
def test_a_warning_comes_first_and_then_the_screen_is_cleared(page, sign_in, trainee, later):
    def leave_alone(minutes):
        later(minutes)
        page.clock.fast_forward(round(60_000 * minutes))

    page.clock.install()
    sign_in(trainee).goto("/account/")
    warning, name = page.get_by_role("alertdialog"), page.get_by_role("heading", name=trainee.name)
    leave_alone(14.1)
    warning.wait_for()
    with page.expect_response(lambda answer: answer.request.method == "POST") as reported:
        warning.get_by_role("button", name="Stay signed in").click()
    assert reported.value.json()["left"] == 900
    warning.wait_for(state="hidden")

    page.context.set_offline(True)  # the screen is hidden even if the server cannot be asked
    leave_alone(15.1)
    expect(warning).to_contain_text("The screen is hidden", timeout=15_000, use_inner_text=True)
    assert not name.is_visible()
    page.context.set_offline(False)
    page.clock.fast_forward(6000)
    page.get_by_text("signed out after 15 minutes").wait_for()
