"""Each member's result: their own findings, their part in an accident, and whether they did enough."""

from dataclasses import replace
from typing import TYPE_CHECKING

from interlocking import events as e
from rulebook.duties import DUTIES
from rulebook.duty import CRITICAL_MARKS, cite
from rulebook.findings import Finding, Result, judge
from rulebook.grader import Grader
from rulebook.procedures.conduct import ACCIDENTS, charge_detention
from rulebook.procedures.neighbour_waiting import allow_for_waiting, kept_from_working
from rulebook.procedures.team_mates import kept_waiting
from rulebook.situation import TrainFacts
from scenarios.team.absence import is_vital, marking
from scenarios.team.state import Outcome, TeamMember, Verdict
from scenarios.team.view import PostView

if TYPE_CHECKING:
    from scenarios.team.run import TeamRun

# Our judgement, both.
LEAST_SHARE = 75  # per cent
_LEADS_TO_IT_FOR = 45 * 60


def share_of(member: TeamMember) -> int:
    """The smaller of two shares: of the calls on the post, and of the things done at it."""
    own, other = member.own, member.stood_in
    pairs = ((own.calls, other.calls), (own.acts, other.acts))
    if not (own.calls or own.acts):
        return 0
    return min(100 * ours // (ours + theirs) for ours, theirs in pairs if ours + theirs)


def _held_in_section(view: PostView, train: TrainFacts) -> bool:
    """Whether this train, or one in its way, stands out on the line, where a gateman or its LP keeps it."""
    if not any(other.seat and other.yard is view.yard for other in view.team.views.values()):
        return False
    layout = view.railway.layout
    return any(
        other.standing
        and not (other.signal or other.arrived)
        and (other.despatched or "home" not in other.passed)
        and (other.direction == train.direction or layout.rear[train.direction].twin)
        for other in view.progress.situation.trains.values()
    )


def _excused(view: PostView, *, cut_short: bool) -> list[str]:
    m, link, excused = view.yard.marker, view.team.link, []
    for planned in view.plan.trains:
        train = m.facts.trains[planned.number]
        never_due = planned.after in excused and not train.let_in
        held_up = (
            kept_from_working(m, train, view.now) or kept_waiting(m, train) or _held_in_section(view, train)
        )
        still_theirs = link is not None and link.trains.follows(view.yard, train.number)
        if not train.despatched and (cut_short or never_due or held_up or still_theirs):
            excused.append(train.number)
    return excused


def close_sheet(view: PostView, *, cut_short: bool) -> Result:
    """The grader's own result, less what the member had no chance to do."""
    sheet, away = view.sheet, view.member.holder == "stand-in"
    with marking(view):
        view.ledger.pass_time(view.now)
        if not view.seat:
            allow_for_waiting(view.yard.marker, view.now)
        if not view.seat and cut_short:  # or a train long neglected would cost nothing
            m = view.yard.marker
            for train in m.facts.trains.values():
                if not kept_waiting(m, train):
                    charge_detention(m, train)
    if away or cut_short:
        sheet.owed = []
    before = list(sheet.findings)
    if view.seat:
        result = view.seat.finish(view)
    else:
        facts = view.progress.situation
        facts.excused = _excused(view, cut_short=cut_short or away)
        facts.owed = [
            owed for owed in facts.owed if owed.particulars.get("train") not in facts.excused or owed.due
        ]
        result = Grader(view.exercise.yard, facts).finish(view.now, view.exercise.file.pass_mark)
    if away or cut_short:
        sheet.findings[:] = before
        result = replace(result, findings=tuple(sorted(before, key=lambda finding: finding.at)))
    return result


def _answers_for(view: PostView, accident: e.Accident, trains: list[str]) -> bool:
    """By a critical finding, not long before, about a train that was in it."""
    return any(
        finding.severity == "critical"
        and accident.at - finding.at <= _LEADS_TO_IT_FOR
        and any(name in finding.did for name in (*trains, accident.where))
        for finding in view.findings
    )


def _to_blame(team: "TeamRun", accident: e.Accident, station: str) -> list[PostView]:
    there = team.yards[station].railway.state.trains if accident.kind == "collision" else ()
    trains = [accident.train, *(number.partition("/")[0] for number in there)]
    views = list(team.views.values())
    local = [view for view in views if view.yard.code == station]
    seats = [view for view in local if view.seat and view.sheet.accident]
    blamed = [view for view in views if _answers_for(view, accident, trains)]
    blamed += [view for view in seats if view.member.holder != "stand-in" and not view.member.relieved]
    if not blamed and not seats and accident.kind in ("derailment", "points-moved-under-train"):
        return [view for view in local if view.kind == "sm" and view.member.holder != "stand-in"]
    return blamed


def _accident_finding(view: PostView, accident: e.Accident, what: str) -> Finding:
    duty = DUTIES["accident"]
    rule, _ = cite(duty, view.railway.station)
    usual = Finding(duty.key, accident.at, duty.severity, rule, what, duty.asks, CRITICAL_MARKS)
    return next((each for each in view.sheet.findings if each.duty.endswith("accident")), usual)


def _has_work_left(view: PostView) -> bool:
    return not (view.member.relieved or (view.work_done and not any(map(is_vital, view.sheet.owed))))


def _shortfall(view: PostView, result: Result, share: int, *, unfinished: bool) -> str:
    """Why this member has not shown enough to pass, if they have not."""
    member = view.member
    if share < LEAST_SHARE:
        return (
            f"Not assessed: your own share of the post's work was {share}%, and a pass needs {LEAST_SHARE}%."
        )
    missed = set(member.stood_in.procedures) & set(view.exercise.file.procedures) - set(result.procedures)
    if missed or set(member.stood_in.vital) - set(member.own.vital):
        return "Not assessed: the stand-in dealt with a vital part of this exercise while you were away."
    whole = result.of if view.kind == "lp" else len(view.plan.trains)
    if 2 * result.done <= whole or (view.seat and not view.seat.tested(view)):
        return "Not assessed: too little of the work reached your post before the exercise ended."
    return "Not assessed: the exercise was ended before your work was done." if unfinished else ""


def _conclude(
    view: PostView,
    result: Result,
    fault: Finding | None,
    remarks: list[str],
    *,
    spared: bool,
    unfinished: bool,
) -> None:
    file, share = view.exercise.file, share_of(view.member)
    findings = tuple(each for each in result.findings if not each.duty.endswith("accident"))
    findings += (fault,) if fault else ()
    excused = 0 if view.seat else len(view.progress.situation.excused)
    owed = result.done if spared else result.of - excused
    done, of = (result.done, owed) if owed else (1, 1)
    passed, score = judge(findings, view.sheet.weights, file.pass_mark, fault is not None, done, of)
    outcome: Outcome = "passed" if passed else "failed"
    if excused and not spared:
        remarks = [*remarks, "Trains that a team-mate kept you from working are not counted."]
    if passed and (why := _shortfall(view, result, share, unfinished=unfinished)):
        # No work is credited, so that marking it again can never make a pass of it.
        outcome, passed, score, done, remarks = "not-assessed", False, 0, 0, [why, *remarks]
    elif view.member.stood_in.acts:
        remarks = [
            *remarks,
            "What the stand-in did while you were away is not counted, for you or against you.",
        ]
    view.member.result = Result(passed, score, findings, fault is not None, result.procedures, done, of)
    view.member.verdict = Verdict(outcome, share, tuple(remarks))


def conclude(team: "TeamRun", *, cut_short: bool) -> None:
    """`cut_short`: by the instructor, so that what was still to do is nobody's fault."""
    accidents = ((yard.railway.state.accident, code) for code, yard in team.yards.items())
    accident, station = next((each for each in accidents if each[0]), (None, ""))
    blamed = _to_blame(team, accident, station) if accident else []
    what = ACCIDENTS[accident.kind].format(train=accident.train, where=accident.where) if accident else ""
    cut_short = cut_short or accident is not None
    for view in team.views.values():
        unfinished = cut_short and _has_work_left(view)  # before closing the sheet forgives what is owed
        result = view.member.relieved or close_sheet(view, cut_short=cut_short)
        fault = _accident_finding(view, accident, what) if accident and view in blamed else None
        remarks = [what, "Nothing that you did led to this accident."] if accident and not fault else []
        spared = cut_short or view.member.holder == "stand-in"
        _conclude(view, result, fault, remarks, spared=spared, unfinished=unfinished)
