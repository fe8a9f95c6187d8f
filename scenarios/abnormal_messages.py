"""The messages of abnormal working: first those that a Station Master sends, then those that one hears."""

from scenarios.topic import Topic

ABNORMAL_TOPICS: dict[str, Topic] = {
    "communication-restored": Topic(
        "Communication restored (T/I 602)",
        "Communication is restored. Line Clear will be taken again.",
        ("station", "control"),
        ("pn",),
    ),
    "obstructed-line": Topic(
        "Have a Loco Pilot warned of an obstructed line",
        "Warn {train} that it will be received on an obstructed line.",
        ("station",),
        ("train",),
    ),
    "post-stop": Topic(
        "Post hand signals on an obstructed line",
        (
            "Have the train halted at the facing points and waved forward. Post a Stop hand "
            "signal {metres} m short of the vehicles on line {line}."
        ),
        ("pointsman",),
        ("line", "metres"),
    ),
    "stop-and-examine": Topic(
        "Stop and examine a train", "Stop and examine {train}.", ("station",), ("train",)
    ),
    "examine": Topic("Examine your train", "Examine your train, and tell me if it is fit to go on.", ("lp",)),
    "vehicles-coming": Topic(
        "Warn of runaway vehicles",
        "Vehicles are running away along the line!",
        ("station", "control", "gate"),
    ),
    "overdue": Topic(
        "Report a train overdue",
        "{train} is overdue. Find out where it is, and what has happened.",
        ("station", "control"),
        ("train",),
    ),
    "relief-advice": Topic(
        "Advise a relief engine",
        "{train} is going into the occupied section as relief, and will clear to your station.",
        ("station",),
        ("train", "pn"),
    ),
    "caution-for-gate": Topic(
        "Ask them to caution trains for a gate",
        "My gate in our section has a failure. Give every train a caution order for it.",
        ("station",),
        ("pn",),
    ),
    "word-to-gateman": Topic(
        "Take word to the gateman", "Tell the gateman that his telephone has failed.", ("lp",)
    ),
    "hold-trains": Topic(
        "Ask them to hold trains",
        "The line is obstructed. Send no train until I tell you.",
        ("station",),
        ("pn",),
    ),
    "restriction": Topic(
        "Advise a speed restriction",
        "There is a restriction of {speed} km/h from km {km_from} to km {km_to}.",
        ("station", "control"),
        ("km_from", "km_to", "speed", "pn"),
    ),
    "acknowledge-memo": Topic(
        "Take an acknowledgement to the engineer",
        "Tell the engineer that I have his memo, and that he may start work.",
        ("pointsman",),
    ),
    "cover-light": Topic(
        "Cover a signal's light", "Put out or cover the light of {gear}.", ("pointsman",), ("gear",)
    ),
    "wave-at-points": Topic(
        "Post a Proceed hand signal at points",
        "Post a man to show a Proceed hand signal at {points}.",
        ("pointsman",),
        ("points",),
    ),
    "countersign": Topic("Countersign the restart memo", "Countersign the restart memo.", ("guard",)),
    "pass-home": Topic(
        "Authorise on the signal post telephone",
        "You may pass {gear} at ON, at 15 km/h.",
        ("lp",),
        ("gear", "line"),
    ),
    "single-line": Topic(
        "Propose single line working",
        (
            "One line is obstructed from km {km_from} to km {km_to}. The other is certified "
            "clear. Let us work it as a single line."
        ),
        ("station",),
        ("km_from", "km_to", "pn"),
    ),
    "right-line": Topic(
        "End wrong line working",
        "{train} has arrived complete. Cancel wrong line working, and start right line working.",
        ("station",),
        ("train", "pn"),
    ),
    "single-line-order": Topic(
        "",
        (
            "Line {control} is obstructed from km {km_from} to km {km_to}. The engineer "
            "certifies the other line clear in writing. The Divisional Operations Manager "
            "orders single line working."
        ),
    ),
    "wrong-line": Topic("", "You are to run on the wrong line. Stop at {gear}."),
    "receive-unsignalled": Topic(
        "",
        (
            "This is an emergency: {train} cannot use its own lines at your station. Receive "
            "it on line {line}."
        ),
    ),
    "sign-works-notice": Topic(
        "Sign the notice for non-interlocked working",
        "I have signed the disconnection notice for the interlocking.",
        ("maintainer",),
    ),
    "test-interlocking": Topic(
        "Test the interlocking together", "Let us test the interlocking together.", ("maintainer",)
    ),
    "sign-works-reconnection": Topic(
        "Sign for the interlocking's reconnection",
        "I have signed the reconnection notice for the interlocking.",
        ("maintainer",),
    ),
    "nominate": Topic(
        "Nominate a line to the goomty",
        "To the goomty: line {line} is nominated for {train}. Set, clamp and man the points.",
        ("pointsman",),
        ("train", "line", "pn"),
    ),
    "works-notice": Topic(
        "",
        (
            "The planned work is due. Here is the disconnection notice for the interlocking. "
            "The goomty is manned, and your Homes and Starters will be free signals."
        ),
    ),
    "road-secured": Topic(
        "",
        (
            "From the goomty: the road of {train} through line {line} is clear, set, clamped "
            "and padlocked, and the men are at their posts."
        ),
    ),
    "works-over": Topic("", "The work is finished. Here is the reconnection notice for the interlocking."),
    "interlocking-tested": Topic("", "We have tested the interlocking: it answers properly."),
    "prolonged-failure": Topic(
        "",
        (
            "The automatic signals of section {control} have failed, and the failure will be "
            "prolonged. No train is in the section."
        ),
    ),
    "receive-behind": Topic(
        "", ("{train} is to assist the train on line {line}. Receive it on that line, behind the train.")
    ),
    "stop-posted": Topic(
        "", ("The men are posted. Stop is being shown {metres} m short of the vehicles on line {line}.")
    ),
    "hot-axle": Topic("", "{train} has just left here with an axle box running hot. I could not stop it."),
    "unsafe-gear": Topic(
        "", ("{train} has just left here with brake gear hanging down near the rails. I could not stop it.")
    ),
    "examined": Topic("", "I have examined {train}. The fault has been dealt with, and it is fit to go on."),
    "parting-whistle": Topic(
        "", "({train} whistles again and again: one long, one short, one long, one short.)"
    ),
    "train-due": Topic("", "I allow {train} its normal running time."),
    "use-relief-engine": Topic(
        "", "Send {train} in as the relief engine. It is to push the train to the station ahead."
    ),
    "section-free": Topic("", "The disabled train and {train} are both in, complete. The section is free."),
    "conditional-line-clear": Topic(
        "", "Here is T/F 602 from the other end. Line is clear for {train}, now that I am in."
    ),
    "line-obstructed": Topic("", "A lorry has broken down on the crossing, and fouls both lines!"),
    "line-unobstructed": Topic(
        "", "The lorry is off the crossing. Both lines are clear, and the gate is sound."
    ),
    "restriction-memo": Topic(
        "",
        (
            "A memo from the permanent way engineer: for track work in section {control}, "
            "{speed} km/h from km {km_from} to km {km_to}. He is waiting for your answer."
        ),
    ),
    "man-at-points": Topic("", "A man is at {points}, showing a Proceed hand signal."),
    "countersigned": Topic("", "I have countersigned the restart memo for {train}."),
    "no-line-clear": Topic("", "There is no communication. Go on at caution, without Line Clear."),
    "distant-stuck": Topic("", "Stop at {gear}. It is stuck OFF."),
    "on-post-telephone": Topic("", "This is {train}, on the telephone at {gear}."),
}
