"""Whether a message gets through. Words change nothing on the railway until somebody acts on them."""

from interlocking import commands as c
from interlocking import gear
from interlocking.refusals import Reason, RefusedError
from interlocking.world import World

_BY_WALKIE_TALKIE = (c.loco_pilot(""), c.guard(""), "fog-")


def connect(world: World, post: str, message: c.Say) -> None:
    station = world.station
    if station.code not in (post, message.to) or not (world.state.faults or message.by):
        return
    party = message.to if post == station.code else post
    if any(party == neighbour.code for neighbour in station.neighbours):
        if message.by and message.by not in station.means:
            raise RefusedError(Reason.NOT_FITTED, f"{message.by} telephone")
        lines = [gear.phone(party, means) for means in ((message.by,) if message.by else station.means)]
    elif message.topic in ("standing", "pass-ib") and any(
        s.ib_signal == message.gear != "" for s in world.layout.sections.values()
    ):
        lines = [gear.phone(message.gear)]  # on the signal post
    else:
        lines = [gear.WALKIE_TALKIE if party.startswith(_BY_WALKIE_TALKIE) else gear.phone(party)]
    if all(map(world.has_fault, lines)):
        raise RefusedError(Reason.DEAD, " ".join(filter(None, ("The", message.by, "line to", party))))
