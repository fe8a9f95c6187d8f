"""An instructor's fault in a team exercise: what it comes to at a post, and whether it would be fair."""

from collections import Counter
from collections.abc import Callable

from interlocking import gear
from interlocking.commands import FaultKind
from interlocking.events import Acted
from rulebook.findings import Result
from scenarios.directions import Intervention, PutFault
from scenarios.fair_faults import GRACE, Objection, likely_ways, no_worse
from scenarios.interventions import mishap_for
from scenarios.plan import Plan
from scenarios.team.library import TeamPost
from scenarios.team.run import TeamRun

# A team's gate is the station's own, so its troubles are failures of gear. The last figure is minutes.
_AT_THE_GATE: dict[str, tuple[Callable[[str], str], FaultKind, int]] = {
    "gate-lorry": (gear.barrier, "obstructed", 20),
    "gate-barrier": (gear.barrier, "failed", 0),
    "gate-telephone": (gear.phone, "failed", 0),
}


def _direction(post: TeamPost, plan: Plan, order: Intervention) -> PutFault | None:
    if post.kind == "gateman" and order.fault in _AT_THE_GATE:
        part, fault, lasts = _AT_THE_GATE[order.fault]
        return PutFault(fault, part(post.exercise.file.at_post["gate"]), lasts=lasts)
    mishap = mishap_for(post.exercise, plan, order)
    return PutFault(mishap.fault, mishap.gear, mishap.train, mishap.when) if mishap else None


def ways_at(post: TeamPost, plan: Plan, fault: str) -> list[Intervention]:
    trains = [""] if post.kind == "gateman" else [train.number for train in plan.trains]
    return [order for train in trains if _direction(post, plan, order := Intervention(fault, train))]


def put_in(team: TeamRun, key: str, order: Intervention) -> bool:
    post = team.exercise.post(key)
    direction = _direction(post, team.view(key).plan, order)
    return direction is not None and team.direct(post.station, direction) is None


def _played_on(team: TeamRun, key: str) -> tuple[list[Result], Counter[str]]:
    """Each post's result when careful colleagues hold them all, and the kinds of work that fell to `key`."""
    for each in team.views:
        team.take(each)
    team.advance_to(team.now + GRACE)
    for each in team.views:
        team.let_model_play(each)
    team.play_out()
    view = team.view(key)
    acts = (
        event.command for event in view.take_events() if isinstance(event, Acted) and event.post == view.post
    )
    work = Counter(getattr(act, "topic", type(act).__name__) for act in acts)
    return [each.result for each in team.views.values() if each.result], work


def fair_way(team: TeamRun, key: str, fault: str) -> Intervention | Objection:
    """It must cost no careful member anything, and must give the post `key` something more to do."""
    view = team.view(key)
    ways = ways_at(team.exercise.post(key), view.plan, fault)
    if not ways:
        return "not-here"
    usual, usual_work = _played_on(team.copy(), key)
    objection: Objection = "not-met"
    for order in likely_ways(view, ways):
        twin = team.copy()
        if not put_in(twin, key, order):
            continue
        results, work = _played_on(twin, key)
        if not all(no_worse(*pair) and not pair[0].accident for pair in zip(results, usual, strict=True)):
            objection = "unfair"
        elif work.keys() - usual_work.keys() or (view.seat and work != usual_work):
            return order
    return objection
