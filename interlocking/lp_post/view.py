"""All that a Loco Pilot may know at one moment. The page and the adviser get nothing else."""

from dataclasses import dataclass

from interlocking.commands import Hand
from interlocking.lp_post import road
from interlocking.lp_post.events import CabMark
from interlocking.lp_post.kit import CabHeld, kit_of, motion_of
from interlocking.motion import Phase
from interlocking.world import World


@dataclass(frozen=True, slots=True)
class CabPanel:
    now: int
    on_the_line: bool  # false before the train is ready, and once it has arrived
    odometer: float
    speed: float  # m/s
    phases: tuple[Phase, ...]
    setting: int
    brake: str
    drawing_up_to: str
    flasher: bool
    marks: tuple[CabMark, ...]
    papers: tuple[CabHeld, ...]
    memo: tuple[int, ...]
    assistant_out: str
    guard_shows: Hand
    standing_since: int | None
    night: bool
    visibility: int


def cab_panel(world: World) -> CabPanel:
    kit, state, (odometer, speed) = kit_of(world), world.state, motion_of(world)
    train = state.trains.get(kit.train)
    return CabPanel(
        now=state.now,
        on_the_line=train is not None,
        odometer=odometer,
        speed=speed,
        phases=tuple(train.phases) if train else ((state.now, odometer, 0.0, 0.0),),
        setting=kit.setting,
        brake=kit.brake,
        drawing_up_to=kit.drawing_up_to,
        flasher=kit.flasher,
        marks=tuple(road.ahead(world)),
        papers=tuple(held for held in kit.papers if held.state in ("offered", "accepted")),
        memo=tuple(kit.memo),
        assistant_out=kit.assistant_out,
        guard_shows=kit.guard_shows,
        standing_since=kit.standing_since,
        night=state.weather.night,
        visibility=state.weather.visibility,
    )
