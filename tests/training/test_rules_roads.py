import pytest

from tests.training.people import day, held, item, items, last_good_day_is, person, railway, trips
from training.rules.facts import ExtraTrips, Posting, Railway, Section, Upgrade
from training.rules.fitness import assess, assess_standing

ROAD = "road-learning"


def learning(section, each_way, nights, month="2027-01"):
    """Out and back on each of the first days of the month."""
    written = [
        f"{month}-{n + 1:02} {way}{' night' * (n < nights)}" for n in range(each_way) for way in ("UP", "DN")
    ]
    return trips(section, "learning", *written)


def last_worked(section, on, post="Guard", **more):
    return person(post, trips=trips(section, "carried-over", f"{on} UP"), **more)


def owed(someone, on, section="PLAIN", where=None):
    road = items(someone, on, ROAD, where, section=section)[0]
    assert road.met is not any(road.trips_needed.values())
    return road.trips_needed["UP"], road.trips_needed["DN"]


@pytest.mark.parametrize(
    ("section", "each_way", "nights", "needed"),
    [
        ("PLAIN", 0, 0, 3), ("PLAIN", 2, 1, 1), ("PLAIN", 3, 0, 1), ("PLAIN", 3, 1, 0),
        ("GHAT", 0, 0, 6), ("GHAT", 5, 2, 1), ("GHAT", 6, 0, 2), ("GHAT", 6, 1, 1), ("GHAT", 6, 2, 0),
        ("AUTO", 5, 2, 1), ("AUTO", 6, 2, 0),
    ],
)  # fmt: skip
def test_first_learning(section, each_way, nights, needed):
    assert owed(person("Guard", trips=learning(section, each_way, nights)), "2027-01-20", section) == (
        needed,
        needed,
    )


def test_trips_and_night_trips_are_counted_for_each_direction():
    one_way = [trip._replace(direction="UP") for trip in learning("PLAIN", 3, 1)]
    assert owed(person("LP", trips=one_way), "2027-01-20") == (0, 3)
    nights_up = [trip._replace(night=trip.direction == "UP") for trip in learning("PLAIN", 3, 0)]
    assert owed(person("LP", trips=nights_up), "2027-01-20") == (0, 1)


@pytest.mark.parametrize(("last_trip", "last"), [("2027-01-10", "2027-04-10"), ("2026-11-30", "2027-02-28")])
def test_exactly_three_months_is_still_good(last_trip, last):
    assert last_good_day_is(last, last_worked("PLAIN", last_trip), ROAD, section="PLAIN")


def test_notice_is_due_fifteen_days_before_the_day_of_lapse():
    guard = last_worked("PLAIN", "2027-01-10")
    assert [item(guard, on, ROAD).state(day(on)) for on in ("2027-03-26", "2027-03-27")] == [
        "fit",
        "due-soon",
    ]


@pytest.mark.parametrize(
    ("on", "plain", "hard"),
    [
        ("2027-04-11", 1, 3),
        ("2027-07-09", 1, 3),
        ("2027-07-10", 2, 3),
        ("2029-01-10", 2, 3),
        ("2029-01-11", 3, 6),
    ],
)
def test_the_scale_of_relearning(on, plain, hard):
    for section, needed in (("PLAIN", plain), ("GHAT", hard), ("AUTO", hard)):
        assert owed(last_worked(section, "2027-01-10"), on, section) == (needed, needed)


def test_relearning_needs_no_night_trip_and_restarts_the_clock():
    guard = last_worked("PLAIN", "2024-01-10")
    guard.trips += learning("PLAIN", 3, 0)
    assert last_good_day_is("2027-04-03", guard, ROAD, section="PLAIN")


def test_part_done_relearning_does_not_restart_the_clock():
    guard = last_worked("PLAIN", "2027-01-10")
    guard.trips += trips("PLAIN", "learning", "2027-07-01 UP")
    assert [owed(guard, on) for on in ("2027-07-09", "2027-07-10")] == [(0, 1), (1, 2)]


def test_unfinished_learning_goes_stale():
    guard = person("Guard", trips=trips("PLAIN", "learning", "2027-01-10 UP night"))
    assert [owed(guard, on) for on in ("2027-07-10", "2027-07-11")] == [(2, 3), (3, 3)]


@pytest.mark.parametrize(("worked", "needed", "flagged"), [("2027-04-10", 0, 0), ("2027-04-11", 1, 2)])
def test_a_working_trip_while_lapsed_is_flagged_and_restores_nothing(worked, needed, flagged):
    guard = last_worked("PLAIN", "2027-01-10")
    guard.trips += trips("PLAIN", "working", f"{worked} UP", f"{worked} DN")
    assert owed(guard, "2027-04-20") == (needed, needed)
    assert len(assess(guard, railway(), day("2027-04-20"), section="PLAIN").roads[0].flagged) == flagged


def test_working_a_road_never_learnt_teaches_nothing_and_later_trips_do_not_count():
    guard = person("Guard", trips=[trip._replace(purpose="working") for trip in learning("PLAIN", 3, 1)])
    assert owed(guard, "2027-01-20") == (3, 3)
    assert owed(last_worked("PLAIN", "2027-01-21"), "2027-01-20") == (3, 3)


def with_sections(*sections):
    return Railway(railway().places, {section.code: section for section in sections})


@pytest.mark.parametrize("lines", ["3", "UP, DN, 3RD"])
def test_each_line_needs_a_trip(lines):
    where, guard = (
        with_sections(Section("PLAIN", lines=lines)),
        person("Guard", trips=learning("PLAIN", 3, 1)),
    )
    assert sum(owed(guard, "2027-01-20", where=where)) == 1
    guard.trips[0] = guard.trips[0]._replace(line="3rd line")
    assert owed(guard, "2027-01-20", where=where) == (0, 0)


def test_a_short_ghat_stretch_takes_the_higher_scale_for_itself_only():
    where = with_sections(Section("PLAIN"), Section("BANK", "ghat", part_of="PLAIN"))
    guard = person("Guard", trips=learning("PLAIN", 3, 1))
    needs = {
        r.subject: r.trips_needed["UP"] for r in items(guard, "2027-02-20", ROAD, where, section="PLAIN")
    }
    assert needs == {"PLAIN": 0, "BANK": 3}
    guard.trips += learning("BANK", 3, 1, "2027-02")
    assert all(road.met for road in items(guard, "2027-02-20", ROAD, where, section="PLAIN"))


def test_an_upgrade_needs_no_trips_but_waives_neither_a_lapse_nor_the_certificate():
    where = with_sections(
        Section("PLAIN", "automatic", "3", upgrades=[Upgrade(day("2027-02-01"), "ordinary", "2")])
    )
    guard = person("Guard", trips=learning("PLAIN", 3, 1))

    def cautions(on):
        return [str(n) for n in assess(guard, where, day(on), section="PLAIN").notes if "km/h" in str(n)]

    assert owed(guard, "2027-02-01", where=where) == (0, 0)
    assert "40 km/h by day with a clear view, and otherwise to 15 km/h" in cautions("2027-02-01")[0]
    assert not cautions("2027-01-31")
    assert not items(guard, "2027-01-31", "automatic-block", where, section="PLAIN")
    assert not item(guard, "2027-02-01", "automatic-block", where, section="PLAIN").met
    assert owed(guard, "2027-04-04", where=where) == (3, 3)
    guard.trips += trips("PLAIN", "working", "2027-02-05 UP")
    assert not cautions("2027-02-06")


@pytest.mark.parametrize(
    ("before", "after", "needed"), [("ALP", "LP (Goods)", 3), ("LP (Goods)", "LP (Mail)", 0)]
)
def test_promotion_to_lp_means_learning_every_road_again(before, after, needed):
    pilot = last_worked("PLAIN", "2027-01-10", before)
    pilot.postings.append(Posting(day("2027-02-01"), after, "SC"))
    assert [owed(pilot, on) for on in ("2027-01-31", "2027-02-01")] == [(0, 0), (needed, needed)]


def test_extra_trips_are_owed_on_top_of_the_scale():
    order = [ExtraTrips("PLAIN", day("2027-01-01"), 1)]
    assert owed(person("Guard", extra_trips=order), "2027-01-20") == (4, 4)
    assert owed(person("Guard", extra_trips=order, trips=learning("PLAIN", 3, 1)), "2027-01-20") == (1, 1)
    assert owed(person("Guard", extra_trips=order, trips=learning("PLAIN", 4, 1)), "2027-01-20") == (0, 0)


@pytest.mark.parametrize(("last_trip", "certified"), [("2026-07-03", []), ("2026-07-02", [False])])
def test_an_electric_lp_six_months_off_a_section_needs_a_certificate_too(last_trip, certified):
    lp = last_worked("PLAIN", last_trip, "LP", traction="electric")
    lp.trips += trips("PLAIN", "learning", "2027-01-01 UP", "2027-01-01 UP", "2027-01-02 DN", "2027-01-02 DN")
    assert owed(lp, "2027-01-10") == (0, 0)
    assert [r.met for r in items(lp, "2027-01-10", "electric-road", section="PLAIN")] == certified
    lp.certificates.append(held("electric-road", "2027-01-05", section="PLAIN"))
    assert all(r.met for r in items(lp, "2027-01-10", "electric-road", section="PLAIN"))


def test_six_months_off_electric_driving_need_a_refresher_and_an_endorsement():
    lp = last_worked("PLAIN", "2027-01-10", "LP", traction="electric")
    lp.trips += [trip._replace(traction="diesel") for trip in trips("PLAIN", "working", "2027-03-01 UP")]
    assert last_good_day_is("2027-07-09", lp, "electric-driving")
    lp.trips += trips("PLAIN", "working", "2027-07-15 UP")
    lp.certificates.append(held("electric", "2027-08-05"))
    assert not item(lp, "2027-08-10", "electric-driving").met
    lp.certificates.append(held("refresher", "2027-08-01"))
    assert last_good_day_is("2028-02-04", lp, "electric-driving")
    assert not items(
        last_worked("PLAIN", "2027-01-10", "LP", traction="diesel"), "2027-08-01", "electric-driving"
    )


def test_crew_who_know_no_road_do_not_stand_as_fit_and_station_staff_work_no_section():
    guard = last_worked(
        "PLAIN", "2027-01-10", certificates=[held(k, "2027-01-01") for k in ("guard", "pme", "refresher")]
    )
    assert [assess_standing(guard, railway(), day(on)).fit for on in ("2027-04-10", "2027-04-11")] == [
        True,
        False,
    ]
    assert not item(person("SM"), "2027-01-01", "post", section="PLAIN").met


def test_crew_whose_only_road_is_automatic_stand_as_fit_only_with_its_certificate():
    guard = last_worked(
        "AUTO", "2027-01-10", certificates=[held(k, "2027-01-01") for k in ("guard", "pme", "refresher")]
    )
    assert assess_standing(guard, railway(), day("2027-02-01")).state == "not-fit"
    guard.trips += trips("PLAIN", "carried-over", "2027-01-10 UP")
    assert assess_standing(guard, railway(), day("2027-02-01")).state == "overdue"
    guard.certificates.append(held("automatic-block", "2027-01-01"))
    assert assess_standing(guard, railway(), day("2027-02-01")).state == "fit"
