"""Non-interlocked working, while the interlocking is disconnected for works."""

from rulebook.duty import Duty

DUTIES = (
    Duty(
        "works-notice",
        "critical",
        "SR App III 4.3",
        "You left the notice for non-interlocked working unsigned.",
        "Sign the disconnection notice, so that the planned work can start.",
        reading=("It fails you because that working is the work of this exercise."),
    ),
    Duty(
        "nominated-line",
        "critical",
        "SR App III 5.4.1",
        "You nominated line {line} for {train} while it was occupied.",
        "Nominate a line only when you know that it is clear.",
    ),
    Duty(
        "free-signal",
        "critical",
        "SR App III 4.4, App III 4.5",
        "You took free signal {signal} OFF without the goomty's private number for that train and line.",
        "A free signal proves nothing. Take it OFF only when the goomty has set, clamped and manned the "
        "points, under an exchange of private numbers.",
    ),
    Duty(
        "works-test",
        "critical",
        "SR App III 4.3",
        "You accepted the interlocking back without testing it.",
        "Test the reconnected gear together, and only then sign.",
    ),
    Duty(
        "works-reconnection",
        "minor",
        "SR App III 4.3",
        "You left the reconnection notice for the interlocking unanswered.",
        "Test the reconnected gear together, and acknowledge the notice.",
    ),
)
