"""Block instruments and their axle counters. Both ends of a section obey the one table."""

from collections.abc import Callable

from interlocking import gear, routes
from interlocking.commands import Instrument, ResetCounter, Ring, TurnInstrument
from interlocking.events import Bell, Buzzer, InstrumentChanged
from interlocking.layout import Section
from interlocking.refusals import Reason, RefusedError
from interlocking.world import World, reset_counter

_CO_OPERATION_SECONDS = 300  # our judgement: how long the far end stays at its reset box
BELL_STANDS_SECONDS = 100  # our judgement: after this, the same beats are a fresh signal and no reply
BELL_CODES = {  # GR 14.05
    "1": "Call attention",
    "2": "Is line clear",
    "3": "Train entering block section",
    "4": "Train out of block section, or obstruction removed",
    "5": "Cancel last signal",
    "6": "Obstruction danger",
    "6-1": "Stop and examine train",
    "6-2": "Train passed without tail lamp or board",
    "6-3": "Train divided",
    "6-4": "Vehicles running away in wrong direction",
    "6-5": "Vehicles running away in right direction",
    "16": "Testing",
}
POSITION_NAMES: dict[Instrument, str] = {
    "line-closed": "Line Closed",
    "line-clear": "Line Clear",
    "train-on-line": "Train On Line",
}


def _shows_clear(world: World, section: Section) -> None:
    if world.state.shown[section.name]:
        raise RefusedError(Reason.INSTRUMENT_LOCKED, section.name)


def _home_normal(world: World, section: Section) -> None:
    if not section.inward:
        return
    post = world.layout.signals[section.signal].index
    for name, state in world.state.routes.items():
        route = world.table.routes[name]
        restored = state.cancelled or (state.phase == "used" and route.kind == "main" and not route.section)
        if route.entry == post and not restored:
            raise RefusedError(Reason.SIGNAL_NOT_NORMAL, route.signal)


def _unused(world: World, section: Section) -> None:
    if world.state.sections[section.name].used:
        raise RefusedError(Reason.INSTRUMENT_ORDER, "Line Clear", "Line Closed once a train has entered")


def _not_opposed(world: World, section: Section) -> None:
    twin = world.state.sections.get(section.twin)
    if twin and (
        twin.position != "line-closed" or twin.token != "instrument" or world.state.shown[section.twin]
    ):
        raise RefusedError(Reason.OPPOSING, section.twin)


def _token_in(world: World, section: Section) -> None:
    if world.state.sections[section.name].token != "instrument":
        raise RefusedError(Reason.TOKEN_OUT, section.name)


def _no_signal_off(world: World, section: Section) -> None:
    """On a single line, Line Clear is not given up while the sender's signal could still be acted on."""
    for name, state in world.state.routes.items():
        route = world.table.routes[name]
        # A track that fails for a moment puts the signal back too, but then no train has entered the section.
        awaited = state.phase != "used" or (state.held and not world.state.sections[section.name].used)
        if section.twin and route.section == section.name and awaited:
            raise RefusedError(Reason.SIGNAL_NOT_NORMAL, route.signal)


_TRANSITIONS: dict[tuple[Instrument, Instrument], tuple[Callable[[World, Section], None], ...]] = {
    ("line-closed", "line-clear"): (_shows_clear, _not_opposed),
    ("line-closed", "train-on-line"): (_not_opposed,),
    ("line-clear", "train-on-line"): (),
    ("line-clear", "line-closed"): (_unused, _token_in, _no_signal_off),
    ("train-on-line", "line-closed"): (_shows_clear, _home_normal, _token_in, _no_signal_off),
}


def section_of(world: World, sender: str, receiver: str) -> Section:
    """The section between two stations, if its instruments are there and working."""
    section = world.layout.sections.get(f"{sender}-{receiver}")
    if section is None or section.instrument == "automatic":
        raise RefusedError(Reason.UNKNOWN, f"block instrument between {sender} and {receiver}")
    if world.has_fault(gear.instrument(section.neighbour)):
        raise RefusedError(Reason.DEAD, f"The {section.neighbour} block instrument")
    return section


def ring(world: World, post: str, command: Ring) -> None:
    section_of(world, command.station, post)
    state = world.state
    acknowledges = awaits_reply(world, command.station, post, command.code)
    state.bells = {key: at for key, at in state.bells.items() if state.now - at <= BELL_STANDS_SECONDS}
    if acknowledges:
        del state.bells[f"{command.station} {post} {command.code}"]
    else:
        state.bells[f"{post} {command.station} {command.code}"] = state.now
    world.events.append(Bell(state.now, post, command.station, command.code, acknowledges))


def awaits_reply(world: World, sender: str, receiver: str, code: str) -> bool:
    rung = world.state.bells.get(f"{sender} {receiver} {code}")
    return rung is not None and world.state.now - rung <= BELL_STANDS_SECONDS


def check_turn(world: World, post: str, command: TurnInstrument) -> Section:
    section = section_of(world, command.station, post)
    position = world.state.sections[section.name].position
    guards = () if position == command.position else _TRANSITIONS.get((position, command.position))
    if guards is None:
        raise RefusedError(
            Reason.INSTRUMENT_ORDER, POSITION_NAMES[position], POSITION_NAMES[command.position]
        )
    for guard in guards:
        guard(world, section)
    return section


def turn(world: World, post: str, command: TurnInstrument) -> None:
    section = check_turn(world, post, command)
    if world.state.sections[section.name].position != command.position:
        _show(world, section, command.position)


def _show(world: World, section: Section, position: Instrument) -> None:
    state = world.state.sections[section.name]
    state.position = position
    if position != "train-on-line":
        state.used = False
    world.events.append(InstrumentChanged(world.state.now, section.name, position))
    routes.update_all(world)


def train_entered(world: World, section: Section) -> None:
    state = world.state.sections[section.name]
    if section.instrument == "automatic":
        return
    state.used = True
    if section.counted:
        world.sound(Buzzer(world.state.now, "train-entering", section.name))
    if section.instrument != "lock-and-block" and state.position == "line-clear":
        _show(world, section, "train-on-line")


def reset(world: World, post: str, command: ResetCounter) -> None:
    """The far end co-operates first. The counter then shows clear only after one more train."""
    section = world.layout.sections.get(command.section)
    if section is None or not section.counted:
        raise RefusedError(Reason.UNKNOWN, f"axle counter {command.section}")
    state = world.state.sections[section.name]
    if not world.state.shown[section.name] or state.preparatory:
        raise RefusedError(Reason.COUNTER_CLEAR, section.name)
    if post == section.neighbour:
        state.co_operation_until = world.state.now + _CO_OPERATION_SECONDS
        return
    if state.co_operation_until <= world.state.now:
        raise RefusedError(Reason.NO_CO_OPERATION, section.neighbour)
    state.preparatory, state.co_operation_until = True, 0
    world.state.faults.pop(section.name, None)
    world.step_counter(reset_counter(section.name))
