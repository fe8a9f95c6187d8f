"""What the Station Master sees from the platform. From the desk, nothing."""

from dataclasses import dataclass

from interlocking.commands import TrainKind
from interlocking.kilometres import head_of
from interlocking.motion import position
from interlocking.office import TEST_OBJECT_METRES
from interlocking.state import Sight
from interlocking.world import World

_NEAR_METRES = 600
_REMEMBERED_SECONDS = 60  # the last look at a tail stays before the eye, so that it can be studied


@dataclass(frozen=True, slots=True)
class PassingTrain:
    number: str
    kind: TrainKind
    heading: int
    engine: float  # metres to the right of the building
    length: int
    speed: float  # m/s


@dataclass(frozen=True, slots=True)
class OutsideView:
    night: bool
    visibility: int
    trains: tuple[PassingTrain, ...]
    tails: tuple[Sight, ...]  # only those that have gone by and been seen
    test_object_visible: bool | None  # None unless the SM is looking for it


def outside_view(world: World) -> OutsideView | None:
    state, office = world.state, world.state.office
    if office.place != "platform":
        return None
    trains = []
    for train in state.trains.values():
        engine, speed = head_of(world, train), position(train.phases, state.now)[1]
        if -_NEAR_METRES < engine * train.heading < _NEAR_METRES + train.length:
            trains.append(PassingTrain(train.number, train.kind, train.heading, engine, train.length, speed))
    return OutsideView(
        night=state.weather.night,
        visibility=state.weather.visibility,
        trains=tuple(trains),
        tails=tuple(
            sight for sight in office.sights if sight.seen and state.now - sight.at <= _REMEMBERED_SECONDS
        ),
        test_object_visible=state.weather.visibility >= TEST_OBJECT_METRES
        if office.looking_at_test_object
        else None,
    )
