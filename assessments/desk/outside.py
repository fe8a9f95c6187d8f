"""The look outside, as shapes. A picture says what is in sight, and never whether that is right.

A picture is {"caption", "alt", "layers"}. A layer is a list of SVG shapes, each [tag, attributes], which
may be repeated sideways and may move. A shape with "pulse" goes on and off.
"""

from typing import Any

from django.utils.translation import gettext as _

from interlocking.commands import TailMark, TrainKind
from interlocking.office import TEST_OBJECT_METRES
from interlocking.outside import OutsideView, PassingTrain, outside_view
from rulebook.procedures.fog import THICK_WEATHER_METRES
from scenarios.runner import Run

Shape = tuple[str, dict[str, Any]]
Picture = dict[str, Any]

_WIDTH, _HEIGHT = 380, 180
_SCALE = 4  # drawing units to a metre
_VEHICLE_METRES = 22
_IN_SIGHT_METRES = 120
_SLEEPER_ROWS = (112, 118, 126, 136, 148, 162, 177)
_LIVERY = {"express": "#2c5c9c", "passenger": "#3f7566", "goods": "#7a4a30", "engine": "#e9e4d6"}
_STEEL = "#23272c"
_LAMPS = {"green": "#2bea8a", "yellow": "#ffc933", "double-yellow": "#ffc933", "red": "#ff3b30"}


def pictures(run: Run) -> list[Picture]:
    view = outside_view(run.railway)
    if view is None:
        return []
    if view.test_object_visible is not None:
        aspects, objects = run.railway.state.aspects, run.railway.station.test_objects
        lit = [aspects[signal] for signal in objects if aspects[signal] in _LAMPS]
        return [_test_object(view, (lit or ["red"])[0])]
    loose = {number for number, train in run.railway.state.trains.items() if not train.manned}
    shown = [
        rear_of(
            _("Vehicles with no engine") if tail.train in loose else tail.train,
            tail.kind,
            tail.tail,
            view.night,
            view.visibility,
        )
        for tail in view.tails
    ]
    gone = [tail.train for tail in view.tails]
    coming = [train for train in view.trains if train.number not in gone]
    return [_platform(view, coming, loose), *shown] if coming or not shown else shown


def _rect(x: float, y: float, width: float, height: float, fill: str, **more: Any) -> Shape:
    return "rect", {"x": x, "y": y, "width": width, "height": height, "fill": fill, **more}


def _circle(x: float, y: float, radius: float, fill: str, **more: Any) -> Shape:
    return "circle", {"cx": x, "cy": y, "r": radius, "fill": fill, **more}


def _path(points: str, fill: str) -> Shape:
    return "path", {"d": points, "fill": fill}


def _line(points: str, colour: str, width: float) -> Shape:
    return "path", {"d": points, "fill": "none", "stroke": colour, "stroke-width": width}


def _glow(x: float, y: float, radius: float, colour: str, **more: Any) -> list[Shape]:
    rings = ((3.2, 0.12), (2, 0.25), (1, 1))
    return [_circle(x, y, radius * size, colour, opacity=opacity, **more) for size, opacity in rings]


def _country(night: bool) -> list[Shape]:
    return [
        _rect(0, 0, _WIDTH, _HEIGHT, "#27395c" if night else "#b5dcf2"),
        _circle(322, 26, 11, "#ffffff" if night else "#fff6cf"),
        _path("M0 92Q45 48 105 76T215 66T310 70T380 58V110H0Z", "#86a9a4"),
        _path("M0 100Q60 76 130 94T260 90T380 86V112H0Z", "#5f8f62"),
        _rect(0, 104, _WIDTH, 76, "#93a262"),
    ]


def _air(night: bool, visibility: int, haze: float) -> list[Shape]:
    """Darkness and fog, laid over all that gives no light of its own."""
    veils = [_rect(0, 0, _WIDTH, _HEIGHT, "#040814", opacity=0.66)] if night else []
    if visibility < THICK_WEATHER_METRES:
        veils.append(_rect(0, 0, _WIDTH, _HEIGHT, "#3d444e" if night else "#d9dde0", opacity=haze))
    return veils


def _backdrop(night: bool, visibility: int) -> list[Shape]:
    return [*_country(night), *_air(False, visibility, 0.94)]


def _picture(caption: str, sights: list[str], night: bool, visibility: int, *layers: Any) -> Picture:
    light = _("It is dark.") if night else _("It is daylight.")
    air = [_("The air is thick.")] if visibility < THICK_WEATHER_METRES else []
    return {
        "caption": caption,
        "alt": " ".join([light, *air, *sights]),
        "size": (_WIDTH, _HEIGHT),
        "layers": [layer if isinstance(layer, dict) else {"shapes": layer} for layer in layers],
    }


def _converging_track() -> list[Shape]:
    sleepers = "".join(
        f"M{190 - (y - 100) * 1.05:.0f} {y}H{190 + (y - 100) * 1.05:.0f}" for y in _SLEEPER_ROWS
    )
    return [
        _path("M184 104H196L310 180H70Z", "#8b857c"),
        _line(sleepers, "#5d564e", 2.5),
        _line("M188 104L132 180M192 104L248 180", "#d5d8db", 2.5),
    ]


def rear_of(train: str, kind: TrainKind, tail: TailMark, night: bool, visibility: int) -> Picture:
    livery = _LIVERY.get(kind, _STEEL)
    if kind == "engine":
        body = [
            _path("M134 138V56L148 34H232L246 56V138Z", livery),
            _rect(134, 92, 112, 10, "#c0392b"),
            _rect(146, 54, 39, 26, "#1c2229", rx=3),
            _rect(195, 54, 39, 26, "#1c2229", rx=3),
            _circle(190, 43, 5, "#70767d"),
            _line("M190 34V12M168 12h44", _STEEL, 2.5),
        ]
    elif kind == "goods":
        body = [
            _rect(134, 42, 112, 96, livery),
            _path("M128 44Q190 18 252 44Z", "#4b4f55"),
            _rect(176, 56, 28, 80, "#4a2c1c"),
            _rect(146, 58, 18, 18, "#1c2229"),
            _rect(216, 58, 18, 18, "#1c2229"),
        ]
    else:
        body = [
            _path("M134 138V48Q190 8 246 48V138Z", livery),
            _path("M134 48Q190 8 246 48V54Q190 16 134 54Z", "#b9bec4"),
            _rect(171, 50, 38, 88, _STEEL, rx=7),
            _rect(178, 57, 24, 78, "#59616b", rx=3),
            _rect(183, 64, 14, 20, "#1c2229", rx=3),
        ]
    frame = [
        _rect(146, 146, 9, 22, _STEEL),
        _rect(225, 146, 9, 22, _STEEL),
        _rect(131, 136, 118, 12, "#33383f"),
        _circle(148, 143, 8, "#70767d"),
        _circle(232, 143, 8, "#70767d"),
        _line("M190 140v14q0 8 7 6M178 146q-5 12 1 17", "#111417", 3.5),
        _line("M228 102v20h-5", "#15181b", 2.5),
    ]
    sights = [_("The end of the last vehicle of %s, with its buffers, coupling and a bracket.") % train]
    fittings: list[Shape] = []
    lights: list[Shape] = []
    if kind == "engine":  # SR 4.16.4
        fittings = [_circle(x, 120, 6, "#6b100c", stroke="#e6e3da") for x in (150, 230)]
        if tail != "none":
            lights = [shape for x in (150, 230) for shape in _glow(x, 120, 6, _LAMPS["red"])]
        sights = [
            _("The back of engine %s. Its marker lights show red.") % train
            if lights
            else _("The back of engine %s. Its marker lights are out.") % train
        ]
    elif tail == "board":
        lettering = {"x": 228, "y": 115, "fill": "#fff", "font-size": 17, "font-weight": 700, "text": "LV"}
        fittings = [
            _circle(228, 109, 15, "#d3241c", stroke="#fff", **{"stroke-width": 2}),
            ("text", {**lettering, "text-anchor": "middle"}),
        ]
        sights.append(_("On the bracket is a board lettered LV."))
    elif tail != "none":
        fittings = [
            _rect(217, 97, 22, 26, "#d3241c", rx=4, stroke="#fff"),
            _line("M221 97q7-11 14 0", "#e6e3da", 2),
            _circle(228, 110, 8, "#6b100c", stroke="#e6e3da"),
        ]
        if tail == "flashing-lamp":
            lights = _glow(228, 110, 8, _LAMPS["red"], pulse=1)
        sights.append(
            _("On the bracket is a lamp, flashing red.")
            if lights
            else _("On the bracket is a red lamp, showing no light.")
        )
    shapes = [*_backdrop(night, visibility), *_converging_track(), *frame[:2], *body, *frame[2:], *fittings]
    caption = _("%s, going away") % train
    return _picture(caption, sights, night, visibility, [*shapes, *_air(night, visibility, 0.35), *lights])


def _test_object(view: OutsideView, aspect: str) -> Picture:
    shapes = [*_backdrop(view.night, view.visibility), *_converging_track()]
    sights = [_("The line runs away from the platform.")]
    lights = []
    if view.test_object_visible:
        shapes += [_rect(160, 76, 3, 40, "#dfe2e5"), _rect(156, 56, 11, 24, _STEEL, rx=5)]
        lights = _glow(161.5, 72, 3.5, _LAMPS[aspect])
        sights.append(_("A signal light shows beside it."))
    haze = 0.55 if view.visibility >= TEST_OBJECT_METRES else 0.8
    shapes += [*_air(view.night, view.visibility, haze), *lights]
    return _picture(_("Towards the visibility test object"), sights, view.night, view.visibility, shapes)


def _platform(view: OutsideView, trains: list[PassingTrain], loose: set[str]) -> Picture:
    ground = [
        *_backdrop(view.night, view.visibility),
        _line("M60 132V40h26M300 132V40h26", "#5a626b", 3),
        _line("M0 46H380", "#3d444c", 0.8),
        _rect(0, 128, _WIDTH, 28, "#8b857c"),
        _line("M0 131H380M0 145H380", "#d5d8db", 2),
    ]
    layers = [
        layer
        for train in sorted(trains, key=lambda each: each.heading)
        for layer in _side_of(train, train.number in loose)
    ]
    front = [
        _rect(0, 156, _WIDTH, 24, "#c9bfae"),
        _rect(0, 156, _WIDTH, 4, "#f1d351"),
        *_air(view.night, view.visibility, 0.45),
    ]
    sights = [_loose(train) if train.number in loose else _doing(train) for train in trains] or [
        _("No train is going by.")
    ]
    return _picture(" ".join(sights), sights, view.night, view.visibility, ground, *layers, front)


def _loose(vehicles: PassingTrain) -> str:
    return (
        _("Vehicles with no engine are rolling.")
        if vehicles.speed
        else _("Vehicles with no engine are standing.")
    )


def _doing(train: PassingTrain) -> str:
    past = train.engine * train.heading
    if not train.speed:
        return _("%s is standing.") % train.number
    if past < 0:
        coming = _("%s is coming from the left.") if train.heading > 0 else _("%s is coming from the right.")
        return coming % train.number
    return (_("%s is going by.") if past < train.length else _("%s has gone by.")) % train.number


def _side_of(train: PassingTrain, loose: bool) -> list[dict[str, Any]]:
    """Drawn heading right with its front at nought, then turned and moved into place."""
    size = _VEHICLE_METRES * _SCALE
    # Only the vehicles near the building: the length of the whole would tell of a parting.
    near = [
        -size * number
        for number in range(
            0 if loose else 1, 0 if train.kind == "engine" else round(train.length / _VEHICLE_METRES)
        )
        if abs(train.engine * train.heading - number * _VEHICLE_METRES) < _IN_SIGHT_METRES
    ]
    livery, long = _LIVERY.get(train.kind, _STEEL), size - 4
    under = [
        _rect(-size, -13, size, 4, _STEEL),
        *(_circle(-2 - long * part, -6, 6, _STEEL) for part in (0.12, 0.28, 0.72, 0.88)),
    ]
    engine = [
        *under,
        _path(f"M{-long:.1f} -12V-56H-12L-1 -38V-12Z", "#e9e4d6"),
        _rect(-long, -30, long - 1, 7, "#c0392b"),
        _path("M-26 -51H-14L-7 -38H-26Z", "#1c2229"),
        _line("M-58 -56l12 -14l-12 -13h14", _STEEL, 1.5),
    ]
    if train.kind == "goods":
        ribs = "".join(f"M{-2 - long * part / 6:.1f} -46V-12" for part in range(1, 6))
        vehicle = [*under, _rect(-size + 2, -46, long, 34, livery), _line(ribs, "#4a2c1c", 2)]
    else:
        windows = [
            _rect(-size + 9 + part * (long - 8) / 5, -44, 10, 12, "#f6e7b2", rx=2) for part in range(5)
        ]
        roof = _rect(-size + 2, -58, long, 8, "#b9bec4", rx=4)
        vehicle = [*under, _rect(-size + 2, -54, long, 42, livery), roof, *windows]
    placed = {
        "at": (round(_WIDTH / 2 + train.engine * _SCALE, 1), 131 if train.heading < 0 else 145),
        "facing": train.heading,
        "moves": round(train.speed * train.heading * _SCALE, 1),
    }
    return [
        {"shapes": [] if loose else engine, **placed},
        {"shapes": vehicle, "repeat": near, **placed},
    ]
