from typing import get_args

import pytest
from django.urls import reverse
from django.utils.html import escape

from assessments.attempts import services
from assessments.attempts.models import Attempt
from assessments.debrief.truth import quirk_words, tails, what_was_wrong
from scenarios.files.exercise_file import Quirk
from scenarios.library import exercise_from_text, load_exercise, station_text
from scenarios.plan import draw
from training.extensions import timeline_for


def test_a_missed_lv_board_is_explained_with_its_rule(begin, open_tab):
    tab = open_tab(begin())
    tab.follow_hints(until=lambda words: words[-1] == "6-2")
    tab.move("hand-over")
    page = tab.client.get(tab.url("debrief")).text.partition("<script id=")[0]
    for words in (
        "Failed",
        "Critical",
        'href="/rules/cited/?c=GR+4.17%282%29%28a%29">GR 4.17(2)(a)</a>',
        "BOXN20 was complete, but had no last-vehicle mark.",
    ):
        assert words in page
    assert "bell BDXX 6-2" in tab.client.get(tab.url("model_script")).text


def test_the_replay_ends_on_the_panel_that_the_trainee_last_saw(begin, open_tab):
    tab = open_tab(begin("normal-brtg"))
    tab.follow_hints()
    replays, panel = tab.attempt.debrief.document["replays"], {}
    for frame in replays["attempt"]:
        panel |= frame["panel"]
    assert panel == tab.state["panel"]
    assert [note for frame in replays["attempt"] for note in frame["notes"]] == tab.notes
    pulls = [frame for frame in replays["model"] if frame["panel"].get("pulled")]
    assert pulls
    assert all(frame["why"] for frame in pulls)


def test_a_debrief_opens_without_the_engine(finished, client_for):
    client, address = client_for(finished.user), finished.get_absolute_url()
    Attempt.objects.update(snapshot={"format": 999}, exercise_text="?", station_text="?")
    page = client.get(address).text
    assert all(escape(finding["did"]) in page for finding in finished.debrief.document["findings"])
    assert "GR 5.01" in page


def test_the_truth_follows_the_seed():
    exercise = load_exercise("no-lv-board")
    told = [" ".join(what_was_wrong(draw(exercise, seed))) for seed in range(7)]
    assert told.count("") == 1
    assert sum("parted" in words for words in told) == 2
    assert sum("day mark" in words for words in told) == 1


@pytest.mark.parametrize(("seed", "mode"), [("same", "practice"), ("new", "assessed")])
def test_trying_again_is_assessed_only_on_a_new_seed(seed, mode, begin, client_for):
    first, _ = services.make_move(begin(mode="assessed"), 1, "hand-over")
    client_for(first.user).post(reverse("assessments:again", args=[first.pk]), {"seed": seed})
    second = Attempt.objects.exclude(pk=first.pk).get()
    assert (second.exercise, second.mode, second.seed == first.seed) == (first.exercise, mode, seed == "same")


def test_only_a_finished_attempt_is_in_the_timeline(finished, begin):
    begin("fog-dmk", "assessed")
    (entry,) = [entry for entry in timeline_for(finished.user) if "/attempts/" in entry.url]
    assert (entry.title, entry.tone) == ("Train passing without LV board", "bad")


def test_a_station_page_says_what_is_inferred(trainee, client_for):
    client = client_for(trainee)
    page = client.get(reverse("assessments:station", args=["dmk"])).text
    for words in ("reconstructed for training", "Sand humps", "Calling-on after 60 s", "2-L1-overrun"):
        assert words in page
    assert client.get(reverse("assessments:station", args=["NONE"])).status_code == 404


def test_the_debrief_has_words_for_every_quirk():
    assert set(get_args(Quirk)) <= set(quirk_words())


@pytest.mark.parametrize("light", ["day", "night"])
@pytest.mark.parametrize(
    ("faults", "seen"), [("[]", "show red"), ("[{fault: no-tail-mark, train: a}]", "are out")]
)
def test_a_light_engine_carries_marker_lights_and_no_board(light, faults, seen):
    text = (
        f"format: 1\nid: le\ntitle: Engine\nstation: DMK\nlight: {light}\n"
        f"trains: [{{name: a, kind: engine}}]\nfaults: {faults}\n"
    )
    (picture,) = tails(draw(exercise_from_text(text, station_text("DMK")), 0))
    assert f"marker lights {seen}" in str(picture)
    assert "LV" not in str(picture)
