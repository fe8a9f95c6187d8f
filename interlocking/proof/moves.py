"""The steps that the search takes, and their words in a script."""

from typing import NamedTuple

from interlocking import commands as c
from interlocking.state import State, TimerKind


class Order(NamedTuple):
    post: str
    command: c.Command


class Expire(NamedTuple):
    """Running timers of one kind end."""

    kind: TimerKind
    names: tuple[str, ...]


class Vehicle(NamedTuple):
    """A vehicle comes on to a track or leaves it. To the interlocking, a failed track looks the same."""

    track: str
    on: bool
    waits: bool = False  # it is a train that draws up to a calling-on signal


class Advance(NamedTuple):
    """The train on this route takes its signal, or moves on by one track."""

    route: str


Step = Order | Expire | Vehicle | Advance
Move = tuple[Step, ...]  # steps taken together, or not at all


def deadline(state: State, kind: TimerKind, name: str) -> tuple[object, str]:
    """The object and the attribute that say when a timer ends."""
    if kind == "points":
        return state.points[name], "moving_until"
    if kind == "control":
        return state.controls[name], "free_at"
    return state.routes[name], {"calling-on": "clears_at", "release": "release_at", "overlap": "overlap_at"}[
        kind
    ]


_LIES = {"N": "normal", "R": "reverse"}


def desk_words(command: c.Command) -> str:
    """The Station Master's action as a script has it."""
    match command:
        case c.SetRoute(route):
            return f"route {route}"
        case c.CancelSignal(signal):
            return f"cancel {signal}"
        case c.ReleaseRoute(signal):
            return f"release {signal}"
        case c.MovePoints(points, position, emergency):
            return f"points {points} {_LIES[position]}" + " emergency=yes" * emergency
        case c.BlockLine(line, on):
            return f"line-block {line} {'on' if on else 'off'}"
        case c.MoveSlide(slide, pulled):
            return f"slide {slide} {'pull' if pulled else 'normal'}"
        case c.TurnKey(inserted):
            return f"key {'in' if inserted else 'out'}"
        case c.EmergencyKey(inserted):
            return f"emergency-key {'in' if inserted else 'out'}"
        case c.WorkControl(control, transmit):
            return f"control {control} {'transmit' if transmit else 'restore'}"
        case c.AutoMode(signal, on):
            return f"auto {signal} {'on' if on else 'off'}"
        case c.TurnInstrument(station, position):
            return f"instrument {station} {position}"
        case c.DrawToken(station, train):
            return f"token-out {station} {train}"
        case c.ReturnToken(station):
            return f"token-in {station}"
    raise ValueError(command)


def told(step: Order | Expire | Vehicle) -> str:
    """What somebody else does, or what happens, in plain words."""
    match step:
        case Vehicle(track, _, True):
            return f"A train draws up to the signal, on track {track}."
        case Vehicle(track, on):
            return f"A vehicle stands on {track}." if on else f"{track} is clear again."
        case Expire("points", names):
            return f"Points {', '.join(names)} finish moving."
        case Expire(kind, names):
            return f"The {kind} timer of {names[0]} runs out."
        case Order(post, c.TurnInstrument(_, position)):
            return f"{post} turns the block instrument to {position}."
        case Order(_, c.TakeKey(control, out)):
            return f"The pointsman {'takes' if out else 'puts back'} the key of {control}."
        case Order(_, c.WorkPoints(points, position)):
            return f"The pointsman sets points {points} {_LIES[position]} at site."
        case Order(_, c.GateStep(gate, name)):
            return f"The gateman of {gate}: {name}."
        case Order(_, c.WorkGate(gate, closed)):
            return f"The gateman {'closes' if closed else 'opens'} gate {gate}."
        case Order(_, c.SetFault(gear, fault, on)):
            return f"The fault '{fault}' {'comes on' if on else 'is taken off'} {gear}."
    raise ValueError(step)
