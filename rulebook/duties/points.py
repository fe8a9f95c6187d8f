"""Failed points, and receiving a train on an obstructed line."""

from rulebook.duty import Duty

DUTIES = (
    Duty(
        "inspect-failed-points",
        "minor",
        "SR 3.38.7.3",
        "You did not go and see points {points} when they failed to answer.",
        "When points give no indication, inspect them yourself for an obstruction before turning to the "
        "crank handle.",
    ),
    Duty(
        "failed-points-not-secured",
        "critical",
        "SR 3.38.7.3(3)-(4)",
        "You took signal {signal} OFF over failed points {points} without seeing them clamped and padlocked.",
        "Before any move over failed points, see for yourself that they are set, clamped and padlocked.",
    ),
    Duty(
        "signal-over-failed-points",
        "critical",
        "",
        "You took signal {signal} OFF, though it is defective while points {points} have failed.",
        "At this station failed points make their signals defective. See all the facing and trailing "
        "points clamped and padlocked, and have the train piloted.",
        reading="We accept the calling-on too, with the whole road clamped.",
    ),
    Duty(
        "crank-entry",
        "minor",
        "SR 3.38.7.3(7)",
        "You did not record the use of the crank handle.",
        "Enter each use of the crank handle, with the counter's reading and the reason.",
    ),
    Duty(
        "warn-of-obstructed-line",
        "minor",
        "GR 5.09(1)(a)",
        "You gave Line Clear for {train} without having its Loco Pilot warned of the obstructed line.",
        "Whenever you can, tell the Loco Pilot through the station in rear that he will be received on "
        "an obstructed line.",
    ),
    Duty(
        "reception-order",
        "critical",
        "GR 2.06",
        "You did not receive {train} on line {line}, as the Controller had ordered.",
        "Obey a lawful order. GR 5.09 and 5.10 say how such a train is received.",
        reading=("It fails you because that reception is the work of this exercise."),
    ),
)
