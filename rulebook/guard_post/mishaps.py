"""A train that parts, has to be divided, or catches fire: GR 6.08 to 6.10."""

from typing import TYPE_CHECKING

from interlocking import commands as c
from interlocking import events as e
from interlocking.guard_post import van as g
from interlocking.on_foot import events as f
from interlocking.on_foot.commands import FootShow, FootUncouple
from rulebook.guard_post.protection import FAR, STEEP_TO_STAND, require

if TYPE_CHECKING:
    from rulebook.guard_post.grader import GuardGrader

_STEEP, _BRAKES_ON_THE_LEVEL = 600, 18  # SR 4.48.2
_MAY_STAND, _INSIDE_THE_VAN = 15 * 60, 5  # SR 6.04.2.1
# Our allowances.
_WHISTLE_BEFORE, _WHISTLE_AFTER = 40, 10
_AT_ONCE = 45
_TO_SEE_A_FIRE = 75
_TO_ISOLATE = 35 * 60
_STANDS_AHEAD = (35, 60)  # metres, for the rule's 45
_KM = 0.75  # any place along the train will do


def see(m: "GuardGrader", event: e.Event) -> None:
    facts, train = m.facts, m.brief.train
    match event:
        case e.Parted():
            m.in_play("train-parting")
            m.may_report("sm foot-parted", "lp foot-parted", "sm guard-cannot-proceed")
            facts.rolling_free = facts.may_stop = True
            if m.brief.vehicles not in facts.braked:
                m.owe("guard-parted-brake", "", _AT_ONCE)
            m.owe("guard-parted-signal", "", _AT_ONCE)
            m.owe("guard-advise", "", None)
        case f.FootBraked():
            _braked(m, event.braked)
        case f.FootStood() if facts.rolling_free and event.train != train:
            facts.rolling_free = False
            m.owe("guard-pin-down", "", None)
            for end in ("rear", "front"):  # in either order, so each has the time for both
                require(m, end, 3 * FAR + 2 * abs(event.front - event.rear), 10 * 60)
        case f.FootStood() if facts.burning and not facts.ends:
            require(m, "rear", FAR, _TO_ISOLATE)
        case g.GuardDivision():
            m.in_play("divided-train")
            if not facts.division and 0 < m.brief.gradient <= STEEP_TO_STAND:
                m.owe("guard-hold-on-gradient", "", _MAY_STAND)
            facts.division = event
        case g.GuardTrouble(trouble="fire") if not facts.burning:
            _fire(m, event.vehicle)
        case g.GuardTrouble(trouble="") if event.vehicle == facts.burning:
            m.settle("guard-fight-fire", "")
        case g.GuardMarked(mark="flashing-lamp") if event.vehicle == facts.portion:
            m.settle("guard-front-light", "")
        case e.Started() if (
            event.train == train and facts.division and facts.portion and not facts.has_started
        ):
            _front_leaves(m, facts.division)
        case e.Started() if event.train == train and facts.isolation and facts.isolation[-1] != "draw":
            facts.isolation.append("draw")
            if facts.isolation == [str(facts.burning), "draw", str(facts.burning - 1), "draw"]:
                m.settle("guard-isolate-fire", "")
    if (
        facts.hand == "red"
        and _STANDS_AHEAD[0] <= (facts.where - facts.front) * m.heading <= _STANDS_AHEAD[1]
    ):
        m.settle("guard-stand-ahead", "")


def _braked(m: "GuardGrader", braked: tuple[int, ...]) -> None:
    facts, van = m.facts, m.brief.vehicles
    released = any(place >= facts.portion and place not in braked for place in facts.were_braked)
    facts.were_braked = list(braked)
    if van in braked:
        m.settle("guard-parted-brake", "")
    if set(range(van - _INSIDE_THE_VAN, van + 1)) <= set(braked):
        m.settle("guard-hold-on-gradient", "")
    if m.brief.work == "parting" and facts.portion:
        if van in braked and 3 * sum(place >= facts.portion for place in braked) >= van - facts.portion + 1:
            m.settle("guard-pin-down", "")
        else:
            m.owe("guard-pin-down", "", None)
    elif facts.division and facts.portion and released:
        _left_secured(m, facts.portion - 1, "guard-keep-secured")


def _fire(m: "GuardGrader", vehicle: int) -> None:
    m.in_play("fire")
    m.may_report("sm guard-fire", "lp guard-fire", "sm guard-cannot-proceed")
    m.facts.burning, m.facts.may_stop = vehicle, True
    m.owe("guard-stop-for-fire", m.brief.train, _TO_SEE_A_FIRE)
    m.owe("guard-report-fire", "", _TO_ISOLATE // 2)
    m.owe("guard-isolate-fire", "", _TO_ISOLATE)
    m.owe("guard-fight-fire", "", None)
    if m.brief.kind != "goods":
        m.owe("guard-cut-electrics", "", _TO_ISOLATE // 2)


def _front_leaves(m: "GuardGrader", truth: g.GuardDivision) -> None:
    facts, form = m.facts, m.facts.permission or g.GuardPermission()
    facts.has_started = True
    written = (form.train.upper(), form.vehicles, form.last_vehicle)
    if written != (m.brief.train, truth.behind, truth.painted) or abs((form.km or 0) - truth.km) > _KM:
        m.find("guard-permission-wrong")
    if form.owner.upper() != truth.owner.upper():
        m.find("guard-permission-owner")
    if any(place <= truth.behind for place in facts.braked):
        m.find("guard-brakes-left-on")
    if not facts.thick and facts.now - facts.whistled_at > _WHISTLE_BEFORE:
        m.owe("guard-whistle", m.brief.train, _WHISTLE_AFTER)
    if facts.marks.get(truth.behind, "none") != "none":
        m.find("guard-mark-on-front")
    if facts.night or facts.thick:
        require(m, "front", FAR + abs(facts.front - facts.rear))
        if facts.marks.get(facts.portion) != "flashing-lamp":
            m.owe("guard-front-light", "", None)
    else:
        m.owe("guard-stand-ahead", "", None)


def given(m: "GuardGrader", command: c.Command) -> None:
    facts = m.facts
    if isinstance(command, FootShow):
        if facts.hand == ("white-up-down" if facts.night or facts.thick else "green-up-down"):
            m.settle("guard-parted-signal", "")
        elif facts.hand == "red" and facts.rolling_free:
            m.find("foot-red-to-parted", train=m.brief.train)
        elif facts.hand == "red" and facts.moving and not facts.thick:
            passing = any(not watch.until or facts.now <= watch.until for watch in facts.watches)
            if m.brief.work in ("start", "run-through") and not (facts.may_stop or passing):
                m.find("guard-needless-brake")
            m.settle("guard-stop-for-fire", m.brief.train)
            m.settle("guard-stop-on-red", m.brief.train)


def said(m: "GuardGrader", words: str) -> None:
    if words == "lp guard-stop" and m.facts.rolling_free:
        m.find("foot-red-to-parted", train=m.brief.train)
    elif words == "lp foot-parted" and m.facts.thick:
        m.settle("guard-parted-signal", "")
    elif words == "lp guard-fire":
        m.settle("guard-stop-for-fire", m.brief.train)
    elif words == "sm guard-fire":
        m.settle("guard-report-fire", "")


def did(m: "GuardGrader", job: c.Command) -> None:
    facts = m.facts
    if isinstance(job, g.GuardPermission) and job.signed:
        facts.permission = job
    elif isinstance(job, g.GuardAtVehicle) and job.vehicle == facts.burning:
        if job.task == "clear-passengers":
            facts.tasks.append(job.task)
        elif job.task == "cut-electrics":
            m.settle("guard-cut-electrics", "")
        elif job.task == "fight-fire":
            _passengers_first(m)
    elif isinstance(job, FootUncouple) and facts.burning:
        _passengers_first(m)
        facts.isolation.append(str(job.behind))
        if m.brief.vehicles not in facts.braked:
            m.find("guard-van-brake")
    elif isinstance(job, FootUncouple):
        _uncoupled(m, job.behind)


def _passengers_first(m: "GuardGrader") -> None:
    if m.brief.kind != "goods" and "clear-passengers" not in m.facts.tasks:
        m.find("guard-passengers-first")


def _uncoupled(m: "GuardGrader", behind: int) -> None:
    if "rear" not in m.facts.protected:
        m.find("guard-protect-before-dividing")
    _left_secured(m, behind, "guard-secure-before-dividing")


def _left_secured(m: "GuardGrader", behind: int, duty: str) -> None:
    facts, van = m.facts, m.brief.vehicles
    left, braked = van - behind, sum(place > behind for place in facts.braked)
    needed = left if 0 < m.brief.gradient < _STEEP else min(left, _BRAKES_ON_THE_LEVEL + 1)
    if braked < needed or van not in facts.braked:
        m.find(duty, braked=braked, vehicles=left)
