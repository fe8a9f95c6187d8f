"""The turn of duty as a whole."""

from rulebook.duty import Duty

DUTIES = (
    Duty(
        "accident",
        "critical",
        "GR 2.11",
        "{what}",
        "Every railway servant must do all that is possible for the safety of the public.",
    ),
    Duty(
        "train-not-worked",
        "critical",
        "GR 5.01",
        "Train {train} had not been sent on its way when the exercise ended.",
        "The Station Master answers for the working of the station, and for every train through it.",
    ),
    Duty(
        "detention",
        "minor",
        "GR 5.01",
        "Train {train} was kept waiting {minutes} min longer than the work needed.",
        "Work trains without undue delay.",
        most=20,
        reading=(
            "The General Rule asks only for efficient working. The allowances are ours: 5 minutes in "
            "ordinary working, and 45 while something is wrong."
        ),
    ),
    Duty(
        "false-report",
        "minor",
        "GR 2.06",
        "You {what}, with no cause.",
        "Send only signals and messages that are true and called for.",
        most=30,
        reading="No one rule forbids it. Others act on what you send.",
    ),
    Duty(
        "trial-and-error",
        "minor",
        "GR 2.03",
        "The equipment had to refuse you {count} times.",
        "Know the working of your station, and do not try controls to see what happens.",
        marks=3,
        most=30,
        reading="The first five refusals are free.",
    ),
)
