import re
from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.core.exceptions import PermissionDenied, ValidationError
from django.test import Client
from django.utils import timezone

from training.accounts import slips
from training.models import ApiToken, SignInSlip, Staff, User
from training.notices.services import notices_for

CHOSEN = "a lamp in the fog"


@pytest.fixture
def staff(trainee, supervisor, put_under):
    return put_under(trainee, supervisor)


@pytest.fixture
def code(staff, supervisor, trainee):
    return slips.make_reset_slip(supervisor, trainee, timezone.now()).code


def signs_in(password, name="trainee", **where):
    return Client(**where).post("/login/", {"username": name, "password": password}).status_code


def ask(client, person, password, as_of=None):
    form = {"password": password, "as_of": (as_of or timezone.now()).isoformat()}
    return client.post(f"/accounts/{person.pk}/reset/", form)


def test_guesses_from_different_pcs_add_up_and_the_lock_ends_after_fifteen_minutes(trainee, password):
    statuses = [signs_in("wrong", REMOTE_ADDR=f"192.0.2.{pc}", HTTP_USER_AGENT=str(pc)) for pc in range(5)]
    assert statuses == [200, 200, 200, 200, 429]
    for minutes, status in ((14, 429), (16, 302)):
        AccessAttempt.objects.update(attempt_time=timezone.now() - timedelta(minutes=minutes))
        assert signs_in(password) == status


def test_guessing_the_old_password_at_an_open_session_locks_too(trainee, client_for, password):
    client, new = client_for(trainee), {"new_password1": CHOSEN, "new_password2": CHOSEN}
    for guess in ["wrong"] * 5 + [password]:
        client.post("/account/password/", new | {"old_password": guess})
    assert User.objects.get().check_password(password)


def test_a_supervisor_resets_a_locked_account_without_learning_its_password(
    staff, supervisor, trainee, client, client_for, password
):
    elsewhere, keeper = client_for(trainee), client_for(supervisor)
    ApiToken.objects.create(user=trainee, name="Old", digest="0")
    for _ in range(5):
        signs_in("wrong")
    assert f"/accounts/{trainee.pk}/reset/" in keeper.get(staff.get_absolute_url()).text
    assert "not your password" in ask(keeper, trainee, "wrong").text
    assert not SignInSlip.objects.exists()

    shown = timezone.now()
    [code] = re.findall(r'slip-code">([^<]+)', ask(keeper, trainee, password, shown).text)
    assert "already made" in ask(keeper, trainee, password, shown).text  # a reload
    assert client.post("/slip/", {"code": code, "password": CHOSEN, "again": CHOSEN}).status_code == 302

    assert client.get("/account/").status_code == 200
    assert elsewhere.get("/account/").status_code == 302
    assert not ApiToken.objects.exists()
    assert (signs_in(password), signs_in(CHOSEN)) == (200, 302)
    assert f"{supervisor.name} made a sign-in slip" in str(notices_for(trainee).get())
    trail = [
        (entry.actor, *entry.changes) for entry in staff.audit_entries.filter(action="changed").order_by("pk")
    ]
    assert trail == [(supervisor, "sign-in slip"), (trainee, "password")]
    with pytest.raises(ValidationError):
        slips.use_slip(code, "another long one")


@pytest.mark.parametrize(
    "power", [{"role": "instructor"}, {"role": "supervisor"}, {"role": "administrator"}, {"office": "ti"}]
)
def test_an_account_with_power_is_out_of_a_supervisors_reach(
    code, staff, supervisor, administrator, trainee, client_for, password, power
):
    User.objects.filter(pk=trainee.pk).update(**power)
    with pytest.raises(ValidationError):  # nor does a slip from before the promotion work
        slips.use_slip(code, CHOSEN)
    assert "/reset/" not in client_for(supervisor).get(staff.get_absolute_url()).text
    assert ask(client_for(supervisor), trainee, password).status_code == 404
    assert "slip-code" in ask(client_for(administrator), trainee, password).text


def test_only_their_own_supervisor_makes_the_slip(staff, trainee, instructor, make_user):
    officer = make_user("officer", office="ti")
    officer.stations.add(staff.headquarters)
    for outsider in (trainee, instructor, officer, make_user("elsewhere", "supervisor")):
        with pytest.raises(PermissionDenied):
            slips.make_reset_slip(outsider, trainee, timezone.now())


def test_a_slip_lasts_a_day(code, trainee, monkeypatch):
    made = SignInSlip.objects.get().made_at
    monkeypatch.setattr(timezone, "now", lambda: made + timedelta(hours=24, seconds=-1))
    assert slips.holder_of(code) == trainee
    monkeypatch.setattr(timezone, "now", lambda: made + timedelta(hours=24))
    with pytest.raises(ValidationError):
        slips.holder_of(code)


@pytest.mark.parametrize("event", ["remembered", "transferred", "supervisor barred"])
def test_a_slip_dies_when_it_is_overtaken(
    code, supervisor, other_trainee, make_user, put_under, password, event
):
    if event == "remembered":
        assert signs_in(password) == 302
    elif event == "transferred":
        Staff.objects.update(
            headquarters=put_under(other_trainee, make_user("new", "supervisor")).headquarters
        )
    else:
        User.objects.filter(pk=supervisor.pk).update(is_active=False)
    with pytest.raises(ValidationError):
        slips.use_slip(code, CHOSEN)
