"""What fuzzing the API against its own description found."""

import pytest
from drf_spectacular.generators import SchemaGenerator
from jsonschema import Draft4Validator


@pytest.fixture(scope="module")
def described():
    return SchemaGenerator().get_schema(public=True)


def test_every_operation_describes_its_refusals_and_a_repeated_entry(described):
    for path in described["paths"].values():
        for operation in path.values():
            assert {"200", "400", "401", "403", "404", "503"} <= set(operation["responses"])


def test_a_paper_certificate_with_no_office_fits_the_description(described, depot, client_for):
    certificate = client_for(depot.keeper).get("/api/v1/certificates/").json()["results"][0]
    fields = described["components"]["schemas"]["Certificate"]["properties"]
    assert certificate["office"] == ""
    for name, value in certificate.items():
        assert value is None or Draft4Validator(described | fields[name]).is_valid(value), name


@pytest.mark.parametrize(
    ("query", "field"),
    [
        # Released programs may send these three.
        ("staff/?page_size=0", None),
        ("staff/?page=1&page=1", None),
        ("trips/?struck=no", None),
        ("staff/?page=1&page=2", "page"),
        # Only the last was looked at, so a guard with no road learning for the first could be called fit.
        ("fitness/?staff_no=008&section=X&section=A-B", "section"),
        ("fitness/?staff_no=008&certificate=block&certificate=pme", None),
        ("trips/?page_size=5000&struck=false", None),
    ],
)
def test_a_parameter_that_cannot_be_followed_is_refused(depot, client_for, query, field):
    answer = client_for(depot.keeper).get(f"/api/v1/{query}")
    assert answer.status_code == (400 if field else 200)
    assert field is None or list(answer.json()) == [field]


def test_a_path_that_no_route_has_is_answered_in_json(client_for, supervisor):
    answer = client_for(supervisor).get("/api/v1/trips/-1/")
    assert (answer.status_code, list(answer.json())) == (404, ["detail"])
