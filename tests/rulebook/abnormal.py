"""Where each abnormal situation is met, and the slip that breaks each of its duties."""

from scenarios.plan import draw
from tests.rulebook.model import exercise

CRITICAL, MINOR = "critical", "minor"


def dealt(name, case=0, direction="DN", **also):
    """The exercise, and the first seed that deals this case with its first train going this way."""
    for seed in range(200):
        plan = draw(exercise(name), seed)
        facts = {"night": plan.weather.night, "halts": bool(plan.trains[0].halt), "kind": plan.trains[0].kind}
        if (plan.case, plan.trains[0].direction) == (case, direction) and also.items() <= facts.items():
            return name, seed
    raise LookupError(f"no seed deals that case of {name}")


INSTRUMENT = dealt("instrument-failed-dmk")
TICKET = dealt("instrument-failed-scr")
CUT_OFF = dealt("total-interruption-double", 1, "UP")
CUT_OFF_SINGLE = dealt("total-interruption-single")
CRANK = dealt("points-failed", 0, "UP")
CRANK_DMK = dealt("points-failed-dmk")
STONE = dealt("points-failed", 1, "UP")
CALLED_ON = dealt("obstructed-line")
PILOTED_ON = dealt("obstructed-line", 1)
RESTRICTION = dealt("speed-restriction")
SEES_RED = dealt("unsafe-vehicle-seen")
RUNS_ON = dealt("unsafe-vehicle-seen", 1)
HOT_AXLE = dealt("unsafe-vehicle-advised", halts=False)
HANGING = dealt("unsafe-vehicle-advised", 1, halts=False)
PARTED = dealt("train-parting")
RUNAWAY = dealt("runaway")
DELAYED = dealt("train-delayed", kind="express")
RELIEF = dealt("relief-engine", night=True)
STUCK = dealt("home-stuck-off")
DISTANT = dealt("distant-defective")
OVERRUN = dealt("home-passed-at-on")
POST_PHONE = dealt("home-post-telephone", 0, "UP")
IB_KNOWN = dealt("ib-signal-failed")
IB_LATE = dealt("ib-signal-failed", 1)
GATE_SIGNALS = dealt("gate-with-signals")
GATE_PHONE = dealt("gate-telephone-failed")
BARRIER = dealt("gate-barrier-failed")
LORRY = dealt("gate-obstructed")
UNSIGNALLED = dealt("non-signalled-line", 0, "UP")
WRONG_LINE_OUT = dealt("single-line-working")
WRONG_LINE_IN = dealt("single-line-working", 1)
WORKS = dealt("non-interlocked-working")
AUTOMATICS = dealt("automatic-signals-failed", 0, "UP")


def drop(pattern):
    return lambda script: script.drop_all(pattern)


def paper(form, train, more=""):
    return (
        f'form "{form}" train={train} direction=DN signal=8 description="Advanced Starter" station=EAST '
        f"{more} signed=yes",
        f"tell pointsman deliver train={train}",
    )


# Duty: (severity, part of the citation, where, the slip).
BREACHES = {
    "suspend-instrument": (MINOR, "DMK SWR 6.8(c)", INSTRUMENT, drop("tell BDXX suspend-block")),
    "telephone-order": (
        MINOR,
        "SR 14.01",
        TICKET,
        lambda s: s.change("tell EAST is-line-clear", "$", " by=vhf"),
    ),
    "message-book": (
        MINOR,
        "SR 14.25.1",
        TICKET,
        lambda s: s.change('enter "T/B 1425"', r"number=\d+", "number=5"),
    ),
    "line-clear-could-be-had": (
        CRITICAL,
        "SR 6.02.3(1)",
        TICKET,
        lambda s: s.change('form "T/D 1425"', ".+", paper("T/C 602", "{0}", "speed=25")[0]),
    ),
    "interval": (CRITICAL, "SR 6.02.3(5)", CUT_OFF, lambda s: s.hasten('form "T/C 602"', 900, nth=1)),
    "stand-outside": (
        CRITICAL,
        "SR 6.02.3(6)",
        CUT_OFF,
        lambda s: s.after("route 2-L2", "route 2-L2", wait=-300),
    ),
    "sent-before-return": (
        CRITICAL,
        "SR 6.02.4(5)",
        CUT_OFF_SINGLE,
        lambda s: s.after("tell guard", *paper("T/B 602", "{1}", "speed=15"), "route 6-8"),
    ),
    "restoration-message": (MINOR, "SR 6.02.3(16)", CUT_OFF, drop("tell SZY communication-restored")),
    "restoration-to-control": (MINOR, "SR 6.02.3(17)", CUT_OFF, drop("tell control communication-restored")),
    "inspect-failed-points": (MINOR, "SR 3.38.7.3", STONE, drop("inspect")),
    "failed-points-not-secured": (CRITICAL, "SR 3.38.7.3(3)", CRANK, drop("tell pointsman clamp")),
    "signal-over-failed-points": (
        CRITICAL,
        "DMK SWR 6.8(h)",
        CRANK_DMK,
        lambda s: s.drop("tell pointsman deliver").change("form T/369", ".+", "route 2-L1-overrun"),
    ),
    "crank-entry": (MINOR, "SR 3.38.7.3(7)", CRANK, drop("enter counter crank-handle")),
    "warn-of-obstructed-line": (MINOR, "GR 5.09(1)(a)", CALLED_ON, drop("tell SZY obstructed-line")),
    "reception-order": (
        CRITICAL,
        "GR 2.06",
        CALLED_ON,
        lambda s: s.change("route C2-L1", ".+", "route 2-L2"),
    ),
    "missed-unsafe": (CRITICAL, "SR 4.42.5(1)", RUNS_ON, drop("watch")),
    "unsafe-red": (MINOR, "SR 4.42.5(2)", RUNS_ON, drop("watch red")),
    "unsafe-stop": (CRITICAL, "SR 4.42.5(2)", RUNS_ON, drop("bell BDXX 6-1|tell traction")),
    "unsafe-adjacent-hold": (
        CRITICAL,
        "SR 4.42.5(2)",
        RUNS_ON,
        lambda s: s.after("bell BDXX 6-1", "instrument BDXX line-clear", wait=400),
    ),
    "unsafe-adjacent-caution": (CRITICAL, "SR 4.42.5(2)", HOT_AXLE, drop("form T/409")),
    "hot-axle-line": (CRITICAL, "SR 4.29.3", HOT_AXLE, lambda s: s.change("route 2-L2", "L2", "L1-overrun")),
    "unsafe-admitted": (CRITICAL, "SR 4.29.4", HANGING, lambda s: s.after("bell SZY 6-1", "route 2-L2")),
    "unsafe-sent-on": (CRITICAL, "SR 4.29.3", HOT_AXLE, drop(r"tell LP-\w+ examine")),
    "red-to-parted": (CRITICAL, "SR 4.42.5(2)", PARTED, lambda s: s.after("bell SZY 6-3", "watch red")),
    "admit-parted": (CRITICAL, "SR 6.08.1.3", PARTED, drop("route 2-")),
    "parted-to-rear": (CRITICAL, "SR 6.08.1.3", PARTED, drop("bell SZY 6-3")),
    "parted-to-control": (MINOR, "SR 6.08.1.3", PARTED, drop("tell control train-divided")),
    "parted-sent-on": (
        CRITICAL,
        "GR 4.16(1)",
        PARTED,
        lambda s: s.after("line-block 1 on", "route 12-26", wait=200),
    ),
    "runaway-unchecked": (CRITICAL, "GR 6.11", RUNAWAY, drop("bell BDXX 6-5|points 32")),
    "runaway-to-control": (MINOR, "GR 6.11", RUNAWAY, drop("tell control vehicles-coming")),
    "runaway-line-clear": (
        CRITICAL,
        "GR 8.01(1)",
        RUNAWAY,
        lambda s: s.after("bell BDXX 6-5", "tell SZY line-clear train={0} pn=99", wait=420),
    ),
    "delay-to-rear": (CRITICAL, "GR 6.04(1)", DELAYED, drop("tell SZY overdue")),
    "delay-to-control": (MINOR, "GR 6.04(1)", DELAYED, drop("tell control overdue")),
    "delay-caution": (CRITICAL, "GR 6.04(1)", DELAYED, drop("form T/409")),
    "relief-to-control": (MINOR, "SR 6.02.6(2)", RELIEF, drop("tell control send-relief")),
    "relief-advice": (CRITICAL, "SR 6.02.6(3)", RELIEF, drop("tell BDXX relief-advice")),
    "relief-cleared": (MINOR, "SR 6.02.6(9)", RELIEF, drop("tell BDXX acknowledge")),
    "advise-signalled-gate": (MINOR, "Annexure I 2(iii)", GATE_SIGNALS, drop("tell LC-1")),
    "gate-caution": (CRITICAL, "DMK SWR App A", BARRIER, drop("form T/409")),
    "gate-caution-far-end": (CRITICAL, "Annexure IV 3-4", GATE_PHONE, drop("tell BDXX caution-for-gate")),
    "word-to-gateman": (MINOR, "Annexure IV 3", GATE_PHONE, drop(r"tell LP-\w+ word-to-gateman")),
    "gate-obstructed": (
        CRITICAL,
        "Annexure IV 5",
        LORRY,
        lambda s: s.after("tell BDXX hold-trains", "instrument BDXX line-clear"),
    ),
    "gate-obstructed-far-end": (CRITICAL, "Annexure IV 5", LORRY, drop("tell BDXX hold-trains")),
    "restriction-far-end": (
        MINOR,
        "SR App I 2(2)",
        RESTRICTION,
        lambda s: s.swap("tell BDXX restriction", "tell pointsman acknowledge-memo"),
    ),
    "restriction-to-control": (MINOR, "SR App I 2(3)", RESTRICTION, drop("tell control restriction")),
    "restriction-acknowledge": (MINOR, "SR App I 2(1)", RESTRICTION, drop("tell pointsman acknowledge-memo")),
    "restriction-caution": (
        CRITICAL,
        "SR App I 2(3)",
        RESTRICTION,
        lambda s: s.change("form T/409", r"speed=\d+", "speed=50"),
    ),
    "stuck-light": (CRITICAL, "SR 3.68.7", STUCK, drop("tell pointsman cover-light")),
    "stuck-stop-signal": (MINOR, "SR 3.68.7", STUCK, drop("tell pointsman stop-signal")),
    "stuck-rear-not-told": (CRITICAL, "SR 3.69.5", STUCK, drop("tell SZY defective")),
    "stuck-road": (CRITICAL, "SR 3.69.4", STUCK, drop("inspect")),
    "worked-on-stuck": (CRITICAL, "SR 3.68.7", STUCK, drop("tell pointsman (cover-light|proceed-signal)")),
    "distant-not-stopped": (
        CRITICAL,
        "GR 3.71(1)(a)",
        DISTANT,
        lambda s: s.change("tell pointsman stop-signal", "stop-signal", "proceed-signal"),
    ),
    "restart": (CRITICAL, "SR 3.69.7", OVERRUN, drop(r"tell guard-\w+ countersign")),
    "ib-number": (
        CRITICAL,
        "SR 3.75.4",
        IB_LATE,
        lambda s: s.change(r"tell LP-\w+ pass-ib", r"pn=\d+", "pn=5"),
    ),
    "ib-known-defective": (
        CRITICAL,
        "GR 3.75(4)",
        IB_KNOWN,
        lambda s: s.drop_all("form|route 6-8").after("tell control defective", "route 8-IB10", "route 6-8"),
    ),
    "unsignalled-road": (CRITICAL, "GR 5.10", UNSIGNALLED, lambda s: s.drop("inspect")),
    "single-line-message": (CRITICAL, "SR 6.02.1(7)", WRONG_LINE_OUT, drop("tell EAST single-line")),
    "single-line-entry": (MINOR, "SR 6.02.1(17)", WRONG_LINE_OUT, drop("enter train-signal single-line")),
    "single-line-instrument": (
        CRITICAL,
        "SR 6.02.1(4)",
        WRONG_LINE_IN,
        drop("instrument WEST train-on-line"),
    ),
    "single-line-released": (
        CRITICAL,
        "SR 6.02.1(4)",
        WRONG_LINE_IN,
        lambda s: s.after("tell WEST right-line", "instrument WEST line-closed"),
    ),
    "single-line-opposed": (
        CRITICAL,
        "SR 6.02.1(9)(a)",
        WRONG_LINE_OUT,
        lambda s: s.before("points 15", "instrument EAST line-closed", "instrument EAST line-clear"),
    ),
    "unclamped-too-soon": (
        CRITICAL,
        "GR 5.10",
        AUTOMATICS,
        lambda s: s.drop("route 5-7").after("tell pointsman deliver", "tell pointsman unclamp points=14"),
    ),
    "single-line-obstructed": (
        CRITICAL,
        "SR 6.02.1(1)",
        WRONG_LINE_OUT,
        lambda s: (
            s.drop("points 15")
            .change('form "T/D 602"', ".+", paper("T/D 1425", "{0}")[0])
            .after("inspect", "route 6-8", wait=900)
        ),
    ),
    "single-line-authority": (CRITICAL, "SR 6.02.1(13)", WRONG_LINE_IN, drop('form "T/D 602"')),
    "right-line-message": (CRITICAL, "SR 6.02.1(11)", WRONG_LINE_OUT, drop("tell EAST right-line")),
    "works-notice": (CRITICAL, "SR App III 4.3", WORKS, drop("tell maintainer sign-works-notice")),
    "nominated-line": (
        CRITICAL,
        "SR App III 5.4.1",
        WORKS,
        lambda s: s.after("watch", "tell pointsman nominate train={1} line=2 pn=99", wait=60),
    ),
    "free-signal": (
        CRITICAL,
        "SR App III 4.4",
        WORKS,
        lambda s: s.move("route 2-", before="tell pointsman nominate"),
    ),
    "works-test": (CRITICAL, "SR App III 4.3", WORKS, drop("tell maintainer test-interlocking")),
    "works-reconnection": (MINOR, "SR App III 4.3", WORKS, drop("tell maintainer sign-works-reconnection")),
    "suspend-automatic": (
        CRITICAL,
        "SR 9.12.2(A)(1)",
        AUTOMATICS,
        lambda s: s.drop("tell WEST suspend-block").after("route 1-", "route 7-A9", "route 5-7"),
    ),
    "automatic-authority": (
        CRITICAL,
        "SR 9.12.2(A)(5)",
        AUTOMATICS,
        lambda s: s.after("route 1-", "route 7-A9", "route 5-7"),
    ),
    "post-telephone": (
        CRITICAL,
        "GR 3.69(3)(d)",
        POST_PHONE,
        lambda s: s.change(r"tell LP-\w+ pass-home", "line=3", "line=4"),
    ),
}
