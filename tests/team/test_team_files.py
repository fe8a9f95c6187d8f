import pytest

from scenarios import library
from scenarios.briefing import briefing
from scenarios.files.text import FileError
from scenarios.plan import draw
from scenarios.team.library import load_team, team_exercises, team_from_text


def test_team_exercises_and_their_stations_stay_out_of_solo_practice():
    solo = {exercise.file.id for exercise in library.built_in_exercises()}
    assert solo.isdisjoint(exercise.file.id for exercise in team_exercises())
    assert {"TMA", "TMB", "TMC", "TMD"}.isdisjoint(yard.station.code for yard in library.built_in_stations())
    part = load_team("team-two-stations").posts[0].exercise
    with pytest.raises(FileError, match="cannot be played alone"):
        library.read_exercise(part.text, "upload", part.station_text)


def test_each_members_part_is_rebuilt_from_its_texts_and_draws_the_same_trains():
    drawn = set()
    for post in load_team("team-four-posts").posts:
        part = library.exercise_from_text(post.exercise.text, post.exercise.station_text)
        plan = draw(part, 3)
        assert part.file.post == post.kind
        assert sum(line.startswith("A team-mate is") for line in briefing(part, plan)) == 3
        drawn.add((plan.start, plan.weather, tuple((each.number, each.direction) for each in plan.trains)))
    assert len(drawn) == 1


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ("mishaps: [{fault: dark, gear: 2, at: DMK}]", "'at' must be one of: TMA, TMB"),
        ("mishaps: [{fault: dark, gear: 99, at: TMB}]", "at TMB, .* no gear named '99'"),
        ("mishaps: [{fault: runaway, gear: WEST}]", "need a single station"),
        ("posts: [{post: lp, at: TMB}]", "must run UP"),
        ("posts: [{post: lp}, {post: lp}]", "one LP at most"),
        ("posts: [{post: gateman, at_post: {gate: LC-99}}]", "LC-99"),
        ("posts: [{post: guard}]", "'post'"),
    ],
)
def test_a_file_that_cannot_be_played_says_why(more, cause):
    base = load_team("team-first-train")
    with pytest.raises(FileError, match=cause):
        team_from_text(f"{base.text}{more}\n", base.station_texts)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("TMA", "TMZ", "name the other as its neighbour"),
        ("3770m", "3000m", "must agree on section"),
        ("km: 100,", "km: 100, axle_counter: no,", "must agree on section"),
    ],
)
def test_two_stations_must_fit_together(old, new, cause):
    base = load_team("team-first-train")
    first, second = base.station_texts
    with pytest.raises(FileError, match=cause):
        team_from_text(base.text, (first, second.replace(old, new)))


def test_an_unknown_exercise_is_answered_with_the_known_ones():
    with pytest.raises(FileError, match="team-two-stations"):
        load_team("../stations/TMA")
