import random
from datetime import timedelta

import pytest

from tests.training.people import day, held, item, items, last_good_day_is, person, railway
from training.rules.assurances import amendment_key, reissue_due
from training.rules.facts import Amendment, NonInterlocked, Posting, Revision, Signature, Spell
from training.rules.figures import Figure, Figures
from training.rules.fitness import assess

SWR, FOG = "swr-assurance", "fog-assurance"


def signed(*days, kind="swr", station="EC", **more):
    return [Signature(kind, station, day(on), **more) for on in days]


def spell(start, end=None, station="EC"):
    return Spell(day(start), end and day(end), station)


@pytest.mark.parametrize(("resumed", "met"), [("2027-03-16", True), ("2027-03-17", False)])
@pytest.mark.parametrize("how", ["gap", "leave", "elsewhere", "not back yet"])
def test_fourteen_days_away_keep_the_declaration_and_fifteen_end_it(how, resumed, met):
    eve = (day(resumed) - timedelta(1)).isoformat()
    records = {
        "gap": {"duties": [spell("2027-01-01", "2027-03-01"), spell(resumed)]},
        "leave": {"duties": [spell("2027-01-01")], "absences": [spell("2027-03-02", eve, "")]},
        "elsewhere": {"duties": [spell("2027-01-01"), spell("2027-03-02", eve, "EC2")]},
        "not back yet": {"duties": [spell("2027-01-01", "2027-03-01")]},
    }[how]
    sm = person("SM", "EC", signatures=signed("2027-01-01"), **records)
    assert item(sm, resumed, SWR, station="EC").met is met
    if how != "not back yet":
        assert item(sm, "2027-09-01", SWR, station="EC").met is met
    sm.signatures += signed(resumed)
    assert item(sm, resumed, SWR, station="EC").met


def test_absences_count_only_when_consecutive():
    duties = [spell("2027-01-01", "2027-03-01"), spell("2027-03-12", "2027-03-12"), spell("2027-03-23")]
    assert item(person("SM", "EC", signatures=signed("2027-01-01"), duties=duties), "2027-04-01", SWR).met


def test_signing_early_in_an_absence_does_not_cover_the_return():
    duties = [spell("2027-01-01", "2027-03-01"), spell("2027-03-20")]
    assert not item(person("SM", "EC", signatures=signed("2027-03-10"), duties=duties), "2027-03-20", SWR).met


def test_the_absence_rule_agrees_with_counting_day_by_day():
    chance, start = random.Random(5), day("2027-01-01")
    for _case in range(300):
        worked, duties, at = set(), [], 0
        for _spell in range(chance.randint(1, 4)):
            length = chance.randint(1, 9)
            duties.append(Spell(start + timedelta(at), start + timedelta(at + length - 1), "EC"))
            worked |= set(range(at, at + length))
            at += length + chance.choice([0, 3, 13, 14, 15, 16])
        signed_on = chance.choice(sorted(worked))
        asked = chance.randint(signed_on, at + 5)
        since = "".join("w" if number in worked else "-" for number in range(signed_on, asked))
        sm = person(
            "SM", "EC", duties=duties, signatures=[Signature("swr", "EC", start + timedelta(signed_on))]
        )
        assert item(sm, (start + timedelta(asked)).isoformat(), SWR).met is ("-" * 15 not in since)


def test_a_declaration_has_no_expiry_but_is_for_one_station():
    sm = person("SM", "EC", signatures=signed("2010-01-01"), duties=[spell("2010-01-01")])
    assert (item(sm, "2030-01-01", SWR).met, item(sm, "2030-01-01", SWR).valid_to) == (True, None)
    assert not item(sm, "2030-01-01", SWR, station="EC2").met


def test_with_no_duties_only_headquarters_is_assumed_to_be_worked():
    sm = person("SM", "EC", signatures=signed("2027-01-01") + signed("2027-01-01", station="EC2"))
    at_home = item(sm, "2027-06-01", SWR)
    assert at_home.met
    assert any("no duty there is on record" in str(words) for words in at_home.assumptions)
    assert last_good_day_is("2027-01-16", sm, SWR, station="EC2")
    assert not item(sm, "2027-06-01", SWR, railway({"swr.posting-is-presence": Figure(False, "")})).met


def test_joining_calls_for_a_fresh_declaration():
    sm = person("SM", "EC2", signatures=signed("2026-01-01"))
    sm.postings.append(Posting(day("2027-02-01"), "SM", "EC"))
    assert not item(sm, "2027-02-01", SWR).met
    sm.signatures += signed("2027-02-01")
    assert item(sm, "2027-02-01", SWR).met


@pytest.mark.parametrize(("again", "met"), [("2027-02-28", False), ("2027-03-01", True)])
def test_a_slip_voids_earlier_signatures_from_the_day_it_is_in_force(again, met):
    where = railway(
        EC={"revisions": [Revision("2026", "", day("2026-01-01")), Revision("2026", "1", day("2027-03-01"))]}
    )
    sm = person("SM", "EC", signatures=signed("2026-01-01", again))
    assert item(sm, "2027-02-28", SWR, where).met
    assert item(sm, "2027-03-01", SWR, where).met is met


def test_a_signature_given_before_a_slip_was_entered_does_not_cover_it():
    where = railway(
        EC={"revisions": [Revision("A", "", day("2026-01-01")), Revision("A", "1", day("2027-03-01"))]}
    )
    for shown, met in (("A", False), ("A, slip 1", True)):
        sm = person("SM", "EC", signatures=signed("2027-03-01", for_rules=shown))
        assert item(sm, "2027-03-01", SWR, where).met is met


def test_one_assurance_never_stands_in_for_another():
    for kind in ("fog", "ni", "gate", "amendment"):
        assert not item(person("SM", "EC", signatures=signed("2026-10-05", kind=kind)), "2026-10-06", SWR).met
    assert not item(person("SM", "EC", signatures=signed("2026-10-05")), "2026-10-06", FOG).met


@pytest.mark.parametrize(
    ("on", "last"),
    [
        ("2026-09-30", "2026-10-31"),
        ("2026-10-01", "2027-10-31"),
        ("2026-10-31", "2027-10-31"),
        ("2027-01-10", "2027-10-31"),
    ],
)
def test_the_fog_assurance_is_overdue_from_november_and_september_does_not_count(on, last):
    assert last_good_day_is(last, person("SM", "EC", signatures=signed(on, kind="fog")), FOG)


def test_the_fog_assurance_falls_due_on_the_first_of_october():
    sm = person("SM", "EC", signatures=signed("2025-10-10", kind="fog"))
    assert [item(sm, on, FOG).state(day(on)) for on in ("2026-09-30", "2026-10-01")] == ["fit", "due-soon"]


def test_south_central_has_no_october_rule_but_fog_signalmen_sign_once():
    assert not items(person("Pointsman", "SC"), "2026-11-01", FOG)
    signalman = person("Pointsman", "SC")
    signalman.postings = [signalman.postings[0]._replace(fog_signalman=True)]
    assert not item(signalman, "2026-11-01", FOG).met
    signalman.signatures = signed("2020-05-01", kind="fog", station="SC")
    assert item(signalman, "2026-11-01", FOG).met


def test_an_unsigned_amendment_is_outstanding_at_once_but_bars_no_duty():
    where = railway()
    where.amendments = {"SCR": [Amendment("G&SR", "12", day("2027-03-01"))]}
    certificates = [held(kind, "2027-01-01") for kind in ("block", "pme", "refresher")]
    sm = person("SM", certificates=certificates, signatures=signed("2027-01-01", station="SC"))
    before, after = (assess(sm, where, day(on)) for on in ("2027-02-28", "2027-03-01"))
    assert (before.state, after.state, after.fit) == ("fit", "overdue", True)
    sm.signatures += signed("2027-03-01", kind="amendment", reference="Accident Manual 12")
    assert assess(sm, where, day("2027-03-01")).state == "overdue"
    sm.signatures += signed("2027-03-01", kind="amendment", reference="GSR AS-12")
    assert assess(sm, where, day("2027-03-01")).state == "fit"
    assert amendment_key("G&SR 1") != amendment_key("G&SR 12")


def test_non_interlocked_working_is_signed_for_before_it_starts():
    where = railway(
        EC={
            "non_interlocked": [NonInterlocked("N1", day("2027-03-01"), day("2027-03-10"), day("2027-03-12"))]
        }
    )
    sm = person("SM", "EC", signatures=signed("2027-02-28", kind="ni"))
    assert last_good_day_is("2027-03-09", sm, "ni-assurance", where)
    assert not item(sm, "2027-03-12", "ni-assurance", where).met
    assert not items(sm, "2027-03-13", "ni-assurance", where)
    sm.signatures += signed("2027-03-01", kind="ni", reference="N1")
    assert item(sm, "2027-03-10", "ni-assurance", where).met


def test_a_central_railway_gateman_also_signs_the_gate_instructions():
    assert not item(person("Traffic Gateman", "CE"), "2027-01-01", "gate-assurance").met
    assert not items(person("Traffic Gateman", "SC"), "2027-01-01", "gate-assurance")


def test_working_rules_are_due_for_reissue_at_five_years_or_five_slips_yet_stay_in_force():
    edition = [Revision("2013", "", day("2013-03-01"), day("2013-02-28"))]
    slips = [Revision("2013", str(number), day(f"2014-0{number}-01")) for number in range(1, 6)]
    assert reissue_due(edition + slips[:4], Figures("SCR"), day("2027-01-01")) == day("2018-02-28")
    assert reissue_due(edition + slips, Figures("SCR"), day("2027-01-01")) == day("2014-05-01")
    sm = person("SM", "EC", signatures=signed("2014-05-01"))
    assert item(sm, "2027-01-01", SWR, railway(EC={"revisions": edition + slips})).met
