"""What a simulated neighbour always does or never asks for, and so is graded only in a team."""

from rulebook.duty import Duty

DUTIES = (
    Duty(
        "team-line-clear-opposed",
        "critical",
        "GR 8.01(1)(c)",
        "You gave {station} Line Clear while the single line was held for your own train {train}.",
        "On a single line, give Line Clear only when no train is running, or is free to run, towards the "
        "station that asks.",
    ),
    Duty(
        "team-stop-doubtful",
        "critical",
        "GR 4.17(2)(a)",
        "You sent {train} on unexamined, though {station} had told you to stop it.",
        "Stop a train that the station in rear reports, and have it put right before it goes on.",
        reading="The rule speaks to the station in rear. We take its advice as binding the station ahead.",
    ),
    Duty(
        "team-report-doubtful",
        "minor",
        "GR 4.17(2)(a)",
        "You did not tell {station} whether {train} was complete.",
        "Tell the station in rear whether a train that it reported is complete.",
        marks=10,
        most=20,
    ),
    Duty(
        "team-complete-unproved",
        "critical",
        "GR 4.17(2)(c)",
        "You told {station} that {train} was complete without knowing it.",
        "Say that a train is complete only when its guard has told you so, or you have seen its mark. "
        "The station in rear closes its section on your word.",
    ),
    Duty(
        "team-sent-though-blocked",
        "critical",
        "GR 2.11",
        "You sent {train} into the section after {subject} had asked you to send no train.",
        "When the station ahead blocks the section, hold every train until it reports the obstruction "
        "removed.",
        reading="We cite the general duty of safety, since a section is blocked under several rules.",
    ),
)
