"""How a higher app adds to the site without `training` importing it.

Register from `AppConfig.ready()`:

    register_navigation(_("Exercises"), "assessments:exercises", order=10, section=Section.LEARN)
    register_landing(Role.TRAINEE, "assessments:exercises")
    register_timeline(results_of)

`may_see_results` says who may open a person's attempts, and `people_whose_results_are_seen_by` is
the same rule as a queryset.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Concatenate, Literal

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from training.accounts.access import may_see_results, people_whose_results_are_seen_by
from training.accounts.models import Role, User

__all__ = [
    "CommandOption",
    "NavigationEntry",
    "Role",
    "Section",
    "TimelineEntry",
    "demo_makers",
    "exporter_options",
    "exporters",
    "importer_options",
    "importers",
    "landing_for",
    "may_see_results",
    "navigation_for",
    "people_whose_results_are_seen_by",
    "register_demo",
    "register_exporter",
    "register_importer",
    "register_landing",
    "register_navigation",
    "register_setup",
    "register_signing_bar",
    "register_timeline",
    "setup_steps",
    "signing_bar_for",
    "timeline_for",
]


class Section(TextChoices):
    """A main link of the navigation. The links that belong to it make the second row."""

    LEARN = "learn", _("Learn")
    CLASSES = "classes", _("Classes")
    AUTHORING = "authoring", _("Authoring")
    RECORDS = "records", _("Records")
    SITE = "site", _("Site")


@dataclass(frozen=True)
class NavigationEntry:
    label: StrOrPromise
    url_name: str
    roles: frozenset[str]
    order: int
    count: Callable[[User], int] | None = None
    when: Callable[[User], bool] | None = None
    section: Section | Callable[[User], Section] | None = None
    covers: tuple[str, ...] = ()


@dataclass(frozen=True)
class TimelineEntry:
    """One line in a person's history. `on` is a date, or an aware datetime; `tone` colours its mark."""

    on: date
    title: StrOrPromise
    detail: StrOrPromise = ""
    url: str = ""
    tone: Literal["good", "bad", "neutral"] = "neutral"


@dataclass(frozen=True)
class CommandOption:
    """An option of `import` or `export` that is a flag, or that may be given several times."""

    help: str
    action: Literal["store_true", "append"]


CommandOptions = Mapping[str, str | CommandOption]
Importer = Callable[Concatenate[Path, bool, ...], Mapping[str, int]]
Exporter = Callable[Concatenate[Path, ...], int]

_navigation: dict[str, NavigationEntry] = {}
_importers: dict[str, Importer] = {}
_importer_options: dict[str, CommandOptions] = {}
_exporters: dict[str, Exporter] = {}
_exporter_options: dict[str, CommandOptions] = {}
_demos: dict[Callable[[], None], int] = {}
_setups: dict[Callable[[], object], int] = {}
_landings: dict[str, str] = {}
_signing_bars: list[Callable[[User], str]] = []
_timelines: list[Callable[[User], Iterable[TimelineEntry]]] = []


def register_navigation(
    label: StrOrPromise,
    url_name: str,
    *,
    roles: Iterable[str] = tuple(Role),
    order: int = 50,
    count: Callable[[User], int] | None = None,
    when: Callable[[User], bool] | None = None,
    section: Section | Callable[[User], Section] | None = None,
    covers: Iterable[str] = (),
) -> None:
    """Add a link to the navigation bar for these roles. `url_name` takes no arguments.

    Links stand by `order`; those of `training` use 40 and above. A link with a `section` stands in that
    section's second row, and one without is a main link. It is marked as current on every page whose path
    starts with its own, or with one that it `covers`. `count`, unless it gives 0, is shown beside the label.
    `when` narrows the link to some of the users in those roles.
    """
    _navigation[url_name] = NavigationEntry(
        label, url_name, frozenset(roles), order, count, when, section, tuple(covers)
    )


def register_landing(role: str, url_name: str) -> None:
    """Choose where `role` arrives after signing in, in place of the first link in their navigation."""
    _landings[role] = url_name


def register_timeline(source: Callable[[User], Iterable[TimelineEntry]]) -> None:
    """Add `source(person)` to the timeline in each person's record, in any order.

    It is called only for a viewer who `may_see_results` of that person.
    """
    if source not in _timelines:
        _timelines.append(source)


def register_signing_bar(bar: Callable[[User], str]) -> None:
    """`bar(user)` says why that account may not sign an assurance; it is empty if it may."""
    if bar not in _signing_bars:
        _signing_bars.append(bar)


def signing_bar_for(user: User) -> str:
    return next(filter(None, (bar(user) for bar in _signing_bars)), "")


def register_importer(kind: str, importer: Importer, options: CommandOptions | None = None) -> None:
    """Make `lineclear import KIND FILE` call `importer(path, dry_run)`.

    It imports all or nothing, returns the counts "created", "updated" and "unchanged", and raises
    `CommandError` for bad input. `options` gives the help for each `--NAME VALUE` of its own, which it is
    passed as a keyword.
    """
    _importers[kind] = importer
    _importer_options[kind] = options or {}


def register_exporter(kind: str, exporter: Exporter, options: CommandOptions | None = None) -> None:
    """Make `lineclear export KIND FILE` call `exporter(path)`, which returns how many it wrote.

    `options` are as an importer's.
    """
    _exporters[kind] = exporter
    _exporter_options[kind] = options or {}


def register_demo(make: Callable[[], None], order: int = 50) -> None:
    """Call `make()` when a demo site is made, after its sample people and by `order`."""
    _demos[make] = order


def register_setup(step: Callable[[], object], order: int = 50) -> None:
    """Call `step()` in a transaction at every `init` and `serve`, after migrating and by `order`.

    It loads what the release ships, so it must be quick, and change nothing, when that is there already.
    """
    _setups[step] = order


def setup_steps() -> list[Callable[[], object]]:
    return sorted(_setups, key=_setups.__getitem__)


def demo_makers() -> list[Callable[[], None]]:
    return sorted(_demos, key=_demos.__getitem__)


def exporter_options() -> Mapping[str, CommandOptions]:
    return _exporter_options


def exporters() -> Mapping[str, Exporter]:
    return _exporters


def importer_options() -> Mapping[str, CommandOptions]:
    return _importer_options


def importers() -> Mapping[str, Importer]:
    return _importers


def navigation_for(user: User) -> list[NavigationEntry]:
    shown = (e for e in _navigation.values() if user.role in e.roles and (e.when is None or e.when(user)))
    return sorted(shown, key=lambda entry: entry.order)


def landing_for(user: User) -> str:
    """The name of the route at which `user` starts."""
    return _landings.get(user.role) or next((e.url_name for e in navigation_for(user)), "accounts:me")


def timeline_for(person: User) -> list[TimelineEntry]:
    return [entry for source in _timelines for entry in source(person)]
