"""All that the gateman can see. A fault that he has not come upon is not in it."""

from dataclasses import dataclass, replace

from interlocking.commands import TailMark, TrainKind
from interlocking.events import OFF_ASPECTS
from interlocking.gateman_post.commands import Banner, HandSignal, Obstruction, RoadSide, Sign
from interlocking.gateman_post.lodge import ROAD_SIDES, gate_signals, lodge_of, road_state, to_go
from interlocking.motion import position
from interlocking.state import GateFrame
from interlocking.station import Direction
from interlocking.world import World


@dataclass(frozen=True, slots=True)
class TrainInView:
    number: str
    side: Direction
    kind: TrainKind
    engine: bool
    to_go: float  # metres from its front to the gate
    length: int
    speed: float
    sign: Sign | None  # only for a man who is out watching it go by
    sign_at: int
    tail: TailMark | None


@dataclass(frozen=True, slots=True)
class GateView:
    now: int
    night: bool
    gate: str
    single_line: bool
    telephone: bool
    coupled: bool
    barred: bool
    secured: bool
    proved: bool
    down: tuple[RoadSide, ...]
    broken: bool
    chained: bool
    locked: bool
    lamps: bool
    frame: GateFrame | None
    released: bool  # the Station Master has freed the key
    signals: dict[Direction, bool]  # whether each gate signal is OFF
    levers: tuple[Direction, ...]
    disconnected: tuple[Direction, ...]
    banners: dict[Direction, Banner]
    hand: HandSignal
    place: int
    going_to: int
    detonators: tuple[int, ...]
    in_case: int
    waiting: dict[RoadSide, int]
    crossing: bool
    obstruction: Obstruction | None
    wire: bool
    help_here: bool
    noted: bool
    trains: tuple[TrainInView, ...]


def gate_view(world: World) -> GateView:
    state, lodge = world.state, lodge_of(world)
    frame, trains = state.frames.get(lodge.gate), []
    for number, passage in lodge.passages.items():
        train = state.trains.get(number)
        if train is None or passage.stage in ("far", "gone"):
            continue
        near = lodge.hand != "none" and lodge.at_gate(state.now) and passage.stage != "heard"
        sign = passage.sign if near or passage.sign_seen else None
        trains.append(
            TrainInView(
                number,
                passage.side,
                train.kind,
                train.manned,
                to_go(world, lodge.gate, train),
                train.length,
                position(train.phases, state.now)[1],
                sign,
                passage.sign_at if sign else 0,
                train.tail if near or passage.tail_seen else None,
            )
        )
    barred, secured, proved = road_state(world, lodge)
    control = next(gate.control for gate in world.station.gates if gate.name == lodge.gate)
    return GateView(
        now=state.now,
        night=state.weather.night,
        gate=lodge.gate,
        single_line=any(section.twin for section in world.layout.sections.values()),
        telephone=lodge.telephone,
        coupled=lodge.coupled,
        barred=barred,
        secured=secured,
        proved=proved,
        down=ROAD_SIDES if frame and (frame.lifting or frame.cranked_down) else tuple(lodge.down),
        broken="barrier" in lodge.seen,
        chained=lodge.chained,
        locked=lodge.locked,
        lamps=lodge.lamps,
        frame=replace(frame) if frame else None,
        released=bool(control) and state.controls[control].stands == "transmitted",
        signals={
            side: state.aspects[signal] in OFF_ASPECTS
            for side, signal in gate_signals(world, lodge.gate).items()
        },
        levers=tuple(lodge.levers),
        disconnected=tuple(lodge.disconnected),
        banners=dict(lodge.banners),
        hand=lodge.hand,
        place=lodge.place(state.now),
        going_to=lodge.walk_to,
        detonators=tuple(lodge.detonators),
        in_case=lodge.in_case,
        waiting=dict(lodge.waiting),
        crossing=lodge.crossing_until > 0,
        obstruction=lodge.obstruction,
        wire="wire" in lodge.troubles,
        help_here=lodge.help_here,
        noted=lodge.noted,
        trains=tuple(trains),
    )
