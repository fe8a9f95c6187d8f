import pytest

from training.accounts import sign_in
from training.demo import make_demo_site
from training.extensions import may_see_results
from training.models import User

pytestmark = pytest.mark.django_db


def test_a_stranger_is_sent_to_sign_in_but_may_ask_after_health(client):
    assert client.get("/").url == "/login/?next=/"
    assert client.get("/healthz").json() == {"status": "ok"}


def test_five_wrong_passwords_lock_that_name_in_any_case_and_no_other(client, trainee, instructor, password):
    for name in ("trainee", "Trainee", "TRAINEE", "traineE", "tRainee"):
        client.post("/login/", {"username": name, "password": "wrong"})
    assert client.post("/login/", {"username": "trainee", "password": password}).status_code == 429
    assert client.post("/login/", {"username": "Instructor", "password": password}).status_code == 302


def test_one_click_signs_in_samples_only(client, administrator):
    make_demo_site()
    assert client.post("/login/sample/", {"username": "administrator"}).status_code == 404
    assert (
        client.post("/login/sample/", {"username": "sample-trainee", "next": "//elsewhere.test/"}).url == "/"
    )


def test_the_administrator_link_works_once(client, password):
    path = sign_in.first_administrator_path()
    form = {"name": "First", "username": "First", "password1": password, "password2": password}
    assert client.post("/setup/0123/", form).status_code == 404
    assert client.post(path, form).status_code == 302
    assert User.objects.get(username="first").is_administrator
    assert client.post(path, form | {"username": "second"}).status_code == 404


def test_who_may_see_results(
    trainee, other_trainee, instructor, supervisor, administrator, make_user, put_under
):
    elsewhere = make_user("elsewhere", "supervisor")
    put_under(trainee, supervisor)
    put_under(other_trainee, elsewhere)
    assert all(
        may_see_results(viewer, trainee) for viewer in (trainee, instructor, supervisor, administrator)
    )
    assert not any(may_see_results(viewer, trainee) for viewer in (other_trainee, elsewhere))


@pytest.mark.browser
def test_signing_in_and_out_in_a_browser(sign_in, trainee):
    page = sign_in(trainee)
    page.locator(".account-menu summary").click()
    page.get_by_role("button", name="Sign out").click()
    page.wait_for_url("**/login/")
    assert page.get_by_role("heading", name="Sign in").is_visible()
