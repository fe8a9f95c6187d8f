"""A duty: one thing that the rules ask or forbid, with where they say so."""

from dataclasses import dataclass, replace
from typing import Literal

from interlocking.station import Station
from rulebook.zones import ZONES

Severity = Literal["critical", "minor"]
CRITICAL_MARKS = 25


@dataclass(frozen=True, slots=True)
class Duty:
    """Severities, marks and the wording are model-written: the rule books do not rank faults.

    A duty with no `rule` is local: it binds only a station whose file cites a paragraph for it.
    """

    key: str
    severity: Severity
    rule: str
    breach: str  # what was done; a format string
    asks: str  # what the rule asks, in our own words
    marks: int = 5  # lost for each minor breach
    most: int = 15  # and for all the minor breaches of this duty together
    reading: str = ""  # where the duty rests on our own reading
    at_class_a: str = ""  # the rule at a class A station, where that has its own
    on_single_line: str = ""

    def binds(self, station: Station) -> bool:
        return bool(self.rule) or self.key in station.rules


def cite(duty: Duty, station: Station) -> tuple[str, bool]:
    """The rule numbers, general book first; and whether a South Central rule is filling a gap."""
    local = station.rules.get(duty.key)
    single = any(
        (each.instrument or station.instrument) in ("token", "tokenless") for each in station.neighbours[:2]
    )
    if other := (station.block_class == "A" and duty.at_class_a) or (single and duty.on_single_line):
        duty = replace(duty, rule=other)
    borrowed = duty.rule.startswith("SR") and not ZONES[station.zone].holds_subsidiary_rules
    books = [
        f"{duty.rule} (South Central)" if borrowed else duty.rule,
        local and f"{station.code} SWR {local}",
    ]
    return "; ".join(filter(None, books)), borrowed and not local
