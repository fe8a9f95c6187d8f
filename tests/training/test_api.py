import pytest
from django.core.management import call_command
from django.test import Client

from training.api.serializers import FitnessSerializer
from training.models import ApiToken, Trip


@pytest.fixture
def api(client_for):
    """`api(user)` is a client with a token made on that user's account page."""

    def connect(user, **options):
        secret = client_for(user).post("/account/", {"name": "Crew booking", **options}).context["secret"]
        assert not ApiToken.objects.filter(digest=secret).exists()
        return Client(enforce_csrf_checks=True, headers={"Authorization": f"Bearer {secret}"})

    return connect


def test_a_booking_system_asks_before_it_books(depot, api, ago):
    booking = api(depot.keeper)

    def road(on):
        answer = booking.get("/api/v1/fitness/", {"staff_no": "008", "section": "a-b", "on": on}).json()
        assert FitnessSerializer(data=answer).is_valid(raise_exception=True)
        [found] = [item for item in answer["requirements"] if item["kind"] == "road-learning"]
        return found["met"], found["trips_needed"], found["rule"]

    assert road(ago(0)) == (True, {"UP": 0, "DN": 0}, "SR 3.78.2(g)")
    assert road(ago(-10)) == (False, {"UP": 1, "DN": 1}, "SR 3.78.2(g)")


@pytest.mark.parametrize(
    "bad", [{"sektion": "A-B"}, {"section": "X"}, {"section": ""}, {"on": "2027-02-31"}, {"on": "9999-12-31"}]
)
def test_a_bad_question_is_never_answered(depot, api, bad):
    response = api(depot.keeper).get("/api/v1/fitness/", {"staff_no": "008", **bad})
    assert (response.status_code, list(response.json())) == (400, list(bad))


def test_lists_are_paged_and_keep_to_ones_units(depot, api):
    booking = api(depot.keeper)
    first = booking.get("/api/v1/staff/?page_size=1").json()
    assert (first["count"], first["results"][0]["standing"]) == (2, "fit")
    assert booking.get(first["next"]).json()["results"][0]["staff_no"] == "008"
    assert api(depot.outsider).get("/api/v1/certificates/?staff_no=007").json()["count"] == 0


def test_a_trip_sent_twice_is_entered_once_and_only_by_a_token_that_may_write(depot, api, ago):
    trip = {"staff_no": "008", "section": "A-B", "date": str(ago(0)), "direction": "UP", "purpose": "working"}

    def send(client, **changes):
        return client.post("/api/v1/trips/", trip | changes, "application/json").status_code

    writer = api(depot.keeper, may_write="on")
    assert [
        send(api(depot.keeper)),
        send(api(depot.outsider, may_write="on")),
        send(writer, date=str(ago(-1))),
    ] == [403, 400, 400]
    assert [send(writer), send(writer)] == [201, 200]
    path = f"/api/v1/trips/{Trip.objects.get(purpose='working').pk}/"
    assert [writer.put(path).status_code, writer.delete(path).status_code] == [405, 405]
    assert writer.post(f"{path}strike/", {"reason": "Cancelled"}, "application/json").json()["struck_at"]
    assert [writer.get(f"/api/v1/trips/{query}").json()["count"] for query in ("", "?struck=true")] == [1, 2]


def test_a_token_dies_with_its_revocation_or_its_account(depot, api, client_for):
    first, second = api(depot.keeper), api(depot.keeper)
    client_for(depot.keeper).post(f"/account/tokens/{ApiToken.objects.earliest('pk').pk}/revoke/")
    assert [client.get("/api/v1/staff/").status_code for client in (first, second)] == [401, 200]
    depot.keeper.is_active = False
    depot.keeper.save()
    assert second.get("/api/v1/staff/").status_code == 401


def test_the_openapi_description_is_valid(tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "api.yaml")
    assert "/api/v1/fitness/" in (tmp_path / "api.yaml").read_text()
