"""The panel's indications, as JSON values."""

from typing import Any

from assessments.desk.notes import particulars
from interlocking.aspects import marker_of
from interlocking.commands import WriteForm
from interlocking.panel import panel_view
from interlocking.tokens import TOKEN
from scenarios.runner import Run


def _written_on(form: WriteForm) -> dict[str, str]:
    if form.form == TOKEN:  # it lies among the forms, but no script can write it
        return {"train": form.train, "station": form.station, "pn": str(form.pn)}
    return particulars(form)


def _lamps(shown: Any) -> dict[str, Any]:
    return {name: getattr(shown, name) for name in shown.__slots__}  # several times as quick as asdict


def indications(run: Run) -> dict[str, Any]:
    view = panel_view(run.railway)
    markers = {signal: marker_of(run.railway, signal) for signal in view.aspects}
    return {
        "key_in": view.key_in,
        "tracks": {track: strip for track, strip in view.tracks.items() if strip != "clear"},
        "points": {number: _lamps(lamp) for number, lamp in view.points.items()},
        "aspects": dict(view.aspects),
        "routes": {name: _lamps(lamp) for name, lamp in view.routes.items()},
        "sections": {name: _lamps(lamps) for name, lamps in view.sections.items()},
        "blocked_lines": list(view.blocked_lines),
        "pulled": list(view.pulled),
        "collars": list(view.collars),
        "counters": dict(view.counters),
        "buzzers": list(view.buzzers),
        "place": view.place,
        "hand": view.hand,
        "back_at": view.back_at,
        "emergency_key_in": view.emergency_key_in,
        "controls": {name: _lamps(lamp) for name, lamp in view.controls.items()},
        "automatic": list(view.automatic),
        "markers": {signal: marker for signal, marker in markers.items() if marker},
        "verified": list(view.verified),
        "systems": view.systems and _lamps(view.systems) | {"failed": list(view.systems.failed)},
        "forms": [
            {"serial": serial, "form": form.form, "fields": _written_on(form)}
            for serial, form in view.forms.items()
        ],
    }
