"""The pointsman's jobs in abnormal working: posting men with hand signals, covering a light, memos."""

from interlocking import commands as c
from interlocking.kilometres import km_at
from scenarios.colleagues import works
from scenarios.colleagues.base import Colleague, Stage
from scenarios.dice import Dice

JOBS = ("post-stop", "wave-at-points", "cover-light", "nominate")


def site_of(stage: Stage, job: c.Say) -> float | None:
    """The chainage of the job, or None if it names nothing that is here."""
    layout = stage.railway.layout
    if job.topic == "post-stop":
        return 0.0 if job.line in layout.berths and job.metres is not None else None
    if job.topic == "nominate":  # the goomty has its own men, and he only passes the word
        return 0.0 if job.line in layout.berths and stage.plan.train(job.train) else None
    if job.topic == "cover-light":
        return layout.signals[job.gear].chainage if job.gear in layout.signals else None
    ends = [layout.points[number][0].chainage for number in job.points if number in layout.points]
    return max(ends, key=abs) if ends and len(ends) == len(job.points) else None


def do(man: Colleague, stage: Stage, job: c.Say) -> None:
    if job.topic == "post-stop":
        man.tell(stage, "stop-posted", after=1, line=job.line, metres=job.metres)
    elif job.topic == "nominate":
        works.secure_road(man, stage, job)
    elif job.topic == "wave-at-points":
        man.tell(stage, "man-at-points", after=1, points=job.points)
    elif stage.railway.has_fault(job.gear, "stuck-off"):
        stage.perform(man.post, c.SetFault(job.gear, "dark"))
        man.tell(stage, "done", after=1)
    else:
        man.tell(stage, "nothing-wrong", after=1, gear=job.gear)


def bring_memos(man: Colleague, stage: Stage) -> None:
    railway, dice = stage.railway, Dice(stage.plan.seed)
    for train in stage.plan.trains:
        if stage.plan.quirk("imposes-restriction", train.number):
            heading, start = (
                railway.station.heading(train.direction),
                dice.between("restriction", 20, 32) * 100,
            )
            first, last = (km_at(railway.station, railway.layout, heading * m) for m in (start, start + 600))
            section, speed = railway.layout.ahead[train.direction].name, dice.pick("speed", (20, 30, 45))
            man.tell(stage, "restriction-memo", gear=section, km_from=first, km_to=last, speed=speed)
