import re
from pathlib import Path

import pytest

import training.rules
from tests.training.people import day, held, item, items, last_good_day_is, person, railway
from training.rules import issuing, posts
from training.rules.facts import Endorsement, Place, Posting
from training.rules.figures import Figure, Figures
from training.rules.fitness import assess


def test_the_rules_read_no_clock():
    sources = [path.read_text() for path in Path(training.rules.__file__).parent.glob("*.py")]
    assert sources
    assert not [source for source in sources if re.search(r"\.(today|now|utcnow)\(", source)]


@pytest.mark.parametrize(
    ("kind", "zone", "last"),
    [
        ("block", "SC", "2028-03-09"), ("block", "EC", "2028-03-09"), ("panel", "SC", "2028-03-09"),
        ("ohe", "SC", "2028-03-09"), ("pointsman", "SC", "2028-03-09"),
        ("automatic-block", "SC", "2025-09-09"),
        ("gateman", "SC", "2030-03-09"), ("gateman", "CE", "2028-03-09"),
        ("signal-maintainer", "SC", "2029-03-09"),
        ("track-machine", "SC", "2028-03-09"), ("rail-dolly", "SC", "2030-03-09"),
        ("rail-road-vehicle", "SC", "2028-03-09"), ("detonator-test", "SC", "2025-06-09"),
    ],
)  # fmt: skip
def test_a_stated_period_ends_on_the_eve_of_the_anniversary(kind, zone, last):
    holder = person("Keyman", zone, certificates=[held(kind, "2025-03-10", countersigned=True)])
    assert last_good_day_is(last, holder, kind, also=[kind])
    assert not item(holder, last, kind, also=[kind]).assumptions


@pytest.mark.parametrize(("issued", "last"), [("2026-08-31", "2027-02-27"), ("2026-03-01", "2026-08-31")])
def test_months_are_calendar_months_clamped_to_the_month_end(issued, last):
    guard = person("Guard", certificates=[held("automatic-block", issued)])
    assert last_good_day_is(last, guard, "automatic-block", section="AUTO")
    assert not items(guard, last, "automatic-block", section="PLAIN")


@pytest.mark.parametrize(("printed", "last"), [("2028-03-08", "2028-03-08"), ("2028-03-10", "2028-03-09")])
def test_a_printed_date_shortens_a_stated_period_and_never_lengthens_it(printed, last):
    assert last_good_day_is(last, person("SM", certificates=[held("block", "2025-03-10", printed)]), "block")


@pytest.mark.parametrize(
    ("post", "zone", "kind"),
    [
        ("LP", "SC", "lp-transportation"),
        ("LP", "SC", "lp-technical"),
        ("Guard", "SC", "guard"),
        ("Gateman", "EC", "gateman"),
    ],
)
def test_an_unstated_period_is_the_printed_date_or_else_an_assumed_three_years(post, zone, kind):
    bare, printed = (
        person(post, zone, certificates=[held(kind, "2025-03-10", to)]) for to in (None, "2030-01-31")
    )
    assert last_good_day_is("2028-03-09", bare, kind)
    assert last_good_day_is("2030-01-31", printed, kind)
    assert item(bare, "2026-01-01", kind).assumptions
    assert not item(printed, "2026-01-01", kind).assumptions


def test_only_records_dated_up_to_the_day_count():
    sm = person("SM", certificates=[held("block", "2022-01-01"), held("block", "2025-03-10")])
    met = [item(sm, on, "block").met for on in ("2021-12-31", "2024-12-31", "2025-03-09", "2025-03-10")]
    assert met == [False, True, False, True]


@pytest.mark.parametrize(
    ("post", "kinds"),
    [
        ("SM", "block pme refresher swr-assurance"),
        ("Pointsman", "pointsman pme refresher swr-assurance"),
        ("Shunting Master", "pointsman pme refresher swr-assurance"),
        ("LP", "lp-transportation lp-technical pme refresher"),
        ("ALP", "pme refresher"),
        ("Guard", "guard pme refresher"),
        ("Traffic Gateman", "gateman pme refresher safety-camp swr-assurance"),
        ("Engineering Gateman", "gateman pme refresher safety-camp gate-assurance"),
        ("Astronaut", "post"),
    ],
)
def test_with_no_records_each_need_of_the_post_is_unmet(post, kinds):
    answer = assess(person(post), railway(), day("2027-03-01"))
    assert not answer.fit
    assert [(r.kind, r.met) for r in answer.requirements] == [(kind, False) for kind in kinds.split()]


def test_a_guard_is_fit_with_every_record_and_not_without_any_one():
    certificates = [held(kind, "2027-01-01") for kind in ("guard", "pme", "refresher")]
    assert assess(person("Guard", certificates=certificates), railway(), day("2027-03-01")).fit
    for missing in certificates:
        rest = [certificate for certificate in certificates if certificate != missing]
        assert not assess(person("Guard", certificates=rest), railway(), day("2027-03-01")).fit
    retired = person("Guard", certificates=certificates, left_on=day("2027-03-02"))
    assert [assess(retired, railway(), day(on)).fit for on in ("2027-03-01", "2027-03-02")] == [True, False]


def test_panel_and_electric_certificates_are_needed_where_the_post_involves_them():
    assert not item(person("SM"), "2027-01-01", "panel", railway(SC={"panel": True})).met
    lapsed = person("SM", certificates=[held("panel", "2020-01-01")])
    assert not items(lapsed, "2027-01-01", "panel", railway(SC={"panel": False}))
    assert not item(lapsed, "2027-01-01", "panel").met
    assert not item(person("ALP", traction="electric"), "2027-01-01", "electric").met
    assert not items(person("ALP", traction="diesel"), "2027-01-01", "electric")


def test_a_certificate_covers_only_its_own_gate_section_or_traction():
    gateman = person("Gateman", "EC", certificates=[held("gateman", "2027-01-01")])
    assert [item(gateman, "2027-02-01", "gateman", station=gate).met for gate in ("EC", "EC2")] == [
        True,
        False,
    ]
    driver = person("Tower Wagon Driver", certificates=[held("tower-wagon", "2027-01-01", section="GHAT")])
    assert [item(driver, "2027-02-01", "tower-wagon", section=s).met for s in ("GHAT", "PLAIN")] == [
        True,
        False,
    ]
    diesel = [held("lp-technical", "2027-01-01", traction="diesel")]
    pilots = [person("LP", traction=traction, certificates=diesel) for traction in ("diesel", "electric")]
    assert [item(lp, "2027-02-01", "lp-technical").met for lp in pilots] == [True, False]


def endorsed(kind, issued, *endorsements, **more):
    made = tuple(Endorsement(action, day(on), *map(day, until)) for action, on, *until in endorsements)
    return held(kind, issued, endorsements=made, **more)


def test_a_suspension_holds_from_its_day_until_lifted_and_outlasts_renewal():
    suspended = endorsed("block", "2026-01-01", ("suspended", "2027-02-01"), ("reinstated", "2027-04-01"))
    sm = person("SM", certificates=[suspended, held("block", "2027-03-01")])
    met = [item(sm, on, "block").met for on in ("2027-01-31", "2027-02-01", "2027-03-31", "2027-04-01")]
    assert met == [True, False, False, True]
    timed = person(
        "SM", certificates=[endorsed("block", "2026-01-01", ("suspended", "2027-02-01", "2027-02-10"))]
    )
    assert [item(timed, on, "block").met for on in ("2027-02-10", "2027-02-11")] == [False, True]


def test_a_withdrawal_revives_no_earlier_certificate_and_ends_with_a_new_one():
    withdrawn = endorsed("block", "2026-06-01", ("withdrawn", "2027-02-01"))
    sm = person("SM", certificates=[held("block", "2026-01-01"), withdrawn, held("block", "2027-03-01")])
    assert [item(sm, on, "block").met for on in ("2027-01-31", "2027-02-01", "2027-03-01")] == [
        True,
        False,
        True,
    ]


def test_an_extension_adds_one_year_at_most():
    extended = endorsed("signal-maintainer", "2023-03-10", ("extended", "2027-03-01", "2029-01-01"))
    assert last_good_day_is(
        "2028-03-09", person("Signal Maintainer", certificates=[extended]), "signal-maintainer"
    )


def test_a_certificate_counts_only_once_every_office_has_signed():
    signed = (
        Endorsement("countersigned", day("2027-01-05"), office="sse-signal"),
        Endorsement("countersigned", day("2027-01-09"), office="aom"),
    )
    gateman = person(
        "Gateman",
        "CE",
        certificates=[held("gateman", "2027-01-01", awaits=("sse-signal", "aom"), endorsements=signed)],
    )
    assert [item(gateman, on, "gateman").met for on in ("2027-01-08", "2027-01-09")] == [False, True]


def test_a_trolley_is_unusable_after_december_until_the_declaration_is_given():
    holder = person(
        "Keyman", certificates=[endorsed("push-trolley", "2026-06-01", ("declared", "2027-01-10"))]
    )
    days = ("2026-12-31", "2027-01-01", "2027-01-10", "2027-05-31", "2027-06-01")
    assert [item(holder, on, "push-trolley", also=["push-trolley"]).met for on in days] == [
        True,
        False,
        True,
        True,
        False,
    ]
    for issued, last in (("2026-11-30", "2026-12-31"), ("2026-12-01", "2027-12-31")):
        motor = person("Keyman", certificates=[held("motor-trolley", issued)])
        assert last_good_day_is(last, motor, "motor-trolley", also=["motor-trolley"])


@pytest.mark.parametrize(
    ("examined", "last"),
    [
        ("2015-06-01", "2019-05-31"),  # at 35: four years
        ("2022-06-01", "2025-05-31"),  # at 42: the 45th birthday
        ("2024-06-01", "2026-05-31"),  # within two years of 45: two years
        ("2025-06-01", "2027-05-31"),  # at 45
        ("2033-06-01", "2035-05-31"),  # at 53
        ("2035-06-01", "2036-05-31"),  # at 55: yearly
    ],
)
def test_the_medical_interval_goes_by_age_and_shows_as_an_assumption(examined, last):
    sm = person("SM", date_of_birth=day("1980-06-01"), certificates=[held("pme", examined, category="A2")])
    assert last_good_day_is(last, sm, "pme")
    assert item(sm, last, "pme").assumptions


@pytest.mark.parametrize(
    ("post", "category", "met"),
    [
        ("Traffic Gateman", "A2", True), ("Traffic Gateman", "A3", False), ("Gateman", "A3", False),
        ("Engineering Gateman", "A3", True), ("Engineering Gateman", "B1", False),
        ("LP", "A1", True), ("LP", "A2", False), ("SM", "unfit", False),
    ],
)  # fmt: skip
def test_the_medical_category_must_suit_the_post(post, category, met):
    examinations = [held("pme", "2026-12-01", category="A1"), held("pme", "2027-01-01", category=category)]
    assert item(person(post, certificates=examinations), "2027-02-01", "pme").met is met


@pytest.mark.parametrize(("course", "met"), [("2027-03-01", True), ("2027-02-28", False)])
def test_a_promotion_course_within_three_months_replaces_the_refresher(course, met):
    sm = person("SM", certificates=[held("refresher", "2024-06-01"), held("promotion-course", course)])
    assert item(sm, "2027-06-01", "refresher").met is met


def test_a_transfer_from_another_zone_needs_a_refresher_passed_since():
    def moved(post, to, refresher):
        someone = person(post, "EC", certificates=[held("refresher", refresher)])
        someone.postings.append(Posting(day("2027-02-01"), post, to))
        return [r.met for r in items(someone, "2027-03-01", "transfer-refresher")]

    assert moved("SM", "SC", "2027-01-31") == [False]
    assert moved("SM", "SC", "2027-02-01") == [True]
    assert moved("SM", "EC2", "2027-01-31") == moved("Shunting Master", "SC", "2027-01-31") == []


def test_a_transfer_never_lengthens_a_certificate():
    gateman = person("Gateman", "CE", certificates=[held("gateman", "2025-03-10")])
    gateman.postings.append(Posting(day("2026-01-01"), "Gateman", "SC"))
    assert last_good_day_is("2028-03-09", gateman, "gateman")


@pytest.mark.parametrize(
    ("post", "ends", "applies"),
    [
        ("LP", "2027-12-14", False), ("LP", "2027-12-15", True), ("ALP", "2028-01-31", True),
        ("Guard", "2028-01-31", True), ("Guard", "2028-02-01", False), ("SM", "2028-01-10", False),
    ],
)  # fmt: skip
def test_the_fog_window_includes_both_ends_and_only_crews(post, ends, applies):
    found = items(person(post, certificates=[held("pme", "2027-01-01", ends)]), "2027-11-01", "fog-season")
    assert [reminder.valid_to for reminder in found] == [day("2027-12-15")] * applies


def test_the_fog_deadline_bars_duty_only_where_the_zone_says_so():
    alp = person(
        "ALP", certificates=[held("pme", "2027-01-01", "2028-01-10"), held("refresher", "2027-01-01")]
    )
    strict = railway({"fog-season.bars-duty": Figure(True, "")})
    assert last_good_day_is("2027-12-15", alp, "fog-season")
    assert assess(alp, railway(), day("2027-12-16")).fit
    assert [assess(alp, strict, day(on)).fit for on in ("2027-12-15", "2027-12-16")] == [True, False]


def test_fog_training_is_due_by_the_first_of_each_december():
    assert last_good_day_is(
        "2027-12-01", person("LP", certificates=[held("fog-training", "2026-11-10")]), "fog-training"
    )
    assert item(
        person("LP", certificates=[held("fog-training", "2027-11-10")]), "2028-01-31", "fog-training"
    ).met


def test_who_issues_and_who_countersigns():
    scr, central = Figures("SCR"), Figures("CR")
    assert issuing.issuers("automatic-block", scr, posts.GUARD, "", False) == ("zrti-principal",)
    assert set(issuing.issuers("automatic-block", scr, posts.GUARD, "", True)) == {
        "zrti-principal",
        "station-manager",
        "ti",
    }
    assert set(issuing.issuers("automatic-block", scr, posts.LP, "", True)) == {
        "zrti-principal",
        "loco-inspector",
    }
    assert issuing.issuers("lp-technical", scr, posts.LP, "electric", False) == ("dee-trso",)
    assert issuing.issuers("gateman", central, posts.ENGINEERING_GATEMAN, "", False) == ("sse-pway",)
    interlocked, plain = (Place("G", "CR", interlocked=value) for value in (True, False))
    assert issuing.countersigners("gateman", central, posts.TRAFFIC_GATEMAN, interlocked) == (
        "sse-signal",
        "aom",
    )
    assert issuing.countersigners("gateman", central, posts.ENGINEERING_GATEMAN, plain) == ("aden",)
    assert issuing.countersigners("gateman", scr, posts.TRAFFIC_GATEMAN, interlocked) == ()
