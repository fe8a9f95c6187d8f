"""Fog, at the station."""

from rulebook.duty import Duty

DUTIES = (
    Duty(
        "test-object",
        "minor",
        "SR 3.61.9(1)",
        "You gave Line Clear for {train} in thick weather without looking for the test object.",
        "In thick weather, look for the visibility test object before every Line Clear.",
    ),
    Duty(
        "detonators-first",
        "critical",
        "SR 3.61.9(4)",
        "You gave Line Clear for {train} in fog, and {why}.",
        "When the test object cannot be seen, send a fog signalman to lay detonators (GR 3.61). Give Line "
        "Clear only on his report or, with no word from him, 30 minutes after he left.",
    ),
    Duty(
        "fog-both-ways",
        "minor",
        "SR 3.61.9(2)",
        "No fog signalman had been sent to the {direction} post.",
        "Send two fog signalmen, one in each direction.",
    ),
    Duty(
        "fog-lines-full",
        "critical",
        "SR 3.61.9(5)",
        "You gave Line Clear for {train} in fog with every running line occupied.",
        "In fog, give no Line Clear while all running lines are occupied.",
    ),
    Duty(
        "detonator-entry",
        "minor",
        "SR 3.61.9(13)",
        "The detonator register does not show the {direction} fog signalman going out with 20 detonators.",
        "Record each fog signalman and the detonators that he takes. He goes out with 20 (SR 3.61.9(2)).",
        marks=3,
        most=6,
    ),
)
