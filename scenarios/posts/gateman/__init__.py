"""The gateman's post. See docs/gateman.md."""

from typing import get_args

from interlocking import commands as c
from interlocking.gate_frame import EMERGENCY, LIFTING, SLIDING
from interlocking.gateman_post import commands as g
from interlocking.gateman_post import events, lodge
from interlocking.gateman_post.lodge import ROAD_SIDES, SIDES, GateLodge, GatePassage
from interlocking.motion import PERFORMANCE
from rulebook.gateman_post import marker
from rulebook.gateman_post.gates import GateKind, rules_for
from rulebook.wording import clock
from scenarios import codec
from scenarios.colleagues.base import Colleague
from scenarios.dice import Dice
from scenarios.files.script import whole_number
from scenarios.library import Exercise
from scenarios.plan import Plan
from scenarios.posts import ON_OFF, InTeam, Post, Verbs, as_written
from scenarios.posts.gateman import bystander, fortune, memory, pilot, seat, station, team_pilot, telephone
from scenarios.posts.gateman.settings import GateSettings, check, check_in_team

codec.register(g, events, lodge, marker, bystander, fortune, memory, pilot, seat, station)
codec.register(team_pilot, telephone)

VEHICLE_METRES = 20  # as drawn
STEPS = (*(step for rung in (*LIFTING, *SLIDING) for step in rung), *EMERGENCY[:-1])  # he cannot reseal
_KINDS: dict[GateKind, str] = {
    "normally-closed": "The gate is normally closed to the road, and has no signals.",
    "normally-open": "The gate is normally open to the road, and has no signals.",
    "traffic": "The gate is normally open, and its key is interlocked with the station's signals.",
    "signalled": "The gate is normally open, and has gate signals of its own.",
    "no-telephone": "The gate is normally closed to the road, and has no signals and no telephone.",
}


_SIDE = as_written(*SIDES)
_VERBS: Verbs = {
    "barrier": (g.GateBarrier, (as_written(*ROAD_SIDES), {"down": True, "up": False})),
    "lock": (g.GateLock, (ON_OFF,)),
    "chain": (g.GateChain, (ON_OFF,)),
    "lamps": (g.GateLamps, (ON_OFF,)),
    "signal": (g.GateLever, (_SIDE, {"off": True, "on": False})),
    "disconnect": (g.GateDisconnect, (_SIDE,)),
    "frame": (g.GateFrameStep, (as_written(*STEPS),)),
    "banner": (g.GateBanner, (_SIDE, as_written(*get_args(g.Banner)))),
    "show": (g.GateShow, (as_written(*get_args(g.HandSignal)),)),
    "alarm": (g.GateAlarm, (as_written(*get_args(g.Alarm)),)),
    "look": (g.GateLook, (_SIDE,)),
    "walk": (g.GateWalk, (_SIDE, whole_number)),
    "detonator": (g.GateDetonator, ({"lay": True, "lift": False},)),
    "clear": (g.GateClear, ()),
    "note": (g.GateNote, ()),
    "phone": (g.GatePhone, (as_written(*get_args(g.Report)),)),
    "write": (g.GateWrite, (as_written(*get_args(g.Entry)),)),
}


def _happenings(settings: GateSettings, plan: Plan) -> list[fortune.GateHappening]:
    return [
        fortune.GateHappening(
            part.what,
            part.when,
            plan.named(part.train).number if part.when != "start" else "",
            Dice(plan.seed).pick(f"trouble {index}", part.after),
        )
        for index, part in enumerate(settings.troubles)
    ]


def _team_cast(exercise: Exercise, plan: Plan) -> tuple[seat.GatemanSeat, *tuple[Colleague, ...]]:
    settings = POST.settings_of(exercise, plan)
    rules = rules_for(exercise.yard, settings.gate)
    return (
        seat.GatemanSeat(settings.gate, in_team=True, memory=memory.GateMemory(in_team=True)),
        fortune.GateFortune(
            fortune.FORTUNE,
            lodge=GateLodge(settings.gate, coupled=rules.coupled),
            interlocked=rules.interlocked,
            happenings=_happenings(settings, plan),
        ),
        telephone.GateTelephone(telephone.GATE_LINE, gate=settings.gate, kind=rules.kind),
    )


def _cast(exercise: Exercise, plan: Plan) -> tuple[seat.GatemanSeat, *tuple[Colleague, ...]]:
    settings, dice, ours = POST.settings_of(exercise, plan), Dice(plan.seed), exercise.yard.station
    rules = rules_for(exercise.yard, settings.gate, telephone=settings.telephone)
    gate_lodge, heeding = GateLodge(settings.gate, settings.telephone, rules.coupled), []
    for part in settings.signs:
        train, sign = plan.named(part.train), dice.pick(f"{part.train} sign", part.shows)
        vehicles = PERFORMANCE[train.kind].length // VEHICLE_METRES
        at = dice.between(f"{part.train} vehicle", vehicles // 4, vehicles // 2) * VEHICLE_METRES
        gate_lodge.passages[train.number] = GatePassage(
            train.direction, train.kind, sign=sign, sign_at=0 if sign == "pantograph" else at
        )
        # With no telephone, his signal is all that can save the train.
        cut_off = not settings.telephone or any(each.what == "telephone" for each in settings.troubles)
        if cut_off or dice.pick(f"{part.train} crew", part.crew_notices):
            heeding.append(train.number)
    happenings = _happenings(settings, plan)
    moves = {each.train: station.GateMove(to_cancel=True) for each in happenings if each.what == "cancelled"}
    others = [each.code for each in ours.neighbours] + [each.name for each in ours.gates]
    staff: tuple[Colleague, ...] = (
        fortune.GateFortune(
            fortune.FORTUNE, lodge=gate_lodge, interlocked=rules.interlocked, happenings=happenings
        ),
        station.GateStationMaster(ours.code, kind=rules.kind, moves=moves),
        *(bystander.GateBystander(post) for post in others if post != settings.gate),
        *(
            pilot.GatePilot(c.loco_pilot(train.number), train=train.number, heeds=train.number in heeding)
            for train in plan.trains
        ),
    )
    return seat.GatemanSeat(settings.gate, telephone=settings.telephone), *staff


def _briefing(exercise: Exercise, plan: Plan) -> list[str]:
    settings, name = POST.settings_of(exercise, plan), exercise.yard.station.name
    rules = rules_for(exercise.yard, settings.gate, telephone=settings.telephone)
    return [
        f"You take over as gateman at gate {settings.gate}, near {name}, at {clock(plan.start)[:5]}.",
        _KINDS[rules.kind],
        "Pass the trains safely, let the road traffic over when you can, and deal with whatever happens.",
    ]


POST: Post[GateSettings] = Post(
    "Gateman",
    GateSettings,
    check,
    _VERBS,
    _cast,
    _briefing,
    {"pn": whole_number},
    takes_faults=("no-tail-mark", "day-mark"),
    takes_halts=False,
    takes_thick_weather=False,  # his flags and lamps go by day and night alone
    team=InTeam(check_in_team, _team_cast, _briefing),
)
