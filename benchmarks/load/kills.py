"""An examination in which processes are killed, and then what was acknowledged is set against what is stored.

These candidates hardly pause to think, so that a kill finds requests under way.
"""

import asyncio
import os
import random
import signal
import time
from collections import Counter, deque
from contextlib import ExitStack
from datetime import timedelta

from django.utils import timezone

from assessments.attempts import services
from assessments.attempts.models import Move
from assessments.attempts.selectors import events_of
from assessments.debrief.document import script_of
from assessments.exams.models import Paper, Sitting
from benchmarks.load import site
from benchmarks.load.browser import BrokenError, Browser, Tally
from benchmarks.load.desks import Desk
from benchmarks.load.papers import OPTIONS, QUESTIONS, Sheet, set_paper
from interlocking.events import Acted, Refused
from scenarios.files.script import to_words
from scenarios.runner import Run, play
from scenarios.snapshot import load_result

_AT_ONCE = 8
_TURNS = 120  # of one candidate; each is an answer, a move and a poll
_PAUSE = 0.4  # seconds between turns


class Candidate:
    def __init__(self, browser: Browser) -> None:
        self.name, self.sheet, self._chance = browser.name, Sheet(browser), random.Random(browser.name)

    async def begin(self, paper: Paper) -> None:
        browser = self.sheet.browser
        await self.sheet.open(paper)
        self.desk = Desk(browser, await browser.form(self.sheet.items[-1]["exercise"]))
        await self.desk.open()
        await self.desk.move("speed", ["1"])
        attempt = self.desk.stored()
        self._moves = _good_moves(Run.start(services.exercise_of(attempt), attempt.seed, coached=True))

    async def turn(self, cheat: str = "") -> None:
        number = self._chance.randint(1, QUESTIONS)
        last = self.sheet.acknowledged.get(number, [[self._chance.randrange(len(OPTIONS))]])[-1][0]
        await self.sheet.send({number: (last + 1) % len(OPTIONS)}, cheat=cheat)
        if self._moves and not self.desk.state["ended"]:
            await self.desk.move(*self._moves.popleft(), cheat=cheat)
            await self.desk.poll()

    async def leave(self, *, submits: bool) -> None:
        """One who does not submit runs out of time, and is left for the background task to mark."""
        if submits:
            await self.sheet.send({}, submit=True)
        else:
            Sitting.objects.filter(pk=self.sheet.key).update(deadline=timezone.now() - timedelta(seconds=9))
        self.sheet.browser.close()

    def faults(self) -> list[str]:
        """Where the database differs from what this candidate was told."""
        sitting, attempt = Sitting.objects.get(pk=self.sheet.key), self.desk.stored()
        found = []
        for item in sitting.items.filter(version__isnull=False):
            told = self.sheet.acknowledged.get(item.number, [])
            if item.revision != len(told) or item.response != (told[-1] if told else None):
                found.append("answer doubled" if item.revision > len(told) else "answer lost")
        moves, told_moves = list(attempt.moves.values_list("kind", "words")), self.desk.acknowledged
        if moves != told_moves:
            found.append("move doubled" if len(moves) > len(told_moves) else "move lost")
        post = attempt.station_code
        felt = sum(isinstance(each, Acted | Refused) and each.post == post for each in events_of(attempt))
        if felt != sum(kind == Move.Kind.ACT for kind, _words in moves):
            found.append("the railway felt more or fewer actions than are logged")
        if not (sitting.released_at and attempt.ended_at):
            return [*found, "no result"]
        again = play(services.exercise_of(attempt), attempt.seed, script_of(attempt)).result
        if again != load_result(attempt.debrief.result):
            found.append("the log of moves does not give the stored result")
        if sitting.marks * 10 != self.sheet.marks * 10 + attempt.score:
            found.append("wrong marks")
        return found


def _good_moves(run: Run) -> deque[tuple[str, list[str]]]:
    moves: deque[tuple[str, list[str]]] = deque()
    while run.result is None and len(moves) < _TURNS:
        if advice := run.advice():
            moves.append((Move.Kind.ACT.value, to_words(advice.command)))
            run.act(advice.command)
        else:
            moves.append((Move.Kind.SKIP.value, []))
            run.skip()
    return moves


def _kill(
    server: site.Server, others: dict[str, site.Process], rounds: int, tally: Tally, killed: Counter[str]
) -> None:
    chance = random.Random(1)
    for _round in range(rounds):
        answered = len(tally.seconds["action"])
        site.wait_for(lambda answered=answered: len(tally.seconds["action"]) > answered + _AT_ONCE, "moves")
        time.sleep(chance.uniform(0.2, 0.8))
        site.wait_for(lambda: tally.under_way > 1, "requests under way")
        if server.processes == 1:
            server.kill_and_restart()
        else:
            for pid in server.web_pids():  # all, since one alone might have no request in hand
                os.kill(pid, signal.SIGKILL)  # `serve` replaces it
        killed["web"] += 1
        for name in others:  # Redis, and then the worker once it has found its way back
            _wait_for_a_task(others["worker"])
            time.sleep(chance.uniform(0, 0.3))
            others[name].kill_and_restart()
            killed[name] += 1


def _wait_for_a_task(worker: site.Process) -> None:
    before = worker.said().count("] received")
    site.wait_for(lambda: worker.said().count("] received") > before, "the worker to take a task")


async def _examine(paper: Paper, waiting: deque[Browser], killing: "asyncio.Task[None]") -> list[Candidate]:
    sat: list[Candidate] = []

    async def one_after_another() -> None:
        while waiting and not killing.done():
            sat.append(candidate := Candidate(waiting.popleft()))
            submits = len(sat) % 2 == 0
            await candidate.begin(paper)
            for _turn in range(random.Random(candidate.name).randint(_TURNS // 4, _TURNS)):
                await asyncio.sleep(_PAUSE)
                await candidate.turn()
                if killing.done():
                    break
            await candidate.leave(submits=submits)

    try:
        await asyncio.gather(*(one_after_another() for _place in range(_AT_ONCE)))
        if not killing.done():
            raise BrokenError("the candidates ran out before the kills did")
    finally:
        await killing  # or it would start processes that nobody stops
    return sat


async def _cheated(paper: Paper, browser: Browser, cheat: str) -> set[str]:
    candidate = Candidate(browser)
    await candidate.begin(paper)
    for turn in range(4):
        await candidate.turn(cheat if turn == 3 else "")
    await candidate.leave(submits=True)
    return set(candidate.faults())


async def measure(port: int, processes: int, browsers: list[Browser], rounds: int) -> dict[str, bool]:
    """With several processes it is a zone's site, with Redis, a worker and beat."""
    print(f"An examination with a simulator part, {_AT_ONCE} candidates at a time")
    paper, tally, killed = set_paper("Killed", "normal-dmk"), Tally(), Counter[str]()
    for browser in browsers:
        browser.tally = tally
    environment, others = {"BENCHMARK_KILLS": "1", "CELERY_SKIP_CHECKS": "1"}, {}
    with ExitStack() as running:
        if processes > 1:
            redis_port = site.free_port()
            environment["REDIS_URL"] = f"redis://{site.HOST}:{redis_port}/0"
            # With the solo pool, the process that is killed is the one doing the work.
            alone = ("--pool", "solo", "--without-mingle", "--without-gossip", "-l", "info")
            others["redis"] = running.enter_context(site.redis(redis_port))
            others["worker"] = running.enter_context(site.celery("worker", *alone, **environment))
            running.enter_context(site.celery("beat", **environment))
        server = site.Server(port, processes, **environment)
        running.enter_context(server)
        killing = asyncio.create_task(asyncio.to_thread(_kill, server, others, rounds, tally, killed))
        sat = await _examine(paper, deque(browsers[2:]), killing)
        errors = dict(tally.errors)
        site.wait_for(lambda: not Sitting.objects.filter(outcome="").exists(), "the last papers' marks")
        lost, doubled = (
            await _cheated(paper, browsers[0], "lose"),
            await _cheated(paper, browsers[1], "double"),
        )
    faults = Counter(fault for candidate in sat for fault in candidate.faults())
    answers = sum(len(given) for each in sat for given in each.sheet.acknowledged.values())
    moves = sum(len(each.desk.acknowledged) for each in sat)
    print(f"  killed: {dict(killed)}; tries made again: {errors}")
    print(f"  {len(sat)} candidates were told that {answers} answers and {moves} moves were saved")
    print(f"  faults: {dict(faults) or 'none'}")
    print(f"  a server made to cheat was found out by: {', '.join(sorted(lost | doubled))}")
    return {
        "nothing acknowledged is lost or doubled": not faults and answers > 0 and moves > 0,
        "the kills cut requests off": "cut off" in errors,
        "the check finds a loss": {"answer lost", "move lost"} <= lost,
        "the check finds a doubling": {"answer doubled", "move doubled"} <= doubled,
    }
