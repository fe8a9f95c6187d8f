"""A Station Master at a desk, and a gateman and a Loco Pilot on phones, each in a browser of their own."""

import re
from datetime import timedelta

import pytest
from playwright.sync_api import expect

from assessments.attempts.models import Attempt
from assessments.live import team_play, team_sitting
from scenarios.files.script import to_words
from tests.assessments.conftest import Hands
from tests.live.conftest import fixed_seed, room, wait
from tests.live.test_in_browsers import browser_of

__all__ = ["browser_of", "fixed_seed", "room", "wait"]
pytestmark = pytest.mark.browser
POSTS = {"asha": "sm-TMA", "gopal": "gateman", "lata": "lp"}
ITS_TAB = """(control) => {
  const panel = control.closest("[role=tabpanel], [data-panel]");
  const name = panel.dataset.panel;
  return name ? `[data-tab=${name}]` : `#${panel.getAttribute("aria-labelledby")}`;
}"""


class Thumbs(Hands):
    """Works the gate or the cab."""

    def take_over(self):
        self.saved(self.button("Go on duty"))
        self.saved(self.page.locator("#pause"))

    def skip(self):
        self.saved(self.page.get_by_role("button", name="Next event"))

    def reach(self, selector):
        control = self.page.locator(selector)
        if not control.is_visible():
            self.page.locator(control.evaluate(ITS_TAB)).click()
        return control

    def do(self, words):
        verb, *rest = words
        if verb == "phone" and rest:
            tile = self.reach(f'[data-words="phone {rest[0]}"]')
            self.saved(*[self.control("number")] * (len(rest) > 1), tile)
        elif verb == "whistle" and re.fullmatch("[0-]+", rest[0]):
            blasts = [self.reach(f'[data-blast="{blast}"]') for blast in rest[0]]
            self.saved(*blasts, self.control("blow"))
        elif verb == "call":
            self.saved(self.reach(f'[data-control="party {rest[0]}"]'), self.control(f"matter {rest[1]}"))
        elif verb == "draw-up":
            self.do(["power", rest[1].removeprefix("speed=")])
            self.do_as_named(f"draw-up {rest[0]}")
        else:
            self.do_as_named(" ".join(words).replace("barrier south", "barrier north"))

    def do_as_named(self, name):
        self.saved(self.reach(f'[data-words="{name}"], [data-act="{name}"]'))


@pytest.fixture
def crew(room, browser_of, monkeypatch):
    def start(exercise):
        monkeypatch.setattr(team_sitting, "DROPS_OUT", timedelta(hours=1))  # however slow this machine is
        room.join(*POSTS)
        room.start_teams(exercise, "assessed", **{name: (1, key) for name, key in POSTS.items()})
        hands = {}
        for name, key in POSTS.items():
            page = browser_of(room.member(name).user)
            if key != "sm-TMA":
                page.set_viewport_size({"width": 360, "height": 740})
            page.goto(room.wait_in_lobby(name)["go"])
            hands[key] = (Hands if key == "sm-TMA" else Thumbs)(page)
        for each in hands.values():
            each.take_over()
        return hands

    return start


def work(hands, until):
    """Each does by clicks what a careful holder of the post would. With nothing to do, all ask to go on."""
    while not until(run := team_play.team_run(Attempt.objects.get(team_post="lp"))):
        key, advice = next(((key, advice) for key in hands if (advice := run.view(key).advice())), ("", None))
        if advice:
            hands[key].do(to_words(advice.command, run.view(key).kind))
        else:
            for each in hands.values():
                each.skip()
    return run


def test_the_gatemans_number_and_the_pilots_call_reach_the_desk(crew):
    hands = crew("team-four-posts")
    run = work(hands, until=lambda run: run.view("lp").railway.state.trains)
    hands["lp"].do(["call", "TMA", "standing"])
    train, desk = run.view("lp").plan.trains[0].number, hands["sm-TMA"].page.locator("#log")
    expect(desk).to_contain_text(f"closed and locked for {train}. Private number", timeout=30_000)
    expect(desk).to_contain_text(f"Loco Pilot of {train}: My train is standing here.", timeout=30_000)
    expect(hands["gateman"].page.locator("main")).to_contain_text(train)
    for key in ("gateman", "lp"):
        assert hands[key].page.evaluate("document.documentElement.scrollWidth") <= 360
