"""Unsafe vehicles, parting, runaways, delayed trains and relief engines."""

from rulebook.duty import Duty

DUTIES = (
    Duty(
        "missed-unsafe",
        "critical",
        "SR 4.42.5(1)",
        "Train {train} passed with an unsafe vehicle, and you were not watching.",
        "Watch every passing train for a hot axle, fire or anything hanging loose.",
    ),
    Duty(
        "unsafe-red",
        "minor",
        "SR 4.42.5(2)",
        "You showed no Stop hand signal to {train} when you saw its unsafe vehicle.",
        "On seeing anything unsafe other than a parting, show a Stop hand signal.",
    ),
    Duty(
        "unsafe-stop",
        "critical",
        "SR 4.42.5(2)",
        "Train {train} ran on with an unsafe vehicle, and you did nothing more to stop it.",
        "If your hand signal does not stop it, at once use a gateman ahead, the traction supply, or six "
        "pause one to the station ahead.",
    ),
    Duty(
        "unsafe-adjacent-hold",
        "critical",
        "SR 4.42.5(2)",
        "You let {train} on to the adjacent line while {subject} was in the section with an unsafe vehicle.",
        "No train enters on the adjacent line until the affected train has arrived complete.",
    ),
    Duty(
        "unsafe-adjacent-caution",
        "critical",
        "SR 4.42.5(2)",
        "Train {train} went along the adjacent line with no caution order about {subject}.",
        "After the affected train is in, trains on the adjacent line get a caution order until the "
        "section is known to be free.",
        reading=("We take the section as free once a cautioned train has gone through it."),
    ),
    Duty(
        "hot-axle-line",
        "critical",
        "SR 4.29.3",
        "You let {train} run on to a loop with a hot axle, without stopping it at the Home.",
        "Receive a train with a hot axle on the main line. For any other line, stop it outside the "
        "first Stop signal first.",
    ),
    Duty(
        "unsafe-admitted",
        "critical",
        "SR 4.29.4",
        "You admitted {train} before its dangerous running gear had been examined.",
        "Stop the train outside the first Stop signal, and have it examined there.",
    ),
    Duty(
        "unsafe-sent-on",
        "critical",
        "SR 4.29.3",
        "You sent {train} on without having its unsafe vehicle examined.",
        "Stop the train and have the vehicle examined. It is detached if it is unsafe to run.",
    ),
    Duty(
        "red-to-parted",
        "critical",
        "SR 4.42.5(2)",
        "You showed a Stop hand signal to {train}, which had parted.",
        "Never show Stop to a parted train: the rear portion may run into the front (GR 6.08(1)).",
    ),
    Duty(
        "admit-parted",
        "critical",
        "SR 6.08.1.3",
        "You kept {train} outside after it whistled that it had parted.",
        "One long, one short, one long, one short means a parting. Admit the train promptly on a vacant "
        "line.",
    ),
    Duty(
        "parted-to-rear",
        "critical",
        "SR 6.08.1.3",
        "You did not at once tell {station} that {train} had parted.",
        "Tell the station in rear at once: the rear portion may roll back. The bell is six pause three.",
    ),
    Duty(
        "parted-to-control",
        "minor",
        "SR 6.08.1.3",
        "You did not tell the Controller that {train} had parted.",
        "Tell the Controller of a parting at once.",
    ),
    Duty(
        "parted-sent-on",
        "critical",
        "GR 4.16(1)",
        "You sent on the front portion of {train}, which had no last-vehicle mark.",
        "Keep the front portion at the station until the train is made whole.",
        reading=(
            "The rule asks for the mark on every train. Holding the front portion is our reading of it."
        ),
    ),
    Duty(
        "runaway-unchecked",
        "critical",
        "GR 6.11",
        "Vehicles were running away towards {station}, and you neither warned it nor set the road to "
        "catch them.",
        "Warn those in the path of runaway vehicles at once. The bell is six pause five in the right "
        "direction on a double line, and otherwise six pause four.",
        reading=(
            "The rule is written for the station that they escape from. We apply it to the next one too, "
            "and accept turning them into a trap or sand hump."
        ),
    ),
    Duty(
        "runaway-to-control",
        "minor",
        "GR 6.11",
        "You did not tell the Controller of the runaway vehicles.",
        "Warn everyone concerned, the Controller among them.",
    ),
    Duty(
        "runaway-line-clear",
        "critical",
        "GR 8.01(1)",
        "You gave Line Clear for {train} with runaway vehicles on the line from {subject}.",
        "Line Clear is given only for a line that is clear.",
    ),
    Duty(
        "delay-to-rear",
        "critical",
        "GR 6.04(1)",
        "You did not tell {station} that {train} was overdue.",
        "When a passenger train is 10 minutes overdue, or a goods train 20, tell the station in rear at "
        "once.",
    ),
    Duty(
        "delay-to-control",
        "minor",
        "GR 6.04(1)",
        "You did not tell the Controller that {train} was overdue.",
        "Tell the Controller as well, and have the train traced.",
    ),
    Duty(
        "delay-caution",
        "critical",
        "GR 6.04(1)",
        "Train {train} went along the adjacent line with no caution order about overdue train {subject}.",
        "While a train is overdue, stop every train for the adjacent line and give it a caution order.",
    ),
    Duty(
        "relief-to-control",
        "minor",
        "SR 6.02.6(2)",
        "You did not ask the Controller for relief for {train}.",
        "Relief is arranged in consultation with the Controller.",
    ),
    Duty(
        "relief-advice",
        "critical",
        "SR 6.02.6(3)",
        "You sent {train} into the occupied section without advising {station} under private numbers.",
        "Tell the other end of the relief engine, and where it will clear to, under an exchange of "
        "private numbers.",
    ),
    Duty(
        "relief-cleared",
        "minor",
        "SR 6.02.6(9)",
        "You gave {station} no private number for its report that the section was free.",
        "Normal working starts again only after both ends agree, under private numbers, that the "
        "section is clear.",
    ),
)
