"""The editor in a real browser."""

import re

import pytest
from playwright.sync_api import expect

from assessments.attempts.models import Attempt
from assessments.authoring import services
from assessments.authoring.models import Scenario
from assessments.posts import posts_with_pages
from scenarios import trial
from scenarios.library import load_exercise
from tests.assessments.conftest import Hands
from tests.assessments.test_browser import hand_over, work

pytestmark = pytest.mark.browser
TITLE = "Home signal fails in fog, then a goods train passes without its LV board"


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def saved(page):
    expect(page.locator("#saved")).to_have_text("Saved", timeout=15_000)


def test_a_scenario_is_written_published_and_passed(page, sign_in, instructor, trainee, monkeypatch):
    monkeypatch.setattr(trial, "SEEDS", 4)
    monkeypatch.setattr("secrets.randbelow", lambda _: 1)
    sign_in(instructor).get_by_role("link", name="Authoring").click()
    press(page, "New scenario")
    page.get_by_label("Title", exact=True).fill(TITLE)
    page.get_by_label("Weather").select_option("fog")
    press(page, "Add a train")
    press(page, "Add a train")
    second = page.get_by_role("group", name="Train 2", exact=True)
    second.get_by_label("Goods").check()
    second.get_by_label("Express").uncheck()
    Hands(page).control("signal 2").click()
    page.get_by_role("menuitem", name="will not come OFF").first.click()
    press(page, "Give a train a fault")
    page.get_by_label("Briefing in English").fill("The night shift left nothing pending.")
    expect(page.locator("#tested")).to_contain_text("Train without LV indicator", timeout=15_000)
    expect(page.get_by_role("button", name="Publish")).to_be_disabled()
    press(page, "Check")
    expect(page.locator("#report")).to_contain_text("Ready to publish", timeout=60_000)
    expect(page.locator("#tested")).to_contain_text("3.68")
    press(page, "Publish")
    expect(page.get_by_text("Version 1 is published")).to_be_visible()
    press(page, "Try it as a trainee")
    expect(page.get_by_role("dialog", name="Taking over")).to_contain_text("left nothing pending")

    page.context.clear_cookies()
    sign_in(trainee).goto("/exercises/")
    page.get_by_role("article", name=TITLE).get_by_role("button", name="Practise").click()
    hands = Hands(page)
    monkeypatch.setattr(Attempt.objects, "get", Attempt.objects.filter(user=trainee).get)
    hands.take_over()
    work(hands)
    expect(hand_over(hands)).to_contain_text("Passed")
    attempt = Attempt.objects.get()
    assert attempt.score == 100
    wrong = " ".join(attempt.debrief.document["wrong"])
    assert re.search("Visibility was .* no last-vehicle mark.* 2: will not come OFF", wrong), wrong


def test_two_editors_on_a_phone_and_an_idle_fault(page, sign_in, instructor, monkeypatch):
    monkeypatch.setattr(trial, "SEEDS", 2)
    scenario = services.create(instructor)
    draft = {
        "title": "Mine",
        "trains": [{"name": "a", "kind": ["goods"], "direction": "DN"}],
        "mishaps": [{"gear": "1", "fault": "will-not-clear"}],
    }
    services.save_draft(scenario, 0, draft, scenario.station_text)
    page.set_viewport_size({"width": 360, "height": 740})
    sign_in(instructor).goto(scenario.get_absolute_url())
    services.save_draft(scenario, 1, draft | {"title": "Theirs"}, scenario.station_text)
    press(page, "Add “tell someone in time”")
    page.get_by_label("The instruction, as the trainee").fill("Tell Control.")
    page.get_by_label("Change what a minor fault costs").select_option("detention")
    expect(page.get_by_role("alert")).to_contain_text("changed from another page")
    assert str(Scenario.objects.get()) == "Theirs"
    press(page, "Replace it with mine")
    saved(page)
    page.get_by_role("button", name="a", exact=True).press("ArrowRight")
    expect(page.get_by_label("Offered after")).to_have_value("2")
    press(page, "Add a variation")
    press(page, "Make a colleague err")
    press(page, "Check")
    expect(page.locator("#report")).to_contain_text("This fault never comes into play", timeout=60_000)
    assert Scenario.objects.get().draft["weights"] == {"detention": 5}
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    page.get_by_role("button", name="Replay seed 0").first.click()
    page.get_by_role("dialog", name="Taking over").wait_for()
    assert Attempt.objects.get().seed == 0


def test_each_post_has_a_form_of_its_own_settings(page, sign_in, instructor):
    sign_in(instructor).goto(services.create(instructor, load_exercise("first-train")).get_absolute_url())
    for post in posts_with_pages()[1:]:
        page.get_by_label("Post", exact=True).select_option(post)
        saved(page)
        expect(page.locator("#at-post select").first).to_be_visible()
    page.get_by_label("Post", exact=True).select_option("lp")
    press(page, "Add: Signal failure")
    page.get_by_role("group", name="Signal failure").get_by_label("Signal").select_option("2")
    saved(page)
    assert Scenario.objects.get().draft["at_post"] == {"failure": {"signal": "2"}}
