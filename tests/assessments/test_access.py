"""Access that changes with the state of things. The rest is in tests/security/who_may.py."""

import pytest
from django.urls import reverse

from assessments.attempts.models import Attempt
from tests.assessments.yard_files import BROKEN

READING = ["debrief", "script", "model_script"]
OF_A_STATION = ["station", "station_file", "station_chart"]


def url(name, *args):
    return reverse(f"assessments:{name}", args=args)


def asks_to_sign_in(response):
    return response.status_code == 302 and response.url.startswith("/login/")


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


def test_who_adds_a_station(client, client_for, trainee, supervisor, instructor, administrator):
    address, data = url("new_station"), {"text": BROKEN}
    assert asks_to_sign_in(client.get(address))
    assert asks_to_sign_in(client.post(address, data))
    for outsider in map(client_for, (trainee, supervisor)):
        assert [outsider.get(address).status_code, outsider.post(address, data).status_code] == [403, 403]
    for writer in (instructor, administrator):
        assert client_for(writer).get(address).status_code == 200
        assert client_for(writer).post(address, data).url == writer.own_stations.get().get_absolute_url()


@pytest.mark.parametrize("name", OF_A_STATION)
def test_a_station_is_open_to_all_only_while_it_is_published(
    name, draft, client, client_for, make_user, trainee
):
    own, address = draft(), url(name, "SMPL")
    author, *others = map(client_for, (own.author, make_user("other-instructor", "instructor"), trainee))

    def answers():
        assert asks_to_sign_in(client.get(address))
        return {each.get(address).status_code for each in (author, *others)}

    assert answers() == {404}
    assert not any("Sample station" in each.get(url("stations")).text for each in others)
    author.post(url("publish_station", own.pk), {"revision": 0})
    assert answers() == {200}
    assert all("Sample station" in each.get(url("stations")).text for each in others)
    author.post(url("retire_station", own.pk))
    assert answers() == {404}
    assert others[0].get(url("new_station"), {"copy": "SMPL"}).status_code == 404
