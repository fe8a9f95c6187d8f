from datetime import date

import pytest
from django.urls import reverse

from assessments.classroom.attendance import mark_day, note_present
from assessments.classroom.enrolling import enrol, withdraw
from assessments.classroom.models import Attendance
from training.audit.models import AuditEntry

TODAY = date(2027, 3, 10)


def marks():
    return sorted(Attendance.objects.values_list("enrolment__user__username", "day", "mark"))


def test_joining_a_class_marks_the_indian_day_and_overrules_nobody(
    batch, instructor, trainee, other_trainee, wait
):
    mark_day(instructor, batch, TODAY, {batch.enrolments.get().pk: "leave"})
    note_present(batch, trainee)
    wait(hours=12)  # midnight in India, while it is still the 10th by UTC
    for person in (trainee, trainee, other_trainee):
        note_present(batch, person)
    wait(days=10)  # the day after the last
    note_present(batch, trainee)
    assert marks() == [("trainee", TODAY, "leave"), ("trainee", date(2027, 3, 11), "present")]


def test_a_page_opened_earlier_undoes_no_mark(batch, instructor, trainee, client_for):
    own, other = batch.enrolments.get().pk, enrol(instructor, batch, "R1", "Recruit").user.enrolments.get().pk
    note_present(batch, trainee)
    client, url = client_for(instructor), reverse("classroom:attendance", args=[batch.pk])
    client.post(url, {f"mark-{own}": "", f"mark-{other}": "absent"})
    assert marks() == [("r1", TODAY, "absent"), ("trainee", TODAY, "present")]
    client.post(url, {f"mark-{other}": "", f"was-{other}": "absent"})
    assert marks() == [("trainee", TODAY, "present")]
    assert AuditEntry.objects.filter(changes={"attendance": ["absent", ""]}).exists()


@pytest.mark.parametrize(
    ("day", "taken"), [("08.03.2027", True), ("07.03.2027", False), ("11.03.2027", False), ("\0", False)]
)
def test_only_a_day_of_the_batch_that_has_come_is_marked(batch, instructor, client_for, day, taken):
    url = reverse("classroom:attendance", args=[batch.pk], query={"day": day})
    client_for(instructor).post(url, {f"mark-{batch.enrolments.get().pk}": "", "rest": ""})
    assert marks() == [("trainee", date(2027, 3, 8), "present")] * taken


def test_the_sheet_counts_only_days_that_were_held_and_keeps_the_withdrawn(batch, instructor, client_for):
    own, other = batch.enrolments.get(), enrol(instructor, batch, "001", "=Recruit").user.enrolments.get()
    mark_day(instructor, batch, date(2027, 3, 8), {own.pk: "present", other.pk: "present"})
    mark_day(instructor, batch, TODAY, {own.pk: "present", other.pk: "absent"})
    withdraw(instructor, other)
    sheet = client_for(instructor).get(reverse("classroom:attendance_csv", args=[batch.pk])).text.splitlines()
    assert sheet[0].split(",")[5:7] == ["08.03.2027", "09.03.2027"]
    assert {line.rstrip(",") for line in sheet[1:]} == {
        "001,'=Recruit,1,2,2027-03-10,P,,A",
        ",Test trainee,2,2,,P,,P",
    }
