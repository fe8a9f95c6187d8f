"""Own stations and free practice, in a real browser."""

import pytest
from playwright.sync_api import expect

from assessments.attempts import services
from assessments.attempts.models import Attempt
from assessments.tasks import check_station
from scenarios.library import free_practice, load_exercise
from tests.assessments.test_browser import OFF_SCREEN, hand_over, work
from tests.assessments.yard_files import BROKEN, SOUND, large, line_of

pytestmark = pytest.mark.browser


@pytest.fixture
def practise(page, sign_in, trainee, hands):
    sign_in(trainee)

    def start(code):
        page.goto(f"/yards/{code}/")
        hands.button("Free practice").click()
        hands.take_over()

    return start


def call(hands, kind, run):
    hands.do(["call", f"kind={kind}", f"run={run}"])
    return hands.page.locator("#trains b").first.inner_text()


def skip_until(hands, shown):
    for _ in range(30):
        if shown.count():
            return
        hands.skip()
    pytest.fail(f"{shown} never came: {hands.page.locator('#log').inner_text()}")


def wait_for(hands, words):
    skip_until(hands, hands.page.locator("#log").get_by_text(words))


def do(hands, actions):
    for words in actions.split(", "):
        hands.skip() if words == "skip" else hands.do(words)
    assert hands.page.locator("#log [data-kind=refused]").all_inner_texts() == []


def sees(page, name):
    expect(page.get_by_label(name)).to_be_visible()


def test_a_broken_station_is_mended_published_and_worked(
    page, sign_in, instructor, hands, draft, monkeypatch
):
    monkeypatch.setattr(services.secrets, "randbelow", lambda _: 1)
    sign_in(instructor)
    page.goto("/yards/")
    page.get_by_role("link", name="Add a station").click()
    upload = {"name": "mine.yaml", "mimeType": "text/plain", "buffer": BROKEN.encode("utf-16")}
    page.get_by_label("upload a file").set_input_files(upload)
    hands.button("Save and check").click()
    line = line_of("startr", BROKEN)
    expect(page.get_by_role("alert")).to_contain_text(f"Line {line}: 'startr 6 @29' is neither")
    expect(page.locator("#gutter mark")).to_have_text(str(line))
    expect(page.get_by_label("Station file")).to_have_value(BROKEN)
    page.get_by_label("Station file").fill(SOUND)
    hands.button("Save and check").click(timeout=90_000)
    expect(page.get_by_text("The search of the interlocking was exhaustive")).to_be_visible()
    hands.button("2-L1").click()
    sees(page, "Points 12, reverse, locked")
    hands.button("Publish").click()
    card = page.get_by_role("article", name=load_exercise("home-ahead-failed").file.title)
    card.get_by_role("button", name="Practise").click()
    hands.take_over()
    work(hands)
    expect(hand_over(hands)).to_contain_text("Passed")
    assert Attempt.objects.values_list("station_code", "score").get() == ("SMPL", 100)


def test_a_workers_check_appears_without_a_reload(page, sign_in, instructor, draft, monkeypatch, settings):
    queue, settings.CELERY_TASK_ALWAYS_EAGER = [], False
    monkeypatch.setattr(check_station, "delay", lambda *arguments: queue.append(arguments))
    sign_in(instructor).goto(draft().get_absolute_url())
    expect(page.get_by_text("its check has not finished")).to_be_visible()
    check_station(*queue.pop())
    expect(page.get_by_text("The search of the interlocking was exhaustive")).to_be_visible(timeout=30_000)


def test_the_equipment_of_dilimili(page, practise, hands):
    practise("DMK")
    do(hands, "control CH-2 transmit, tell pointsman take-key gear=CH-2")
    wait_for(hands, "That is done")
    expect(hands.control("control CH-2")).to_have_accessible_name("Crank handle CH-2, points 32: key out")
    do(hands, "tell pointsman return-key gear=CH-2")
    skip_until(hands, page.get_by_label("key back, to be restored"))
    do(hands, "control CH-2 restore")

    do(hands, "fault gear=VDU-1 fault=failed, skip")
    expect(page.locator("#mimic")).to_be_hidden()
    do(hands, "vdu 2, mend VDU-1, vdu 1")
    expect(page.locator("#screen-note")).to_contain_text("until it is enabled")
    do(hands, "enable-vdu, supply DG, silence, emergency-key in, points 33 reverse emergency=yes")
    expect(page.locator(".counters li", has_text="Emergency points")).to_contain_text("001")

    do(hands, "fault gear=2AXT fault=miscount, skip, tell pointsman verify-track gear=2AXT")
    skip_until(hands, page.get_by_label("Axle counter 2AXT: Occupied, verified at site"))
    hands.saved(hands.control("counter 2AXT"), hands.control("reset 2AXT"))
    do(hands, "fault gear=1 fault=flickering, weather light=night air=clear, skip")
    sees(page, "Home 1: flickering")

    engine = call(hands, "engine", "BDXX SZY")
    wait_for(hands, "BDXX rang 1")
    do(hands, f"bell BDXX 1, tell KK-97 close-gate train={engine} pn=11, instrument BDXX line-clear")
    do(hands, "bell BDXX 2, tell SZY defective gear=points-32 by=vhf")
    wait_for(hands, f"Loco Pilot of {engine}:")
    do(hands, f"tell LP-{engine} stop-shunting")
    assert page.evaluate(OFF_SCREEN) == []
    hands.button("Finish").click()
    hands.button("End the exercise").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Yards")


def test_a_token_a_semi_automatic_signal_and_a_junction(page, practise, hands):
    practise("TRB")
    train = call(hands, "express", "EAST WEST")
    wait_for(hands, "EAST rang 1")
    do(hands, "bell EAST 1, bell EAST 2, instrument EAST line-clear, bell WEST 1, skip")
    do(hands, f"tell WEST is-line-clear train={train}, bell WEST 2")
    wait_for(hands, f"SM WEST: Line is clear for {train}")
    do(hands, f"token-out WEST {train}")
    expect(page.locator(".token-slot")).to_contain_text("On the table")
    do(hands, "token-in WEST")
    expect(page.locator(".token-slot")).to_contain_text("No token out")

    practise("TRU")
    do(hands, "auto 2 on")
    sees(page, "Home 2: yellow, Calling-on C2: no light, A marker")
    sees(page, "Automatic signal A4: double yellow")

    practise("TRJ")
    for tab in page.get_by_role("tab").all():
        tab.click()
        assert page.evaluate(OFF_SCREEN) == []


def test_a_yard_of_over_100_routes_opens_legibly_and_can_be_dragged(page, sign_in, trainee, begin, hands):
    exercise = free_practice(large())
    assert len(exercise.yard.table.routes) > 100
    sign_in(trainee).goto(begin(exercise).get_absolute_url())
    hands.take_over()
    assert hands.control("points 12").bounding_box()["height"] > 20
    expect(hands.control("points 110")).not_to_be_in_viewport()
    page.mouse.move(700, 80)
    page.mouse.down()
    page.mouse.move(700, 250, steps=5)
    page.mouse.up()
    expect(hands.control("points 110")).to_be_in_viewport()
    hands.button("Give the panel the whole desk").click()
    do(hands, "route 2-L17, skip")
    sees(page, "Points 112, reverse, locked")
