"""Each gate's working rules as data: its peculiarities, and the paragraph on each subject."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from interlocking.station import Station
from interlocking.world import Yard
from rulebook.zones import ZONES

Subject = Literal[
    "duty",
    "watch",
    "lamps",
    "leaving",
    "road",
    "closing",
    "opening",
    "leave",
    "banners",
    "both-banners",
    "side-order",
    "register",
    "timings",
    "report-number",
    "look",
    "unusual",
    "parting",
    "tail",
    "barrier",
    "hand-signal",
    "obstruction",
    "protect",
    "key-closed",
    "key-open",
    "emergency-key",
    "sliding-booms",
    "signal",
    "wire",
    "rolling",
]
GateKind = Literal["normally-closed", "normally-open", "traffic", "signalled", "no-telephone"]

# For each subject: the General Rule, and the paragraph of South Central's Appendix II that fills a gap.
GENERAL: dict[Subject, tuple[str, str]] = {
    "duty": ("GR 2.11", ""),
    "watch": ("GR 16.04", "1.5(2)"),
    "lamps": ("", "1.5(3)(ii)"),
    "leaving": ("", "1.5(3)(iii)"),
    "road": ("", "1.5(3)(xviii)"),
    "closing": ("GR 16.03(1)", "Annexure IV 2"),
    "opening": ("GR 16.03(1)", "Annexure IV 2(iv)"),
    "leave": ("", "Annexure V 2(iii)-(iv)"),
    "banners": ("", "1.4(2)"),
    "both-banners": ("", "1.4(2)"),
    "side-order": ("", "1.4(3)"),
    "register": ("", "Annexure VII 1"),
    "timings": ("", "Annexure V 2(v)"),
    "report-number": ("", "1.5(4)"),
    "look": ("", "Annexure VI 1"),
    "unusual": ("GR 16.04", "1.5(4)"),
    "parting": ("GR 16.08", "1.8"),
    "tail": ("", "1.8"),
    "barrier": ("GR 16.06", "Annexure IV 4"),
    "hand-signal": ("GR 16.06(b), 3.73(2)", "1.5(3)(xi)"),
    "obstruction": ("GR 16.07", "1.5(5)"),
    "protect": ("GR 16.07(c)", "1.5(5)(a)"),
    "key-closed": ("GR 16.06", "Annexure II 5"),
    "key-open": ("GR 16.06", "Annexure II 6"),
    "emergency-key": ("", "Annexure II 5"),
    "sliding-booms": ("", "1.5(3)(viii)"),
    "signal": ("GR 16.06", "Annexure I 7"),
    "wire": ("GR 2.11", ""),
    "rolling": ("GR 2.11", ""),
}


@dataclass(frozen=True, slots=True)
class GateRules:
    kind: GateKind
    book: str = ""  # of the gate's own working rules
    paragraphs: Mapping[Subject, str] = field(default_factory=dict)
    annexure: Mapping[Subject, str] = field(default_factory=dict)  # where Appendix II has one for its kind
    coupled: bool = False
    report_numbers: bool = False  # a report to the Station Master carries a private number
    arms: bool = False  # the parting signal includes a gesture with both arms
    leave_to_open: bool = False  # each opening needs the Station Master's permission
    one_banner: bool = False  # its own text asks for a single banner flag
    key_by_permission: bool = False  # the emergency key needs the Station Master's permission

    @property
    def interlocked(self) -> bool:
        return self.kind in ("traffic", "signalled")

    @property
    def logs_openings(self) -> bool:
        return self.leave_to_open or self.kind == "traffic"

    @property
    def normally_closed(self) -> bool:
        return self.kind in ("normally-closed", "no-telephone")


_TIMINGS: dict[Subject, str] = {"register": "Annexure II 2(vii)", "timings": "Annexure II 2(vii)"}


def _barithengarh(part: int) -> GateRules:
    paragraphs: dict[Subject, str] = {
        "watch": "5(2)",
        "lamps": "5(3)(ii)",
        "leaving": "5(3)(iii)",
        "road": "5(3)(xvii)",
        "closing": "6(i)-(ii)",
        "opening": "6(iv)",
        "banners": "6(iv)",
        "both-banners": "6(iv)",
        "look": "6(vi)",
        "unusual": "5(4)",
        "parting": "5(4)(iv)-(vi)",
        "report-number": f"5(4)(iii), {part}.8(i), {part}.9(ii)",
        "barrier": "8",
        "hand-signal": f"7(iii), {part}.8(iv)",
        "obstruction": "9",
        "protect": "5(5)(a)",
    }
    numbered = {subject: f"{part}.{paragraph}" for subject, paragraph in paragraphs.items()}
    return GateRules("normally-closed", "BRTG SWR App A", numbered, report_numbers=True, arms=True)


GATES: dict[tuple[str, str], GateRules] = {
    ("BRTG", "165"): _barithengarh(1),
    ("BRTG", "167A"): _barithengarh(2),
    ("DMK", "KK-97"): GateRules(
        "normally-open",
        "DMK SWR App A",
        {
            "watch": "1.5(3)",
            "lamps": "1.5(4)(i)",
            "leaving": "1.5(4)(ii)",
            "road": "1.5(4)(xiii)",
            "closing": "1.4, Annexure 2",
            "opening": "Annexure 2(a)(v)",
            "banners": "Annexure 2(a)(v)",
            "unusual": "1.5(5)",
            "parting": "1.5(5)(iv)-(vi)",
            "report-number": "1.5(5)(iii), Annexure 4(i), 5(ii)",
            "barrier": "Annexure 4",
            "hand-signal": "Annexure 3(iii), 4(iv)",
            "obstruction": "Annexure 5",
            "protect": "1.5(6)(a)",
        },
        coupled=True,
        report_numbers=True,
        arms=True,
        one_banner=True,
    ),
    ("SRGP", "ST-59"): GateRules(
        "traffic",
        "ST-59 GWI",
        {
            "watch": "1.4(2)",
            "lamps": "1.4(3)(ii)",
            "leaving": "1.4(3)(iii)",
            "road": "1.4(3)(xv)",
            "closing": "1.5(1)-(2)",
            "opening": "1.5(1)",
            "unusual": "1.4(4)",
            "parting": "1.4(4)(iv)-(vi)",
            "report-number": "1.4(4)(iii), 1.5(4)(i), 1.5(5)(i), 1.5(6)(i), 1.5(7)(ii)",
            "barrier": "1.5(4)",
            "hand-signal": "1.5(4)(iv), 1.5(6)(iii)",
            "obstruction": "1.5(7)",
            "protect": "1.4(5)",
            "key-closed": "1.5(5)",
            "key-open": "1.5(6)",
            "emergency-key": "1.5(1)",
            "wire": "1.4(5)2",
            "rolling": "1.5(9)",
        },
        _TIMINGS,
        coupled=True,
        report_numbers=True,
        arms=True,
        key_by_permission=True,
    ),
}


def _annexure(number: str, closing: str, barrier: str, green: str, obstruction: str) -> dict[Subject, str]:
    paragraphs: dict[Subject, str] = {
        "closing": closing,
        "opening": closing,
        "barrier": barrier,
        "hand-signal": green,
        "obstruction": obstruction,
    }
    return {subject: f"Annexure {number} {paragraph}" for subject, paragraph in paragraphs.items()}


# A gate with no rules of its own is worked by the annexure for its kind.
_BY_KIND: dict[GateKind, GateRules] = {
    "signalled": GateRules("signalled", annexure=_annexure("I", "2", "4", "4(v), 7(v)", "8"), coupled=True),
    "traffic": GateRules("traffic", annexure=_annexure("II", "2", "4", "4(v)", "7") | _TIMINGS, coupled=True),
    "normally-open": GateRules(
        "normally-open", annexure=_annexure("IV", "2", "4", "3(iii), 4(v)", "5"), coupled=True
    ),
    "normally-closed": GateRules(
        "normally-closed", annexure=_annexure("V", "2", "4", "3(iii), 4(v)", "5"), leave_to_open=True
    ),
    "no-telephone": GateRules("no-telephone", annexure=_annexure("VI", "1", "2", "3(ix)", "3")),
}


def rules_for(yard: Yard, name: str, *, telephone: bool = True) -> GateRules:
    gate = next(gate for gate in yard.station.gates if gate.name == name)
    sections = yard.layout.sections.values()
    kind: GateKind = "normally-open" if gate.normally_open else "normally-closed"
    if not telephone:
        kind = "no-telephone"
    elif gate.control:
        kind = "traffic"
    elif any(name in section.signalled_gates for section in sections):
        kind = "signalled"
    own = GATES.get((yard.station.code, name))
    rules = own if own and own.kind == kind else _BY_KIND[kind]
    if any(section.twin for section in sections):
        return _on_a_single_line(rules)
    return rules


def _on_a_single_line(rules: GateRules) -> GateRules:
    return replace(rules, annexure={**rules.annexure, "protect": "1.5(5)(b)"})


def every_gate() -> list[GateRules]:
    """All that `rules_for` can give."""
    known = [*GATES.values(), *_BY_KIND.values()]
    return [*known, *map(_on_a_single_line, known)]


def cite_at_gate(subject: Subject, rules: GateRules, station: Station) -> tuple[str, bool]:
    """The rule numbers, and whether a South Central rule is filling a gap."""
    general, appendix = GENERAL[subject]
    appendix, borrowed = rules.annexure.get(subject, appendix), False
    if subject in rules.paragraphs:
        local = f"{rules.book} {rules.paragraphs[subject]}"
    elif appendix:
        borrowed = not ZONES[station.zone].holds_subsidiary_rules
        local = f"SR App II {appendix} (South Central)" if borrowed else f"SR App II {appendix}"
    else:
        local = ""
    return "; ".join(filter(None, (general, local))), borrowed
