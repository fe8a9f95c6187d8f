"""A block hut's slide frame. A slide moves freely; its signal clears only once there is Line Clear."""

from interlocking import routes
from interlocking.commands import Collar, MoveSlide
from interlocking.refusals import Reason, RefusedError
from interlocking.world import World


def _need_slide(world: World, slide: int) -> None:
    if not world.station.slide_count:
        raise RefusedError(Reason.NOT_FITTED, "slide frame")
    if not 1 <= slide <= world.station.slide_count:
        raise RefusedError(Reason.UNKNOWN, f"slide {slide}")


def move(world: World, command: MoveSlide) -> None:
    _need_slide(world, command.slide)
    state = world.state
    if not state.key_in:
        raise RefusedError(Reason.KEY_OUT)
    if command.slide in state.collars:
        raise RefusedError(Reason.COLLARED, command.slide)
    if command.pulled == (command.slide in state.pulled):
        return
    state.pulled = sorted({*state.pulled} ^ {command.slide})
    signal = world.station.slides.get(command.slide)
    for route in world.table.by_signal[signal] if signal else ():
        if command.pulled:
            routes.begin(world, route)
        elif route.name in state.routes:
            routes.drop(world, route)


def collar(world: World, command: Collar) -> None:
    _need_slide(world, command.slide)
    state = world.state
    if command.on and command.slide in state.pulled:
        raise RefusedError(Reason.SLIDE_PULLED, command.slide)
    if command.on != (command.slide in state.collars):
        state.collars = sorted({*state.collars} ^ {command.slide})
