"""The pages of the posts other than the Station Master's. Each is a package here with a `PAGE`."""

from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass
from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from django.utils.translation import gettext_lazy as _

from interlocking.commands import Command
from interlocking.events import Acted, Event
from scenarios.runner import Run

SM = "sm"
POST_TITLES = {
    SM: _("Station Master"),
    "lp": _("Loco Pilot"),
    "gateman": _("Gateman"),
    "guard": _("Guard"),
    "pointsman": _("Pointsman"),
}


@dataclass(frozen=True)
class Page:
    """All but `truth` go to the browser during the attempt, so they hold only what the post can know."""

    setup: Callable[[Run], dict[str, Any]]  # what never changes. The debrief's replay is given it too
    view: Callable[[Run], dict[str, Any]]  # in named parts, since a replay stores each only when it changes
    describe: Callable[[Command], str]  # an act of the trainee's, for the log; "" if the feed has a line
    truth: Callable[[Run], list[str]]  # for the debrief: what was really wrong, beyond the plan's faults


@cache
def posts_with_pages() -> tuple[str, ...]:
    built = {SM, *(module.name for module in iter_modules(__path__) if module.ispkg)}
    return tuple(kind for kind in POST_TITLES if kind in built)


def page_for(run: Run) -> Page | None:
    """None for the Station Master, whose page is the desk."""
    kind = run.exercise.file.post
    return None if kind == SM else import_module(f"{__name__}.{kind}").PAGE


def notes_at_post(run: Run, page: Page, events: Iterable[Event]) -> list[dict[str, Any]]:
    assert run.seat
    notes = []
    for event in events:
        if line := run.seat.line_for(run, event):
            notes.append(asdict(line))
        elif isinstance(event, Acted) and event.post == run.post and (text := page.describe(event.command)):
            notes.append({"at": event.at, "kind": "did", "text": text})
    return notes
