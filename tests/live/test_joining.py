"""Codes, and who may open each page of a class."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from assessments.classroom.models import Attendance, Batch, Course
from assessments.live import joining, rounds, urls
from assessments.live.models import LiveClass, Member


def join(client, code):
    return client.post(reverse("live:join"), {"code": code}, follow=True).text


def test_a_code_is_taken_as_a_phone_types_it(room, trainee, client_for):
    code = room.live_class.code
    assert len(code) == 6
    assert not set(joining.LETTERS) & set("AEIOULSZBGQ0123456789")
    for typed in (f" {code[:3].lower()} {code[3:]} ", f"{code[:3]}-{code[3:]}"):
        assert "You are in" in join(client_for(trainee), typed)
    assert Member.objects.count() == 1


@pytest.mark.parametrize("typed", ["", "AAAAAA", "\0", "क" * 5000])
def test_a_wrong_code_says_so(room, trainee, client_for, typed):
    assert "No open class has that code" in join(client_for(trainee), typed)
    assert not Member.objects.exists()


def test_guessing_is_stopped_for_that_person_and_for_a_while(room, trainee, other_trainee, client_for, wait):
    client, code = client_for(trainee), room.live_class.code
    for _ in range(7):
        join(client, "AAAAAA")
    assert "You are in" in join(client, code)
    join(client, "AAAAAA")  # a right code has not wiped the count
    assert "Too many wrong codes" in join(client, code)
    assert "You are in" in join(client_for(other_trainee), code)
    wait(24 * 60 * 60)
    assert "No open class" in join(client, code)


def test_a_batch_s_class_is_for_the_enrolled_and_marks_them_present(
    instructor, trainee, other_trainee, client_for, make_user, wait
):
    today, course = timezone.localdate(), Course.objects.create(title="SM", kind="initial", post="sm")
    batch = Batch.objects.create(course=course, name="B", starts_on=today, ends_on=today + timedelta(1))
    batch.instructors.add(instructor)
    batch.enrolments.create(user=trainee)
    stranger = client_for(make_user("stranger", "instructor"))
    assert stranger.post(reverse("live:open"), {"batch": batch.pk}).status_code == 404
    assert client_for(trainee).post(reverse("live:open")).status_code == 403
    for _ in range(2):
        client_for(instructor).post(reverse("live:open"), {"batch": batch.pk})
    code = LiveClass.objects.get().code
    assert "not enrolled" in join(client_for(other_trainee), code)
    assert "You run this class" in join(client_for(instructor), code)
    assert "You are in" in join(client_for(trainee), code)
    assert [each.enrolment.user for each in Attendance.objects.all()] == [trainee]


def test_one_who_is_taken_out_stays_out_until_let_back(room):
    room.join("asha")
    room.teacher.post(room.url("remove", room.member("asha").pk))
    room.start()
    assert room.wait_in_lobby("asha")["go"] == ""
    assert "taken you out" in join(room.clients["asha"], room.live_class.code)
    assert room.wall()["tiles"] == []
    room.teacher.post(room.url("admit", room.member("asha").pk))
    assert room.wait_in_lobby("asha")["go"]


def test_a_forgotten_class_is_closed_and_its_desks_let_go(room, wait, trainee, client_for):
    room.join("asha")
    room.start("DMK/first-train", "assessed")
    tab = room.sit("asha")
    room.order("pause")
    wait(11 * 3600)
    rounds.close_forgotten()
    assert not tab.sync()["ended"]
    wait(2 * 3600)
    rounds.close_forgotten()
    tab.attempt.refresh_from_db()
    assert tab.attempt.ended_at
    assert not tab.attempt.withheld
    assert "No open class" in join(client_for(trainee), room.live_class.code)


def test_no_page_of_a_class_opens_to_an_outsider(
    room, client, client_for, make_user, supervisor, other_trainee
):
    room.join("asha")
    room.start()
    tab = room.sit("asha")
    given = {"number": 1, "member": room.member("asha").pk, "desk": tab.attempt.live_desk.pk}
    strangers = [
        client_for(each) for each in (make_user("stranger", "instructor"), supervisor, other_trainee)
    ]
    for route in urls.urlpatterns[-1].url_patterns:
        address = room.url(route.name, *(given[name] for name in route.pattern.converters))
        outsiders = [*strangers, room.teacher if route.name in ("lobby", "wait") else room.clients["asha"]]
        for outsider in outsiders:
            statuses = {outsider.get(address).status_code, outsider.post(address).status_code}
            assert statuses - {405} == {404}, route.name
        assert client.get(address).url.startswith("/login/")
    assert room.wall()["phase"] == "1 running"


def test_a_desk_is_not_reached_through_another_class(room, make_user, client_for):
    room.join("asha")
    room.start()
    desk, stranger = room.sit("asha").attempt.live_desk.pk, make_user("stranger", "instructor")
    theirs = joining.open_class(stranger, None)
    assert client_for(stranger).get(reverse("live:watch", args=[theirs.pk, desk])).status_code == 404
    assert room.teacher.get(room.url("watch", 10**30)).status_code == 404
    assert room.teacher.get(reverse("live:lobby", args=[10**30])).status_code == 404
