import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from assessments.attempts.models import Attempt
from assessments.attempts.selectors import results_of, timeline_of
from assessments.attempts.services import close_attempt, start_attempt
from assessments.exams import grading, overruling, selectors, setting, sittings, tasks
from assessments.exams.models import Sitting
from scenarios.library import load_exercise
from scenarios.snapshot import load_result
from tests.exams.conftest import play, url

EXERCISE = "no-lv-board"


@pytest.fixture
def sitting(hall, candidate, monkeypatch):
    monkeypatch.setattr("secrets.randbelow", lambda _: 1)
    return sittings.start(candidate, hall.paper(0, exercise=EXERCISE, release="by-hand"), 1)


def test_an_exercise_is_withheld_everywhere_until_release(
    hall, candidate, sitting, supervisor, put_under, client_for
):
    put_under(candidate, supervisor)
    own, keeper = client_for(candidate), client_for(supervisor)
    assert own.post(url("exercise", sitting, 1)).url == own.post(url("exercise", sitting, 1)).url
    assert str(sitting.items.get().line) not in own.get(url("sitting", sitting)).text
    own.post(reverse("assessments:start"), {"exercise": EXERCISE, "mode": "practice"})
    attempt = play(Attempt.objects.get())
    assert hall.sit(sitting.paper, candidate).outcome == "passed"

    pages = [
        reverse(f"assessments:{name}", args=[attempt.pk]) for name in ("debrief", "script", "model_script")
    ]
    again = reverse("assessments:again", args=[attempt.pk])

    def answers():
        lists = (own.get(reverse("assessments:my_results")), keeper.get(reverse("assessments:results")))
        return (
            {client.get(page).status_code for client in (own, keeper) for page in pages},
            own.post(again, {"seed": "same"}).status_code,
            [str(attempt.pk) in page.text for page in lists],
            len([*results_of(candidate), *timeline_of(candidate)]),
        )

    assert answers() == ({404}, 404, [False, False], 0)
    assert client_for(hall.instructor).get(pages[0]).status_code == 200
    grading.release(hall.instructor, selectors.sittings_of(sitting.paper))
    assert answers() == ({200}, 302, [True, True], 2)


def test_before_release_an_exercise_is_hidden_from_other_instructors(hall, sitting, make_user, client_for):
    attempt = close_attempt(sittings.start_exercise(sitting, 1))
    viewers = (hall.instructor, make_user("elsewhere", "instructor"), hall.enrol("fellow", role="instructor"))
    pages = [client_for(each).get(attempt.get_absolute_url()) for each in viewers]
    lists = [client_for(each).get(reverse("assessments:results")) for each in viewers]
    assert [page.status_code for page in pages] == [200, 404, 404]
    assert [str(attempt.pk) in page.text for page in lists] == [True, False, False]


def test_an_exercise_never_started_fails_its_part(hall, candidate, sitting):
    assert hall.sit(sitting.paper, candidate).outcome == "failed"
    with pytest.raises(ValidationError, match="has ended"):
        sittings.start_exercise(sitting, 1)


def test_an_open_exercise_follows_the_deadline_and_a_stopped_process_is_made_good(
    hall, candidate, sitting, monkeypatch
):
    attempt = sittings.start_exercise(sitting, 1)
    setting.allow(hall.instructor, sitting.paper, candidate, 5, 0, "Power cut")
    assert Attempt.objects.get().closes_at == Sitting.objects.get().deadline > attempt.closes_at
    with monkeypatch.context() as patch:
        patch.setattr(sittings, "close_attempt", lambda _: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            hall.sit(sitting.paper, candidate)
    assert Attempt.objects.get().is_overdue
    assert selectors.standings(sitting.paper)[0].state == "pending"
    tasks.settle_sittings()
    assert (Sitting.objects.get().outcome, Attempt.objects.get().passed) == ("failed", False)


def test_overruling_rescores_and_keeps_both_on_record(hall, candidate, sitting, client_for, make_user):
    attempt = play(sittings.start_exercise(sitting, 1), leave_out=lambda words: words[0] == "enter")
    first, client = load_result(attempt.debrief.result), client_for(hall.instructor)
    assert first.findings
    assert overruling.judged_without(attempt, ()) == (first.passed, first.score) == (False, attempt.score)
    assert hall.sit(sitting.paper, candidate).outcome == "failed"
    grading.release(hall.instructor, selectors.sittings_of(sitting.paper))

    page = url("overrule", attempt, 0)
    for outsider in (candidate, make_user("stranger", "instructor")):
        assert client_for(outsider).post(page, {"reason": "Mine"}).status_code == 404
    assert client.get(url("overrule", attempt, 999)).status_code == 404
    assert client.post(page, {"reason": " "}).context["form"].errors
    client.post(page, {"reason": "The register was locked away"})
    assert b"Nothing has been changed" in client.post(page, {"reason": "Again"}).content
    for place in range(1, len(first.findings)):
        overruling.overrule(hall.instructor, attempt, place, "The same")
    assert Attempt.objects.values_list("passed", "score").get() == (True, 100)
    assert Sitting.objects.values_list("outcome", "marks").get() == ("passed", 10)
    debrief = client_for(candidate).get(attempt.get_absolute_url()).text
    for words in ("The register was locked away", f"own score was {first.score}", "Overruled: not counted"):
        assert words in debrief

    client.post(url("restore", attempt, 0), {"reason": "It was not"})
    assert Attempt.objects.get().score == 100 - first.findings[0].marks
    assert load_result(Attempt.objects.get().debrief.result) == first


def test_overruling_every_finding_does_not_do_the_work_that_was_left_undone(hall, candidate, sitting):
    attempt = play(sittings.start_exercise(sitting, 1), leave_out=lambda words: True)
    assert overruling.judged_without(attempt, range(100)) == (False, 0)


def test_a_post_in_a_team_is_not_played_again_alone_and_an_untested_turn_is_no_failure(trainee, client_for):
    attempt = close_attempt(start_attempt(trainee, load_exercise(EXERCISE), "assessed", seed=1))
    Attempt.objects.update(team_post="sm-DMK", untested=True)
    again = reverse("assessments:again", args=[attempt.pk])
    assert client_for(trainee).post(again, {"seed": "same"}).status_code == 404
    [entry] = timeline_of(trainee)
    assert (entry.tone, "of 100" in entry.detail) == ("neutral", False)
