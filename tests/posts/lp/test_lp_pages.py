"""The cab and the road-learning pages, through the server and in a real browser."""

import re

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from assessments.attempts import services
from assessments.attempts.models import Attempt
from assessments.posts.lp import PAGE
from scenarios.library import built_in_stations, load_exercise, load_station
from scenarios.posts.lp.road_learning import recall_test, strip_chart
from scenarios.runner import Run
from tests.posts.lp.runs import model

PHONE = {"width": 360, "height": 740}


def follow_the_pointer(page):
    """Presses whatever the hint points at, until the exercise ends."""
    main, pointed = page.locator("main"), page.locator(".pointed")
    while not page.locator("#ended").is_visible():
        seq, control = main.get_attribute("data-seq"), pointed.get_attribute("data-control") or ""
        pointed.click()
        if control == "hand-over":
            page.get_by_role("button", name="Yes, end it").click()
            return
        if control.startswith(("blast", "tab", "party")):
            page.evaluate("new Promise((done) => setTimeout(done))")
        else:
            expect(main).not_to_have_attribute("data-seq", seq)
    page.get_by_role("link", name="Read the debrief").click()


@pytest.mark.browser
def test_the_first_run_is_passed_on_a_phone(page, sign_in, trainee, monkeypatch):
    monkeypatch.setattr(services.secrets, "randbelow", lambda _: 1)
    page.set_viewport_size(PHONE)
    sign_in(trainee).goto("/exercises/?post=lp")
    page.get_by_role("article", name="Your first run").get_by_role("button").first.click()
    page.get_by_role("button", name="Go on duty").click()
    expect(page.locator("main")).to_have_attribute("data-seq", "1")
    page.get_by_role("button", name="Pause").click()
    expect(page.locator("main")).to_have_attribute("data-seq", "2")
    flasher = page.get_by_role("button", name="Flasher").bounding_box()
    assert flasher["y"] + flasher["height"] <= PHONE["height"]
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    follow_the_pointer(page)
    expect(page.get_by_role("heading", level=1)).to_contain_text("Passed")
    expect(page.locator(".cab-replay canvas")).to_be_visible()
    assert Attempt.objects.get().score == 100


@pytest.mark.browser
def test_the_road_is_run_over_its_strip_chart(page, sign_in, trainee):
    sign_in(trainee).goto("/exercises/?post=lp")
    page.get_by_role("link", name="Learn a road").click()
    page.get_by_role("link", name="DN: Silakhjori").click()
    expect(page.locator(".cab-status")).to_contain_text("Distant 2D")
    page.get_by_label("Place on the road").fill("8700")
    page.get_by_role("button", name="Run").click()
    expect(page.locator(".cab-caption")).to_contain_text("Distant 2D")


def test_the_page_is_told_nothing_of_what_is_to_come():
    exercise = load_exercise("lp-detonators")
    run = Run.start(exercise, model("detonators", 1).seed)
    run.advance_to(model("detonators", 1).actions[0].at)
    assert [mark["kind"] for mark in PAGE.view(run)["marks"]] == ["advanced"]
    assert PAGE.truth(run) == ["Vehicles were standing in the section."]


def test_the_chart_of_dilimili_follows_its_working_rules():
    chart = strip_chart(load_station("DMK"), "DN")
    names = [each.name for each in chart.features if each.kind != "points"]
    assert names == ["2D", "2", "Dilimili", "14", "26", "KK-97"]
    assert [slope.gradient for slope in chart.slopes] == [-80, -80]
    assert [slope.gradient for slope in strip_chart(load_station("DMK"), "UP").slopes] == [80, 80]
    assert next(each.km for each in chart.features if each.kind == "building") == 329.98


@pytest.mark.parametrize("yard", built_in_stations(), ids=lambda yard: yard.station.code)
def test_every_road_has_a_chart_and_a_recall_test(yard, client_for, trainee):
    client = client_for(trainee)
    for way in yard.layout.rear:
        assert b"never counts" in client.get(reverse("roads:road", args=[yard.station.code, way])).content
        questions = client.get(reverse("roads:recall", args=[yard.station.code, way])).context["questions"]
        assert len(questions) >= 4
        assert all(len(set(each["choices"])) == len(each["choices"]) > 1 for each in questions)


def test_the_recall_test_is_marked_and_writes_nothing(client_for, trainee, django_assert_max_num_queries):
    client, address = client_for(trainee), reverse("roads:recall", args=["DMK", "DN"])
    questions = recall_test(strip_chart(load_station("DMK"), "DN"), 7)
    answers = {f"q{number}": each.answer for number, each in enumerate(questions)}
    with django_assert_max_num_queries(20) as queries:
        assert client.post(address, {"seed": 7, **answers}).context["score"] == 8
    assert not [each for each in queries if re.match("INSERT|UPDATE", each["sql"])]
    assert client.post(address, {"seed": 7, **answers, "q0": "x", "q1": 9}).context["score"] == 6
    assert not client.post(address, {"seed": "nonsense"}).context["marked"]


def test_the_roads_need_a_sign_in_and_a_real_station(client, client_for, trainee):
    for name, args in (("list", []), ("road", ["DMK", "UP"]), ("recall", ["DMK", "UP"])):
        assert client.get(reverse(f"roads:{name}", args=args)).url.startswith("/login/")
    assert client_for(trainee).get(reverse("roads:road", args=["DMK", "SIDEWAYS"])).status_code == 404
