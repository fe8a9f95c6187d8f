"""The desk in a real browser. The server's state is read only to know what to click next."""

import re

import pytest
from playwright.sync_api import expect

from assessments.attempts import services
from assessments.attempts.models import Attempt
from scenarios.files.script import to_words
from scenarios.library import load_exercise

pytestmark = pytest.mark.browser

NO_WORD_TO_THE_GATE = (
    "skip, bell SZY 1, skip, bell SZY 2, instrument SZY line-clear, route 2-L2, bell BDXX 1, skip, "
    "tell BDXX is-line-clear train=BOXN20, bell BDXX 2, skip, skip, route 26-BDXX, route 14-26"
)
OFF_SCREEN = """() =>
  [...document.querySelectorAll("header button, main :is(button, input, select, .control)")]
  .filter((each) => each.getClientRects().length && !each.closest(".book, .ledger"))
  .filter((each) => {
    const box = each.getBoundingClientRect(), top = each.closest("[role=tabpanel], .instruments");
    const floor = top ? top.getBoundingClientRect().bottom : innerHeight;
    return box.left < 0 || box.right > innerWidth || box.bottom > Math.min(floor, innerHeight);
  }).map((each) => each.outerHTML)"""


@pytest.fixture
def pick(page, sign_in, trainee, monkeypatch):
    """Signs in and starts an exercise from the list, on seed 1."""
    monkeypatch.setattr(services.secrets, "randbelow", lambda _: 1)

    def start(title, button="Practise"):
        sign_in(trainee).goto("/exercises/")
        page.get_by_role("article", name=title, exact=True).get_by_role("button", name=button).click()

    return start


def title_of(exercise):
    return load_exercise(exercise).file.title


def work(hands, until=lambda words: False):
    """Does by hand what a careful SM would, until there is no more to do."""
    while True:
        run = services.resume(Attempt.objects.get())
        words = to_words(advice.command) if (advice := run.advice()) else None
        if until(words) if words else "Every train has gone" in hands.page.locator("#advice").inner_text():
            return
        hands.do(words) if words else hands.skip()


def hand_over(hands):
    hands.button("Hand over").click()
    hands.button("End the exercise").click()
    return hands.page.get_by_role("heading", level=1)


def test_a_train_without_its_lv_board_is_worked_to_a_pass(page, pick, hands):
    pick("Train passing without LV board")
    hands.take_over()
    work(hands, until=lambda words: words[-1] == "6-2")
    expect(page.get_by_role("img", name="last vehicle of BOXN20")).to_be_visible()
    page.reload()
    expect(page.locator("#registers tbody tr")).to_have_count(3)
    expect(page.locator(".book .used")).to_have_count(1)
    work(hands)
    expect(hand_over(hands)).to_contain_text("Passed")
    hands.button("The model answer").click()
    expect(page.locator("#story")).to_contain_text("Ring six pause two")
    page.get_by_role("link", name="My results").click()
    expect(page.get_by_role("row", name="Train passing without LV board")).to_contain_text(
        re.compile(r"Passed\s+100")
    )


def test_a_train_sent_over_the_open_gate_is_an_accident(page, pick, hands):
    pick("Train passing without LV board", "Be assessed")
    expect(page).to_have_title("Assessed turn of duty · Line Clear")
    hands.take_over()
    for step in NO_WORD_TO_THE_GATE.split(", "):
        hands.skip() if step == "skip" else hands.do(step)
    expect(page.get_by_role("button", name="Advanced Starter 26: green")).to_be_visible()
    while not Attempt.objects.get().ended_at:
        hands.skip()
    expect(page.get_by_role("dialog")).to_contain_text("KK-97 while it was open to the road")
    page.get_by_role("link", name="Read the debrief").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Failed: accident")
    finding = page.locator(".findings li", has_text="while it was open to the road").last.get_by_role(
        "button"
    )
    finding.click()
    expect(page.locator("#replay-clock")).to_have_text(finding.inner_text().split()[-1])
    expect(page.locator("#mimic .occupied").first).to_be_attached()


def test_a_newcomer_passes_by_following_the_ring(page, pick, hands):
    pick("Your first train", "Start here")
    page.get_by_label("Untimed plunger").check()
    hands.button("Show me round").click()
    for _ in range(5):
        hands.button("Next").click()
    hands.saved(hands.button("Begin"))
    hands.saved(hands.button("Pause"))
    ring, told = page.locator(".pointed"), page.locator("#advice b")
    while (control := ring.get_attribute("data-control") or "") != "hand-over":
        if control.startswith("bell"):
            hands.saved(
                *[ring] * told.inner_text().count("●"), hands.button(f"Send the code to {control[5:]}")
            )
        elif name := ring.get_attribute("name"):
            words = services.resume(Attempt.objects.get()).advice().command
            value = getattr(words, name) if name in ("topic", "entry") else None
            if value is None:
                label = ring.locator("xpath=preceding-sibling::span").inner_text()
                value = re.search(rf"{label}: (\S+)", told.inner_text())[1]
            ring.select_option(value) if ring.locator("option").count() else ring.fill(value)
        elif control.startswith(("tab", "party", "register", "signal")):
            ring.click()
        else:
            hands.saved(ring)
        page.evaluate("new Promise((settled) => setTimeout(settled))")
    expect(hand_over(hands)).to_contain_text("Passed")
    assert Attempt.objects.get().score == 100


def test_the_plunger_hears_a_pause_and_the_panel_takes_the_keyboard(page, pick, hands):
    pick(title_of("normal-dmk"))
    hands.take_over(untimed=False)
    page.clock.install()
    page.clock.pause_at(page.evaluate("Date.now() / 1000") + 5)
    page.keyboard.press("]")
    for gap in (300, 300, 300, 300, 300, 1000, 300, 2000):
        page.keyboard.press("Space")
        page.clock.run_for(gap)
    expect(page.locator("#log")).to_contain_text("You rang 6 pause 2 to BDXX.")
    for key in ("d", "Enter", "Enter"):
        page.keyboard.press(key)
    expect(page.get_by_role("button", name="Line 1 blocked")).to_be_focused()


def test_a_lost_answer_is_asked_for_again_and_written_once(page, pick, hands):
    pick(title_of("normal-dmk"))
    hands.take_over()

    def lose_the_answer(route):
        route.fetch()
        route.abort()

    page.route("**/move/", lose_the_answer, times=1)
    hands.do(["enter", "train-signal", "remark", "time=905", "remarks=<b>late</b>"])
    row = page.locator("#registers tbody tr")
    expect(row).to_have_text(["1remark09:05<b>late</b>Strike"])
    hands.do("strike 1")
    expect(row).to_have_class("crossed")


@pytest.mark.parametrize("exercise", ["starter-failed", "home-failed-brtg"])
def test_every_control_is_in_reach_and_a_form_can_be_filled_in(exercise, page, pick, hands):
    pick(title_of(exercise))
    hands.take_over()
    hands.do("form T/369(3b) train=BOXN20 direction=DN signal=2 points=32,34 line_words=two signed=yes")
    assert Attempt.objects.get().moves.last().words[-3:] == ["points=32,34", "line_words=two", "signed=yes"]
    hands.do("watch green")
    for height in (768, 650):  # the whole screen, and what a browser's own bars leave of it
        page.set_viewport_size({"width": 1366, "height": height})
        for tab in page.get_by_role("tab").all():
            tab.click()
            assert page.evaluate(OFF_SCREEN) == []
    page.set_viewport_size({"width": 360, "height": 740})
    for tab in page.get_by_role("tab").all():
        tab.click()
        assert page.evaluate("document.documentElement.scrollWidth") == 360
