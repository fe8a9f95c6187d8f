"""Each of a guard's duties broken, and the lawful ways that must not be marked down."""

import pytest

from rulebook.guard_post.duties import DUTIES
from scenarios.files.text import FileError
from tests.posts.guard.on_foot import duties, exercise, work

START, RUN, ARRIVE, FOG = "guard-starting", "guard-run-through", "guard-arrival", "guard-fog"
PROTECT, HELD, DOUBLE = "guard-protect", "guard-held-at-home", "guard-accident-double-line"
PARTING, FIRE, DIVIDED = "guard-parting", "guard-fire", "guard-divided-train"
GREEN, RED = "show green {using}", "show red {using}"
AWAY = f"wait 1700; board; whistle; {GREEN}"
THREE = "lay {on}; walk {back} 10; lay {on}; walk {back} 10; lay {on}; walk {back} 50"
OUT = f"walk {{back}} 606; lay {{on}}; walk {{back}} 600; {THREE}"
WALKS = ("walk", "lay")


def protecting(first=600, far=1200, three=THREE):
    """From the middle of the van, which is 5.5 m inside the train."""
    script = f"walk {{back}} {first + 6}; lay {{on}}; walk {{back}} {far - first}; {three}"
    return {"before": {"walk": script}, "omit": ("lay",), "quit_at": "lay"}


def t609(**wrong):
    """The model answer's own form, but for these fields."""
    return {"amend": wrong}


BREACHES = {
    "guard-mark": (FOG, 0, {"omit": "mark"}),
    "guard-brake-pressure": (START, 4, {"before": {"tell lp guard-pressure-low": AWAY}}),
    "guard-continuity": (START, 0, {"omit": "van continuity-test"}),
    "guard-examine": (START, 0, {"omit": "van examine-train"}),
    "guard-doors": (START, 3, {"omit": "vehicle secure-door"}),
    "guard-start-at-on": (START, 0, {"before": {0: GREEN}}),
    "guard-whistle": (START, 0, {"omit": "whistle"}),
    "guard-by-walkie-talkie": (START, 0, {"before": {"show green": "tell lp guard-right-away; wait 8"}}),
    "guard-left-behind": (START, 0, {"omit": "board"}),
    "guard-brakes-left-on": (START, 0, {"before": {"whistle": "brakes {van} {van} on"}}),
    "guard-all-right": (FOG, 0, {"omit": "tell lp guard-all-right"}),
    "guard-stop-on-red": (RUN, 1, {"omit": "valve"}),
    "guard-report-station": (RUN, 2, {"omit": "tell sm"}),
    "guard-needless-brake": (RUN, 2, {"before": {20: "valve open"}}),
    "guard-certify": (ARRIVE, 0, {"before": {"tell sm": "wait 400"}}),
    "guard-false-certificate": (
        ARRIVE,
        1,
        {"before": {"tell lp": "tell sm guard-complete train={train} line=1 pn=12"}},
    ),
    "guard-certificate-particulars": (
        ARRIVE,
        0,
        {"before": {"tell sm": "tell sm guard-complete train={train} line=2 pn=12"}},
    ),
    "guard-exchange-red": (PROTECT, 0, {"before": {"show red": "wait 100"}}),
    "guard-check-mark": (PROTECT, 1, {"omit": "van check-mark"}),
    "guard-red-to-engine": (PROTECT, 0, {"omit": "van red-to-engine"}),
    "guard-protect-rear": (PROTECT, 0, protecting(far=1150)),
    "guard-protect-adjacent": (DOUBLE, 2, {"before": {"lay": "wait 1200"}}),
    "guard-protect-front": (DIVIDED, 1, {"omit": WALKS}),
    "guard-adjacent-first": (DOUBLE, 0, {"before": {"walk": "walk {back} 600"}}),
    "guard-red-going-out": (PROTECT, 0, {"before": {"lay": "show none flag; lay {on}"}}),
    "guard-red-to-train": (PROTECT, 1, {"omit": "show red"}),
    "guard-detonator-at-once": (PROTECT, 2, {"omit": "lay"}),
    "guard-lift-intermediate": (PROTECT, 0, {"before": {"lift": f"board; whistle; {GREEN}; wait 60"}}),
    "guard-leave-three": (PROTECT, 0, {"before": {"walk": f"{OUT}; wait 200; walk {{on}} 50; lift"}}),
    "guard-keep-protection": (DIVIDED, 0, {"before": {"uncouple": "go van; walk {back} 606; lift"}}),
    "guard-hold-on-gradient": (DIVIDED, 0, {"before": {"brakes": "brakes {van} {van} on"}}),
    "guard-keep-secured": (DIVIDED, 1, {"before": {"t609": "brakes {van} {van} off"}}),
    "guard-advise": (PROTECT, 0, {"omit": "tell sm"}),
    "guard-held-fifteen": (HELD, 1, {"omit": WALKS}),
    "guard-parted-brake": (PARTING, 0, {"omit": "brakes"}),
    "guard-parted-signal": (PARTING, 0, {"omit": ("show green-up", "show white-up")}),
    "guard-pin-down": (PARTING, 0, {"before": {"brakes": "brakes {van} {van} on"}, "omit": "brakes"}),
    "guard-protect-before-dividing": (DIVIDED, 1, {"omit": "tell lp guard-send-assistant"}),
    "guard-secure-before-dividing": (DIVIDED, 1, {"omit": "brakes"}),
    "guard-permission-wrong": (DIVIDED, 1, t609(last_vehicle="123456")),
    "guard-permission-owner": (DIVIDED, 1, t609(owner="")),
    "guard-mark-on-front": (DIVIDED, 1, {"before": {"t609": "mark flashing-lamp vehicle={last}"}}),
    "guard-stand-ahead": (DIVIDED, 0, {"before": {"show green": f"{GREEN}; wait 1500"}}),
    "guard-front-light": (DIVIDED, 1, {"omit": "mark flashing-lamp vehicle"}),
    "guard-stop-for-fire": (FIRE, 0, {"before": {"tell lp guard-fire": "wait 90"}}),
    "guard-report-fire": (FIRE, 0, {"omit": "tell sm"}),
    "guard-passengers-first": (FIRE, 1, {"omit": "vehicle clear-passengers"}),
    "guard-cut-electrics": (FIRE, 1, {"omit": "vehicle cut-electrics"}),
    "guard-van-brake": (FIRE, 0, {"omit": "brakes"}),
    "guard-isolate-fire": (FIRE, 0, {"omit": "tell lp guard-draw-ahead"}),
    "guard-fight-fire": (FIRE, 0, {"omit": "vehicle fight-fire"}),
}


def test_no_duty_is_left_out():
    assert set(BREACHES) == {duty.key for duty in DUTIES}


@pytest.mark.parametrize("duty", BREACHES)
def test_a_breach_gives_its_finding(duty):
    name, case, how = BREACHES[duty]
    assert duty in duties(work(name, case, **how))


@pytest.mark.parametrize(
    ("name", "case", "how"),
    [
        (START, 0, {"light": "day", "before": {"mark": "mark unlit-lamp"}}),
        (START, 0, {"light": "day", "before": {"mark": "mark flashing-lamp"}, "omit": "mark"}),
        (PROTECT, 0, {"before": {"walk": f"{OUT}; walk {{on}} 50; lift; lay {{on}}"}}),  # put straight back
        (PARTING, 0, {"before": {"brakes": "valve open"}}),
        (START, 5, {"omit": "tell lp guard-pressure-low"}),  # 4.7 will do with 59 wagons
        (RUN, 1, {"before": {"valve": "tell lp guard-stop"}, "omit": "valve"}),
        (RUN, 1, {"before": {20: "valve open"}}),  # a hot axle seen before the station sees it
        (HELD, 0, {"omit": WALKS}),  # no protection is due inside 15 minutes
        (HELD, 0, {"before": {200: f"{RED}; walk {{back}} 300"}}),  # nor is going early wrong
        (DIVIDED, 1, t609(come_back=False)),
        (ARRIVE, 1, {"before": {"tell lp": "tell sm guard-not-in-clear; wait 9"}}),
    ],
)
def test_another_lawful_way_passes(name, case, how):
    assert work(name, case, **how).result.score == 100


@pytest.mark.parametrize(
    ("how", "protected"),
    [
        (protecting(), True),
        (protecting(far=1300), True),
        (protecting(first=400), False),
        (protecting(three="lay {on}; walk {back} 10; lay {on}"), False),
        (protecting(three="lay {on}; lay {on}; lay {on}"), False),
        (protecting(three=THREE.replace("lay {on}", "lay {back}")), False),
    ],
)
def test_protection_is_one_at_600_and_three_from_1200_on_the_trains_own_line(how, protected):
    assert ("guard-protect-rear" not in duties(work(PROTECT, 0, **how))) == protected


@pytest.mark.parametrize(
    ("name", "case", "how"),
    [
        (PROTECT, 1, {"omit": (*WALKS, "show")}),
        (HELD, 2, {"omit": (*WALKS, "show")}),
        (DOUBLE, 1, {"before": {"walk": "walk {back} 1200; wait 600"}}),
        (PARTING, 0, {"before": {"brakes": f"{RED}; wait 120"}}),
        (RUN, 1, {"omit": "valve"}),
    ],
)
def test_a_mistake_ends_in_a_real_accident(name, case, how):
    assert work(name, case, **how).result.accident


@pytest.mark.parametrize(
    ("duty", "name", "case", "before"),
    [
        ("guard-keep-protection", PROTECT, 0, {"walk": f"{OUT}; walk {{on}} 50; lift; wait 70"}),
        ("guard-brakes-left-on", DIVIDED, 1, {"uncouple": "brakes 1 3 on"}),
        ("guard-whistle", DIVIDED, 1, {"whistle": f"{GREEN}; wait 30"}),
        ("guard-pin-down", PARTING, 0, {"walk": "brakes {van} {van} off; wait 5000"}),
        ("guard-needless-brake", RUN, 2, {20: RED}),
    ],
)
def test_a_plausible_wrong_way_is_found(duty, name, case, before):
    assert duty in duties(work(name, case, before=before))


def test_the_front_of_a_train_derailed_on_a_single_line_is_not_left_to_nobody():
    events = work("guard-accident-single-line", 0).take_events()
    topics = {getattr(getattr(event, "command", None), "topic", "") for event in events}
    assert "guard-lp-derailed-single" in topics
    assert "guard-lp-derailed" not in topics


def test_a_portion_left_unbraked_on_the_gradient_rolls_away():
    assert "foot-runaway" in duties(work(DIVIDED, 1, omit="brakes"))


def test_red_to_ones_own_parted_train_fails_even_with_the_brake_on():
    run = work(PARTING, before={"brakes": f"brakes {{van}} {{van}} on; {RED}"})
    assert "foot-red-to-parted" in duties(run)


def test_going_straight_back_is_right_on_a_single_line_and_wrong_on_a_double():
    back = {"before": {"walk": "walk {back} 606"}}
    assert work("guard-accident-single-line", 1, **back).result.score == 100
    assert "guard-adjacent-first" in duties(work(DOUBLE, 0, **back))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("work: parting", "work: parting, wrong: stone", "what can be wrong"),
        ("station: TRA", "station: BRTG", "this post needs"),
        ("kind: goods}", "kind: goods}, {name: more, kind: goods}", "take a second"),
        ("kind: goods}", "kind: [goods, engine]}", "has no guard"),
        ("post: guard", "post: guard\nfaults: [{fault: parts, train: own}]", "not in faults"),
    ],
)
def test_an_exercise_that_cannot_be_staged_is_refused(old, new, cause, tmp_path):
    path = tmp_path / "mine.yaml"
    path.write_text(exercise(PARTING).text.replace(old, new))
    with pytest.raises(FileError, match=cause):
        exercise(str(path))


@pytest.mark.parametrize(
    ("name", "old", "new", "cause"),
    [
        (DIVIDED, "kind: goods", "kind: [goods, passenger]", "only a goods train may be divided"),
        ("pointsman-fog-post", "name: second", "name: second, direction: other", "the same direction"),
    ],
)
def test_trains_that_do_not_suit_the_work_are_refused(name, old, new, cause, tmp_path):
    path = tmp_path / "mine.yaml"
    path.write_text(exercise(name).text.replace(old, new))
    with pytest.raises(FileError, match=cause):
        exercise(str(path))
