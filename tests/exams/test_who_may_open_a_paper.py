from django.utils import timezone

from assessments.exams.models import Line
from assessments.exams.urls import urlpatterns
from tests.exams.conftest import url

NOT_THE_INSTRUCTORS = {"home", "paper", "start", "sitting", "sync", "exercise"}
TESTED_ELSEWHERE = {"overrule", "restore", "proposal", "decline", "strike"}


def test_the_instructors_pages_do_not_exist_for_anyone_else(
    hall, candidate, supervisor, make_user, client_for
):
    paper = hall.paper(1, essay=True)
    item = hall.sit(paper, candidate, "R", "Words").items.last()
    line = Line.objects.first()
    keys = {"pk": paper, "batch_pk": hall.batch, "part_pk": line.part, "line_pk": line, "user_pk": candidate}
    keys |= {"item_pk": item, "version_pk": item.version}
    routes = [route for route in urlpatterns if route.name not in NOT_THE_INSTRUCTORS | TESTED_ELSEWHERE]
    outsiders = [client_for(each) for each in (candidate, supervisor, make_user("stranger", "instructor"))]
    own = client_for(hall.instructor)
    for route in routes:
        page = url(route.name, *(keys[name] for name in route.pattern.converters))
        status = own.get(page).status_code
        assert status in (200, 405), page
        for client in outsiders:
            assert (client.get if status == 200 else client.post)(page).status_code == 404, page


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
