"""The gateman's page in a real browser, at the size of a phone."""

import pytest
from playwright.sync_api import expect

from assessments.attempts import services
from assessments.attempts.models import Attempt
from scenarios.library import load_exercise

pytestmark = pytest.mark.browser

OFF_SCREEN = """() => [...document.querySelectorAll("#post button")].filter((each) => {
  const box = each.getBoundingClientRect();
  const small = Math.min(box.width, box.height) < 44;
  return box.width && (small || box.right > innerWidth || box.bottom > innerHeight);
}).map((each) => each.textContent)"""


@pytest.fixture
def take_over(page, sign_in, trainee, monkeypatch):
    def start(exercise, seed=1):
        monkeypatch.setattr(services.secrets, "randbelow", lambda _: seed)
        page.set_viewport_size({"width": 360, "height": 740})
        sign_in(trainee)
        page.goto("/exercises/?post=gateman")
        card = page.get_by_role("article", name=load_exercise(exercise).file.title, exact=True)
        card.get_by_role("button").first.click()
        press(page, page.get_by_role("button", name="Go on duty"))
        press(page, page.locator("#pause"))

    return start


def press(page, control):
    before = page.locator("#main").get_attribute("data-seq")
    control.click()
    page.locator(f"#main[data-seq]:not([data-seq='{before}'])").wait_for()


def follow_the_ring(page, after_each=lambda: None):
    ring = page.locator(".pointed")
    while not Attempt.objects.get().ended_at and ring.get_attribute("id") != "hand-over":
        if ring.evaluate("(it) => it.matches('[role=tab], .gate-number, [role=group] *')"):
            ring.click()
        else:
            press(page, ring)
        page.evaluate("new Promise((settled) => setTimeout(settled))")
        after_each()


def test_a_newcomer_passes_by_following_the_ring(page, take_over):
    take_over("gate-first-train")
    for tab in page.get_by_role("tab").all():
        tab.click()
        assert page.evaluate(OFF_SCREEN) == []
    seen = []
    follow_the_ring(page, lambda: seen.append(page.get_by_role("img", name="last vehicle").count()))
    assert any(seen)
    page.get_by_role("button", name="End the exercise").click()
    page.get_by_role("button", name="Yes, end it").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Passed")
    expect(page.locator("#post-replay .gate-scene")).to_be_visible()
    assert Attempt.objects.get().score == 100
