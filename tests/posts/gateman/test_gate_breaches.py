"""Each duty of a gateman, broken once; and the lawful ways that differ from the model answer."""

from itertools import pairwise

import pytest

from rulebook.gateman_post.duties import GATEMAN_DUTIES
from tests.posts.gateman.turns import own_turn, turn

OPEN = ("banner UP flag", "banner DN flag", "lock off", "barrier north up")
RELEASE_GF1 = "frame normal-GF1"


def first():
    return turn("first-train")


def closed():
    return turn("165", "show furled", "barrier north up")


def keys():
    return turn("st59-keys")


def hot_axle():
    return turn("parting", "show red-flag", "phone hot-axle")


def unheeded_axle():
    return turn("st59-bad-day", "show red-flag", "phone hot-axle")


def parted():
    return turn("parting", "show wave-green-flag", lacking=["phone hot-axle"])


def parted_on_south_central():
    return turn("parting-south-central", "show wave-green-flag")


def no_mark():
    return turn("last-vehicle", "phone no-tail-mark", "show furled")


def barrier():
    return turn("barrier", "show green-flag")


def sliding():
    return turn("st59-sliding-booms", "banner UP flag")


def key_closed():
    return turn("st59-key-closed", "show furled")


def key_open():
    return turn("st59-key-open", "show green-flag")


def stuck_off():
    return turn("signal-defective", "disconnect")


def signals():
    return turn("signals", "signal UP off")


def lorry():
    return turn("protect-guided")


def smash():
    return turn("obstruction", "chain on", "show red-flag")


def wire():
    return turn("st59-overhead", "phone wire-down")


def rolling():
    return turn("st59-rolling", "phone rolling")


def leave():
    return turn("south-central", "show furled")


def blind():
    return turn("no-telephone", "show furled")


BREACHES = {
    "accident": lambda: (
        first().drop("barrier north down", "lock on").swap("banner UP none", "banner DN none")
    ),
    "train-held": lambda: first().drop("phone closed"),
    "false-report": lambda: first().after("write train", "phone fire pn=12"),
    "trial-and-error": lambda: first().after("lock on", *["barrier north up"] * 6),
    "lamps": lambda: turn("167a").drop("lamps on"),
    "left-open": lambda: lorry().drop("lock on"),
    "left-post": lambda: first().after("write train", "walk UP 100"),
    "number-before-locking": lambda: first().drop("lock on"),
    "slow-to-close": lambda: signals().drop("signal UP off"),
    "private-number": lambda: first().swap("phone closed", "phone closed pn=5"),
    "passed-unlocked": lambda: first().after("write train", "lock off"),
    "unlocked-for-train": lambda: first().after("write train", "lock off", "lock on"),
    "opened-for-train": lambda: first().after("write train", *OPEN),
    "opened-without-tail": lambda: no_mark().after("phone no-tail-mark", *OPEN),
    "opened-without-leave": lambda: leave().drop("phone may-i-open"),
    "reclosing-number": lambda: leave().until("phone closed"),
    "opened-without-looking": lambda: blind().drop("look DN"),
    "no-banner": lambda: closed().drop("banner UP flag"),
    "banner-each-side": lambda: first().drop("banner UP flag"),
    "red-ready": lambda: closed().drop("show furled", nth=0),
    "side-order": lambda: closed().before(
        "barrier", "barrier north up", "barrier north down", "barrier south up", "barrier north up"
    ),
    "road-kept-waiting": lambda: first().until("lock off"),
    "left-standing-open": lambda: blind().until("barrier north down"),
    "register": lambda: first().drop("write train"),
    "opening-entry": lambda: leave().until("write train"),
    "not-watching": lambda: first().drop("show furled"),
    "watched-part": lambda: first().after("show furled", "show none", seconds=70),
    "posture": lambda: first().swap("show furled", "show furled-swapped"),
    "needless-stop": lambda: first().drop("banner DN none"),
    "false-alarm": lambda: first().after("show furled", "show red-flag", seconds=70),
    "no-red": lambda: hot_axle().drop("show red-flag"),
    "no-alarm": lambda: hot_axle().drop("alarm whistle"),
    "train-not-reported": lambda: unheeded_axle().drop("phone hot-axle"),
    "misnamed": lambda: unheeded_axle().swap("phone hot-axle", "phone shifted-load pn=12"),
    "red-to-parted": lambda: parted().swap("show wave-green-flag", "show red-flag"),
    "no-parting-signal": lambda: parted().drop("show wave-green-flag", "alarm arms"),
    "parting-signal-in-part": lambda: parted().drop("alarm arms"),
    "tail-not-reported": lambda: no_mark().drop("phone no-tail-mark"),
    "report-number": lambda: barrier().without_numbers("phone barrier-failed"),
    "barrier-not-reported": lambda: barrier().drop("phone barrier-failed"),
    "barrier-banners": lambda: sliding().drop("banner UP flag"),
    "banner-order": lambda: turn("st59-sliding-booms").swap("banner DN flag", "banner UP flag", nth=0),
    "obstruction-banner-order": lambda: lorry().before(
        "clear", "banner UP none", "banner DN none", "banner DN flag"
    ),
    "green-too-soon": lambda: barrier().before("lock on", "show green-flag", nth=-1),
    "no-green": lambda: key_open().until("show green-flag").after("write train", "show furled"),
    "road-never-opened": lambda: blind().drop("lock", "barrier"),
    "key-closed-not-reported": lambda: key_closed().drop("phone key-stuck"),
    "key-open-not-reported": lambda: key_open().drop("phone key-stuck"),
    "emergency-key-leave": lambda: key_closed().drop("phone emergency-key"),
    "emergency-key-back": lambda: key_closed().drop("frame return-emergency-key"),
    "seal-entry": lambda: key_closed().drop("write seal"),
    "reseal": lambda: key_closed().drop("phone reseal"),
    "sliding-booms": lambda: sliding().drop("write sliding-booms"),
    "signal-put-back": lambda: keys().after("write train", RELEASE_GF1),
    "signal-not-reported": lambda: stuck_off().drop("phone signal-defective"),
    "signal-left-off": lambda: stuck_off().drop("disconnect"),
    "signal-used": lambda: stuck_off().after("phone closed", "signal UP off"),
    "signal-disconnected": lambda: signals().after("write train", "disconnect DN"),
    "signals-to-on": lambda: fallen_tree_at_a_signalled_gate().drop("signal UP on"),
    "obstruction-banners": lambda: smash().drop("banner DN flag", nth=0),
    "obstruction-not-reported": lambda: lorry().drop("phone obstruction"),
    "not-removed": lambda: turn("obstruction", "clear", lacking=["walk"]).drop("clear"),
    "assured-obstructed": lambda: lorry().after("phone obstruction", "phone cleared pn=12"),
    "opened-obstructed": lambda: lorry().after("lock on", *OPEN),
    "particulars": lambda: lorry().drop("phone vehicle"),
    "clear-not-reported": lambda: lorry().drop("phone cleared"),
    "slow-to-protect": lambda: lorry().until("walk"),
    "wrong-side-first": lambda: lorry().swap("walk UP 600", "walk DN 600", nth=0),
    "not-protected": lambda: lorry().drop("detonator lay", nth=-1),
    "no-intermediate": lambda: lorry().drop("detonator lay", nth=0),
    "intermediate-left": lambda: lorry().drop("detonator lift"),
    "spacing": lambda: lorry().drop("walk UP 1210", "walk UP 1220"),
    "red-on-the-way": lambda: lorry().drop("show red-flag"),
    "train-came-early": lambda: smash().until("detonator lay", nth=1),
    "wire-road-open": lambda: wire().drop("frame lower-barriers", nth=0),
    "wire-no-warning": lambda: wire().drop("alarm shout"),
    "wire-not-reported": lambda: wire().drop("phone wire-down"),
    "pantograph-not-reported": lambda: heeded("pantograph").drop("phone pantograph"),
    "wire-touched": lambda: wire().after("alarm shout", "clear"),
    "rolling-close-first": lambda: rolling().before("frame lower-barriers", "phone rolling", nth=-1),
    "rolling-not-reported": lambda: rolling().drop("phone rolling"),
    "rolling-opened": lambda: rolling().after("frame lower-barriers", "frame raise-barriers", nth=-1),
}


def heeded(sign):
    return own_turn("SRGP", f"{{gate: ST-59, signs: [{{train: one, shows: {sign}, crew_notices: yes}}]}}")


def fallen_tree_at_a_signalled_gate():
    return own_turn("TRI", "{gate: LC-1, troubles: [{what: tree, when: assured, train: one, after: 20}]}")


def test_no_duty_is_left_out():
    assert {f"gateman-{name}" for name in BREACHES} == set(GATEMAN_DUTIES)


@pytest.mark.parametrize("duty", BREACHES)
def test_a_breach_gives_its_finding(duty):
    result = BREACHES[duty]().result()
    assert f"gateman-{duty}" in {finding.duty for finding in result.findings}
    assert result.score < 100
    assert not result.passed or GATEMAN_DUTIES[f"gateman-{duty}"].severity == "minor"


LAWFUL = {
    "asking leave where none is needed": lambda: closed().before("show furled", "phone may-i-open pn=98"),
    "no report of a hot axle once the train has stopped": lambda: heeded("hot-axle").drop("phone hot-axle"),
    "shouting in place of the whistle": lambda: hot_axle().swap("alarm whistle", "alarm shout"),
    "the parting signal without arms, on South Central": parted_on_south_central,
    "telephoning before the banners": lambda: smash().before("clear", "phone obstruction pn=98"),
    "three detonators ending at 1,200 m": lambda: (
        lorry().swap("walk UP 1210", "walk UP 1190").swap("walk UP 1220", "walk UP 1180")
    ),
    "a wrong turn taken back at once": lambda: lorry().before("walk UP 600", "walk DN 600"),
    "chains in place of the sliding booms": lambda: (
        sliding()
        .until("write sliding-booms")
        .after("phone barrier-failed", "chain on", "lock on", "phone closed pn=98", "write train")
        .after("phone barrier-failed", "banner UP none", "banner DN none", "show green-flag", seconds=5)
        .after(
            "phone barrier-failed", "banner UP flag", "banner DN flag", "lock off", "chain off", seconds=560
        )
        .after("chain off", "write train", seconds=2)
    ),
}


@pytest.mark.parametrize("way", LAWFUL)
def test_another_lawful_way_loses_nothing(way):
    assert LAWFUL[way]().duties() == set()


def test_red_to_a_parted_train_brings_the_rear_portion_into_it():
    assert parted().swap("show wave-green-flag", "show red-flag").result().accident


def test_a_hot_axle_that_nobody_hears_of_derails_its_train():
    assert unheeded_axle().drop("phone hot-axle").result().accident


def test_banners_alone_do_not_stop_a_train_at_speed():
    assert smash().until("walk").result().accident


def test_going_indoors_before_an_unmarked_tail_and_asking_leave_to_open_fails():
    unmarked = own_turn("SRGP", "{gate: ST-59}", more="faults: [{fault: no-tail-mark, train: one}]")
    indoors = unmarked.drop("phone no-tail-mark").after("show furled", "show none", seconds=70)
    assert {"watched-part", "tail-not-reported"} <= indoors.duties()


def test_looking_away_from_the_middle_of_a_train_costs_marks():
    away = first().after("show furled", "show none", seconds=66)
    assert away.after("show none", "show furled", seconds=8).duties() == {"watched-part"}


def test_saying_that_all_is_clear_with_the_wire_still_down_fails():
    assert "assured-obstructed" in wire().after("phone wire-down", "phone cleared pn=98").duties()


def test_permission_to_open_lapses_on_word_of_a_train():
    answer = own_turn("TRG", "{gate: LC-2}").until("lock off")
    assert "opened-for-train" in answer.after("phone may-i-open", *OPEN, seconds=600).duties()


def test_the_model_answer_lays_three_for_a_train_that_comes_early_and_stands_clear():
    lines = smash().text().split("walk UP 1200\n")[1].split("\nwalk DN")[0].splitlines()
    places = [int(line.split()[-1]) for line in lines if line.startswith("walk")]
    assert lines.count("detonator lay") == 3
    assert [b - a for a, b in pairwise(places)] == [10, 45]


def test_a_flag_is_no_signal_by_night():
    night = turn("167a")
    assert "no-banner" in night.swap("banner UP lamp", "banner UP flag").duties()
    assert "red-ready" in night.swap("show white-lamp", "show furled").duties()


def test_green_waved_at_night_is_not_the_parting_signal():
    night = turn("parting-south-central", "show wave-white-lamp")
    assert "no-parting-signal" in night.swap("show wave-white-lamp", "show wave-green-lamp").duties()


def test_the_same_acts_are_judged_by_each_gates_own_book():
    assert not leave().drop("phone may-i-open").result().passed
    assert "phone may-i-open" not in closed().text()
    assert closed().result().passed

    arms_alone = parted_on_south_central().swap("show wave-green-flag", "alarm arms")
    assert "no-parting-signal" in arms_alone.duties()
    assert parted().drop("show wave-green-flag").duties() == {"parting-signal-in-part"}

    assert parted_on_south_central().without_numbers("phone parted").duties() == set()
    assert parted().without_numbers("phone parted").duties() == {"report-number"}


@pytest.mark.parametrize(
    ("played", "rule", "borrowed"),
    [
        (lambda: closed().drop("banner UP flag"), "BRTG SWR App A 1.6(iv)", False),
        (lambda: turn("167a").drop("banner UP lamp"), "BRTG SWR App A 2.6(iv)", False),
        (lambda: first().drop("banner UP flag"), "SR App II 1.4(2) (South Central)", True),
        (lambda: leave().drop("banner UP flag"), "SR App II 1.4(2)", False),
        (
            lambda: smash().swap("banner UP flag", "banner DN flag", nth=0),
            "GR 16.07(c); DMK SWR App A 1.5(6)(a)",
            False,
        ),
        (BREACHES["report-number"], "DMK SWR App A 1.5(5)(iii), Annexure 4(i), 5(ii)", False),
        (lambda: keys().drop("show furled"), "GR 16.04; ST-59 GWI 1.4(2)", False),
        (
            lambda: turn("protect-single-line").drop("detonator lift"),
            "GR 16.07(c); SR App II 1.5(5)(b)",
            False,
        ),
    ],
)
def test_a_finding_cites_the_gates_own_paragraph_or_says_that_it_borrows(played, rule, borrowed):
    finding = played().result().findings[0]
    assert (finding.rule, "South Central rule" in finding.note) == (rule, borrowed)
