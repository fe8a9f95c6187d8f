"""What a guard says, and what the Loco Pilot and the Station Master say or whistle back."""

from scenarios.messages import TOPICS, Topic
from scenarios.posts.on_foot import REPORTS

TO_LP = {
    "guard-right-away": Topic("You may start", "This is your guard. All is right: you may start."),
    "guard-all-right": Topic("All right", "This is your guard. All right at the rear."),
    "guard-stop": Topic("Stop the train", "Stop the train."),
    "guard-draw-ahead": Topic("Draw ahead", "Draw ahead slowly."),
    "guard-pressure-low": Topic("Air pressure is low", "The air pressure in my van is too low."),
    "guard-send-assistant": Topic(
        "Send your assistant to protect", "Send your assistant to protect the rear."
    ),
    "guard-fire": Topic("Fire", "A vehicle of our train is on fire."),
    "foot-parted": REPORTS["foot-parted"],
}
TO_SM = {
    "guard-cannot-proceed": Topic(
        "Train cannot go on", "My train is stopped in the section and cannot go on."
    ),
    "guard-fire": TO_LP["guard-fire"],
    "guard-complete": Topic(
        "Arrived complete",
        "{train} has arrived complete, inside the fouling mark.",
        fields=("train", "line", "pn"),
    ),
    "guard-not-in-clear": Topic("Not inside the fouling mark", "My train is not inside the fouling mark."),
    "guard-no-station-signal": Topic(
        "Station gave no signal", "The station gave my train no all-right signal."
    ),
    **{key: REPORTS[key] for key in ("foot-hot-axle", "foot-open-door", "foot-parted")},
}
_HEARD = {
    "guard-lp-signal-off": "(A long whistle.) The signals are OFF for us.",
    "guard-lp-signal-on": "I cannot start: my signal is at ON.",
    "guard-lp-starting": "(One long whistle and one short.) Starting.",
    "guard-lp-calls": "(Two short whistles.)",
    "guard-lp-waiting": "I have stopped. I will go on when you give me the starting signal.",
    "guard-lp-valve": "I cannot make air. Is your brake valve open?",
    "guard-lp-leak-mended": "My assistant has found a leaking hose and changed it. Look at your gauges now.",
    "guard-lp-no-leak": "We can find no leak.",
    "guard-lp-failed": (
        "(Four short whistles, and a red signal.) My engine has failed. Nothing is off the rails."
    ),
    "guard-lp-doubt": (
        "(Four short whistles, and a red signal.) The brakes came on with a jerk. I do "
        "not know what is wrong."
    ),
    "guard-lp-derailed": (
        "(Four short whistles, and a red signal.) We are derailed. My flasher is dead, my assistant is hurt, "
        "and I cannot leave him."
    ),
    "guard-lp-derailed-single": (
        "(Four short whistles, and a red signal.) We are derailed. My assistant will protect the front."
    ),
    "guard-lp-stalled": (
        "(Four short whistles, and a red signal.) I cannot lift this load, and no help "
        "can be had. We must divide "
        "behind vehicle {control}."
    ),
    "guard-lp-clear": "Nothing is off the rails, and the other line is clear. It is an engine fault.",
    "guard-lp-foul": (
        "A wagon is foul of the other line. My flasher is dead, and neither of us can go forward."
    ),
    "guard-lp-clear-single": "Nothing is off the rails. It is an engine fault.",
    "guard-lp-foul-single": "A wagon is off the rails. My assistant is protecting the front.",
    "guard-lp-no-assistant": "I cannot spare my assistant.",
    "guard-lp-assistant-free": "My assistant is free, if you need him.",
    "guard-lp-assistant-gone": "My assistant is going back with detonators to protect the rear.",
    "guard-lp-held": "(A long whistle.) The Home is still at ON. My assistant is walking in to the station.",
    "guard-lp-recall": "(A continuous whistle.) We can go on now.",
    "guard-lp-parted": "(Long, short, long, short.) I will keep moving.",
    "guard-lp-unsigned": "This T/609 is not signed.",
    "guard-lp-has-paper": "I have your T/609. I will go on your signal, once we are uncoupled.",
    "guard-lp-not-ready": "I cannot go until we are uncoupled and I hold your written permission.",
    "guard-lp-returned": "I am back with the light engine.",
    "guard-sm-complete": "Has your train arrived complete? My axle counter has failed.",
    "guard-sm-closing": "Thank you. I will close the section.",
    "guard-sm-no-mark": "Your train has no proper last-vehicle mark. I am having it stopped.",
}
TOPICS.update({**TO_LP, **TO_SM, **{key: Topic("", words) for key, words in _HEARD.items()}})
