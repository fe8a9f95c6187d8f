"""Every route, tried by the owner, another trainee and a stranger."""

import pytest
from django.urls import reverse

from assessments import urls
from assessments.attempts.models import Attempt

PLAYING = [("desk", None), ("sync", {}), ("move", {"seq": 1, "kind": "skip"})]
READING = ["debrief", "script", "model_script"]
OPEN_TO_ALL = ["exercises", "my_results", "stations", "words"]


def url(name, *args):
    return reverse(f"assessments:{name}", args=args)


def call(client, address, body=None):
    return client.get(address) if body is None else client.post(address, body, "application/json")


def asks_to_sign_in(response):
    return response.status_code == 302 and response.url.startswith("/login/")


def test_no_route_is_left_out_of_these_tests():
    tried = {*dict(PLAYING), *READING, *OPEN_TO_ALL, "start", "again", "results", "station"}
    assert {route.name for route in urls.urlpatterns} == tried


@pytest.mark.parametrize(("name", "body"), PLAYING)
def test_only_the_owner_works_a_desk(name, body, begin, client, client_for, other_trainee, administrator):
    attempt = begin()
    address = url(name, attempt.pk)
    assert asks_to_sign_in(call(client, address, body))
    assert call(client_for(other_trainee), address, body).status_code == 404
    assert call(client_for(administrator), address, body).status_code == 404
    assert not attempt.moves.exists()
    assert call(client_for(attempt.user), address, body).status_code == 200


@pytest.mark.parametrize("name", READING)
def test_who_reads_a_finished_attempt(
    name, finished, client, client_for, other_trainee, instructor, supervisor, put_under
):
    address = url(name, finished.pk)
    assert asks_to_sign_in(client.get(address))
    assert client_for(other_trainee).get(address).status_code == 404
    assert client_for(supervisor).get(address).status_code == 404
    put_under(finished.user, supervisor)
    for reader in (finished.user, instructor, supervisor):
        assert client_for(reader).get(address).status_code == 200


def test_nobody_reads_or_repeats_an_attempt_before_it_ends(begin, client_for, instructor):
    attempt = begin(mode="assessed")
    for client in map(client_for, (attempt.user, instructor)):
        assert [client.get(url(name, attempt.pk)).status_code for name in READING] == [404] * 3
        assert client.post(url("again", attempt.pk), {"seed": "same"}).status_code == 404


@pytest.mark.parametrize("address", [*map(url, OPEN_TO_ALL), url("station", "DMK"), url("station", "BRTG")])
def test_pages_for_anyone_signed_in(address, finished, client, client_for, other_trainee):
    assert asks_to_sign_in(client.get(address))
    assert client_for(finished.user).get(address).status_code == 200
    theirs = client_for(other_trainee).get(address)
    assert theirs.status_code == 200
    assert str(finished.pk) not in theirs.text


def test_starting_needs_a_person_and_repeating_needs_a_reader(finished, client, client_for, other_trainee):
    assert asks_to_sign_in(client.post(url("start"), {"mode": "assessed"}))
    assert asks_to_sign_in(client.post(url("again", finished.pk), {"seed": "same"}))
    assert client_for(other_trainee).post(url("again", finished.pk), {"seed": "same"}).status_code == 404
    assert Attempt.objects.count() == 1


def test_starting_with_the_key_of_anothers_attempt_starts_ones_own(finished, client_for, other_trainee):
    response = client_for(other_trainee).post(url("start"), {"mode": "assessed", "key": finished.pk})
    assert response.url == other_trainee.attempts.get().get_absolute_url()
    assert finished.user.attempts.get().ended_at == finished.ended_at


def test_the_list_of_results_holds_only_what_the_reader_may_see(
    finished, begin, client, client_for, instructor, supervisor, put_under
):
    unfinished, address = begin(), url("results")
    assert asks_to_sign_in(client.get(address))
    assert client_for(finished.user).get(address).status_code == 403
    assert str(finished.pk) not in client_for(supervisor).get(address).text
    put_under(finished.user, supervisor)
    for reader in map(client_for, (instructor, supervisor)):
        listed = reader.get(address, {"q": "lv board", "mode": "practice", "page": "x"}).text
        assert str(finished.pk) in listed
        assert str(unfinished.pk) not in listed
        assert str(finished.pk) not in reader.get(address, {"mode": "assessed"}).text
