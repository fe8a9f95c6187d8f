import io
import json
from datetime import date

import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.urls import reverse

from assessments.classroom.enrolling import enrol, withdraw
from assessments.classroom.selectors import batches_of, trainees_of
from assessments.classroom.sheet import roll_sheet
from training.audit.models import AuditEntry
from training.models import Staff, Upload, User
from training.spreadsheets.importing import import_file
from training.spreadsheets.problems import RefusedFileError


@pytest.fixture
def load(batch, instructor):
    def run(rows):
        content = f"PF No.,Name\n{rows}".encode()
        return tuple(import_file(instructor, roll_sheet(batch), "roll.csv", content).as_json().values())

    return run


def test_a_file_makes_accounts_joins_records_and_twice_changes_nothing(load, batch, record):
    staff = record("007", "Asha Rao")
    rows = "007,Smt. RAO Asha\nR/1,नया प्रशिक्षु"
    assert load(rows) == (2, 0, 0)
    trail = AuditEntry.objects.count()
    assert load(rows) == (0, 0, 2)
    assert AuditEntry.objects.count() == trail

    made = Staff.objects.get(pk=staff.pk).user
    assert (made.username, made.name, made.role) == ("007", "Asha Rao", "trainee")
    assert not made.has_usable_password()
    assert {person.username for person in trainees_of(batch)} == {"trainee", "007", "r-1"}
    assert Staff.objects.count() == 1  # an instructor makes no record


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("007,Usha Rao", "belongs to “Asha Rao”"),
        ("7,Asha Rao", "leading zeros"),
        ("008,Gone Away", "out of service"),
        ("instructor,Test instructor", "both run a batch"),
        ("R1,Another Name", "disagree"),
        ("R2,", "must be filled in"),
        (f"{'9' * 31},Long", "at most 30"),
    ],
)
def test_one_bad_row_enrols_nobody(load, record, row, cause):
    record("007", "Asha Rao")
    record("008", "Gone Away", left_on=date(2027, 1, 1))
    with pytest.raises(RefusedFileError, match=f"row 3.*{cause}"):
        load(f"R1,Good Row\n{row}")
    assert not User.objects.filter(username="r1").exists()


def test_an_account_that_exists_is_enrolled_unchanged(load, batch, record, supervisor):
    record("009", "The Keeper", user=supervisor)
    before = User.objects.values().get(pk=supervisor.pk)
    assert load("009,The Keeper") == (1, 0, 0)
    assert User.objects.values().get(pk=supervisor.pk) == before
    assert list(batches_of(supervisor)) == [batch]


def test_a_working_account_is_never_joined_to_a_record_by_its_user_name(load, record, make_user):
    record("010", "Same Name")
    make_user("010", name="Same Name")
    with pytest.raises(RefusedFileError, match="Ask an administrator"):
        load("010,Same Name")
    assert Staff.objects.get().user is None


def test_a_recruits_record_is_joined_when_it_comes(load, record):
    load("R1,New Recruit")
    staff = record("R1", "New Recruit")
    assert load("R1,New Recruit") == (0, 1, 0)
    assert Staff.objects.get(pk=staff.pk).user.username == "r1"


def test_a_recruit_is_not_joined_to_another_persons_record(batch, instructor, record):
    enrol(instructor, batch, "R1", "New Recruit")
    record("R1", "Someone Else")
    for name in ("New Recruit", "Someone Else"):
        with pytest.raises(ValidationError, match="belongs to"):
            enrol(instructor, batch, "R1", name)


def test_withdrawing_is_undone_by_enrolling_again(load, batch, instructor, trainee):
    withdraw(instructor, batch.enrolments.get())
    assert not batches_of(trainee)
    assert load("trainee,Test trainee") == (0, 1, 0)
    assert batch.enrolments.get().withdrawn_at is None


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_the_preview_saves_nothing_and_the_download_reads_back(batch, instructor, client_for, ending):
    client = client_for(instructor)

    def preview(content):
        file = SimpleUploadedFile(f"roll.{ending}", content)
        return client.post(reverse("classroom:preview", args=[batch.pk]), {"file": file})

    page = preview(b"staff_no;name\n0012;=<b>Bold</b>")
    assert "=&lt;b&gt;Bold" in page.text
    assert trainees_of(batch).count() == 1
    for _ in range(2):
        client.post(reverse("classroom:import", args=[batch.pk, Upload.objects.get().pk]))
    assert trainees_of(batch).count() == 2
    download = client.get(reverse(f"classroom:roll_{ending}", args=[batch.pk]))
    assert preview(download.content).context["counts"] == {"created": 0, "updated": 0, "unchanged": 2}
    assert "The file lists nobody" in preview(b"staff_no,name\n").text


def test_one_by_one_names_the_cause(batch, instructor, client_for, record):
    record("007", "Asha Rao")
    client, url = client_for(instructor), reverse("classroom:enrol", args=[batch.pk])
    assert "belongs to" in client.post(url, {"staff_no": "007", "name": "Usha"}).text
    assert "Null characters" in client.post(url, {"staff_no": "0\0", "name": "Usha"}).text
    assert (
        "Asha Rao is enrolled" in client.post(url, {"staff_no": "007", "name": "asha rao"}, follow=True).text
    )


def test_the_command_needs_a_batch(batch, tmp_path):
    (file := tmp_path / "roll.csv").write_text("staff_no,name\nR1,Пётр", "cp1251")
    with pytest.raises(CommandError, match=f"{batch.pk}: March"):
        call_command("import", "enrolment", file)
    call_command(
        "import",
        "enrolment",
        file,
        "--batch",
        str(batch.pk),
        "--json",
        "--encoding=cp1251",
        stdout=(out := io.StringIO()),
    )
    assert json.loads(out.getvalue()) == {"created": 1, "updated": 0, "unchanged": 0}
    assert User.objects.get(username="r1").name == "Пётр"
