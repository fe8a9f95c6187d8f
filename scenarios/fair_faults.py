"""Tries an instructor's fault on copies of a run, before it is let into the real one."""

from collections import Counter
from collections.abc import Iterable
from typing import Literal

from rulebook.findings import Result
from scenarios import snapshot
from scenarios.colleagues.station_master import SECONDS_AN_ACTION
from scenarios.directions import Intervention
from scenarios.files.script import Action
from scenarios.interventions import put_in, ways_to_put_in
from scenarios.library import Exercise
from scenarios.runner import Run

Objection = Literal["not-here", "not-met", "unfair"]
GRACE = 20  # seconds in which nobody is expected to have answered a new fault; our own judgement
_MOST_TRAINS_TRIED = 4
_MOST_ACTIONS = 1500


def carry_on(run: Run, orders: Iterable[Action] = ()) -> list[Action]:
    """A careful colleague works the post to the end, while each of `orders` is put in at its time."""
    actions: list[Action] = []
    waiting = list(orders)

    def advance_to(time: int, *, until_news: bool = False) -> None:
        while waiting and waiting[0].at <= time:
            run.advance_to(waiting[0].at, until_news=until_news)
            if run.now < waiting[0].at:
                return
            order = waiting.pop(0)
            actions.append(Action(run.now, order.command))
            run.follow(order.command)
        run.advance_to(time, until_news=until_news)

    while run.result is None and len(actions) < _MOST_ACTIONS:
        if run.advice() is None:
            advance_to(run.now + (run.seat.looks_again(run) if run.seat else 60), until_news=True)
            continue
        advance_to(run.now + (run.seat.SECONDS_AN_ACTION if run.seat else SECONDS_AN_ACTION))
        if advice := run.advice():
            actions.append(Action(run.now, advice.command, advice.why))
            run.act(advice.command)
    run.play_out()
    return actions


def no_worse(result: Result, than: Result) -> bool:
    extra = Counter(each.duty for each in result.findings) - Counter(each.duty for each in than.findings)
    return not extra and result.score >= than.score and result.accident <= than.accident


def likely_ways(run: Run, ways: list[Intervention]) -> list[Intervention]:
    """Those for the next few trains. One more is kept, since a train may have overtaken another."""
    return (ways[max(run.progress.trains_gone - 1, 0) :] or ways)[:_MOST_TRAINS_TRIED]


def fair_way(run: Run, fault: str) -> Intervention | Objection:
    """The way to put the fault in now, or why there is none. `run` must be coached, and is not changed.

    A way is fair if a careful colleague who took over now would lose nothing by it, and it counts if one
    who worked on as though nothing had happened would.
    """
    ways = ways_to_put_in(run.exercise, run.plan, fault)
    if not ways:
        return "not-here"
    saved = snapshot.save_run(run)

    def copy(order: Intervention | None = None) -> Run:
        twin = snapshot.resume_run(run.exercise, saved)
        if order:
            put_in(twin, order)
        twin.advance_to(twin.now + GRACE)
        return twin

    usual = copy()
    as_usual = carry_on(usual)
    objection: Objection = "not-met"
    for order in likely_ways(run, ways):
        heedless = copy(order)
        for action in as_usual:
            heedless.advance_to(action.at)
            heedless.act(action.command)
        if no_worse(heedless.play_out(), usual.play_out()):
            continue
        careful = copy(order)
        carry_on(careful)
        if no_worse(careful.play_out(), usual.play_out()) and not careful.play_out().accident:
            return order
        objection = "unfair"
    return objection


def model_answer(exercise: Exercise, seed: int, orders: list[Action]) -> list[Action] | None:
    """One that meets the faults, at their own times or else from the start. None if neither is faultless."""
    for from_the_start in (False, True):
        run = Run.start(exercise, seed, coached=True)
        timed = [Action(run.now, each.command) for each in orders] if from_the_start else orders
        answer = carry_on(run, timed)
        result = run.play_out()
        if result.passed and not result.findings and all(each.at < run.now for each in timed):
            return answer
    return None
