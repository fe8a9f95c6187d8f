"""An instructor and two trainees, each in a browser of their own."""

from datetime import timedelta

import pytest
from django.db import transaction
from playwright.sync_api import expect

from assessments.attempts.models import Attempt
from assessments.live import team_play, team_sitting
from scenarios.files.script import to_words
from tests.assessments.conftest import Hands
from tests.live.conftest import Room

pytestmark = pytest.mark.browser


@pytest.fixture
def browser_of(open_page, live_server, client_for):
    def signed_in(user):
        page, session = open_page(), client_for(user).cookies["sessionid"].value
        page.context.add_cookies([{"name": "sessionid", "value": session, "url": live_server.url}])
        page.set_default_timeout(30_000)
        return page

    return signed_in


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def shows(locator, text):
    expect(locator).to_contain_text(text, timeout=30_000)


def test_two_trainees_pass_a_train_while_the_instructor_puts_in_a_fault(
    browser_of, instructor, make_user, fixed_seed, monkeypatch
):
    monkeypatch.setattr(team_sitting, "DROPS_OUT", timedelta(hours=1))  # however slow this machine is
    wall = browser_of(instructor)
    wall.goto("/live/")
    press(wall, "Open a live class")
    code = wall.locator("#code").text_content()
    pages = {
        "sm-TMA": browser_of(make_user("asha", name="Asha")),
        "sm-TMB": browser_of(make_user("bala", name="Bala")),
    }
    for page in pages.values():
        page.goto("/live/")
        page.get_by_label("The code that your instructor shows").fill(code.lower())
        press(page, "Join the class")
        shows(page.locator("main"), "You are in")

    wall.get_by_label("Exercise").select_option("team-first-train")
    wall.get_by_label("Mode").select_option("assessed")
    press(wall, "Start the round")
    expect(wall.get_by_label("Post: Bala")).to_have_value("sm-TMB", timeout=30_000)
    press(wall, "Start the round")
    hands = {key: Hands(page) for key, page in pages.items()}
    for each in hands.values():
        each.take_over()
    attempts = {attempt.team_post: attempt for attempt in Attempt.objects.all()}

    def work(until):
        """Each does by clicks what a careful Station Master would. With nothing to do, both ask to go on."""
        while not until(run := team_play.team_run(attempts["sm-TMA"])):
            key, advice = next(
                ((key, advice) for key in hands if (advice := run.view(key).advice())), ("", None)
            )
            if advice:
                hands[key].do(to_words(advice.command))
            else:
                for each in hands.values():
                    each.skip()

    work(until=lambda run: run.view("sm-TMB").railway.state.trains)  # it has left TMA
    shows(pages["sm-TMB"].locator("#log"), "TMA rang 2.")
    press(wall, "Pause everyone")
    shows(pages["sm-TMB"].locator("#banner"), "The instructor has paused the class")
    wall.get_by_label("Fault", exact=True).select_option(label="The Home signal will not come OFF")
    wall.get_by_label("For whom").select_option(label="Bala")
    press(wall, "Put in the fault")
    shows(wall.locator("#faults"), "put in (1)")
    press(wall, "Resume everyone")
    wall.get_by_role("link", name="Bala").click()
    shows(wall.locator("#log"), "TMA rang 2.")
    wall.get_by_role("link", name="Back to the wall").click()
    work(until=lambda run: run.ended)

    for name in ("Asha", "Bala"):
        shows(wall.locator(".tile", has_text=name), "Passed · 100")
    wall.on("dialog", lambda dialog: dialog.accept())
    press(wall, "End the round")
    page = pages["sm-TMB"]
    page.get_by_role("link", name="Continue").click()
    page.get_by_role("link", name="Read the debrief").click()
    shows(
        page.locator("main"),
        "the instructor put in a fault for one post (Station Master, TMB). The Home signal will not come OFF",
    )
    met = {key: each.debrief.result["result"]["procedures"] for key, each in attempts.items()}
    assert "defective-signal-general" in met["sm-TMB"]
    assert "defective-signal-general" not in met["sm-TMA"]


def test_on_a_phone_the_team_s_line_takes_little_room_and_a_move_made_while_away_is_dropped(
    browser_of, instructor, make_user, client_for, fixed_seed, monkeypatch
):
    monkeypatch.setattr(team_sitting, "DROPS_OUT", timedelta(hours=1))
    room = Room(instructor, make_user, client_for)
    room.join("gita")
    room.start_teams("team-gate", gita=(1, "gateman"))
    attempt = Attempt.objects.get()
    page = browser_of(attempt.user)
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto(attempt.get_absolute_url())
    shows(page.locator("#banner-news"), "The clock starts when")
    height = page.locator("#banner").bounding_box()["height"]
    page.get_by_role("dialog").get_by_role("button").first.click()
    expect(page.locator("#banner-news")).to_be_empty(timeout=30_000)
    assert page.locator("#banner").bounding_box()["height"] == height < 36

    page.route("**/sync/", lambda route: route.abort())
    shows(page.locator("#notice"), "trying again")
    page.locator("#skip").click()
    with transaction.atomic():
        sitting = team_play.open_sitting(team_play.lock_team(attempt))
        sitting.stand_in("gateman")
        sitting.advance_to(sitting.run.now + 60)
        sitting.store()
    page.unroute("**/sync/")
    shows(page.locator("#notice"), "A simulated colleague had your post")
    assert not attempt.moves.filter(kind="skip").exists()
