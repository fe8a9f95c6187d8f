"""The gateman's page. The browser draws the gate from this view."""

from dataclasses import asdict
from typing import Any

from django.utils.translation import gettext as _

from assessments.desk.outside import rear_of
from assessments.posts import Page
from assessments.posts.gateman.wording import describe, truth
from interlocking.gateman_post.lodge import SIDES
from interlocking.gateman_post.view import gate_view
from interlocking.station import Direction
from scenarios.posts.gateman import VEHICLE_METRES
from scenarios.posts.gateman.seat import GatemanSeat
from scenarios.runner import Run


def _setup(run: Run) -> dict[str, Any]:
    view = gate_view(run.railway)
    lodge = {
        "gate": view.gate,
        "night": view.night,
        "single": view.single_line,
        "telephone": view.telephone,
        "coupled": view.coupled,
        "frame": view.frame is not None,
        "signalled": bool(view.signals),
        "vehicle": VEHICLE_METRES,
        "towards": {side: _comes_from(run, side) for side in SIDES},
    }
    return {"lodge": lodge}


def _comes_from(run: Run, side: Direction) -> str:
    """The last station that a train passes before it reaches the gate from this side."""
    layout = run.railway.layout
    gate = next(node for node in layout.nodes if (node.kind, node.name) == ("gate", run.post))
    beyond_the_station = gate.chainage * run.railway.station.heading(side) > 0
    return run.railway.station.code if beyond_the_station else layout.rear[side].neighbour


def _view(run: Run) -> dict[str, Any]:
    seat, view = run.seat, gate_view(run.railway)
    assert isinstance(seat, GatemanSeat)
    seen = asdict(view)
    road = ("barred", "down", "broken", "chained", "locked", "lamps", "waiting", "crossing", "banners")
    gear = ("frame", "released", "signals", "levers", "disconnected")
    gone_by = [train for train in view.trains if train.tail and -train.to_go >= train.length]
    return {
        "road": {name: seen[name] for name in road},
        "gear": {name: seen[name] for name in gear},
        "man": {name: seen[name] for name in ("hand", "place", "going_to", "detonators", "in_case")},
        "line": {name: seen[name] for name in ("obstruction", "wire", "help_here")},
        "trains": [
            {**train, "to_go": round(train["to_go"], 1), "speed": round(train["speed"], 1)}
            for train in seen["trains"]
        ],
        "tails": [
            rear_of(
                train.number if train.engine else _("Vehicles with no engine"),
                train.kind,
                train.tail or "none",
                view.night,
                run.plan.weather.visibility,
            )
            for train in gone_by
        ],
        "slate": [
            {"train": word.train, "side": word.side, "kind": word.kind, "time": word.time}
            for word in seat.slate
        ],
        "number": seat.next_number,
    }


PAGE = Page(setup=_setup, view=_view, describe=describe, truth=truth)
