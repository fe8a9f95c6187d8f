"""The two rows of links at the head of every page, from what the apps have registered."""

from dataclasses import dataclass, field

from django.http import HttpRequest
from django.urls import reverse
from django_stubs_ext import StrOrPromise

from training import extensions
from training.accounts.models import User
from training.extensions import NavigationEntry, Section


@dataclass(frozen=True)
class Link:
    label: StrOrPromise
    url: str
    count: int
    current: bool
    second_row: list["Link"] = field(default_factory=list)


def navigation_of(request: HttpRequest) -> list[Link]:
    """The main links, beginning with the one that holds the user's landing page."""
    user = getattr(request, "user", None)
    if not isinstance(user, User):
        return []
    entries = extensions.navigation_for(user)
    current = _entry_at(request.path, entries)
    sections: dict[Section | str, list[Link]] = {}
    for entry in entries:
        section = entry.section(user) if callable(entry.section) else entry.section
        count = entry.count(user) if entry.count else 0
        link = Link(entry.label, reverse(entry.url_name), count, entry is current)
        sections.setdefault(section or entry.url_name, []).append(link)
    landing = reverse(extensions.landing_for(user))
    main = [_main_link(section, links) for section, links in sections.items()]
    return sorted(main, key=lambda link: link.url != landing)


def _entry_at(path: str, entries: list[NavigationEntry]) -> NavigationEntry | None:
    """The entry with the longest start in common with `path`; of equals, the first."""
    starts = [(start, entry) for entry in entries for start in (reverse(entry.url_name), *entry.covers)]
    matching = [(start, entry) for start, entry in starts if path.startswith(start)]
    return max(matching, key=lambda match: len(match[0]))[1] if matching else None


def _main_link(section: Section | str, links: list[Link]) -> Link:
    """A section of one link goes by that link's name, and needs no second row."""
    if len(links) == 1:
        return links[0]
    count, current = sum(link.count for link in links), any(link.current for link in links)
    return Link(Section(section).label, links[0].url, count, current, links)
