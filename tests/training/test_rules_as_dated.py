"""Seeded random careers: the answer for a day never depends on what was dated after it."""

import random
from dataclasses import replace
from datetime import timedelta

from tests.training.people import day, railway
from training.rules import facts
from training.rules.catalogue import CERTIFICATE_KINDS
from training.rules.fitness import assess, assess_standing
from training.rules.posts import DESIGNATIONS

PLACES, SECTIONS = ["EC", "EC2", "SC", "CE"], ["PLAIN", "GHAT", "AUTO"]
ACTIONS = ["suspended", "reinstated", "withdrawn", "extended", "declared"]


def some_day(chance):
    return day("2025-01-01") + timedelta(chance.randrange(900))


def some_person(chance):
    pick = chance.choice

    def when():
        return some_day(chance)

    def spell(station):
        start = when()
        return facts.Spell(start, pick([None, start + timedelta(chance.randrange(60))]), station)

    def certificate(number):
        issued, kind = (
            when(),
            pick([pick(list(CERTIFICATE_KINDS)), "pme", "refresher", "block", "lp-technical"]),
        )
        endorsed = tuple(
            facts.Endorsement(pick(ACTIONS), max(issued, when())) for _ in range(pick([0, 0, 2]))
        )
        return facts.Certificate(
            kind, issued, pick([None, max(issued, when())]), endorsements=endorsed, id=number
        )

    purposes = ["learning", "learning", "working", "carried-over"]
    return facts.Person(
        pick([None, day("1980-06-01")]),
        None,
        [
            facts.Posting(since, pick(DESIGNATIONS), pick(PLACES), pick(["", "electric"]))
            for since in (None, when())
        ],
        [certificate(number) for number in range(12)],
        [facts.Signature(pick(["swr", "fog", "gate"]), pick(PLACES), when()) for _ in range(12)],
        [spell(pick(PLACES)) for _ in range(3)],
        [spell("")],
        [
            facts.Trip(pick(SECTIONS), when(), pick(facts.DIRECTIONS), pick(purposes), pick([True, False]))
            for _ in range(40)
        ],
        [facts.ExtraTrips(pick(SECTIONS), when(), 1)],
    )


def known_by(person, on):
    certificates = [
        held._replace(endorsements=tuple(e for e in held.endorsements if e.on <= on))
        for held in person.certificates
        if held.issued_on <= on
    ]
    return replace(
        person,
        postings=person.career(on),
        certificates=certificates,
        signatures=[signature for signature in person.signatures if signature.signed_on <= on],
        duties=[duty for duty in person.duties if duty.start <= on],
        absences=[absence for absence in person.absences if absence.start <= on],
        trips=[trip for trip in person.trips if trip.on <= on],
        extra_trips=[order for order in person.extra_trips if order.ordered_on <= on],
    )


def test_later_records_change_no_answer_and_every_reason_is_a_whole_sentence():
    chance = random.Random(3)
    for _case in range(500):
        person, on = some_person(chance), some_day(chance)
        question = {"station": chance.choice(["", *PLACES]), "section": chance.choice(["", *SECTIONS])}
        answer = assess(person, railway(), on, **question)
        assert answer == assess(known_by(person, on), railway(), on, **question)
        assert assess_standing(person, railway(), on) == assess_standing(known_by(person, on), railway(), on)
        sentences = [
            *answer.notes,
            *(words for item in answer.items for words in (item.reason, *item.assumptions)),
        ]
        assert not [str(words) for words in sentences if "%(" in str(words) or " ." in str(words)]
