"""Small builders for the rules' tests. No database."""

from datetime import date

from training.rules.facts import Certificate, Person, Place, Posting, Railway, Section, Trip
from training.rules.figures import Figures
from training.rules.fitness import assess

day = date.fromisoformat


def railway(changed=None, **places):
    """EC and EC2 are East Coast stations, SC is South Central's and CE is Central's."""
    zones = {"EC": "ECoR", "EC2": "ECoR", "SC": "SCR", "CE": "CR"}
    kinds = {"PLAIN": "ordinary", "GHAT": "ghat", "AUTO": "automatic"}
    return Railway(
        {code: Place(code, zone, **places.get(code, {})) for code, zone in zones.items()},
        {code: Section(code, kind) for code, kind in kinds.items()},
        {},
        {zone: Figures(zone, changed) for zone in zones.values()},
    )


def person(designation, headquarters="SC", traction="", **records):
    return Person(postings=[Posting(None, designation, headquarters, traction)], **records)


def held(kind, issued, printed=None, **more):
    return Certificate(kind, day(issued), printed and day(printed), **more)


def trips(section, purpose, *written):
    """Each is written "2027-01-31 UP", with " night" after it if need be."""
    return [Trip(section, day(w[:10]), w[11:13], purpose, w.endswith("night")) for w in written]


def items(someone, on, kind, where=None, **question):
    answer = assess(someone, where or railway(), day(on), **question)
    return [item for item in answer.items if item.kind == kind]


def item(someone, on, kind, where=None, **question):
    [found] = items(someone, on, kind, where, **question)
    return found


def last_good_day_is(last, someone, kind, where=None, **question):
    """Met on that day, and not on the next."""
    after = date.fromordinal(day(last).toordinal() + 1).isoformat()
    on_the_day, next_day = (item(someone, on, kind, where, **question) for on in (last, after))
    return (on_the_day.met, on_the_day.valid_to, next_day.met) == (True, day(last), False)
