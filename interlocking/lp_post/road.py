"""The road ahead of the cab: what is on it, what can be seen, and what has just been passed."""

from dataclasses import replace

from interlocking import traffic
from interlocking.cab import Landmark, cab_view
from interlocking.layout import walk
from interlocking.lp_post.events import SIGNALS, CabMark, CabMoved, CabPassed, CabRoused, CabSighted
from interlocking.lp_post.kit import CabKit, kit_of, motion_of, take_away
from interlocking.station import ALL_STOP_SIGNALS
from interlocking.world import World

KNOWN = (*SIGNALS, "gate", "building")  # a Loco Pilot who has learnt the road knows where these are
WHISTLE_BOARD_METRES = 600  # SR 4.50.3
# Our estimates, in metres, by day and by night. Fog shortens them all.
_SIGHT = {"detonators": (60, 30), **dict.fromkeys(SIGNALS, (400, 400))}
_UNLIT_SIGHT = (300, 200)
_TURNOUT_KNOWN = 450  # from the route indicator of the signal before it
_NEARING = 900
_ROAD_ENDS = ("buffer", "hump", "trap")


def sighting(world: World, kind: str) -> int:
    weather = world.state.weather
    if kind == "turnout":
        return _TURNOUT_KNOWN
    return min(_SIGHT.get(kind, _UNLIT_SIGHT)[weather.night], weather.visibility)


def _last_points(world: World, signal: Landmark) -> float:
    """Where the last points lie before the next Stop signal. Nil if there are none."""
    post, at, last = world.layout.signals[signal.name], signal.at, 0.0
    for piece in walk(post, post.heading, world.lie):
        at, node = at + piece.metres, piece.end(post.heading)
        if node.kind in ALL_STOP_SIGNALS and node.heading == post.heading:
            break
        last = at if node.kind == "points" else last
    return last


def _from_landmark(world: World, kit: CabKit, mark: Landmark, turnout_follows: bool) -> CabMark:
    state, name = world.state, mark.name
    if mark.kind == "building":
        return CabMark(mark.at, mark.kind, world.station.code, hand=state.office.hand)
    if mark.kind == "gate":
        hand, attended = kit.gate_hands.get(name, "none"), name not in kit.unattended
        return CabMark(mark.at, "gate", name, hand=hand, closed=state.gates_closed[name], attended=attended)
    aspect = state.aspects[name]
    return CabMark(
        mark.at,
        mark.kind,
        name,
        aspect=aspect,
        hand=mark.hand or "none",
        marker="P" if mark.kind == "distant" else mark.marker,
        has_calling_on=bool(world.layout.signals[name].place.calling_on),
        calling_on=mark.aspect == "white",
        route=mark.kind == "home" and aspect == "yellow" and turnout_follows,
        last=mark.last_stop_signal,
        phone=mark.kind == "ib" or name in kit.phones,
        end=_last_points(world, mark) if mark.kind in ("home", "starter") else 0.0,
    )


def _everything(world: World, kit: CabKit) -> list[CabMark]:
    if kit.train not in world.state.trains:
        return [] if kit.odometer else list(kit.lineside)
    view, marks = cab_view(world, kit.train), list(kit.lineside)
    for mark in view.landmarks:
        if mark.kind in KNOWN:
            turnout = any(0 < start - mark.at < _TURNOUT_KNOWN + 100 for start, _ in view.turnouts)
            marks.append(_from_landmark(world, kit, mark, turnout))
        if mark.kind == "gate":
            marks.append(CabMark(mark.at - WHISTLE_BOARD_METRES, "whistle-board", mark.name))
        elif mark.kind in _ROAD_ENDS and not mark.clear:
            marks.append(CabMark(mark.at, "dead-end", str(round(mark.at))))
    marks += [CabMark(start, "turnout", str(round(start)), end=end) for start, end in view.turnouts]
    if view.obstacle is not None:
        marks.append(CabMark(view.obstacle, "train", "train"))
    return sorted((mark for mark in marks if mark.at > view.odometer + 1e-6), key=lambda mark: mark.at)


def _as_seen(world: World, mark: CabMark, odometer: float) -> CabMark:
    if mark.at - odometer <= sighting(world, mark.kind) + 1:
        return replace(mark, seen=True)
    return CabMark(mark.at, mark.kind, mark.name, last=mark.last)


def ahead(world: World) -> list[CabMark]:
    """All that the Loco Pilot can see or knows to be there, nearest first."""
    return [mark for mark in kit_of(world).ahead.values() if mark.seen or mark.kind in KNOWN]


def look(world: World) -> None:
    """Brings the cab up to date, and sets the train to be looked at again where the view next changes."""
    kit, state = kit_of(world), world.state
    train, (odometer, _) = state.trains.get(kit.train), motion_of(world)
    if train and train.phases[0][0] != kit.recorded:
        record(world)
    marks = {mark.key: _as_seen(world, mark, odometer) for mark in _everything(world, kit)}
    for key, mark in kit.ahead.items():
        if key not in marks and mark.at <= odometer + 1e-3:
            _pass(world, kit, mark)
    for key, mark in marks.items():
        before = kit.ahead.get(key)
        if mark.seen and (before is None or replace(before, at=mark.at, end=mark.end) != mark):
            world.events.append(CabSighted(state.now, mark))
        if mark.kind in KNOWN and mark.at - odometer <= _NEARING + 1 and key not in kit.neared:
            kit.neared.append(key)
            world.events.append(CabRoused(state.now, "nearing"))
    kit.ahead, kit.odometer = marks, odometer
    if train and state.accident is None:
        points = [
            mark.at - gap for mark in marks.values() for gap in (0, sighting(world, mark.kind), _NEARING)
        ]
        again = min([odometer + 1000, *(point for point in points if point > odometer + 1e-6)])
        if train.look_again != again:
            train.look_again = again
            traffic.wake(world, kit.train, due=False)


def record(world: World) -> None:
    kit = kit_of(world)
    phases = world.state.trains[kit.train].phases
    kit.recorded = phases[0][0]
    world.events.append(CabMoved(world.state.now, tuple(phases)))


def _pass(world: World, kit: CabKit, mark: CabMark) -> None:
    world.events.append(CabPassed(world.state.now, mark))
    take_away(world, mark.key)
    if mark.kind == "vehicles":
        collide(world, mark.name if mark.name.startswith("gate ") else f"section {mark.name}")


def collide(world: World, where: str) -> None:
    world.wreck("collision", kit_of(world).train, where)
