from django.utils import timezone

from tests.exams.conftest import url


def test_a_sitting_is_its_candidates_alone(hall, candidate, other_trainee, make_user, client_for):
    paper = hall.paper(1, exercise="no-lv-board")
    sitting, classmate = hall.sit(paper, candidate, submit=False), hall.enrol("classmate")
    for user in (classmate, hall.instructor):
        assert (
            client_for(user).post(url("sync", sitting), {"submit": True}, "application/json").status_code
            == 404
        )
        assert client_for(user).post(url("exercise", sitting, 2)).status_code == 404
    assert b"Sitting now" in client_for(hall.instructor).get(url("sitting", sitting)).content
    assert client_for(make_user("stranger", "instructor")).get(url("sitting", sitting)).status_code == 404
    hall.sit(paper, candidate)
    assert client_for(classmate).get(url("sitting", sitting)).status_code == 404
    classmate.enrolments.update(withdrawn_at=timezone.now())
    for user in (other_trainee, classmate):
        assert client_for(user).get(url("paper", paper)).status_code == 404
        assert client_for(user).post(url("start", paper, 1)).status_code == 404
