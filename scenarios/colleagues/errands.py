"""The pointsman's jobs at site: clamps, keys, crank handles, obstructions and line verification."""

from interlocking import commands as c
from interlocking import gear
from interlocking.control_table import control_groups
from scenarios.colleagues.base import Colleague, Stage

AT_POINTS = ("clamp", "unclamp", "set-normal", "set-reverse", "examine-points")
AT_GEAR = ("take-key", "return-key", "verify-track")
_SECONDS_EACH = 45  # our estimate


def _control(job: c.Say) -> str:
    """A key goes by its own name, as gear, or by that of its control."""
    return job.gear.removeprefix(gear.key(""))


def site_of(stage: Stage, job: c.Say) -> float | None:
    """The chainage of the job's farthest piece of gear, or None if there is no such gear."""
    layout, station = stage.railway.layout, stage.railway.station
    if job.topic == "verify-track":
        known = job.gear in station.counter_tracks
        places = [piece.left.chainage for piece in layout.pieces if known and piece.track == job.gear]
    else:
        numbers = job.points if job.topic in AT_POINTS else control_groups(station).get(_control(job), ())
        places = [end.chainage for number in numbers for end in layout.points[number]]
        # A crank handle that serves both ends of the yard can be had at either: at the failed points' end.
        failed = [number for number in numbers if gear.points(number) in stage.railway.state.faults]
        if failed and job.topic in AT_GEAR:
            places = [at for at in places if at * layout.points[failed[0]][0].chainage >= 0]
    return max(places, key=abs, default=None)


def seconds_for(job: c.Say) -> int:
    return _SECONDS_EACH * max(len(job.points), 1)


def _commands(job: c.Say) -> list[c.Command]:
    if job.topic in ("clamp", "unclamp"):
        return [c.Clamp(number, job.topic == "clamp") for number in job.points]
    if job.topic in ("set-normal", "set-reverse"):
        return [c.WorkPoints(number, "N" if job.topic == "set-normal" else "R") for number in job.points]
    return [
        c.VerifyTrack(job.gear)
        if job.topic == "verify-track"
        else c.TakeKey(_control(job), job.topic == "take-key")
    ]


def do(man: Colleague, stage: Stage, job: c.Say) -> None:
    railway = stage.railway
    if job.topic == "examine-points":
        jammed = tuple(
            number for number in job.points if railway.has_fault(gear.points(number), "obstructed")
        )
        for number in jammed:
            stage.perform(man.post, c.SetFault(gear.points(number), "obstructed", on=False))
        man.tell(
            stage, "obstruction-cleared" if jammed else "no-obstruction", after=1, points=jammed or job.points
        )
    elif job.topic == "verify-track" and railway.state.vehicles[job.gear]:
        man.tell(stage, "not-clear", after=1, gear=job.gear)
    elif refusals := [refusal for command in _commands(job) if (refusal := stage.perform(man.post, command))]:
        man.tell(stage, "could-not", after=1, why=refusals[0])
    else:
        man.tell(
            stage,
            {"clamp": "clamped", "unclamp": "unclamped"}.get(job.topic, "done"),
            after=1,
            points=job.points,
        )
