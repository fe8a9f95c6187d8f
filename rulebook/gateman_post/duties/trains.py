"""Watching passing trains."""

from rulebook.gateman_post.duties._table import duty

duty(
    "not-watching",
    "critical",
    "watch",
    "You were not out watching when {train} went by.",
    "Stand in front of the lodge and watch every train, from its engine to its last vehicle.",
)
duty(
    "watched-part",
    "minor",
    "watch",
    "You watched only part of {train}.",
    "Be out before the engine comes, and stay until you have seen the last vehicle.",
)
duty(
    "posture",
    "minor",
    "watch",
    "You did not hold your signals as the rule asks when {train} came by.",
    "By day hold both flags furled, red in the right hand and green in the left. "
    "By night turn a white light to the track.",
    marks=3,
    most=9,
)
duty(
    "needless-stop",
    "minor",
    "watch",
    "You stopped {train} when nothing was wrong.",
    "Once the gate is locked and the line is clear, leave no Stop signal against a train.",
    marks=10,
    most=30,
)
duty(
    "false-alarm",
    "minor",
    "unusual",
    "You gave a danger signal to {train}, which had nothing wrong with it.",
    "Signal to a passing train only when you see something wrong.",
    marks=15,
    most=30,
)
duty(
    "no-red",
    "critical",
    "unusual",
    "{train} went by in a dangerous state, and you showed it no Stop signal.",
    "For a hot axle, fire, a hanging part, a shifted load or a damaged pantograph, show red at once.",
)
duty(
    "no-alarm",
    "minor",
    "unusual",
    "You did not whistle or shout to the crew of {train}.",
    "Whistle and shout as well, so that the Loco Pilot or the guard looks your way.",
)
duty(
    "train-not-reported",
    "critical",
    "unusual",
    "{train} ran on in a dangerous state, and you did not tell the Station Master at once.",
    "If the train does not stop, telephone the Station Master straight away.",
)
duty(
    "misnamed",
    "minor",
    "unusual",
    "You reported the wrong defect on {train}.",
    "Say what you saw, so that the right vehicle is examined.",
    marks=3,
)
duty(
    "red-to-parted",
    "critical",
    "parting",
    "You showed red to {train}, which had parted.",
    "Never show Stop to a parted train: if the front stops, the rear runs into it.",
)
duty(
    "no-parting-signal",
    "critical",
    "parting",
    "{train} went by in two portions, and you gave it no parting signal.",
    "Sweep your green flag from high to low and back, at full stretch. At night, use a white light.",
)
duty(
    "parting-signal-in-part",
    "minor",
    "parting",
    "You gave {train} only part of the parting signal.",
    "At this gate, give the waved signal and also swing both arms up and down.",
)
duty(
    "tail-not-reported",
    "critical",
    "tail",
    "{train} had no last-vehicle mark, and you did not tell the Station Master.",
    "Look for the board by day and the flashing lamp by night, and report at once if it is missing.",
)
