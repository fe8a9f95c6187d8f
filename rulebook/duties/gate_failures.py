"""Gates that fail or are obstructed, gates with signals, and speed restrictions."""

from rulebook.duty import Duty

DUTIES = (
    Duty(
        "advise-signalled-gate",
        "minor",
        "SR App II Annexure I 2(iii)",
        "You dealt with Line Clear for {train} before telling gate {gate} of it.",
        "Where the running time is under 10 minutes, tell the gateman of an interlocked gate before "
        "Line Clear is obtained or given.",
        reading=("We take a section shorter than 10 km to be under 10 minutes."),
    ),
    Duty(
        "gate-caution",
        "critical",
        "SR App II Annexure IV 3-4",
        "Train {train} left with no caution order for gate {subject}.",
        "While a gate's telephone or barrier has failed, every train gets a caution order for that gate.",
    ),
    Duty(
        "gate-caution-far-end",
        "critical",
        "SR App II Annexure IV 3-4",
        "You gave Line Clear for {train} without asking the other end to caution it for gate {subject}.",
        "Tell the station at the other end, under private numbers, so that it cautions the trains that "
        "it sends.",
    ),
    Duty(
        "word-to-gateman",
        "minor",
        "SR App II Annexure IV 3",
        "You sent no word to gate {gate} that its telephone had failed.",
        "Send word to the gateman by the Loco Pilot of the first train.",
        reading=("A gangman or patrolman would also do, but the desk has none."),
    ),
    Duty(
        "gate-obstructed",
        "critical",
        "SR App II Annexure IV 5",
        "You let {train} into the section while gate {subject} was obstructed.",
        "Put the signals back to ON, and let no train go until the gateman says that the line is clear.",
    ),
    Duty(
        "gate-obstructed-far-end",
        "critical",
        "SR App II Annexure IV 5",
        "You did not at once tell {station} to hold its trains for the obstruction at gate {gate}.",
        "Tell the other end, under private numbers, to send no train until the line is clear.",
    ),
    Duty(
        "restriction-far-end",
        "minor",
        "SR App I 2(2)",
        "You did not give {station} the restriction, under private numbers, before acknowledging it.",
        "Advise the other end of the section first. Only then acknowledge the engineer's memo.",
    ),
    Duty(
        "restriction-to-control",
        "minor",
        "SR App I 2(3)",
        "Train {train} entered the section before the Controller had the restriction under private numbers.",
        "Advise the Controller of a restriction before any train enters the section.",
    ),
    Duty(
        "restriction-acknowledge",
        "minor",
        "SR App I 2(1)",
        "You left the engineer's memo unanswered.",
        "Acknowledge the memo: the work cannot start until you do.",
    ),
    Duty(
        "restriction-caution",
        "critical",
        "SR App I 2(3)-(4)",
        "Train {train} entered section {subject} with no caution order giving the restriction's place "
        "and speed.",
        "Stop every train, even one booked to run through, and give it a caution order with the "
        "kilometres and the speed.",
    ),
)
