"""Each of a pointsman's duties broken, with those that bind anybody on foot."""

import pytest

from interlocking import events as e
from interlocking.on_foot.commands import FootShow
from rulebook.on_foot.duties import DUTIES as ON_FOOT
from rulebook.pointsman_post.duties import DUTIES
from tests.posts.guard.on_foot import duties, work

FIRST, WATCH, FOG = "pointsman-first-train", "pointsman-off-side", "pointsman-fog-post"
IN_SCR, IN_ECOR, OUT = "pointsman-pilot-in", "pointsman-pilot-in-dmk", "pointsman-pilot-out"
POINTS, SHUNT, STABLE = "pointsman-failed-points", "pointsman-shunting", "pointsman-stabling"
GREEN, RED = "show green {using}", "show red {using}"
WAVED = {"before": {"show green": "show green-across {using}"}, "omit": "show green"}
ABOARD = {"before": {"walk": f"board; {GREEN}"}}
AT_THE_FOOT = {"before": {"board": GREEN}, "omit": "board"}
CRANK = "points take-handle {points}; points crank-reverse {points}"
UNSECURED = {"omit": ("brakes", "secure")}
BREACHES = {
    "foot-unfinished": (OUT, 0, {"omit": "show"}),
    "foot-false-report": (FIRST, 0, {"before": {"show": "tell sm foot-hot-axle"}}),
    "foot-wrong-means": (FIRST, 0, {"before": {"show": "show green {unsuited}"}}),
    "foot-no-all-right": (FIRST, 0, {"omit": "show"}),
    "foot-all-right-form": (FIRST, 0, WAVED),
    "foot-stop-unsafe-train": (WATCH, 1, {"omit": "show red"}),
    "foot-report-train": (WATCH, 5, {"omit": "tell"}),
    "foot-report-silent-crew": (WATCH, 6, {"omit": "tell"}),
    "foot-red-to-parted": (WATCH, 4, {"before": {"show parted": f"{RED}; wait 60"}}),
    "foot-parted-signal": (WATCH, 4, {"omit": "show parted"}),
    "foot-needless-stop": (FIRST, 0, {"before": {"show": f"{RED}; wait 5; {GREEN}"}}),
    "foot-too-near-detonator": (
        FOG,
        0,
        {"before": {"tell": "tell sm pointsman-detonators-down; walk {on} 10; wait 400"}},
    ),
    "foot-runaway": (STABLE, 0, UNSECURED),
    "pointsman-off-side": (FIRST, 0, {"omit": "errand"}),
    "pointsman-unwatched": (FIRST, 0, {"omit": "show"}),
    "pointsman-report-stopped": (WATCH, 1, {"omit": "tell"}),
    "pointsman-fog-short": (FOG, 0, {"before": {"lay": "lay {on}; walk {on} 10; lay {on}"}}),
    "pointsman-false-assurance": (
        IN_SCR,
        1,
        {"before": {"tell sm pointsman-lie": "points clamp {points}; tell sm pointsman-secured"}},
    ),
    "pointsman-unclamped-early": (IN_SCR, 0, {"before": {"errand take-papers": "points unclamp {points}"}}),
    "pointsman-keys": (IN_SCR, 0, {"omit": "errand give-keys"}),
    "pointsman-signal-before-paper": (OUT, 0, {"before": {"errand hand-up": f"go engine; {GREEN}"}}),
    "pointsman-at-the-foot": (IN_SCR, 0, ABOARD),
    "pointsman-ride-in": (IN_ECOR, 0, AT_THE_FOOT),
    "pointsman-stop-at-damage": (POINTS, 2, {"omit": "show red"}),
    "pointsman-report-damage": (
        POINTS,
        2,
        {"before": {"show red": "tell sm pointsman-nothing-found; wait 600"}},
    ),
    "pointsman-stay-at-damage": (POINTS, 2, {"before": {"tell": "go station"}}),
    "pointsman-crank-alone": (
        POINTS,
        0,
        {"before": {"tell": f"tell sm pointsman-nothing-found; {CRANK}"}},
    ),
    "pointsman-clamp-before-handle": (
        POINTS,
        0,
        {"before": {"points clamp": "points return-handle {points}"}},
    ),
    "pointsman-shunting-order": (SHUNT, 0, {"omit": "errand hand-up"}),
    "pointsman-facing-points": (SHUNT, 0, {"before": {"points clamp": "show green-across {using}; wait 25"}}),
    "pointsman-inflammable-speed": (
        SHUNT,
        2,
        {"before": {"show green": "show green-across {using}; wait 40"}},
    ),
    "pointsman-halt-short": (SHUNT, 0, {"before": {"show red": "show couple {using}"}}),
    "pointsman-rough-shunt": (SHUNT, 2, {"omit": ("show red", "show couple")}),
    "pointsman-hand-brakes": (
        STABLE,
        1,
        {"before": {"brakes": "brakes 1 6 on; brakes {last} {sixth_last} on"}, "omit": "brakes"},
    ),
    "pointsman-wedges": (
        STABLE,
        0,
        {"before": {"secure": "secure wedge 1; secure wedge {last}"}, "omit": "secure wedge"},
    ),
    "pointsman-chains": (STABLE, 0, {"omit": "secure chain 1"}),
    "pointsman-points-against": (
        STABLE,
        0,
        {"before": {"go": "errand give-keys; tell sm pointsman-stabled; wait 20"}},
    ),
    "pointsman-keep-coupled": (STABLE, 0, {"before": {"uncouple": "uncouple 10"}}),
    "pointsman-secure-first": (STABLE, 0, {"before": {"brakes": "uncouple 0"}}),
    "pointsman-fog-report": (FOG, 0, {"before": {"lay": "lay {on}; tell sm pointsman-detonators-down"}}),
    "pointsman-fog-renew": (FOG, 0, {"before": {"tell": "tell sm pointsman-detonators-down; wait 1200"}}),
}


def test_no_duty_is_left_out():
    assert set(BREACHES) == {duty.key for duty in (*DUTIES, *ON_FOOT)}


@pytest.mark.parametrize("duty", BREACHES)
def test_a_breach_gives_its_finding(duty):
    name, case, how = BREACHES[duty]
    assert duty in duties(work(name, case, **how))


def test_waving_the_all_right_signal_is_right_on_east_coast_alone():
    assert duties(work(FIRST, station="DMK", **WAVED)) == set()
    assert duties(work(FIRST, **WAVED)) == {"foot-all-right-form"}


def test_riding_in_on_the_engine_is_right_on_east_coast_alone():
    assert duties(work(IN_ECOR)) == duties(work(IN_SCR)) == set()
    assert duties(work(IN_SCR, **ABOARD)) == {"pointsman-at-the-foot"}
    assert duties(work(IN_ECOR, **AT_THE_FOOT)) == {"pointsman-ride-in"}


def test_a_train_stopped_for_a_hot_axle_must_be_reported_on_east_coast_alone():
    assert duties(work(WATCH, 1, omit="tell")) == {"pointsman-report-stopped"}
    assert duties(work(WATCH, 1, omit="tell", station="TRA")) == set()


@pytest.mark.parametrize(("station", "signal"), [("DMK", "green-across"), ("TRA", "green")])
def test_the_model_answer_gives_the_all_right_signal_of_its_zone(station, signal):
    acts = [
        event.command for event in work(FIRST, station=station).take_events() if isinstance(event, e.Acted)
    ]
    assert {act.signal for act in acts if isinstance(act, FootShow)} == {signal}


@pytest.mark.parametrize("name", [IN_SCR, IN_ECOR])
def test_a_train_is_piloted_in_only_when_the_calling_on_signal_has_failed_too(name):
    run = work(name)
    home = run.railway.layout.signals[run.railway.layout.rear[run.plan.trains[0].direction].signal]
    assert run.railway.has_fault(home.place.calling_on, "will-not-clear")


def test_a_halt_counts_only_if_the_shunt_goes_on_from_there():
    away = "show green-across {using} slowly=yes"  # back towards the pointsman, at the points
    back = f"{away}; wait 40; {RED}; wait 10; show couple {{using}}; wait 400"
    assert "pointsman-halt-short" in duties(work(SHUNT, 0, before={"show couple": back}))


def test_a_goods_shunt_needs_no_halt():
    assert work(SHUNT, 2, before={"show red": "show couple {using}"}).result.score == 100


def test_a_flag_in_the_dark_moves_no_train():
    run = work(OUT, light="night", before={"show green": "show green flag; wait 900"}, omit="show")
    assert not any(isinstance(event, e.Started) for event in run.take_events())


@pytest.mark.parametrize(
    ("name", "case", "how"),
    [
        BREACHES["foot-red-to-parted"],
        BREACHES["pointsman-report-damage"],
        (WATCH, 1, {"omit": ("show red", "tell")}),
        (SHUNT, 0, {"before": {"show green": "show green-across {using}; wait 300"}}),
    ],
)
def test_a_mistake_ends_in_a_real_accident(name, case, how):
    assert work(name, case, **how).result.accident


def test_an_unsecured_load_rolls_into_the_sand_hump():
    events = work(STABLE, **UNSECURED).take_events()
    assert [event.what for event in events if isinstance(event, e.Runaway)][-1] == "caught"


def test_signalling_a_whole_train_as_parted_costs_marks():
    run = work(FIRST, before={"show": "show parted flag"})
    assert duties(run) == {"foot-false-report"}
