"""Track circuits and axle counters: where the truth becomes an indication."""

from interlocking import block, routes
from interlocking.commands import ResetCounter, VerifyTrack
from interlocking.events import FailureShown, TrackChanged
from interlocking.refusals import Reason, RefusedError
from interlocking.world import World, reset_counter


def occupy(world: World, detector: str) -> None:
    vehicles = world.state.vehicles
    vehicles[detector] += 1
    if vehicles[detector] == 1:
        if detector in world.state.verified:
            world.state.verified.remove(detector)
        indicate(world, detector)
        if detector in world.state.sections:
            block.train_entered(world, world.layout.sections[detector])


def vacate(world: World, detector: str) -> None:
    state = world.state
    state.vehicles[detector] -= 1
    if state.vehicles[detector]:
        return
    if detector in state.sections:
        state.sections[detector].preparatory = False
        if detector in state.faults:
            world.events.append(FailureShown(state.now, detector, "miscount"))
    indicate(world, detector)


def indicate(world: World, detector: str) -> None:
    state = world.state
    occupied = state.vehicles[detector] > 0 or detector in state.faults
    if section := state.sections.get(detector):
        occupied = occupied or section.preparatory or section.occupied_beyond
        occupied = occupied and world.layout.sections[detector].counted
    if occupied != state.shown[detector]:
        state.shown[detector] = occupied
        world.events.append(TrackChanged(state.now, detector, occupied))
        routes.track_changed(world, detector, occupied)


def verify_track(world: World, command: VerifyTrack) -> None:
    if command.track not in world.station.counter_tracks:
        raise RefusedError(Reason.UNKNOWN, f"verification box for {command.track}")
    if command.track not in world.state.verified:
        world.state.verified.append(command.track)


def reset(world: World, post: str, command: ResetCounter) -> None:
    """A counter in the yard needs the line verified at site; a block section's needs the far end."""
    track, state = command.section, world.state
    if track not in world.station.counter_tracks:
        block.reset(world, post, command)
        return
    if not state.shown[track]:
        raise RefusedError(Reason.COUNTER_CLEAR, track)
    if track not in state.verified:
        raise RefusedError(Reason.NOT_VERIFIED, track)
    state.verified.remove(track)
    state.faults.pop(track, None)
    world.step_counter(reset_counter(track))
    indicate(world, track)
