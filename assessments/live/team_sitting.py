"""A team's railway and its desks, for the length of one transaction: the clock, and who holds each post."""

from datetime import timedelta
from typing import Any

from django.utils import timezone

from assessments.attempts.recorder import Recorder
from assessments.attempts.services import UNATTENDED
from assessments.attempts.storing import keep_marks, keep_step, save_play
from assessments.live.models import Desk, Team
from assessments.live.team_debrief import write_ups
from scenarios.runner import LONGEST_SKIP
from scenarios.team.run import TeamRun
from scenarios.team.snapshot import save_team

# Our own judgement. An open page calls every second.
DROPS_OUT = timedelta(seconds=15)
GATHERS = timedelta(minutes=2)  # the longest that one slow reader of the briefing keeps the others waiting
_ABSENCE_SHOWN = 300  # railway seconds


class Sitting:
    def __init__(self, team: Team, run: TeamRun, desks: list[Desk]) -> None:
        self.team, self.run = team, run
        self.desks: dict[str, Desk] = {}
        self.recorders: dict[str, Recorder] = {}
        self._stored: dict[str, Any] = {}
        for desk in desks:
            self.seat(desk)

    def seat(self, desk: Desk, *, opening: bool = False) -> None:
        key = desk.attempt.team_post
        self.desks[key], self.recorders[key] = desk, Recorder(self.run.view(key), opening=opening)
        self._stored[key] = _own_facts(desk)

    @property
    def on_duty(self) -> list[Desk]:
        """Those whose holders are there, and still have a part to play."""
        run = self.run
        return [
            desk for key, desk in self.desks.items() if run.is_held(key) and not run.view(key).member.relieved
        ]

    @property
    def speed(self) -> int:
        """Real time, unless everyone on duty asks for the same other speed."""
        if self.team.gathering or self.team.round.paused or not self.on_duty:
            return 0
        asked = {desk.attempt.speed for desk in self.on_duty}
        return asked.pop() if len(asked) == 1 else 1

    def stand_in(self, key: str) -> None:
        if self.run.is_held(key) and not self.run.ended:
            self.run.leave(key)
            self.desks[key].absences.append([self.run.now, None])
            self.desks[key].wants_skip = False

    def give_back(self, key: str) -> None:
        if not self.run.is_held(key) and not self.run.ended:
            self.run.take(key)
            desk = self.desks[key]
            desk.absences[-1][1] = self.run.now
            if desk.absences[-1][0] == self.run.now:
                desk.absences.pop()

    def attend(self, key: str) -> None:
        """The page of this post has called: time has passed, and others may have dropped out."""
        team, now = self.team, timezone.now()
        if now - team.ticked_at > UNATTENDED:  # nobody was here, so the clock stood, and nobody is to blame
            team.ticked_at = team.attended_since = now
        self._run_clock()
        self.desks[key].attempt.seen_at = now
        for other, desk in self.desks.items():
            if now - max(desk.attempt.seen_at or desk.attempt.started_at, team.attended_since) > DROPS_OUT:
                self.stand_in(other)
        if not self.desks[key].left:
            self.give_back(key)

    def _run_clock(self) -> None:
        team, now, speed = self.team, timezone.now(), self.speed
        if not speed or now < team.ticked_at:
            team.ticked_at = now
            return
        seconds = int((now - team.ticked_at).total_seconds() * speed)
        team.ticked_at += timedelta(seconds=seconds / speed)  # the odd part of a second is kept
        if self.advance_to(self.run.now + seconds, until_news=speed > 1):
            self.slow_down()

    def slow_down(self) -> None:
        if self.speed > 1:
            self.team.ticked_at = timezone.now()
        for desk in self.desks.values():
            desk.attempt.speed, desk.wants_skip = min(desk.attempt.speed, 1), False

    def advance_to(self, time: int, *, until_news: bool = False) -> bool:
        """True if it stopped early, for something that needs the attention of someone on duty."""
        run = self.run
        while not run.ended and run.now < time:
            run.advance_to(max(min(time, run.next_due()), run.now + 1))
            if self.record() and until_news:
                return True
        return False

    def record(self) -> bool:
        """Takes in what has happened, at every desk. True if any of it is news to someone on duty."""
        news = [
            self.run.is_held(key) and any(map(recorder.run.is_news, events))
            for key, recorder in self.recorders.items()
            if (events := recorder.record())
        ]
        return any(news)

    def agree(self) -> None:
        """Does whatever everyone has now asked for."""
        team, on_duty = self.team, self.on_duty
        if team.round.paused:
            return
        all_here = all(desk.attempt.moves_made for desk in on_duty)
        if team.gathering and (all_here or timezone.now() - team.made_at > GATHERS):
            team.gathering, team.ticked_at = False, timezone.now()
        if all(desk.left or self.run.view(key).member.relieved for key, desk in self.desks.items()):
            self.advance_to(max(recorder.run.plan.end for recorder in self.recorders.values()))
        elif on_duty and all(desk.wants_skip for desk in on_duty):
            self.advance_to(self.run.now + LONGEST_SKIP, until_news=True)
            self.slow_down()

    def finish(self) -> None:
        self.run.finish()
        self.record()

    def store(self, acted: str = "") -> None:
        """`acted` is the post whose holder has just done something."""
        team, run = self.team, self.run
        for key, desk in self.desks.items():
            keep_step(desk.attempt, self.recorders[key], acted=key == acted)
            desk.attempt.glance["team"] = self._shown_to(key)
            if _own_facts(desk) != self._stored[key]:
                desk.save(update_fields=["left", "wants_skip", "absences"])
        for key, document in write_ups(run, team.seed, self.desks).items() if run.ended else ():
            attempt, view = self.desks[key].attempt, run.view(key)
            assert view.result
            assert view.verdict
            attempt.untested = view.verdict.outcome == "not-assessed" or not attempt.moves_made
            keep_marks(attempt, view.result, document)
        for desk in self.desks.values():
            save_play(desk.attempt)
        team.snapshot, team.ended = save_team(run), run.ended
        team.save(update_fields=["snapshot", "gathering", "ticked_at", "attended_since", "ended"])

    def _shown_to(self, key: str) -> dict[str, Any]:
        """What the post's page is told of its team. It has nothing of any other post's view."""
        desk, run = self.desks[key], self.run
        last = desk.absences[-1] if desk.absences else None
        names = {each: other.attempt.user.name for each, other in self.desks.items() if run.is_held(each)}
        return {
            "number": self.team.number,
            "title": run.exercise.post(key).title,
            "posts": [
                {"title": post.title, "holder": names.get(post.key, "")} for post in run.exercise.posts
            ],
            "speed": self.speed,
            "gathering": self.team.gathering,
            "skip": desk.wants_skip,
            "others_skip": any(other.wants_skip for other in self.on_duty),
            "away": not run.is_held(key),
            "left": desk.left,
            "over": run.view(key).member.relieved is not None,
            "absence": last if last and last[1] and run.now - last[1] < _ABSENCE_SHOWN else None,
        }


def _own_facts(desk: Desk) -> tuple[bool, bool, str]:
    return desk.left, desk.wants_skip, repr(desk.absences)
