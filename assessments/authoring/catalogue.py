"""All that the editor offers for one post at one station. It comes from the engine's own lists."""

from typing import Any, get_args

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from assessments.authoring.checking import is_own_station
from assessments.authoring.post_fields import post_fields
from assessments.desk.diagram import diagram
from assessments.desk.free_practice import choices
from assessments.language import shown, shown_in
from assessments.posts import POST_TITLES, SM, posts_with_pages
from assessments.rules.procedures import duties_of
from assessments.yards.selectors import published, yard_of
from interlocking import commands as c
from interlocking.world import Yard
from rulebook.duties import DUTIES
from rulebook.duty import cite
from scenarios.files.exercise_file import FaultPart, Quirk, SignalRole
from scenarios.library import built_in_stations
from scenarios.local_duties import forbiddable, messages_for
from scenarios.messages import TOPICS, title_of


def _titled(names: tuple[str, ...], titles: dict[str, str]) -> list[tuple[str, str]]:
    return [(name, titles.get(name) or capfirst(name.replace("-", " "))) for name in names]


def _quirks() -> list[tuple[str, str]]:
    titles = {
        "asks-early": _("The station in rear asks for Line Clear too soon"),
        "keeps-waiting": _("The station ahead cannot take the train at first"),
        "home-ahead-defective": _("The station ahead reports its Home defective"),
        "gateman-asks-to-open": _("The gateman asks to open too soon"),
        "control-presses": _("The Controller presses to cut corners"),
        "walkie-talkie-dead": _("The fog signalmen cannot report"),
        "repair-fails": _("The maintainer offers back a signal that is still defective"),
        "orders-behind": _("The Controller wants the train received on an occupied line"),
        "misses-red": _("The crew miss a Stop hand signal"),
        "whistles-parting": _("The Loco Pilot knows that the train has parted"),
        "gives-running-time": _("The station in rear says when the train is due"),
        "relief-engine": _("The Controller names this engine as the relief"),
        "comes-back": _("This is the return of the engine sent to open communication"),
        "imposes-restriction": _("An engineer restricts the speed in the section ahead"),
    }
    return _titled(get_args(Quirk), titles)


def _path_faults() -> list[tuple[str, str]]:
    titles = {
        "no-tail-mark": _("Has no LV board or tail lamp"),
        "day-mark": _("Has a day mark when it needs a lamp"),
        "parts": _("Parts in the section in rear"),
        "parts-and-fouls": _("Parts and fouls the adjacent line"),
        "miscount": _("The axle counter miscounts it"),
        "will-not-clear": _("Its signal will not come OFF"),
        "dark": _("Its signal shows no light"),
    }
    names = get_args(FaultPart.model_fields["fault"].annotation)
    return _titled(tuple(sorted(names, key=lambda name: name != "no-tail-mark")), titles)


def _parties(yard: Yard) -> list[dict[str, Any]]:
    station = yard.station
    posts = [c.CONTROL, c.MAINTAINER, c.TRACTION, *(each.code for each in station.neighbours)]
    return [
        {"post": post, "title": shown(title_of(station, post))}
        | {
            about: [(key, shown(TOPICS[key].label)) for key in messages_for(yard, post, about)]
            for about in ("gear", "train")
        }
        for post in (*posts, *(gate.name for gate in station.gates))
    ]


def _minor_duties(post: str, yard: Yard) -> list[dict[str, Any]]:
    own = duties_of(post)
    return [
        {
            "key": duty.key,
            "title": ": ".join(filter(None, (cite(duty, yard.station)[0], shown(duty.asks)))),
            "marks": duty.marks,
        }
        for duty in DUTIES.values()
        if duty.key in own and duty.severity == "minor" and (post != SM or duty.binds(yard.station))
    ]


def catalogue(station_text: str, post: object) -> dict[str, Any]:
    yard = yard_of(station_text)
    kind = post if isinstance(post, str) and post in posts_with_pages() else SM
    stations = [(each.station.code, each.station.name) for each in built_in_stations()]
    stations += [(version.station.code, version.name) for version in published()]
    at_home, shared = is_own_station(station_text), choices(yard)
    signals = {"home": _("Home"), "calling-on": _("Calling-on"), "starter": _("Starter")}
    return shared | {
        "gear": shown_in(shared["gear"]),
        "posts": [(each, POST_TITLES[each]) for each in posts_with_pages()],
        "station": yard.station.code if at_home else "",
        "stations": ([] if at_home else [("", _("%s, as it came with this scenario") % yard.station.name)])
        + [(code, f"{name} ({code})") for code, name in stations],
        "diagram": shown_in(diagram(yard)),
        "directions": [
            *(
                (way, f"{way}: {rear.neighbour} → {yard.layout.ahead[way].neighbour}")
                for way, rear in yard.layout.rear.items()
            ),
            ("one", _("Either, by the seed")),
            ("other", _("Opposite to the seed’s")),
        ],
        "moments": [("start", _("Start of the exercise")), *shared["moments"][1:]],
        "quirks": _quirks(),
        "path_faults": _path_faults(),
        "signals": _titled(get_args(SignalRole), signals | {"last-stop": _("Last stop signal")}),
        "parties": _parties(yard) if kind == SM else [],
        "forbiddable": [(each, capfirst(each)) for each in forbiddable(kind, yard)],
        "duties": _minor_duties(kind, yard),
        "at_post": None if kind == SM else post_fields(kind, yard),
    }
