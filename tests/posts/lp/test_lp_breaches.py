"""Each duty is broken by one change to a model answer that scores 100."""

import pytest

from interlocking.lp_post.events import CabMark, CabPassed, CabSighted
from rulebook.lp_post.duties import DUTIES
from scenarios.library import load_exercise
from scenarios.runner import Run
from tests.posts.lp.runs import model

GO = "power"
START = "whistle -0$"


def accept_wrong(name, case, **wanted):
    return model(name, case, **wanted).swap("paper 1 refuse", "paper 1 accept")


def run_by_a_calling_on():
    """The calling-on can clear only for a standing train, so this one is told to the grader directly."""
    run = Run.start(load_exercise("lp-calling-on"), 0)
    home = CabMark(500, "home", "2", seen=True, aspect="red", calling_on=True)
    run.seat.mark(run, [CabSighted(run.now, home), CabPassed(run.now, home)])
    return [finding.duty for finding in run.findings]


BREACHES = {
    "lp-start-without-guard": lambda: model("last-stop-signal-scr").without("whistle 00"),
    "lp-restart-without-guard": lambda: model("calling-on").without("whistle 00"),
    "lp-starting-whistle": lambda: model("running").without(START),
    "lp-all-right": lambda: model("running").without("show green", -1),
    "lp-through-whistle": lambda: model("running").without("whistle -$"),
    "lp-guard-silent": lambda: model("running", 2).without("whistle 00"),
    "lp-missed-halt": lambda: model("first-run").until("power 30", 0),
    "lp-crew-left-behind": lambda: model("held-at-home", 1).until("send").add("send", 800, "power 15"),
    "lp-held-whistle": lambda: model("held-at-home").without("whistle continuous", 0),
    "lp-held-assistant": lambda: model("held-at-home").without("send station"),
    "lp-passed-at-on": lambda: model("calling-on").without("draw-up"),
    "lp-no-hand-signal": lambda: (
        model("advance-notice", 2).swap("draw-up", "power 15", 0).shift("power 15", -20, 0)
    ),
    "lp-short-wait": lambda: model("automatic-signal").shift("whistle 00", -30),
    "lp-not-steady": lambda: model("automatic-signal", 3).shift("whistle 00", -35),
    "lp-distant-no-stop": lambda: model("dark-signals").without("draw-up", 0),
    "lp-signal-whistle": lambda: model("piloted-in").without("whistle 0-0"),
    "lp-memo-book": lambda: model("ib-signal").swap("memo", "memo 5"),
    "lp-report-signal": lambda: model("ib-signal", 2).swap("call", "call TRI passed-at-on"),
    "lp-overrun-stop": lambda: model("signal-flies-back").until("show green", 0),
    "lp-overrun-restart": lambda: model("signal-flies-back").without("paper 2"),
    "lp-red-hand-signal": lambda: model("detonators", 1).without("draw-up", 0),
    "lp-paper-other-train": lambda: accept_wrong("piloted-in", 2, flaw="train"),
    "lp-paper-unsigned": lambda: accept_wrong("piloted-in", 2, flaw="unsigned"),
    "lp-paper-other-signal": lambda: accept_wrong("piloted-in", 1),
    "lp-paper-wrong-form": lambda: accept_wrong("last-stop-signal-scr", 1),
    "lp-paper-refused": lambda: model("caution-order").swap("paper 1", "paper 1 refuse"),
    "lp-no-caution-order": lambda: accept_wrong("caution-order", 1),
    "lp-speed-at-on": lambda: model("calling-on").swap("power 15", "power 20", 0),
    "lp-speed-points": lambda: model("last-stop-signal-scr").swap("power 15", "power 20"),
    "lp-speed-non-interlocked": lambda: (
        model("advance-notice").until("whistle 0-0").add("whistle 0-0", 155, "power 70")
    ),
    "lp-speed-calling-on": lambda: (
        model("calling-on").until("whistle -$").add("whistle 0-0", 125, "power 70")
    ),
    "lp-speed-turnout": lambda: model("first-run").swap("power 30", "power 40", 0),
    "lp-speed-restriction": lambda: model("caution-order").shift("power", -45),
    "lp-speed-fog": lambda: model("fog").swap("power 60", "power 65", 0),
    "lp-speed-automatic": lambda: model("automatic-signal", 2).swap("power 10", "power 15", 0),
    "lp-too-close": lambda: model("automatic-signal", 1).shift("brake", 40),
    "lp-speed-ib": lambda: model("ib-signal", 3).swap("power 8$", "power 15"),
    "lp-speed-no-line-clear": lambda: model("total-interruption", 2).swap("power 10", "power 25", 0),
    "lp-speed-prolonged-failure": lambda: model("prolonged-failure").swap("power 25", "power 30", 0),
    "lp-speed-gate": lambda: model("gate-telephone").until("show green", 0),
    "lp-speed-detonators": lambda: model("detonators").shift("power", -120),
    "lp-gate-whistle": lambda: model("running").without("whistle intermittent"),
    "lp-gate-unchecked": lambda: model("gate-signal", 1).without("draw-up to=LC-1"),
    "lp-gate-reopen": lambda: (
        model("gate-telephone", 2).until("show green", 1).add("show green", 150, "power 60")
    ),
    "lp-report-gateman": lambda: model("gate-signal", 2).shift("call", -40),
    "lp-detonator-whistle": lambda: model("fog").without("whistle intermittent", 1),
    "lp-report-detonators": lambda: model("detonators").without("call"),
    "lp-flasher": lambda: model("disabled", 1).add("protect", 60, "flasher off"),
    "lp-warn-guard": lambda: model("disabled").without("whistle 0000"),
    "lp-red-to-guard": lambda: model("disabled").without("show red"),
    "lp-protect-adjacent": lambda: model("disabled", 1).swap("protect", "protect own 600 1200 3", 0),
    "lp-protect-no-authority": lambda: model("without-authority").without("protect"),
    "lp-recalled-early": lambda: model("disabled").add("protect", 10, "whistle continuous"),
    "lp-protect-front": lambda: model("disabled").without("protect"),
    "lp-protect-distances": lambda: model("disabled").swap("protect", "protect own 400 800 3"),
    "lp-report-stopped": lambda: model("disabled", 1).without("call"),
    "lp-parted-stopped": lambda: model("parting").add("whistle -0-0", 1, "brake emergency=yes"),
    "lp-parted-whistle": lambda: model("parting").swap("whistle -0-0", "whistle 0000"),
    "lp-report-parted": lambda: model("parting").without("call"),
    "lp-no-authority-ran-on": lambda: model("without-authority").without("brake"),
    "lp-report-authority": lambda: model("without-authority", 1).without("call"),
    "lp-fire-stop": lambda: model("fire").shift("brake", 60, 0),
    "lp-fire-isolate": lambda: model("fire").swap("uncouple behind", "uncouple ahead"),
    "lp-moved-while-uncoupling": lambda: model("fire").shift("power 10", -80, 0),
    "lp-report-fire": lambda: model("fire").without("call"),
    "lp-no-stop-outside": lambda: model("total-interruption", 2).without("draw-up"),
    "lp-false-alarm": lambda: model("running").add(GO, 30, "call control fire"),
    "lp-detention": lambda: model("running").shift(START, 330),
    "lp-run-unfinished": lambda: model("running").add(GO, 60, "brake"),
}


@pytest.mark.parametrize("duty", BREACHES)
def test_a_breach_is_found(duty):
    assert duty in BREACHES[duty]().duties


def test_a_calling_on_taken_without_stopping_is_found():
    assert "lp-calling-on-no-stop" in run_by_a_calling_on()


def test_no_duty_is_left_out():
    elsewhere = ("lp-calling-on-no-stop", "lp-last-stop-restart")  # the second arises only in a team
    assert {*BREACHES, *elsewhere} == {duty.key for duty in DUTIES}
