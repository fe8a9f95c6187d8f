"""The station's gear by name, and which of it a message can be about."""

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from assessments.desk.diagram import controls, signal_title
from interlocking import gear
from interlocking.world import Yard


def gear_titles(yard: Yard) -> dict[str, str]:
    """All that can fail: the signals first, then the rest in order of title."""
    signals = _signals(yard)
    titles = {
        **{
            name: _("Axle counter %s") % name
            for name in (*yard.layout.sections, *yard.station.counter_tracks)
        },
        **{gear.instrument(n.code): _("Block instrument %s") % n.code for n in yard.station.neighbours},
    }
    rest = {
        name: titles.get(name) or _title(yard, name) for name in gear.catalogue(yard) if name not in signals
    }
    return signals | dict(sorted(rest.items(), key=lambda each: each[1]))


def _title(yard: Yard, name: str) -> str:
    if name.startswith(gear.phone("")):
        return _("Telephone %s") % name.removeprefix(gear.phone(""))
    if name in (*gear.VDUS, *gear.COMPUTERS, *gear.LINKS):
        return name
    return capfirst(gear.described(yard, name).removeprefix("the "))


def _signals(yard: Yard, *kinds: str) -> dict[str, str]:
    titles = {}
    for name, node in yard.layout.signals.items():
        kind = node.kind if node.name == name else "calling-on" if node.place.calling_on == name else "shunt"
        if not kinds or kind in kinds:
            titles[name] = signal_title(name, kind)
    return dict(sorted(titles.items(), key=lambda each: each[1]))


def gear_for(yard: Yard, topic: str) -> dict[str, object]:
    """How a topic's gear field differs from the usual one, which offers everything."""
    if topic in ("take-key", "return-key"):
        label = _("Key")
        titles = {each["name"]: each["title"] for each in controls(yard) if each["kind"] != "gate"}
    elif topic == "verify-track":
        label, titles = _("Track"), {name: name for name in yard.station.counter_tracks}
    elif topic == "pass-ib":
        label, titles = _("Signal"), _signals(yard, "ib")
    elif topic in ("shunt-forward", "set-back"):
        label, titles = _("Until clear of signal"), _signals(yard, "shunt", "starter", "advanced", "home")
    elif topic in ("proceed-signal", "stop-signal"):
        label, titles = _("Signal"), _signals(yard)
    else:
        return {}
    return {"label": label, "choices": list(titles.items())}
