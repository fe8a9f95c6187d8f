"""The name of every piece of gear that can fail, and the ways in which each can."""

from collections.abc import Mapping
from functools import lru_cache
from typing import TYPE_CHECKING

from interlocking.commands import CONTROL, TRACTION, FaultKind
from interlocking.control_table import control_groups

if TYPE_CHECKING:
    from interlocking.world import Yard

VDUS = ("VDU-1", "VDU-2")
COMPUTERS = ("VIC-A", "VIC-B")
LINKS = ("link-A", "link-B")
SUPPLIES = ("UP-AT", "DN-AT", "local", "DG")
SYSTEMS = (*VDUS, *COMPUTERS, *LINKS, *SUPPLIES)
WALKIE_TALKIE = "walkie-talkie"
UNSAFE_VEHICLES: tuple[FaultKind, ...] = ("hot-axle", "hanging-part")
TRAIN_FAULTS: tuple[FaultKind, ...] = (
    "stalls",
    "overshoots",
    "loses-mark",
    "parts",
    "parts-and-rolls",
    *UNSAFE_VEHICLES,
)
_SIGNAL_FAULTS: tuple[FaultKind, ...] = ("will-not-clear", "dark", "stuck-off", "flickering", "disconnected")


def points(number: str) -> str:
    return f"points-{number}"


def instrument(neighbour: str) -> str:
    return f"instrument-{neighbour}"


def phone(party: str, means: str = "") -> str:
    """The control telephone is one circuit, whoever is at its other end."""
    if means == CONTROL:
        return phone(CONTROL)
    return f"phone-{party}-{means}" if means else f"phone-{party}"


def barrier(gate: str) -> str:
    return f"barrier-{gate}"


def key(control: str) -> str:
    return f"key-{control}"


def train(number: str) -> str:
    return f"train-{number}"


@lru_cache(maxsize=64)
def catalogue(yard: "Yard") -> Mapping[str, tuple[FaultKind, ...]]:
    """All the fixed gear. Signals, tracks and block sections go by their own names."""
    station, layout = yard.station, yard.layout
    worked = [section.neighbour for section in layout.sections.values() if section.instrument != "automatic"]
    simple = [
        *map(instrument, worked),
        *(phone(neighbour.code, means) for neighbour in station.neighbours for means in station.means),
        *map(phone, (CONTROL, TRACTION, *(gate.name for gate in station.gates))),
        *(phone(section.ib_signal) for section in layout.sections.values() if section.ib_signal),
        WALKIE_TALKIE,
        *(barrier(gate.name) for gate in station.gates),
        *map(key, control_groups(station)),
        *(SYSTEMS if station.electronic else ()),
    ]
    gear: dict[str, tuple[FaultKind, ...]] = dict.fromkeys(layout.signals, _SIGNAL_FAULTS)
    gear |= {
        points(number): ("undetected", "obstructed", "disconnected", "will-not-move")
        for number in layout.points
    }
    for track in layout.tracks:
        gear[track] = ("miscount",) if track in station.counter_tracks else ("shows-occupied",)
    gear |= {name: ("miscount",) for name, section in layout.sections.items() if section.counted}
    gear |= dict.fromkeys(simple, ("failed",))
    return gear | {barrier(gate.name): ("failed", "obstructed") for gate in station.gates}


def described(yard: "Yard", gear: str) -> str:
    """A piece of gear as staff would name it."""
    kind, _, rest = gear.partition("-")
    if gear in yard.layout.signals:
        return f"signal {gear}"
    if gear in yard.layout.sections or gear in yard.station.counter_tracks:
        return f"the {gear} axle counter"
    if gear in yard.layout.tracks:
        return f"track circuit {gear}"
    return {
        "points": f"points {rest}",
        "instrument": f"the {rest} block instrument",
        "phone": f"the {rest} telephone",
        "barrier": f"the barrier of gate {rest}",
        "key": f"the key of {rest}",
        "train": f"train {rest}",
    }.get(kind, f"the {gear} supply" if gear in SUPPLIES else gear or "the gear")
