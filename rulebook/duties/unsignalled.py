"""Non-signalled lines, and temporary single line working."""

from rulebook.duty import Duty

DUTIES = (
    Duty(
        "unsignalled-road",
        "critical",
        "GR 5.10, 5.11; SR 6.02.1(10), 9.12.2(A)(4)",
        "You authorised {train} over a road that no signal proves, but {why}.",
        "First have every set of points on its road set, clamped and padlocked, see them yourself, and "
        "know that the line is clear.",
        reading=(
            "The rules ask for facing points to be locked. With no route to lock them, that means a clamp; "
            "T/510 certifies all the points."
        ),
    ),
    Duty(
        "unclamped-too-soon",
        "critical",
        "GR 5.10, 5.11; SR 6.02.1(10), 9.12.2(A)(4)",
        "You had points {points} unclamped while {train} held an authority to pass over them.",
        "The authority certifies the points. Leave the clamps on until the train has passed.",
    ),
    Duty(
        "single-line-message",
        "critical",
        "SR 6.02.1(7)-(8)",
        "You worked {train} over the single line before agreeing single line working with {station}.",
        "First give the other end the place of the obstruction and the line to be used, under private "
        "numbers.",
    ),
    Duty(
        "single-line-entry",
        "minor",
        "SR 6.02.1(17)(b)",
        "The Train Signal Register does not show single line working being introduced.",
        "Enter the time at which single line working is introduced.",
    ),
    Duty(
        "single-line-instrument",
        "critical",
        "SR 6.02.1(4)",
        "You worked {train} on the wrong line with your {station} instrument not at Train On Line.",
        "Keep the instruments at Train On Line: the obstructed line's throughout, and the other during "
        "wrong line working.",
    ),
    Duty(
        "single-line-released",
        "critical",
        "SR 6.02.1(4)",
        "You turned your {station} instrument to Line Closed while it had to stay at Train On Line.",
        "Keep the instruments at Train On Line: the obstructed line's throughout, and the other during "
        "wrong line working.",
    ),
    Duty(
        "single-line-opposed",
        "critical",
        "SR 6.02.1(9)(a), 6.02.1(11)(a)",
        "You gave the single line to {train} while {other} held it from the other end.",
        "A train takes the single line only when the last one the other way is in complete, and no Line "
        "Clear stands against it.",
    ),
    Duty(
        "single-line-obstructed",
        "critical",
        "SR 6.02.1(1)",
        "You let {train} on to the obstructed line {subject}.",
        "While one line is obstructed, trains both ways use the other.",
    ),
    Duty(
        "single-line-authority",
        "critical",
        "SR 6.02.1(13)",
        "Train {train} went on to the single line without T/D 602.",
        "Every train gets T/D 602, on the right line as well as the wrong one.",
    ),
    Duty(
        "right-line-message",
        "critical",
        "SR 6.02.1(11)",
        "You took {train} on the right line before cancelling wrong line working with {station}.",
        "When the last wrong line train is in complete, exchange messages under private numbers to "
        "start right line working.",
    ),
)
