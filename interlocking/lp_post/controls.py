"""Carries out a Loco Pilot's commands. Nothing here stops a train for a signal."""

from interlocking import traffic
from interlocking.commands import Drive, Limit
from interlocking.lp_post import commands as c
from interlocking.lp_post import road
from interlocking.lp_post.events import SIGNALS, CabMark
from interlocking.lp_post.kit import kit_of, motion_of
from interlocking.motion import KMH, PERFORMANCE
from interlocking.railway import carries_out
from interlocking.refusals import Reason, RefusedError
from interlocking.state import TrainState
from interlocking.world import World

STOPPING_PLACES = (*SIGNALS, "gate", "flag")
WITHIN_REACH = 150  # metres from the engine to a telephone or a gate; our estimate
_SHORT_OF = 20
_CREEP = 10  # km/h
_FOR_GOOD = 1e9
_MOST_DETONATORS = 10  # SR 3.64.1
_FARTHEST = 3000
_MOST_NUMBERS = 20


def _train(world: World) -> TrainState:
    kit = kit_of(world)
    if kit.train not in world.state.trains:
        raise RefusedError(Reason.CANNOT, "the run is over" if kit.odometer else "the train is not ready yet")
    return world.state.trains[kit.train]


def _standing(world: World) -> None:
    if (train := _train(world)).moving:
        raise RefusedError(Reason.TRAIN_MOVING, train.number)


def _drive(world: World, speed: float, stop_at: float | None = None) -> None:
    limits = () if stop_at is None else (Limit(stop_at, _FOR_GOOD, 0),)
    traffic.drive(world, Drive(kit_of(world).train, speed, limits))
    if kit_of(world).train in world.state.trains:
        road.record(world)


@carries_out(c.CabPower)
def _power(world: World, post: str, command: c.CabPower) -> None:
    if not command.speed:
        _brake(world, post, c.CabBrake())
        return
    kit, top = kit_of(world), PERFORMANCE[_train(world).kind].top_speed
    kit.setting, kit.brake, kit.drawing_up_to = min(command.speed, top), "off", ""
    _drive(world, kit.setting)


@carries_out(c.CabBrake)
def _brake(world: World, post: str, command: c.CabBrake) -> None:
    kit, braking = kit_of(world), PERFORMANCE[_train(world).kind].braking
    odometer, speed = motion_of(world)
    kit.setting, kit.brake, kit.drawing_up_to = 0, "emergency" if command.emergency else "service", ""
    _drive(world, 0 if command.emergency else speed / KMH, odometer + speed * speed / (2 * braking))


@carries_out(c.CabDrawUp)
def _draw_up(world: World, post: str, command: c.CabDrawUp) -> None:
    kit, top = kit_of(world), PERFORMANCE[_train(world).kind].top_speed
    places = (mark for mark in road.ahead(world) if mark.kind in STOPPING_PLACES)
    mark = next((mark for mark in places if command.to in ("", mark.name)), None)
    if mark is None:
        raise RefusedError(Reason.CANNOT, "no such signal or gate is near")
    kit.setting = min(command.speed or kit.setting or max(round(motion_of(world)[1] / KMH), _CREEP), top)
    kit.brake, kit.drawing_up_to = "off", mark.name
    _drive(world, kit.setting, mark.at - _SHORT_OF)


@carries_out(c.CabFlasher)
def _flasher(world: World, post: str, command: c.CabFlasher) -> None:
    kit_of(world).flasher = command.on


def _signal(world: World, post: str, command: object) -> None:
    """It changes nothing until somebody acts on it."""


carries_out(c.CabWhistle)(_signal)
carries_out(c.CabShow)(_signal)
carries_out(c.CabGivenRoad)(_signal)


@carries_out(c.CabCall)
def _call(world: World, post: str, command: c.CabCall) -> None:
    if command.to not in ("guard", "control", *kit_of(world).stations):
        raise RefusedError(Reason.UNKNOWN, f"line to {command.to}")


@carries_out(c.CabAnswer)
def _answer(world: World, post: str, command: c.CabAnswer) -> None:
    held = next((each for each in kit_of(world).papers if each.serial == command.serial), None)
    if held is None or held.state not in (("offered",) if command.accept else ("offered", "accepted")):
        raise RefusedError(Reason.CANNOT, "no such paper is waiting for your answer")
    _standing(world)
    held.state = "accepted" if command.accept else "refused"


def within_reach(world: World, kinds: tuple[str, ...]) -> CabMark | None:
    odometer = motion_of(world)[0]
    near = (mark for mark in road.ahead(world) if mark.at - odometer <= WITHIN_REACH)
    return next((mark for mark in near if mark.kind in kinds), None)


@carries_out(c.CabPhone)
def _phone(world: World, post: str, command: c.CabPhone) -> None:
    _standing(world)
    signal = within_reach(world, SIGNALS)
    if signal is None or not signal.phone:
        raise RefusedError(Reason.CANNOT, "no signal post with a telephone is within reach")


@carries_out(c.CabMemo)
def _memo(world: World, post: str, command: c.CabMemo) -> None:
    kit = kit_of(world)
    kit.memo = [*kit.memo, command.number][-_MOST_NUMBERS:]


def _assistant_free(world: World, errand: str) -> None:
    _standing(world)
    out = kit_of(world).assistant_out
    if out and (out, errand) not in (("at-gate", "open-gate"), ("protect", "protect")):
        raise RefusedError(Reason.CANNOT, "your assistant is already out")


@carries_out(c.CabSend)
def _send(world: World, post: str, command: c.CabSend) -> None:
    kit = kit_of(world)
    _assistant_free(world, command.errand)
    if command.errand == "close-gate" and within_reach(world, ("gate",)) is None:
        raise RefusedError(Reason.CANNOT, "no gate is within reach")
    if command.errand == "open-gate" and not kit.assistant_out:
        raise RefusedError(Reason.CANNOT, "your assistant is not at a gate")
    kit.assistant_out = command.errand


@carries_out(c.CabProtect)
def _protect(world: World, post: str, command: c.CabProtect) -> None:
    _assistant_free(world, "protect")
    if command.count >= _MOST_DETONATORS or max(command.near, command.far) > _FARTHEST:
        raise RefusedError(Reason.CANNOT, "your assistant has ten detonators, and can go 3,000 m at most")
    kit_of(world).assistant_out = "protect"


@carries_out(c.CabUncouple)
def _uncouple(world: World, post: str, command: c.CabUncouple) -> None:
    _standing(world)
