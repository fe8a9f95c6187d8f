"""What is said to a Loco Pilot, and by one."""

from interlocking import events as e
from interlocking.commands import Command, Say
from interlocking.lp_post import commands as c
from interlocking.lp_post.events import CabHanded, CabHeard, CabPassed
from interlocking.world import Yard
from rulebook.procedures.conduct import accident_in_words
from scenarios.feed import Line
from scenarios.messages import spoken
from scenarios.messages import title_of as title_of_post

MATTERS: dict[c.Matter, str] = {
    "standing": "My train is standing here.",
    "cannot-proceed": "My train cannot go on. I need help.",
    "signal-defective": "The signal is defective.",
    "passed-at-on": "I have passed a signal at ON.",
    "no-authority": "I have no proper authority to proceed.",
    "ticket-lost": "My authority to proceed is lost.",
    "detonators": "My engine has exploded detonators.",
    "gateman-absent": "The gateman was not at his gate.",
    "parted": "My train has parted.",
    "fire": "A vehicle of my train is on fire.",
}
_PARTIES = {
    "guard": "Guard",
    "assistant": "Assistant Loco Pilot",
    "control": "Controller",
    "flagman": "Flagman",
    "telephone": "Signal post telephone",
}
_HEARD = {
    "start": "Whistle and green signal: right to start.",
    "not-yet": "Not yet. Do not start.",
    "all-right": "Green signal: all right.",
    "understood": "Understood.",
    "protecting": "Red signal. I am going back to protect the rear.",
    "coming-back": "I hear your whistle, and am coming back.",
    "back": "I am back on the train.",
    "going": "I am on my way.",
    "at-station": "I have told the Station Master that we are waiting, and am walking back.",
    "detonators-down": "The detonators are down, and I am showing red here.",
    "gate-closed": "Gate {subject} is closed and locked. Come on.",
    "gate-opened": "The gate is open to the road again. I am walking up to the engine.",
    "not-clear-of-gate": "The train is not yet clear of the gate.",
    "engine-failed": "The engine has failed and will not restart. The train is all on the rails.",
    "jolt": "A heavy jolt, and the brake pressure has gone! I cannot see the rear of the train for dust.",
    "relief-attached": "A relief engine is now coupled to your train. You can go on.",
    "all-clear": (
        "Nothing is off the rails, and the other line is clear. A hose had parted; it is coupled again."
    ),
    "parted": "The train has parted! The rear portion is still rolling after us.",
    "rear-stopped": "I have brought the rear portion to a stand.",
    "fire": "The fifth vehicle is on fire! I will see its passengers out.",
    "uncoupled-behind": "The train is uncoupled behind the burning vehicle.",
    "uncoupled-ahead": "The train is uncoupled ahead of the burning vehicle.",
    "no-need": "There is nothing to uncouple for.",
    "no-line-clear": "The authority that I gave you was a mistake. I had no Line Clear for your train!",
    "ticket-lost": "The wind has taken our authority to proceed out of the window.",
    "line-obstructed": "Vehicles are standing on the line ahead. Wait here.",
    "train-gone": "The vehicles ahead have moved off.",
    "wait": "Signal {subject} is defective. Wait there while I see to the road.",
    "ring-again": "Come to the signal post telephone.",
    "just-go": "Signal {subject} seems to have failed. Just carry on.",
    "pass-signal": "The road is set for you. Pass signal {subject} at ON.",
    "phone-dead": "The line is dead.",
}
_WITH_NUMBER = "I have Line Clear for you. Pass signal {subject} at ON. Private number {number}."
_WHISTLES = {"continuous": "You sound a continuous whistle.", "intermittent": "You whistle intermittently."}
_SHOWN = {"green": "You show green.", "red": "You show red."}
_BANGS = {1: "A detonator explodes under the engine.", 2: "Two detonators explode under the engine."}


def title_of(party: str) -> str:
    return _PARTIES.get(party, f"SM {party}")


def _own(at: int, command: Command) -> Line | None:
    if isinstance(command, c.CabCall):
        return Line(at, "said", command.to, f"To {title_of(command.to)}: {MATTERS[command.about]}")
    if isinstance(command, c.CabWhistle):
        return Line(at, "said", "", _WHISTLES.get(command.code, f"You whistle {' '.join(command.code)}"))
    if isinstance(command, c.CabShow):
        return Line(at, "said", "", _SHOWN[command.colour])
    if isinstance(command, c.CabAnswer):
        return Line(
            at, "said", "", "You sign for the paper." if command.accept else "You hand the paper back."
        )
    return None


def by_walkie_talkie(yard: Yard, post: str, event: e.Event) -> Line | None:
    """The Station Master's own words, unless the cab has them in another form."""
    message = event.command if isinstance(event, e.Acted) else None
    if not isinstance(event, e.Acted) or not isinstance(message, Say) or message.to != post:
        return None
    if event.post != yard.station.code or message.topic in ("pass-home", "pass-ib"):
        return None
    return Line(
        event.at, "heard", event.post, f"{title_of_post(yard.station, event.post)}: {spoken(message, yard)}"
    )


def line_for(post: str, event: e.Event) -> Line | None:
    at = event.at
    if isinstance(event, CabHeard):
        words = _HEARD[event.what] if event.number is None else _WITH_NUMBER
        said = words.format(subject=event.subject, number=event.number)
        return Line(at, "heard", event.party, f"{title_of(event.party)}: {said}")
    if isinstance(event, CabHanded):
        return Line(at, "outside", "", f"A paper is handed up: {event.paper.form}.")
    if isinstance(event, CabPassed) and event.mark.kind == "detonators":
        text = _BANGS.get(event.mark.figure, "Three detonators explode under the engine.")
        return Line(at, "buzzer", "", text, str(event.mark.figure))
    if isinstance(event, e.DetonatorsExploded):
        return Line(at, "buzzer", "", _BANGS[2], "2")
    if isinstance(event, e.TrainArrived):
        return Line(at, "outside", "", f"You have reached {event.station}.")
    if isinstance(event, e.Accident):
        return Line(at, "accident", "", accident_in_words(event))
    if isinstance(event, e.Refused) and event.post == post:
        return Line(at, "refused", "", str(event.refusal))
    return _own(at, event.command) if isinstance(event, e.Acted) and event.post == post else None
