"""What the seed had in store, in words and pictures. Never shown before the end."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.utils.translation import gettext as _

from assessments.desk.free_practice import fault_title
from assessments.desk.outside import Picture, rear_of
from interlocking.office import TEST_OBJECT_METRES
from rulebook.procedures.fog import THICK_WEATHER_METRES
from rulebook.procedures.last_vehicle import is_proper
from rulebook.wording import clock
from scenarios.plan import Plan, PlannedTrain


def what_was_wrong(plan: Plan) -> list[str]:
    wrong = _weather(plan.weather.visibility)
    for fault in plan.faults:
        words = {
            "dark": _("Signal %s showed no light."),
            "will-not-clear": _("Signal %s would not come OFF."),
        }
        wrong.append(words.get(fault.fault, _("Signal %s had failed.")) % fault.signal)
    for train in plan.trains:
        wrong += [words % train.number for words in _train(train, plan)]
    for mishap in plan.mishaps:
        named = {"gear": mishap.gear or mishap.train, "fault": fault_title(mishap.fault)}
        wrong.append(_("A fault was set on %(gear)s: %(fault)s.") % named)
    quirks = quirk_words()
    return wrong + [quirks.get(quirk, quirk) % {"train": train} for quirk, train in plan.quirks]


def fault_titles() -> dict[str, str]:
    """Of the faults that an instructor can put in."""
    return {
        "home-fails": _("The Home signal will not come OFF"),
        "home-dark": _("The Home signal shows no light"),
        "starter-fails": _("The Starter will not come OFF"),
        "last-stop-fails": _("The last stop signal will not come OFF"),
        "points-fail": _("The facing points will not move"),
        "instrument-fails": _("The block instrument fails"),
        "barrier-fails": _("The barrier of a gate fails"),
        "gate-telephone-fails": _("The telephone to a gate fails"),
        "hot-axle": _("A train has a hot axle"),
        "hanging-part": _("A train has a part hanging down"),
        "loses-mark": _("A train loses its tail mark"),
        "gate-cart": _("A handcart is left on the crossing"),
        "gate-lorry": _("A lorry breaks down on the crossing"),
        "gate-tree": _("A tree falls across the track"),
        "gate-wire": _("A live wire falls on the road"),
        "gate-barrier": _("The gateman’s barrier fails"),
        "gate-telephone": _("The gateman’s telephone fails"),
        "gate-signals": _("The gate signals will not come OFF"),
        "gate-key": _("The gate’s key sticks"),
    }


def put_in_by_instructor(faults: Iterable[Mapping[str, Any]]) -> list[str]:
    """In a team, each says `where` it was put in."""
    alone = _("At %(time)s the instructor put in a fault. %(fault)s.")
    at_post = _("At %(time)s the instructor put in a fault for one post (%(where)s). %(fault)s.")
    return [
        (at_post if "where" in each else alone)
        % {**each, "time": clock(each["at"]), "fault": fault_titles()[each["fault"]]}
        for each in faults
    ]


def quirk_words() -> dict[str, str]:
    return {
        "asks-early": _("The station in rear was set to ask Line Clear for %(train)s too soon."),
        "keeps-waiting": _("The station ahead could not take %(train)s at first."),
        "home-ahead-defective": _("The Home signal of the station ahead of %(train)s was defective."),
        "gateman-asks-to-open": _("A gateman was set to ask to open his gate before %(train)s had passed."),
        "control-presses": _("The Controller was set to press you to cut corners for %(train)s."),
        "walkie-talkie-dead": _("The fog signalmen could not report: their walkie-talkies were dead."),
        "repair-fails": _("The maintainer's first repair did not work."),
        "orders-behind": _("The Controller was set to want %(train)s received on an occupied line."),
        "orders-unsignalled": _("The Controller was set to want %(train)s on a line not signalled for it."),
        "misses-red": _("The guard of %(train)s was set to miss a Stop hand signal."),
        "whistles-parting": _("The Loco Pilot of %(train)s was set to whistle if his train had parted."),
        "gives-running-time": _("The station in rear was set to say when %(train)s was due."),
        "relief-engine": _("%(train)s was the engine meant for relief."),
        "comes-back": _("%(train)s was the returning engine, bringing the reply message."),
        "imposes-restriction": _("An engineer was set to restrict the speed ahead of %(train)s."),
        "obstructs-line-ahead": _("The line ahead of %(train)s was obstructed."),
        "obstructs-line-in-rear": _("The line by which %(train)s should have come was obstructed."),
        "disconnects-interlocking": _("The interlocking was to be disconnected for works."),
        "advises-prolonged-failure": _("The automatic signals ahead of %(train)s had failed."),
    }


def _weather(visibility: int) -> list[str]:
    if visibility < TEST_OBJECT_METRES:
        return [_("Visibility was %s m: the test object could not be seen.") % visibility]
    if visibility < THICK_WEATHER_METRES:
        return [_("Visibility was %s m: thick, but the test object could be seen.") % visibility]
    return []


def _train(train: PlannedTrain, plan: Plan) -> list[str]:
    wrong = []
    if train.fouls:
        wrong.append(_("%s parted in the section in rear, and its rear portion fouled the adjacent line."))
    elif train.parts:
        wrong.append(_("%s parted, and left its rear portion in the section in rear."))
    elif train.tail == "none":
        wrong.append(_("%s was complete, but had no last-vehicle mark."))
    elif not is_proper(train.tail, plan.weather):
        wrong.append(_("%s carried only a day mark, when it needed a flashing red lamp."))
    if train.miscounted:
        wrong.append(_("The axle counter miscounted %s, and stayed at occupied."))
    return wrong


def tails(plan: Plan) -> list[Picture]:
    """The rear of each train, as it would be seen from the platform."""
    night, visibility = plan.weather.night, plan.weather.visibility
    return [
        rear_of(train.number, train.kind, "none" if train.parts else train.tail, night, visibility)
        for train in plan.trains
    ]
