"""The duties of anybody who works on foot beside the line."""

from rulebook.duties import add_duties
from rulebook.duty import Duty

DUTIES = (
    Duty(
        "foot-unfinished",
        "critical",
        "GR 2.06",
        "The work had not been finished when the exercise ended.",
        "Carry out the rules and your lawful orders promptly.",
    ),
    Duty(
        "foot-false-report",
        "minor",
        "GR 2.06",
        "You sent a report that was untrue, or was not for that person.",
        "Report only what you have seen, to the one who must act on it.",
        most=30,
        reading="No one rule forbids it. Others act on what you say.",
    ),
    Duty(
        "foot-wrong-means",
        "minor",
        "GR 3.03",
        "You signalled with a flag when a lamp was needed, or with a lamp in clear daylight.",
        "Use flags by day, and the lamp at night and whenever the weather is thick.",
        marks=3,
        most=9,
    ),
    Duty(
        "foot-no-all-right",
        "minor",
        "SR 4.42.5(1)",
        "Train {train} went by without an all-right signal from you.",
        "Watch every passing train, and show it the all-right signal if nothing is wrong.",
        marks=15,
        most=45,
    ),
    Duty(
        "foot-all-right-form",
        "minor",
        "SR 4.42.1(1)",
        "You waved the green signal at train {train}.",
        "On South Central the all-right signal is held out level. Moved from side to "
        "side, it is a shunting signal.",
        reading="Dilimili's working rules (6.7) have it waved, so on East Coast either is accepted.",
    ),
    Duty(
        "foot-stop-unsafe-train",
        "critical",
        "SR 4.42.5(2)",
        "Train {train} went by with a hot axle or a swinging door, and you showed it no Stop signal.",
        "Show Stop to a train with anything wrong that could foul or obstruct the line.",
    ),
    Duty(
        "foot-report-train",
        "critical",
        "SR 4.42.5(2)",
        "Train {train} ran on with something wrong, and you did not tell the Station Master what it was.",
        "Tell the Station Master at once of an unsafe, parted or unmarked train that has not stopped.",
    ),
    Duty(
        "foot-report-silent-crew",
        "minor",
        "SR 4.42.5(1)",
        "The crew of {train} gave no all-right signal, and you did not report it.",
        "Tell the Station Master when a crew does not exchange signals, so that the train is stopped ahead.",
        marks=10,
        most=20,
    ),
    Duty(
        "foot-red-to-parted",
        "critical",
        "SR 2.11.1",
        "You showed Stop to train {train}, which had parted.",
        "Never show Stop to a parted train: its rear portion will run into the front.",
    ),
    Duty(
        "foot-parted-signal",
        "critical",
        "SR 2.11.1",
        "Train {train} had parted, and you did not signal this to its crew.",
        "Shout that the train has parted, join your hands above your head, and fling them apart.",
    ),
    Duty(
        "foot-needless-stop",
        "minor",
        "GR 4.42(2)",
        "You signalled train {train} to stop, with nothing wrong.",
        "A train that is running safely is given the all-right signal.",
        marks=15,
        most=45,
    ),
    Duty(
        "foot-too-near-detonator",
        "critical",
        "SR 3.61.9(6)",
        "You were {metres} m from a detonator when it exploded.",
        "Stand at least 45 m from detonators before a train reaches them.",
    ),
    Duty(
        "foot-runaway",
        "critical",
        "GR 5.23",
        "The vehicles rolled away down the gradient.",
        "Vehicles left without an engine must be secured by hand. Their air brakes leak off.",
    ),
)
add_duties(DUTIES)
