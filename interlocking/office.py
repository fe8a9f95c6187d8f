"""The SM in person: at the desk, on the platform or out in the yard, with forms and registers."""

from interlocking import gear, tokens
from interlocking.commands import CancelForm, Enter, HandOver, Inspect, StepOut, Strike, WriteForm
from interlocking.events import (
    Entered,
    FormHanded,
    FormWritten,
    Inspected,
    ObjectSighted,
    TailSeen,
    UnsafeSeen,
    Whereabouts,
)
from interlocking.refusals import Reason, RefusedError
from interlocking.state import Sight, TrainState
from interlocking.tokens import TOKEN
from interlocking.world import World

TEST_OBJECT_METRES = 180  # GR 3.61(2)(a)
# Our judgement, all four.
WALKING_SPEED = 1.4  # m/s
TAIL_IN_SIGHT_SECONDS = 20
SECONDS_AT_POINTS = 60
_MOST_FORMS = 12


def walking_time(from_chainage: float, to_chainage: float) -> int:
    return max(round(abs(to_chainage - from_chainage) / WALKING_SPEED), 1)


def to_desk(world: World) -> None:
    office = world.state.office
    if office.place != "desk":
        office.place, office.hand, office.looking_at_test_object = "desk", "none", False
        world.events.append(Whereabouts(world.state.now, "desk"))


def step_out(world: World, command: StepOut) -> None:
    office = world.state.office
    office.place, office.hand, office.looking_at_test_object = "platform", command.hand, False
    world.events.append(Whereabouts(world.state.now, "platform", command.hand))
    _see_tails(world)


def look_at_test_object(world: World) -> None:
    step_out(world, StepOut())
    world.state.office.looking_at_test_object = True
    world.events.append(ObjectSighted(world.state.now, world.state.weather.visibility >= TEST_OBJECT_METRES))


def tail_passes(world: World, train: TrainState) -> None:
    office = world.state.office
    others = [sight for sight in office.sights if sight.heading != train.heading]
    office.sights = [*others, Sight(train.number, train.kind, train.heading, train.tail, world.state.now)]
    if office.place == "platform":
        _see_tails(world)


def _see_tails(world: World) -> None:
    now = world.state.now
    for sight in world.state.office.sights:
        if not sight.seen and now - sight.at <= TAIL_IN_SIGHT_SECONDS:
            sight.seen = True
            world.state.office.looking_at_test_object = False
            world.events.append(TailSeen(now, sight.train, sight.tail))
            faults = world.state.faults.get(gear.train(sight.train), ())
            world.events += [UnsafeSeen(now, sight.train, f) for f in faults if f in gear.UNSAFE_VEHICLES]


def inspect(world: World, command: Inspect) -> None:
    for number in command.points or ("",):
        if number not in world.layout.points:
            raise RefusedError(Reason.UNKNOWN, f"set of points {number}".strip())
    chainages = [0.0, *(end.chainage for number in command.points for end in world.layout.points[number])]
    seconds = 2 * walking_time(min(chainages), max(chainages)) + SECONDS_AT_POINTS * len(command.points)
    office, now = world.state.office, world.state.now
    office.place, office.hand, office.inspecting = "yard", "none", list(command.points)
    office.back_at = world.schedule(now + seconds, "return", "")
    world.events.append(Whereabouts(now, "yard", until=office.back_at))


def finish_inspection(world: World) -> None:
    office = world.state.office
    for number in office.inspecting:
        points = world.state.points[number]
        world.events.append(Inspected(world.state.now, number, points.lies, points.clamped))
    office.inspecting, office.back_at = [], 0
    to_desk(world)


def write_form(world: World, command: WriteForm) -> None:
    office = world.state.office
    if len(office.forms) >= _MOST_FORMS:
        raise RefusedError(Reason.TRAY_FULL)
    office.forms_written += 1
    office.forms[str(office.forms_written)] = command
    world.events.append(FormWritten(world.state.now, office.forms_written, command))


def cancel_form(world: World, command: CancelForm) -> None:
    form = world.state.office.forms.get(str(command.serial))
    if form is None or form.form == TOKEN:
        raise RefusedError(Reason.UNKNOWN, f"form {command.serial} on the table")
    del world.state.office.forms[str(command.serial)]


def hand_over(world: World, command: HandOver) -> None:
    form = world.state.office.forms.get(str(command.serial))
    if form is None or form.train not in world.state.trains:
        raise RefusedError(Reason.UNKNOWN, f"form {command.serial} for a train")
    if world.state.trains[form.train].moving and form.form != TOKEN:  # a token is picked up on the move
        raise RefusedError(Reason.TRAIN_MOVING, form.train)
    del world.state.office.forms[str(command.serial)]
    if form.form == TOKEN:
        tokens.handed_up(world, form)
    world.events.append(FormHanded(world.state.now, command.serial, form))


def enter(world: World, _: Enter) -> None:
    world.state.office.entries_written += 1
    world.events.append(Entered(world.state.now, world.state.office.entries_written))


def strike(world: World, command: Strike) -> None:
    office = world.state.office
    if not 1 <= command.serial <= office.entries_written or command.serial in office.struck:
        raise RefusedError(Reason.UNKNOWN, f"standing register entry {command.serial}")
    office.struck.append(command.serial)
