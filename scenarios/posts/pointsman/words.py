"""What a pointsman reports, and what the Station Master tells him."""

from scenarios.messages import TOPICS, Topic
from scenarios.posts.on_foot import REPORTS

TO_SM = {
    "pointsman-secured": Topic("Points set and clamped", "The points lie as ordered, clamped and padlocked."),
    "pointsman-lie-wrong": Topic("Points lie wrong", "The points do not lie as you ordered."),
    "pointsman-cleared": Topic("Obstruction removed", "I have taken an obstruction out of the points."),
    "pointsman-nothing-found": Topic("Nothing found", "I can find nothing wrong with the points."),
    "pointsman-damaged": Topic("Points damaged", "The points are damaged. No train must pass over them."),
    "pointsman-stabled": Topic("Load secured", "The load is secured, and the engine is uncoupled."),
    "pointsman-detonators-down": Topic(
        "Detonators are down", "Two detonators are down at the fog signal post."
    ),
    **REPORTS,
}
_HEARD = {
    "pointsman-watch": "Trains are coming through. Go and watch them.",
    "pointsman-pilot-in": "{gear} has failed, and {train} must be piloted in. Secure its road, and tell me.",
    "pointsman-pilot-out": (
        "{gear} has failed, and {train} must be piloted out. Secure its road, and tell me."
    ),
    "pointsman-no-calling-on": "Its calling-on signal has failed too.",
    "pointsman-normal": "{points} must lie normal.",
    "pointsman-reverse": "{points} must lie reverse.",
    "pointsman-coming": "I am coming to see for myself.",
    "pointsman-not-secured": "The points are not all set and clamped. See to them, and tell me again.",
    "pointsman-paper-ready": "I have seen the points. The T/369(3b) is ready in my office.",
    "pointsman-reset": "I have worked the points again. Look at them now.",
    "pointsman-unclamp-first": "I cannot move them while your clamp is on.",
    "pointsman-examine": (
        "{points} do not answer the panel, and {train} is waiting. Go and see what is wrong."
    ),
    "pointsman-still-failed": "They still do not answer. Look again.",
    "pointsman-answering": "They answer now. I am signalling the train.",
    "pointsman-crank": "The motor must have failed. I have released the crank handle, and I am coming out.",
    "pointsman-sm-here": "I am with you at the points now.",
    "pointsman-handle-out": "I cannot take the signal OFF while the crank handle is out.",
    "pointsman-signalling": "I am taking the signal OFF.",
    "pointsman-shunt": (
        "Put the vehicle that is on {train} on to the rear of the train in the loop. No signal governs this "
        "move. The T/806 is in my office."
    ),
    "pointsman-stable": (
        "The load of {train} is to be stabled where it stands. Secure it, release the engine, and tell me."
    ),
    "pointsman-engine-on": "The engine is still coupled.",
    "pointsman-fog": (
        "I cannot see the test object. Go out as fog signalman for {gear}, and tell me when you are ready."
    ),
    "pointsman-line-clear": "I am giving Line Clear now.",
}
TOPICS.update({**TO_SM, **{key: Topic("", words) for key, words in _HEARD.items()}})
