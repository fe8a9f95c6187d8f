"""A desk as desk/connection.js works it, and ways to know or to skip a part of the model answer."""

from typing import Any
from uuid import UUID

from django.db import transaction

from assessments.attempts import services
from assessments.attempts.models import Attempt, Move
from assessments.attempts.recorder import Recorder
from benchmarks.load.browser import Browser
from scenarios.files.script import Action, to_words
from scenarios.runner import solve


class Desk:
    def __init__(self, browser: Browser, path: str) -> None:
        self.browser, self.path, self.key = browser, path, UUID(path.split("/")[2])
        self.state: dict[str, Any] = {"seq": 0, "noted": 0}
        self.acknowledged: list[tuple[str, list[str]]] = []
        self.refusals = 0

    def stored(self) -> Attempt:
        return Attempt.objects.get(pk=self.key)

    async def open(self) -> None:
        self.urls = (await self.browser.page(self.path, "desk page")).setup()["urls"]
        await self.browser.fetch("/desk/words.js", "words")
        await self.poll()

    async def poll(self) -> None:
        self.state = await self.browser.call(self.urls["sync"], "poll", {"since": self.state["noted"]})

    async def move(self, kind: str, words: list[str], timed_as: str = "action", cheat: str = "") -> None:
        call = {"since": self.state["noted"], "seq": self.state["seq"] + 1, "kind": kind, "words": words}
        self.state = await self.browser.call(self.urls["move"], timed_as, call, cheat)
        if self.state["seq"] == call["seq"]:  # or the exercise ended before it came
            self.acknowledged.append((kind, words))
        self.refusals += any(note["kind"] == "refused" for note in self.state["notes"])


def model_answer(attempt: Attempt) -> list[Action]:
    return solve(services.exercise_of(attempt), attempt.seed)


@transaction.atomic
def wind_on(attempt: Attempt, done: list[Action], to: int = 0) -> None:
    """Stores the attempt as if those actions had been made, so that a short run can begin in its middle."""
    recorder = Recorder(services.resume(attempt))
    for action in done:
        recorder.advance_to(action.at)
        recorder.act(action.command)
    recorder.advance_to(to)
    Move.objects.bulk_create(
        Move(
            attempt=attempt,
            seq=seq,
            at=action.at,
            kind=Move.Kind.ACT,
            words=to_words(action.command, attempt.post),
        )
        for seq, action in enumerate(done, 1)
    )
    attempt.moves_made = len(done)
    services._store(attempt, recorder)
