"""What the Station Master hears and is told, line by line. Nothing else about events may reach the desk."""

from dataclasses import dataclass
from typing import Literal

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from interlocking.world import Yard
from rulebook.procedures.conduct import accident_in_words
from scenarios.messages import spoken, title_of

Kind = Literal["said", "heard", "bell-sent", "bell", "buzzer", "refused", "outside", "accident"]
_BUZZERS = {
    "signal": "Signal failure buzzer.",
    "points": "Point failure buzzer.",
    "train-entering": "Train entering section.",
    "system": "Interlocking system buzzer.",
    "power": "Power supply alarm.",
}
_ROUTINE_REPLIES = ("understood", "agreed", "leaving")


@dataclass(frozen=True, slots=True)
class Line:
    at: int
    kind: Kind
    party: str  # the other post, if any
    text: str
    code: str = ""  # of a bell, to be sounded


def line_for(yard: Yard, event: e.Event) -> Line | None:
    station, at = yard.station, event.at
    if isinstance(event, e.Acted) and isinstance(message := event.command, c.Say):
        if event.post == station.code:
            return Line(
                at, "said", message.to, f"To {title_of(station, message.to)}: {spoken(message, yard)}"
            )
        if message.to == station.code:
            return Line(at, "heard", event.post, f"{title_of(station, event.post)}: {spoken(message, yard)}")
    elif change := _means_changed(event):
        name = gear.described(yard, change.gear)
        return Line(
            at, "outside", "", f"You find {name} dead." if change.on else f"You find {name} working again."
        )
    elif isinstance(event, e.Bell):
        beats = event.code.replace("-", " pause ")
        if event.sender == station.code:
            return Line(at, "bell-sent", event.receiver, f"You rang {beats} to {event.receiver}.", event.code)
        text = f"{event.sender} {'repeated' if event.acknowledges else 'rang'} {beats}."
        return Line(at, "bell", event.sender, text, event.code)
    elif isinstance(event, e.Refused) and event.post == station.code:
        return Line(at, "refused", "", str(event.refusal))
    elif isinstance(event, e.Buzzer):
        return Line(at, "buzzer", "", _BUZZERS[event.kind])
    elif isinstance(event, e.Accident):
        return Line(at, "accident", "", accident_in_words(event))
    elif isinstance(event, e.TokenMoved) and event.place == "surrendered":
        if yard.layout.sections[event.section].inward:
            return Line(at, "outside", "", f"Token {event.number} of section {event.section} is handed in.")
    elif text := _outside(event):
        return Line(at, "outside", "", text)
    return None


def _means_changed(event: e.Event) -> c.SetFault | None:
    """An instrument or a telephone on the SM's own table has failed, or come back."""
    command = event.command if isinstance(event, e.Acted) else None
    on_the_table = (gear.instrument(""), gear.phone(""))
    return command if isinstance(command, c.SetFault) and command.gear.startswith(on_the_table) else None


def _outside(event: e.Event) -> str:
    if isinstance(event, e.HeadPassed) and event.place in ("fog-post", "building"):
        doing = "can be heard approaching" if event.place == "fog-post" else "is passing the building"
        return f"{event.train} {doing}."
    if isinstance(event, e.DetonatorsExploded):
        return f"Two detonators go off at the {event.direction} fog signal post."
    if isinstance(event, e.Stopped) and event.line:
        return f"{event.train} has come to a stand on line {event.line}."
    if isinstance(event, e.Runaway) and event.what in ("passing", "caught"):
        doing = "are rolling past the building" if event.what == "passing" else "have come to rest"
        return f"Vehicles with no engine {doing}, on the {event.where}."
    if isinstance(event, e.UnsafeSeen):
        if event.fault == "hot-axle":
            return f"Smoke and a smell of burnt grease came from an axle box of {event.train}."
        return f"Something was hanging from under a vehicle of {event.train}, and striking the ballast."
    if isinstance(event, e.Inspected):
        lie = "normal" if event.position == "N" else "reverse"
        clamp = "clamped and padlocked" if event.clamped else "with no clamp"
        return f"You saw points {event.points} lying {lie}, {clamp}."
    return ""


def needs_attention(yard: Yard, event: e.Event) -> bool:
    """Whether skipping ahead should stop here."""
    if isinstance(event, e.Acted):
        message = event.command
        return _means_changed(event) is not None or (
            isinstance(message, c.Say)
            and message.to == yard.station.code
            and message.topic not in _ROUTINE_REPLIES
        )
    if isinstance(event, e.Bell):
        return event.sender != yard.station.code and event.code != "2"  # a repeated enquiry is no news
    if isinstance(event, e.TailPassed):
        return event.place in ("home", "advanced", "limit")
    if isinstance(event, e.HeadPassed):
        return event.place in ("fog-post", "limit", "building")
    if isinstance(event, e.Runaway):
        return event.what in ("passing", "caught")
    if isinstance(event, e.TrackChanged):
        last = (route for route in yard.table.routes.values() if route.section)
        behind_a_train = not event.occupied and any(event.track in route.held_tracks for route in last)
        return behind_a_train or event.track in yard.layout.sections
    if isinstance(event, e.Stopped):
        return bool(event.line)
    if isinstance(event, e.Whereabouts):
        return event.place == "desk"
    if isinstance(event, e.AspectChanged):
        return event.aspect == "white"
    return isinstance(
        event,
        e.Buzzer
        | e.Started
        | e.ControlChanged
        | e.TailSeen
        | e.RouteLocked
        | e.RouteReleased
        | e.FailureShown
        | e.PointsSet
        | e.InstrumentChanged,
    )
