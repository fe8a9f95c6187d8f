import re

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils import timezone

from assessments.classroom import slips
from assessments.classroom.enrolling import enrol, withdraw
from training.accounts.slips import holder_of, use_slip
from training.assurances import services as assurances
from training.audit.models import AuditEntry
from training.models import Assurance, SignInSlip, Staff, User, WorkingRules
from training.notices.services import notices_for
from training.registers.services import append

CHOSEN = "a lamp in the fog"


@pytest.fixture
def recruit(batch, instructor):
    return enrol(instructor, batch, "R1", "New Recruit").user


@pytest.fixture
def slip_for(batch, instructor, wait):
    def make(person):
        wait(seconds=1)
        return [slip.code for slip in slips.make_slips(instructor, batch, [person.pk], timezone.now())]

    return make


def use(client, code, password=CHOSEN):
    return client.post(reverse("accounts:use_slip"), {"code": code, "password": password, "again": password})


def test_a_slip_sets_a_password_once(client, recruit, slip_for):
    [code] = slip_for(recruit)
    stored = str([*SignInSlip.objects.values(), *AuditEntry.objects.values()])
    assert code not in stored
    assert code.replace("-", "") not in stored

    assert "too short" in use(client, code, "lamp").text  # and the slip is not spent
    assert use(client, code.lower().replace("-", " ").replace("0", "o")).status_code == 302
    assert client.session["_auth_user_id"] == str(recruit.pk)
    assert "mistyped, used or out of date" in use(client, code, "another long one").text
    assert User.objects.get(pk=recruit.pk).check_password(CHOSEN)
    assert slip_for(recruit) == []


def test_a_slip_lasts_seven_days(recruit, slip_for, wait):
    [code] = slip_for(recruit)
    wait(days=7, seconds=-1)
    assert holder_of(code) == recruit
    wait(seconds=1)
    with pytest.raises(ValidationError):
        holder_of(code)


def test_a_new_slip_cancels_the_old_and_so_does_withdrawing(recruit, slip_for, instructor):
    [old], [new] = slip_for(recruit), slip_for(recruit)
    assert holder_of(new) == recruit
    with pytest.raises(ValidationError):
        holder_of(old)
    withdraw(instructor, recruit.enrolments.get())
    for code in (new, ""):
        with pytest.raises(ValidationError):
            holder_of(code)


@pytest.mark.parametrize("role", ["trainee", "supervisor", "administrator"])
def test_enrolling_an_account_that_exists_gives_no_slip(batch, instructor, slip_for, role):
    """Even if it has no password, as an account for the API may not."""
    person = User.objects.create_user("working", name="At Work", role=role)
    enrol(instructor, batch, "WORKING", "At Work")
    assert slip_for(person) == []


@pytest.mark.parametrize(
    "change", [{"role": "supervisor"}, {"office": "ti"}, {"is_active": False}, {"password": "md5$set$since"}]
)
def test_a_slip_dies_when_an_administrator_changes_the_account(recruit, slip_for, change):
    [code] = slip_for(recruit)
    User.objects.filter(pk=recruit.pk).update(**change)
    with pytest.raises(ValidationError):
        use_slip(code, CHOSEN)
    assert slip_for(recruit) == []


def test_reloading_the_printed_page_cancels_nothing(batch, instructor, recruit, client_for):
    client, url = client_for(instructor), reverse("classroom:slips", args=[batch.pk])
    form = {"person": recruit.pk, "as_of": client.get(url).context["now"].isoformat()}
    printed = client.post(url, form)
    assert "no-store" in printed["Cache-Control"]
    [code] = re.findall(r'slip-code">([^<]+)', printed.text)
    assert "already made" in client.post(url, form, follow=True).text
    assert holder_of(code) == recruit


def test_the_account_signs_nothing_until_its_own_supervisor_confirms_it(
    batch, instructor, supervisor, make_user, record, slip_for, client_for
):
    staff = record("007", "Asha Rao")
    supervisor.stations.add(staff.headquarters)
    append(None, WorkingRules(station=staff.headquarters, edition="1", issued_on=batch.starts_on), "entered")
    person = enrol(instructor, batch, "007", "Asha Rao").user
    staff, confirm = Staff.objects.get(), reverse("classroom:confirm_account", args=[person.pk])
    [notice] = notices_for(supervisor)
    assert "Asha Rao" in client_for(supervisor).get(notice.path).text

    assert "not yet set a password" in client_for(supervisor).post(confirm, follow=True).text
    use_slip(*slip_for(person), CHOSEN)
    assert 'href="/classes/accounts/"' in client_for(supervisor).get("/records/").text
    assert client_for(instructor).post(confirm).status_code == 403
    client_for(make_user("elsewhere", "supervisor")).post(confirm)
    paper = assurances.papers_for(staff)[0].key
    with pytest.raises(ValidationError, match="Ask your supervisor"):
        assurances.sign(person, staff, paper)

    client_for(supervisor).post(confirm)
    assurances.sign(person, staff, paper)
    assert Assurance.objects.count() == 1
