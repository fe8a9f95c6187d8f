"""The station file, format 1. See docs/station-files.md."""

import re
from typing import Annotated, Any, Literal, cast, get_args

from pydantic import Field

from interlocking.station import (
    Direction,
    Gate,
    InstrumentKind,
    Neighbour,
    Override,
    Place,
    PlaceKind,
    Position,
    Road,
    Station,
    StationError,
    Stretch,
    Timers,
    Without,
)
from interlocking.world import Yard
from rulebook.duties import DUTIES
from rulebook.zones import ZONES
from scenarios.files.document import Document, Part
from scenarios.files.schema import json_schema

Code = Annotated[str, Field(pattern=r"^[A-Z][A-Z0-9]{0,7}$")]
Name = Annotated[str, Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9/-]{0,15}$")]
Seconds = Annotated[int, Field(ge=1, le=600)]
_NAME = r"[A-Za-z0-9][A-Za-z0-9/-]{0,15}"
_STRETCH = re.compile(rf"(?:(?P<track>{_NAME}) +)?(?P<metres>[1-9][0-9]{{0,4}}) ?m")
_PLACE = re.compile(
    rf"(?P<kind>[a-z-]+)(?: +(?!(?:UP|DN)\b)(?P<name>{_NAME}))?(?: +(?P<faces>UP|DN))?"
    rf"(?: +with +calling-on +(?P<calling_on>{_NAME}))?(?: +with +shunt +(?P<shunt>{_NAME}))?"
    r"(?: +@(?P<column>-?[0-9]{1,3}(?:\.[0-9]+)?))?"
)
_KINDS = [kind for kind in get_args(PlaceKind) if kind not in ("joint", "fog-post")]
_UNNAMED = ("board", "building", "limit", "overrun", "hump")


class _Road(Part):
    name: str
    row: Annotated[float, Field(ge=0, le=100)]
    traffic: Direction | None = None
    line: Annotated[str, Field(pattern=r"^[0-9A-Za-z]{0,3}$")] = ""
    berth: tuple[Name, ...] = ()
    platform: bool = False
    along: Annotated[tuple[str, ...], Field(max_length=400)]


class _Neighbour(Part):
    name: str
    km: float
    home: str = ""
    gates: tuple[Name, ...] = ()
    instrument: InstrumentKind | None = None
    axle_counter: bool = True
    gradient: Annotated[int, Field(ge=-2000, le=2000)] = 0


class _Timers(Part):
    points: Seconds = Timers().points
    calling_on: Seconds = Timers().calling_on
    route_release: Seconds = Timers().route_release
    overlap_release: Seconds = Timers().overlap_release
    crank_handle: Seconds = Timers().crank_handle


class _Without(Part):
    points: tuple[str, ...] = ()
    tracks: tuple[str, ...] = ()
    locks: tuple[str, ...] = ()
    controls: tuple[str, ...] = ()


class _Override(Part):
    points: dict[str, Position] = {}
    locks: tuple[str, ...] = ()
    controls: tuple[str, ...] = ()
    without: _Without = _Without()


class StationFile(Part):
    format: Literal["1"]
    code: Code
    name: str
    zone: str
    block_class: Literal["A", "B", "C"] = Field(alias="class")
    km: float
    rightward: Direction
    instrument: InstrumentKind = "lock-and-block"
    neighbours: dict[Code, _Neighbour]
    gates: dict[Name, Literal["open", "closed"]] = {}
    gate_controls: dict[Name, Name] = {}
    timers: _Timers = _Timers()
    slide_count: Annotated[int, Field(ge=0, le=48)] = 0
    slides: dict[int, Name] = {}
    keyed_points: tuple[Name, ...] = ()
    hand_points: tuple[Name, ...] = ()
    crank_handles: dict[Name, tuple[Name, ...]] = {}
    counter_tracks: tuple[Name, ...] = ()
    electronic: bool = False
    means: Annotated[
        tuple[Literal["block", "station", "auto", "control", "vhf"], ...], Field(min_length=1)
    ] = ("block", "station", "auto", "control", "vhf")
    for_training: bool = False
    test_objects: tuple[Name, ...] = ()
    roads: Annotated[tuple[_Road, ...], Field(max_length=100)]
    overrides: dict[str, _Override] = {}
    rules: dict[str, str] = {}
    stated: tuple[str, ...] = ()
    inferred: tuple[str, ...] = ()


def station_schema() -> dict[str, Any]:
    return json_schema(StationFile, "Line Clear station file")


def _item(text: str) -> Stretch | Place:
    if stretch := _STRETCH.fullmatch(text):
        return Stretch(int(stretch["metres"]), stretch["track"] or "")
    place = _PLACE.fullmatch(text)
    if place is None or place["kind"] not in _KINDS:
        raise ValueError(f"'{text}' is neither a length, such as '2T 65m', nor one of: {', '.join(_KINDS)}")
    if place["kind"] != "buffer" and bool(place["name"]) == (place["kind"] in _UNNAMED):
        raise ValueError(
            f"'{text}': a {place['kind']} {'takes no' if place['name'] else 'needs a'} name or number"
        )
    return Place(
        kind=cast(PlaceKind, place["kind"]),
        name=place["name"] or "",
        column=float(place["column"]) if place["column"] else None,
        faces=cast(Direction | None, place["faces"]),
        calling_on=place["calling_on"] or "",
        shunt_below=place["shunt"] or "",
    )


def _road(document: Document, index: int, road: _Road) -> Road:
    along = []
    for at, text in enumerate(road.along):
        try:
            along.append(_item(text))
        except ValueError as error:
            raise document.error(("roads", index, "along", at), str(error)) from None
    return Road(road.name, road.row, tuple(along), road.traffic, road.line, road.berth, road.platform)


def parse_station(text: str, source: str) -> Yard:
    document = Document(text, source)
    file = document.read(StationFile)
    if file.zone not in ZONES:
        raise document.error(("zone",), f"zone {file.zone} is not one of: {', '.join(ZONES)}")
    for gate in file.gate_controls:
        if gate not in file.gates:
            raise document.error(("gate_controls", gate), f"gate {gate} is not listed under gates")
    for duty in file.rules:
        if duty not in DUTIES:
            raise document.error(("rules", duty), f"'{duty}' is not a duty that is graded")
    station = Station(
        code=file.code,
        name=file.name,
        zone=file.zone,
        block_class=file.block_class,
        km=file.km,
        rightward=file.rightward,
        roads=tuple(_road(document, index, road) for index, road in enumerate(file.roads)),
        neighbours=tuple(Neighbour(code, **n.model_dump()) for code, n in file.neighbours.items()),
        instrument=file.instrument,
        gates=tuple(
            Gate(name, normal == "open", file.gate_controls.get(name, ""))
            for name, normal in file.gates.items()
        ),
        timers=Timers(**file.timers.model_dump()),
        slide_count=file.slide_count,
        slides=file.slides,
        keyed_points=file.keyed_points,
        test_objects=file.test_objects,
        overrides={
            name: Override(each.points, each.locks, each.controls, Without(**each.without.model_dump()))
            for name, each in file.overrides.items()
        },
        rules=file.rules,
        stated=file.stated,
        inferred=file.inferred,
        hand_points=file.hand_points,
        crank_handles=file.crank_handles,
        counter_tracks=file.counter_tracks,
        electronic=file.electronic,
        means=file.means,
        for_training=file.for_training,
    )
    try:
        return Yard.of(station)
    except StationError as error:
        where = (error.part,) if error.part else ("roads", error.road, "along", error.item)
        raise document.error(tuple(part for part in where if part is not None), str(error)) from None
