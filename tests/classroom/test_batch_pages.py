from datetime import date

import pytest
from django.urls import reverse

from assessments.classroom import urls
from assessments.classroom.attendance import note_present
from assessments.classroom.enrolling import enrol, withdraw
from assessments.classroom.models import Assignment, Batch, Course
from training.models import Upload


def test_only_its_instructors_and_administrators_run_a_batch(
    batch, instructor, administrator, trainee, other_trainee, supervisor, make_user, client, client_for
):
    ids = {
        "pk": batch.pk,
        "enrolment_pk": enrol(instructor, batch, "R1", "Recruit").user.enrolments.get().pk,
        "upload_pk": Upload.objects.create(user=instructor, kind=f"enrolment-{batch.pk}", content=b"").pk,
        "assignment_pk": Assignment.objects.create(batch=batch, exercise="x", due_on=batch.ends_on).pk,
    }
    outsiders = [client_for(each) for each in (make_user("second", "instructor"), other_trainee, supervisor)]
    insiders, enrolled = [client_for(instructor), client_for(administrator)], client_for(trainee)
    routes = [route for route in urls.urlpatterns if str(route.pattern).startswith("<int:pk>")]
    assert len(routes) > 15
    for route in routes:
        url = reverse(f"classroom:{route.name}", args=[ids[name] for name in route.pattern.converters])
        assert client.get(url).url.startswith("/login/")
        for each in outsiders + [enrolled] * (route.name != "batch"):
            assert {each.get(url).status_code, each.post(url).status_code} <= {403, 404, 405}, url
        for each in insiders:
            assert each.get(url).status_code in (200, 302, 405), url
    assert (batch.assignments.count(), batch.enrolments.filter(withdrawn_at=None).count()) == (1, 2)


def test_a_trainee_sees_their_own_part_until_withdrawn(batch, instructor, trainee, client_for):
    enrol(instructor, batch, "R1", "A Classmate")
    note_present(batch, trainee)
    client = client_for(trainee)
    page = client.get(batch.get_absolute_url()).text
    assert "Present on 1 of 1 days" in page
    assert "A Classmate" not in page
    assert "March" in client.get("/classes/").text
    withdraw(instructor, trainee.enrolments.get())
    assert client.get(batch.get_absolute_url()).status_code == 404
    assert "March" not in client.get("/classes/").text


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"name": "March"}, "already has a batch of that name"),
        ({"ends_on": "31.03.2027"}, "earlier than 01.04.2027"),
        ({"ends_on": "01.04.2029"}, "two years at most"),
        ({"instructors": []}, "required"),
        ({}, ""),
    ],
)
def test_adding_a_batch(batch, instructor, client_for, change, cause):
    form = {"course": batch.course_id, "name": "April", "starts_on": "01.04.2027", "ends_on": "01.04.2027"}
    page = client_for(instructor).post("/classes/add/", form | {"instructors": [instructor.pk]} | change)
    assert cause in page.text
    assert "batch_ends_after" not in page.text
    assert Batch.objects.filter(starts_on=date(2027, 4, 1)).exists() == (not cause)


def test_dates_cannot_be_moved_off_marked_attendance(batch, instructor, trainee, client_for):
    note_present(batch, trainee)
    form = {"course": batch.course_id, "name": "March", "ends_on": "20.03.2027", "instructors": instructor.pk}
    client, url = client_for(instructor), reverse("classroom:edit_batch", args=[batch.pk])
    assert "marked on 10.03.2027" in client.post(url, form | {"starts_on": "11.03.2027"}).text
    assert client.post(url, form | {"starts_on": "10.03.2027"}).status_code == 302


def test_a_course_is_changed_only_by_one_who_runs_all_its_batches(
    batch, instructor, trainee, make_user, client_for
):
    url, form = reverse("classroom:edit_course", args=[batch.course_id]), {"kind": "initial", "post": "lp"}
    for person in (trainee, make_user("second", "instructor")):
        assert client_for(person).post(url, form | {"title": "Taken"}).status_code == 403
    assert client_for(trainee).post(reverse("classroom:add_course"), form | {"title": "X"}).status_code == 403
    client_for(instructor).post(url, form | {"title": "LP initial"})
    assert Course.objects.get().title == "LP initial"
