"""When a person was at a station, and when they were away from it."""

from collections.abc import Iterable
from datetime import date

from training.rules.dates import DAY
from training.rules.facts import Person, Spell


def _without(start: date, end: date, holes: Iterable[Spell]) -> list[tuple[date, date]]:
    pieces = []
    for hole in sorted(holes, key=lambda hole: hole.start):
        if hole.start > end or (hole.end and hole.end < start):
            continue
        if hole.start > start:
            pieces.append((start, hole.start - DAY))
        if hole.end is None or hole.end >= end:
            return pieces
        start = hole.end + DAY
    return [*pieces, (start, end)]


def days_worked(person: Person, spells: Iterable[Spell], on: date) -> list[tuple[date, date]]:
    """`spells` up to `on`, in order, less absences and less any duty elsewhere that began during them."""
    pieces = []
    for spell in spells:
        if spell.start <= on:
            elsewhere = [d for d in person.duties if d.station != spell.station and d.start > spell.start]
            pieces += _without(spell.start, min(spell.end or on, on), [*person.absences, *elsewhere])
    return sorted(pieces)


def covers(spell: Spell, on: date) -> bool:
    return spell.start <= on <= (spell.end or on)


def station_of_duty(person: Person, on: date) -> str | None:
    """Where the duty records put the person that day, unless a later posting has moved them."""
    career = person.career(on)
    headquarters = career[-1].headquarters if career else ""
    joined = person.joined(headquarters, on) or date.min
    spells = [spell for spell in person.duties if covers(spell, on) and (spell.start >= joined or spell.end)]
    return max(spells, key=lambda s: (s.start, s.station == headquarters)).station if spells else None
