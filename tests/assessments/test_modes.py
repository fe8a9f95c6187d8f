"""Practice helps. Assessed gives nothing away."""

import json
import re
import secrets
from types import SimpleNamespace

import pytest
from django.urls import reverse

from assessments.attempts import services
from assessments.attempts.models import Attempt
from assessments.desk.outside import rear_of
from scenarios.library import exercise_from_text, load_exercise

EXERCISE = """
format: 1
id: {name}
title: Title of {name}
station: DMK
light: day
trains: [{{name: first, kind: goods, direction: DN, offered: 0}}]
{trouble}
"""
TROUBLES = {
    "no-mark": "faults: [{fault: no-tail-mark, train: first}]",
    "parting": "faults: [{fault: parts-and-fouls, train: first}]",
    "miscount": "faults: [{fault: miscount, train: first}]",
    "last-stop": "faults: [{fault: will-not-clear, signal: last-stop, train: first}]",
    "waiting": "colleagues: [{does: keeps-waiting, train: first}]",
}


def all_that_is_sent(name, trouble, begin, open_tab, wait):
    """Every page and answer until the train is heard, and the view as its engine passes the building."""
    text = EXERCISE.format(name=name, trouble=trouble)
    tab = open_tab(begin(exercise_from_text(text, load_exercise("first-train").station_text), "assessed"))
    tab.move("skip")
    tab.act("bell SZY 1")
    tab.move("skip")
    for line in ("bell SZY 2", "instrument SZY line-clear", "route 2-L2", "watch green"):
        tab.act(line)
    while not any("heard approaching" in note["text"] for note in tab.notes):
        tab.move("speed", "10")
        wait(3)
        tab.sync()
    sent = list(tab.bodies)
    while tab.state["outside"][0]["caption"] != "BOXN20 is going by.":
        tab.move("skip")
    page = tab.client.get(tab.url("desk")).text.replace(str(tab.attempt.pk), "")
    return [re.sub(r'csrfmiddlewaretoken" value="\w+', "", page), *sent, tab.state["outside"]]


@pytest.mark.parametrize("name", TROUBLES)
def test_a_fault_changes_no_byte_until_it_can_be_seen(name, begin, open_tab, wait, settings):
    settings.IDLE_MINUTES = 0  # or the page would count down real seconds
    sound = all_that_is_sent("sound", "", begin, open_tab, wait)
    assert all_that_is_sent(name, TROUBLES[name], begin, open_tab, wait) == sound


def test_a_drawn_exercise_is_named_nowhere_until_it_ends(trainee, client_for, open_tab, monkeypatch):
    # Not just any: the title "Vehicles running away" is also on the card of bell codes at every desk.
    def choice(offered):
        by_id = {each.file.id: each for each in offered}
        assert "first-train" not in by_id
        return by_id["no-lv-board"]

    monkeypatch.setattr(services, "secrets", SimpleNamespace(choice=choice, randbelow=secrets.randbelow))
    client = client_for(trainee)
    listed = client.get(reverse("assessments:exercises")).text
    address = client.post(reverse("assessments:start"), {"mode": "assessed"}).url
    attempt = Attempt.objects.get()
    tab = open_tab(attempt)
    tab.act("route 99")
    tab.move("skip")
    pages = [client.get(each).text for each in (address, reverse("assessments:my_results"))]
    for secret in (attempt.title, attempt.exercise, str(attempt.seed)):
        assert secret not in "".join([address, *pages, *tab.bodies])
        assert client.get(reverse("assessments:exercises")).text.count(secret) == listed.count(secret)
    assert attempt.drawn
    tab.move("hand-over")
    assert attempt.title in client.get(reverse("assessments:my_results")).text


def test_an_assessed_seed_cannot_be_chosen(trainee, client_for):
    form = {"exercise": "fog-dmk", "mode": "assessed", "seed": 1}
    assert (
        "cannot be chosen" in client_for(trainee).post(reverse("assessments:start"), form, follow=True).text
    )
    assert not Attempt.objects.exists()


def test_only_practice_gives_hints_and_findings(begin, open_tab):
    practice, assessed = (open_tab(begin(mode=mode)) for mode in ("practice", "assessed"))
    for tab in (practice, assessed):
        tab.move("skip")
        tab.act("tell KK-97 close-gate pn=5")  # the book has no number below 11
    assert practice.state["coach"]["advice"] is None
    assert "private-number" in [finding["duty"] for finding in practice.state["coach"]["findings"]]
    assert practice.move("hint")["coach"]["advice"]["words"] == ["bell", "SZY", "1"]
    assert assessed.state["coach"] is None
    assert assessed.post("move", seq=3, kind="hint").status_code == 400


def test_the_guided_exercise_is_not_guided_when_assessed(begin, open_tab):
    state = open_tab(begin("first-train", "assessed")).move("skip")
    assert (state["coach"], state["waits"]) == (None, False)


@pytest.mark.parametrize("exercise", ["home-failed-calling-on", "fog-brtg"])
def test_following_the_hints_passes(exercise, begin, open_tab):
    tab = open_tab(begin(exercise))
    tab.follow_hints()
    assert (tab.attempt.passed, tab.attempt.score) == (True, 100)


def test_nothing_outside_is_seen_from_the_desk(begin, open_tab):
    tab = open_tab(begin())
    tab.follow_hints(until=lambda words: words[-1] == "6-2")
    assert [picture["caption"] for picture in tab.state["outside"]] == ["BOXN20, going away"]
    assert tab.act("silence")["outside"] == []


@pytest.mark.parametrize(("night", "visibility"), [(False, 5000), (True, 5000), (False, 90), (True, 90)])
def test_each_tail_is_drawn_and_described_without_a_verdict(night, visibility):
    marks = ("board", "flashing-lamp", "unlit-lamp", "none")
    pictures = [rear_of("18516", "express", mark, night, visibility) for mark in marks]
    for part in ("alt", "layers"):
        assert len({json.dumps(picture[part]) for picture in pictures}) == len(marks)
    assert len({picture["caption"] for picture in pictures}) == 1
    for picture in pictures:
        assert not re.search(r"missing|wrong|proper|mark|tail|class|-lamp", json.dumps(picture))


def test_the_test_object_is_drawn_only_when_it_can_be_seen(begin, open_tab):
    seen = set()
    for seed in range(5):
        attempt = begin("fog-dmk", seed=seed)
        visibility = attempt.snapshot["progress"]["plan"]["weather"]["visibility"]
        (picture,) = open_tab(attempt).act("look")["outside"]
        assert ("signal light" in picture["alt"]) == (visibility >= 180)  # GR 3.61(2)(a)
        seen.add(visibility >= 180)
    assert seen == {True, False}
