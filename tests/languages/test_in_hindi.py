"""Hindi in a real browser."""

import re

import pytest
from playwright.sync_api import expect

from assessments.attempts import services
from assessments.attempts.models import Attempt
from scenarios.library import load_exercise
from tests.assessments.test_browser import OFF_SCREEN
from tests.posts.gateman import test_gate_page as gate

pytestmark = pytest.mark.browser

DESK, PHONE = {"width": 1366, "height": 768}, {"width": 360, "height": 740}
TOO_WIDE = "document.documentElement.scrollWidth > innerWidth"


@pytest.fixture
def in_hindi(page, sign_in, trainee):
    sign_in(trainee).get_by_role("button", name="हिन्दी").click()
    expect(page.locator("html")).to_have_attribute("lang", "hi")


def english_in(part):
    return re.findall(r"\b[a-z]{3,}\b", part.inner_text())


@pytest.mark.usefixtures("in_hindi")
def test_a_gateman_passes_in_hindi_on_a_phone(page, monkeypatch):
    monkeypatch.setattr(services.secrets, "randbelow", lambda _: 1)
    page.set_viewport_size(PHONE)
    page.goto("/exercises/")
    page.get_by_role("link", name="फाटकवाला", exact=True).click()
    page.get_by_role("article", name="फाटक पर आपकी पहली गाड़ी").get_by_role("button").click()
    gate.press(page, page.get_by_role("button", name="ड्यूटी शुरू करें"))
    gate.press(page, page.locator("#pause"))
    for tab in page.get_by_role("tab").all():
        tab.click()
        assert page.evaluate(gate.OFF_SCREEN) == []
    english = []
    gate.follow_the_ring(page, lambda: english.extend(english_in(page.locator("main"))))
    assert english == []
    page.get_by_role("button", name="अभ्यास खत्म करें").click()
    page.get_by_role("button", name="हां, खत्म करें").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("पास फाटक पर आपकी पहली गाड़ी")
    expect(page.locator("#story")).to_contain_text("आपने फाटक में ताला लगाया।")
    assert english_in(page.locator("main")) == ["trainee"]  # the name of the person
    assert not page.evaluate(TOO_WIDE)
    assert Attempt.objects.get().score == 100


@pytest.mark.usefixtures("in_hindi")
def test_the_desk_and_the_main_pages_fit(page, trainee):
    attempt = services.start_attempt(trainee, load_exercise("no-lv-board"), "practice", seed=1)
    page.goto(attempt.get_absolute_url())
    page.get_by_role("button", name="डेस्क पर जाएं").click()
    for tab in page.get_by_role("tab").all():
        tab.click()
        assert page.evaluate(OFF_SCREEN) == []
        assert english_in(page.locator("#work")) == []
    assert page.evaluate("document.documentElement.scrollHeight") == DESK["height"]
    page.set_viewport_size(PHONE)
    assert not page.evaluate(TOO_WIDE)
    page.get_by_role("button", name="मदद").click()
    expect(page.get_by_role("dialog").get_by_role("button", name="English")).to_be_visible()
    for path in ("/exercises/", "/results/", "/yards/", "/account/"):
        page.goto(path)
        assert not page.evaluate(TOO_WIDE), path
    assert page.evaluate("document.fonts.load('1em Mukta', 'फाटक').then((found) => found.length)")


def test_the_switch_needs_no_javascript(browser, live_server):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(f"{live_server.url}/login/")
        page.get_by_role("button", name="हिन्दी").click()
        expect(page.get_by_label("पासवर्ड")).to_be_visible()
