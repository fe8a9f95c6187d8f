from functools import cache

import pytest
from django.urls import reverse

from assessments.attempts import services
from assessments.yards import checking
from assessments.yards import services as yards
from assessments.yards.models import OwnStation
from scenarios.files.script import to_words
from scenarios.library import load_exercise
from tests.assessments.yard_files import SOUND

_examine_once = cache(checking.examine)  # it takes seconds


class Tab:
    """One open desk, as the server sees it."""

    def __init__(self, client, attempt):
        self.client, self.attempt = client, attempt
        self.state, self.notes, self.bodies = {"seq": 0, "noted": 0}, [], []
        self.sync()

    def url(self, name):
        return reverse(f"assessments:{name}", args=[self.attempt.pk])

    def post(self, name, **body):
        body = {"since": self.state["noted"], **body}
        response = self.client.post(self.url(name), body, content_type="application/json")
        self.bodies.append(response.content.decode())
        if "panel" in response.json():
            self.state = response.json()
            self.notes += self.state["notes"]
        return response

    def sync(self):
        self.post("sync")
        return self.state

    def move(self, kind, *words):
        response = self.post("move", seq=self.state["seq"] + 1, kind=kind, words=words)
        assert response.status_code == 200, response.content
        return self.state

    def act(self, line):
        return self.move("act", *line.split())

    def follow_hints(self, until=lambda words: False):
        """Does as the hints say until the end, or up to the hint that `until` picks."""
        while not self.state["ended"]:
            self.attempt.refresh_from_db()
            advice = services.resume(self.attempt).advice()
            if advice and until(to_words(advice.command)):
                break
            self.move("act", *to_words(advice.command)) if advice else self.move("skip")
        self.attempt.refresh_from_db()


@pytest.fixture
def begin(trainee):
    def start(exercise="no-lv-board", mode="practice", seed=1, user=None):
        exercise = load_exercise(exercise) if isinstance(exercise, str) else exercise
        return services.start_attempt(user or trainee, exercise, mode, seed=seed)

    return start


@pytest.fixture
def open_tab(client_for):
    return lambda attempt: Tab(client_for(attempt.user), attempt)


@pytest.fixture
def finished(begin):
    attempt, _ = services.make_move(begin(), 1, "hand-over")
    return attempt


@pytest.fixture
def draft(instructor, monkeypatch):
    monkeypatch.setattr(checking, "examine", _examine_once)

    def save(text=SOUND, author=instructor):
        own = OwnStation(author=author)
        yards.save_draft(own, text, 0)
        return own

    return save


@pytest.fixture
def published(draft):
    own = draft()
    return yards.publish(own, own.author, 0).station


class Hands:
    """Works the desk in a browser as a person does, by the names on its controls."""

    def __init__(self, page):
        self.page = page

    def button(self, name, within=None):
        return (within or self.page).get_by_role("button", name=name, exact=True)

    def control(self, name):
        choices = (f'="{name}"', f'^="{name}|"', f'$="|{name}"')
        return self.page.locator(", ".join(f"[data-control{choice}]" for choice in choices))

    def saved(self, *clicks):
        """Clicks, and waits until the desk shows that the server has taken one more move."""
        seq = int(self.page.locator("main").get_attribute("data-seq"))
        for target in clicks:
            target.click()
        self.page.locator(f'main[data-seq="{seq + 1}"]').wait_for(state="attached")

    def take_over(self, *, untimed=True):
        self.page.get_by_role("dialog", name="Taking over").wait_for()
        self.page.get_by_label("Untimed plunger").set_checked(untimed)
        self.saved(self.button("Go to the desk"))
        self.saved(self.button("Pause", self.page.get_by_role("group", name="Clock")))

    def skip(self):
        self.saved(self.button("Next event"))

    def do(self, words):
        page, (verb, *rest) = self.page, words.split() if isinstance(words, str) else words
        whole = self.control(" ".join([verb, *rest]))
        if verb == "bell":
            beat, pause = self.button(f"{rest[0]} plunger"), self.button(f"Pause in the code to {rest[0]}")
            clicks = [each for beats in rest[1].split("-") for each in (pause, *[beat] * int(beats))]
            self.saved(*clicks[1:], self.button(f"Send the code to {rest[0]}"))
        elif verb in ("control", "token-out"):
            self.saved(self.control(f"{verb} {rest[0]}"), whole)
        elif verb in ("call", "fault", "weather"):
            page.get_by_role("tab", name="Call up").click()
            self._submit(self.control(f"form-for {verb}"), rest)
        elif verb in ("route", "cancel", "release", "auto"):
            self.saved(self.control(f"signal {rest[0].split('-')[0]}"), whole)
        elif verb in ("points", "line-block"):
            self.saved(self.control(f"{verb.removesuffix('-block')} {rest[0]}"), whole)
        elif verb == "tell":
            near = rest[0].startswith(("pointsman", "fog"))
            self._fill(
                "Orders" if near else "Telephone", "party", verb, rest[0], [f"topic={rest[1]}", *rest[2:]]
            )
        elif verb == "enter":
            self._fill("Registers", "register", verb, rest[0], [f"entry={rest[1]}", *rest[2:]])
        elif verb == "form":
            self._fill("Forms", "pad", verb, rest[0], rest[1:])
        elif verb == "inspect":
            page.get_by_role("tab", name="Orders").click()
            self._submit(self.control("form-for inspect"), [f"points={rest[0]}"])
        else:
            self.saved(whole)

    def _fill(self, tab, chooser, verb, which, fields):
        for target in (self.page.get_by_role("tab", name=tab), self.control(f"{chooser} {which}")):
            if "true" not in (target.get_attribute("aria-selected"), target.get_attribute("aria-pressed")):
                target.click()
        self._submit(self.control(f"form-for {verb} {which}"), fields)

    def _submit(self, form, fields):
        for name, value in (field.split("=", 1) for field in fields):
            box = form.locator(f'[name="{name}"]').first
            kind = box.evaluate("box => box.type")
            if kind == "checkbox":
                for each in value.split(","):
                    form.locator(f'[name="{name}"][value="{each}"]').check()
            elif kind == "select-one":
                box.select_option(value)
            else:
                box.fill(value)
        self.saved(form.locator("button"))


@pytest.fixture
def hands(page):
    return Hands(page)
