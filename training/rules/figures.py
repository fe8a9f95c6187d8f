"""The figures that differ, or may differ, from zone to zone, each with how far it can be trusted."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum

from training.rules.catalogue import CERTIFICATE_KINDS
from training.rules.words import Words
from training.rules.words import words as _

BUILT_IN_ZONES = {"SCR": "South Central Railway", "ECoR": "East Coast Railway", "CR": "Central Railway"}

Value = bool | int | tuple[str, ...]


class Basis(StrEnum):
    STATED = "stated"  # in this zone's own books, or in the General Rules
    BORROWED = "borrowed"  # in South Central's books, standing in for this zone's
    OUTSIDE = "outside"  # from a secondary copy of a Railway Board order or manual
    ASSUMED = "assumed"  # no source gives it


@dataclass(frozen=True)
class Figure:
    value: Value
    rule: str
    basis: Basis = Basis.STATED

    @property
    def number(self) -> int:
        assert isinstance(self.value, int)
        return self.value

    @property
    def offices(self) -> tuple[str, ...]:
        assert isinstance(self.value, tuple)
        return self.value

    @property
    def is_assumption(self) -> bool:
        return self.basis in (Basis.OUTSIDE, Basis.ASSUMED)


@dataclass(frozen=True)
class Definition:
    group: Words
    label: Words
    default: Figure
    zones: Mapping[str, Figure] = field(default_factory=dict)
    least: int = 1

    def for_zone(self, zone: str) -> Figure:
        if zone in self.zones:
            return self.zones[zone]
        general = self.default.rule.startswith("GR ")
        if self.default.basis is Basis.STATED and zone != "SCR" and not general:
            return replace(self.default, basis=Basis.BORROWED)
        return self.default


def _assumed(value: Value, rule: str = "") -> Figure:
    return Figure(value, rule, Basis.ASSUMED)


def _outside(value: Value, rule: str = "Medical Manual 514") -> Figure:
    return Figure(value, rule, Basis.OUTSIDE)


_PERIODS = _("Certificates: months of validity")
_ISSUERS = _("Certificates: who issues them")
_OTHER = _("Certificates: other figures")
_MEDICAL = _("Medical examination")
_SIGNING = _("Assurances")
_ROAD = _("Road learning")
_FOG = _("Fog season and reminders")
_D = Definition
_CR_GATES = "CR SR 16.01-1"
_ECOR_GATES = "SWR Appendix A"
_ECOR_FOG = "SWR 12, SR 3.61"

DEFINITIONS: dict[str, Definition] = {}
for _kind in CERTIFICATE_KINDS.values():
    if _kind.key not in ("pme", "fog-training", "motor-trolley"):  # these have no fixed period
        _period = Figure(_kind.months, _kind.rule) if _kind.months else _assumed(36, _kind.rule)
        DEFINITIONS[f"{_kind.key}.months"] = _D(_PERIODS, _kind.title, _period)
for _kind in CERTIFICATE_KINDS.values():
    _ours = _kind.key in ("electric", "electric-road", "promotion-course", "fog-training", "safety-camp")
    _ours |= _kind.key in ("pme", "vision-test", "refresher", "detonator-test", "heavy-vehicle-licence")
    _rule = "SR 14.04" if _kind.key == "block" else _kind.rule
    _issuers = Figure(_kind.issuers, _rule, Basis.ASSUMED if _ours else Basis.STATED)
    DEFINITIONS[f"{_kind.key}.issuers"] = _D(_ISSUERS, _kind.title, _issuers)

DEFINITIONS |= {
    "refresher.months": replace(DEFINITIONS["refresher.months"], default=_outside(36, "RBE 39/2003")),
    "gateman.months": replace(
        DEFINITIONS["gateman.months"], zones={"CR": Figure(36, _CR_GATES), "ECoR": _assumed(36, _ECOR_GATES)}
    ),
    "gateman.issuers": replace(
        DEFINITIONS["gateman.issuers"],
        zones={"CR": Figure(("ti", "sse-pway"), _CR_GATES), "ECoR": Figure(("sse-pway",), _ECOR_GATES)},
    ),
    "gateman.countersigned": _D(
        _OTHER,
        _("A gateman’s certificate is countersigned"),
        Figure(False, "Appendix II, Annexure VII"),
        {"CR": Figure(True, _CR_GATES)},
    ),
    "gateman.one-gate": _D(
        _OTHER,
        _("A gateman’s certificate is for one gate only"),
        Figure(False, "Appendix II, Annexure VII"),
        {"ECoR": Figure(True, _ECOR_GATES)},
    ),
    "signal-maintainer.extension": _D(
        _OTHER,
        _("Months by which a signal maintainer’s certificate may be extended, once"),
        Figure(12, "SR 3.51.5"),
    ),
    "signal-maintainer.extenders": _D(_OTHER, _("Who may extend it"), Figure(("dste",), "SR 3.51.5")),
    "promotion-course.window": _D(
        _OTHER,
        _("A promotion course replaces a refresher due within this many months"),
        _outside(3, "RBE 39/2003"),
        least=0,
    ),
    "electric.months-off": _D(
        _OTHER,
        _("Months off electric driving, or off a section, before an LP is certified again"),
        Figure(6, "SR 17.09.5"),
    ),
    "pme.middle-age": _D(_MEDICAL, _("Age at which examinations become more frequent"), _outside(45)),
    "pme.late-age": _D(_MEDICAL, _("Age at which they become more frequent again"), _outside(55)),
    "pme.early-months": _D(_MEDICAL, _("Category A: months between them before the first age"), _outside(48)),
    "pme.middle-months": _D(
        _MEDICAL, _("Category A: months between them up to the second age"), _outside(24)
    ),
    "pme.late-months": _D(_MEDICAL, _("Category A: months between them after the second age"), _outside(12)),
    "pme.b-months": _D(_MEDICAL, _("Category B: months between them after the first age"), _outside(60)),
    "swr.days-away": _D(
        _SIGNING,
        _("Days away from a station that call for a fresh declaration"),
        Figure(15, "SR 5.06.13"),
        {"ECoR": Figure(15, "SR 5.06.13, SWR 6.1.3")},
    ),
    "swr.posting-is-presence": _D(
        _SIGNING,
        _("With no duties on record at headquarters, the posting counts as working there"),
        _assumed(True),
    ),
    "swr.reissue-months": _D(
        _SIGNING, _("Months after which working rules are reissued"), Figure(60, "SR 5.06.8")
    ),
    "swr.reissue-slips": _D(
        _SIGNING, _("Slips after which working rules are reissued"), Figure(5, "SR 5.06.8")
    ),
    "fog.every-october": _D(
        _SIGNING,
        _("Station staff give the fog assurance every October"),
        Figure(False, "SR 3.61.9(14)"),
        {"ECoR": Figure(True, _ECOR_FOG)},
    ),
    "gate.every-gateman": _D(
        _SIGNING,
        _("Traffic gatemen also sign the gate’s instructions"),
        _assumed(False),
        {"CR": Figure(True, "Gate instructions, paras 13 and 24")},
    ),
    "amendment.bars-duty": _D(
        _SIGNING, _("An unsigned rule-book amendment bars duty"), _assumed(False, "SR 2.03.3")
    ),
    "road.first": _D(_ROAD, _("First learning: trips each way"), Figure(3, "SR 3.78.2(a)")),
    "road.first-night": _D(
        _ROAD, _("First learning: of those, by night"), Figure(1, "SR 3.78.2(a)"), least=0
    ),
    "road.hard-first": _D(
        _ROAD, _("First learning, ghat or automatic: trips each way"), Figure(6, "SR 3.78.2(b)")
    ),
    "road.hard-first-night": _D(
        _ROAD, _("First learning, ghat or automatic: of those, by night"), Figure(2, "SR 3.78.2(b)"), least=0
    ),
    "road.lapse-months": _D(
        _ROAD, _("Months off a section after which the road lapses"), Figure(3, "SR 3.78.2(g)")
    ),
    "road.middle-months": _D(
        _ROAD, _("Months off from which the gap is a middling one"), Figure(6, "SR 3.78.2(g)")
    ),
    "road.long-months": _D(
        _ROAD, _("Months off after which the gap is a long one"), Figure(24, "SR 3.78.2(g)")
    ),
    "road.short": _D(_ROAD, _("Trips each way after a short gap"), Figure(1, "SR 3.78.2(g)")),
    "road.middle": _D(_ROAD, _("Trips each way after a middling gap"), Figure(2, "SR 3.78.2(g)")),
    "road.long": _D(_ROAD, _("Trips each way after a long gap"), Figure(3, "SR 3.78.2(g)")),
    "road.hard-short": _D(
        _ROAD, _("Ghat or automatic: trips each way after a short gap"), Figure(3, "SR 3.78.2(g)")
    ),
    "road.hard-middle": _D(
        _ROAD, _("Ghat or automatic: trips each way after a middling gap"), Figure(3, "SR 3.78.2(g)")
    ),
    "road.hard-long": _D(
        _ROAD, _("Ghat or automatic: trips each way after a long gap"), Figure(6, "SR 3.78.2(g)")
    ),
    "road.notice-days": _D(_ROAD, _("Days of notice before a lapse"), Figure(15, "SR 3.78.2(j)")),
    "road.trip-months": _D(
        _ROAD, _("Months for which a trip counts towards unfinished learning"), _assumed(6)
    ),
    "road.clear-speed": _D(
        _ROAD,
        _("First trip after a new line or signals: km/h by day with a clear view"),
        Figure(40, "SR 3.78.2(e)"),
    ),
    "road.poor-speed": _D(
        _ROAD, _("First trip after a new line or signals: km/h otherwise"), Figure(15, "SR 3.78.2(e)")
    ),
    "road.display-days": _D(
        _ROAD, _("Days for which new signals and gradients are displayed"), Figure(90, "SR 3.78.2(e)")
    ),
    "fog-season.bars-duty": _D(
        _FOG,
        _("Missing the 15 December deadline for a medical or course bars duty"),
        _assumed(False, "SR 3.61.3(3)"),
    ),
    "fog-training.bars-duty": _D(
        _FOG,
        _("Missing the year’s fog training bars duty until the end of January"),
        _assumed(False, "SR 3.61.12"),
    ),
    "due-soon.days": _D(_FOG, _("Days before its end at which a record is due soon"), _assumed(30)),
}


class Figures:
    """One zone's figures: the defaults, overlaid with what its administrator has changed."""

    def __init__(self, zone: str, changed: Mapping[str, Figure] | None = None) -> None:
        self.zone = zone
        self._figures = dict(changed or {})

    def __getitem__(self, key: str) -> Figure:
        if key not in self._figures:
            self._figures[key] = DEFINITIONS[key].for_zone(self.zone)
        return self._figures[key]

    def number(self, key: str) -> int:
        return self[key].number

    def says(self, key: str) -> bool:
        return bool(self[key].value)
