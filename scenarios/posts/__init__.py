"""The posts that a trainee can hold besides the Station Master's. Each is a package here with a `POST`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from interlocking.commands import Command
from interlocking.world import Yard
from scenarios.files.document import Part
from scenarios.files.exercise_file import TrainPart
from scenarios.files.text import FileError

if TYPE_CHECKING:
    from scenarios.colleagues.base import Colleague
    from scenarios.library import Exercise
    from scenarios.plan import Plan
    from scenarios.posts.seat import Seat

Reader = Callable[[str], Any] | dict[str, Any]  # reads one word of a script: a function, or the words allowed
Verbs = Mapping[str, tuple[type[Command], tuple[Reader, ...]]]  # a verb's words, in the order of its fields
_S = TypeVar("_S", bound=Part)
ON_OFF = {"on": True, "off": False}
YES_NO = {"yes": True, "no": False}


def as_written(*words: str) -> dict[str, Any]:
    """A reader that allows just these words, each meaning itself."""
    return {word: word for word in words}


@dataclass(frozen=True)
class InTeam(Generic[_S]):
    """The post beside the ordinary Station Master, whom its cast never replaces."""

    check: Callable[[_S, Sequence[TrainPart], Yard], str]
    cast: "Callable[[Exercise, Plan], tuple[Seat, *tuple[Colleague, ...]]]"
    briefing: "Callable[[Exercise, Plan], list[str]]"


@dataclass(frozen=True)
class Post(Generic[_S]):
    title: str
    settings: type[_S]  # the model of an exercise's `at_post`
    check: Callable[[_S, Sequence[TrainPart], Yard], str]  # what is wrong with an exercise, or ""
    verbs: Verbs
    # The trainee's seat, then any colleagues who join the cast or take the place of the usual ones.
    cast: "Callable[[Exercise, Plan], tuple[Seat, *tuple[Colleague, ...]]]"
    briefing: "Callable[[Exercise, Plan], list[str]]"  # who and where you are, then the rest. Never a hint
    fields: Mapping[str, Reader] = field(default_factory=dict)  # for name=value words that are not text
    # Where the post's own scene stages what goes wrong: false, or the only faults that it still takes.
    takes_faults: bool | tuple[str, ...] = True
    takes_halts: bool = True
    team: InTeam[_S] | None = None
    takes_thick_weather: bool = True

    def settings_of(self, exercise: "Exercise", plan: "Plan") -> _S:
        return self.settings.model_validate(
            {**exercise.file.at_post, **exercise.file.cases[plan.case].at_post}
        )


def _kinds() -> list[str]:
    return [module.name for module in iter_modules(__path__) if module.ispkg]


@cache
def post_for(kind: str) -> Post[Any]:
    if kind not in _kinds():
        raise FileError("the exercise", None, f"the post '{kind}' cannot be held by a trainee")
    post: Post[Any] = import_module(f"{__name__}.{kind}").POST
    return post


def load_posts() -> None:
    for kind in _kinds():
        post_for(kind)
