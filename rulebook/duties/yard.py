"""Signals, points and reminders in ordinary working, and watching trains go by."""

from rulebook.duty import Duty

DUTIES = (
    Duty(
        "starter-first",
        "minor",
        "SR 3.10.1",
        "You gave a train Starter {signal} too soon, with the Advanced Starter still at ON.",
        "Obtain Line Clear before either departure signal. On South Central, also take the Advanced Starter "
        "OFF before the Starter.",
    ),
    Duty(
        "signal-put-back",
        "critical",
        "GR 3.36(2)",
        "You put signal {signal} back to ON in the face of {train}.",
        "A signal taken OFF stays OFF until the train has passed it, except to avert an accident.",
        reading="A train is taken to be acting on the signal once it has passed the Distant.",
    ),
    Duty(
        "slide-restored-early",
        "minor",
        "GR 3.36(2)(b)",
        "You put slide {slide} back while {train} was still passing its signal.",
        "Restore the control only when the whole train has passed the signal.",
    ),
    Duty(
        "restore-signal",
        "minor",
        "SR 3.36.2",
        "You left the control of signal {signal} unrestored after {train}.",
        "Put the signal's control back to normal as soon as the whole train has passed.",
        marks=3,
        most=9,
    ),
    Duty(
        "points-against-rear",
        "minor",
        "GR 3.38(2)",
        "The points in rear still led on to line {line}, where {train} stood.",
        "As soon as a train stands on a line, set the points in rear against that line.",
    ),
    Duty(
        "points-against-ahead",
        "minor",
        "",
        "The points ahead stayed set from line {line} while {train} waited there.",
        "Set the points at both ends against a blocked line, unless a move is due on it at once.",
    ),
    Duty(
        "line-block",
        "minor",
        "SR 3.38.5.2",
        "Line {line} had no line block while {train} waited on it.",
        "Put the line block on whenever a train is kept on a running line, even for a short while.",
    ),
    Duty(
        "slide-collar",
        "minor",
        "",
        "Slide {slide} had no collar while {why}.",
        "Collar the Home slide while the section ahead is occupied or a train is waiting for Line Clear.",
        marks=3,
        most=9,
    ),
    Duty(
        "calling-on-occupied",
        "critical",
        "GR 5.09",
        "You called {train} on to line {line}, which was occupied, with nobody posted to stop it in time.",
        "A train goes on to an obstructed line only with a Stop hand signal shown at least 45 m short of "
        "the obstruction.",
    ),
    Duty(
        "watch-train",
        "minor",
        "GR 4.17(1)",
        "You did not see the last vehicle of {train}.",
        "See for yourself that every passing train has its tail board or tail lamp.",
    ),
    Duty(
        "all-right",
        "minor",
        "SR 4.42.5(1)",
        "You showed no green hand signal to {train} as it ran through.",
        "Stand on the platform and give a run-through train the all-right signal.",
        marks=3,
        most=9,
    ),
    Duty(
        "off-side",
        "minor",
        "SR 4.42.5(1)",
        "Nobody was on the off side when {train} ran through.",
        "Send the pointsman to watch a run-through train from the other side.",
        marks=2,
        most=6,
    ),
    Duty(
        "points-against-both-ends",
        "minor",
        "GR 3.38(2)",
        "The points ahead stayed set from line {line} while {train} waited there.",
        "On a single line, set the points at both ends against a blocked line, "
        "unless a move is due on it at once.",
    ),
)
