"""Every route of the records, as its owner, their supervisor, another unit's supervisor and strangers."""

import pytest
from django.urls import URLResolver, get_resolver, reverse

from training import models
from training.api.views import REGISTERS as API_REGISTERS
from training.assurances.services import papers_for
from training.certificates.services import endorse
from training.registers.services import enter
from training.registers.views import REGISTERS

EVERYONE = "owner keeper outsider principal stranger administrator"
ABOUT_THE_OWNER = "owner keeper principal administrator"
OVERSEERS = "keeper outsider principal administrator"
THIS_UNIT = "keeper principal administrator"
KEEPERS = "keeper outsider administrator"
THIS_KEEPER = "keeper administrator"
ADMINISTRATOR = "administrator"
# Signing in has tests of its own.
ELSEWHERE = {"accounts:sample", "accounts:first_administrator"}


@pytest.fixture
def routes(depot, load, ago):
    """(name, arguments, who may open it, method)"""
    sm, station, section, zone = depot.sm, depot.station, depot.section, depot.station.zone
    block = models.Certificate.objects.get(kind="block")
    stopped = models.Endorsement(
        certificate=models.Certificate.objects.get(kind="refresher"),
        action="suspended",
        on=ago(0),
        reason="x",
    )
    endorse(depot.keeper, stopped)
    models.Photo.objects.create(staff=sm, jpeg=_JPEG)
    upload = models.Upload.objects.create(
        user=depot.keeper, kind="absences", name="a.csv", content=b"staff_no,from"
    )
    token = models.ApiToken.objects.create(user=depot.owner, name="x")
    entries = {
        "postings": models.Posting.objects.get(staff=sm),
        "duties": models.Duty.objects.get(),
        "certificates": block,
        "assurances": models.Assurance.objects.get(),
        "swr": models.WorkingRules.objects.get(),
        "absences": enter(None, models.Absence(staff=sm, start=ago(3), end=ago(2))),
        "trips": enter(
            None, models.Trip(staff=sm, section=section, date=ago(1), direction="UP", purpose="working")
        ),
        "extra-trips": enter(
            None, models.ExtraTrips(staff=sm, section=section, ordered_on=ago(1), each_way=1, approved_by="x")
        ),
        "ni": enter(
            None, models.NonInterlockedWorking(station=station, reference="N", issued_on=ago(1), start=ago(0))
        ),
        "amendments": enter(None, models.Amendment(zone=zone, book="G&SR", number="1", issued_on=ago(1))),
        "upgrades": enter(None, models.SectionUpgrade(section=section, on=ago(1), kind_before="ordinary")),
    }
    tabs = ("person", "photo", "service", "timeline", "changes", "assurances", "roads", "certificates")
    table = [
        *((f"records:{name}", [], EVERYONE) for name in ("mine", "notices", "ask")),
        *(
            (f"records:{name}", [], OVERSEERS)
            for name in ("overview", "staff", "matrix", "stations", "sections")
        ),
        *(
            (f"records:{name}", [], KEEPERS)
            for name in ("audit", "add_staff", "add_station", "add_section", "spreadsheets")
        ),
        *((f"records:{name}", [sm], ABOUT_THE_OWNER) for name in tabs),
        *((f"records:{name}", [block], ABOUT_THE_OWNER) for name in ("certificate", "certificate_pdf")),
        ("records:verify", [block.token], f"{EVERYONE} anonymous"),
        ("records:matrix_export", ["xlsx"], OVERSEERS),
        ("records:edit_staff", [sm], THIS_KEEPER),
        ("records:sign", [sm], f"owner {THIS_KEEPER}", "get", {"paper": papers_for(sm)[0].key}),
        ("records:give_notice", [sm], "owner", "post"),
        ("records:issue", [sm, "block"], "principal"),
        ("records:endorse", [block, "suspended"], THIS_UNIT),
        ("records:endorse", [block, "withdrawn"], "principal"),
        ("records:strike_endorsement", [stopped], "principal"),
        ("records:station", [station], THIS_UNIT),
        *(
            ("records:register", [station, kind], THIS_UNIT)
            for kind in ("swr", "fog", "amendment", "ni", "gate")
        ),
        ("records:edit_station", [station], THIS_KEEPER),
        ("records:amendments", [zone], OVERSEERS),
        ("records:section", [section], OVERSEERS),
        ("records:edit_section", [section], ADMINISTRATOR),
        ("records:import", ["staff"], KEEPERS),
        ("records:confirm_import", [upload], "keeper", "post"),
        *((f"records:{name}", ["certificates", "csv"], KEEPERS) for name in ("export", "template")),
        *(
            (name, [], ADMINISTRATOR)
            for name in ("records:zones", "records:add_zone", "accounts:list", "accounts:add")
        ),
        ("records:zone", [zone], ADMINISTRATOR),
        *(
            ("records:edit_figure", [zone, key], ADMINISTRATOR)
            for key in ("block.months", "block.issuers", "fog.every-october")
        ),
        ("accounts:edit", [depot.owner], ADMINISTRATOR),
        *((f"accounts:{name}", [], EVERYONE) for name in ("me", "password")),
        ("accounts:revoke_token", [token], "owner", "post"),
        *((f"api:{name}", [], f"{EVERYONE} anonymous") for name in ("schema", "docs")),
        *((f"api:{name}-list", [], EVERYONE) for name in ("stations", "sections", "staff", *API_REGISTERS)),
        ("api:api-root", [], EVERYONE),
        ("api:sections-detail", ["A-B"], EVERYONE),
        ("api:stations-detail", ["AAA"], THIS_UNIT),
        ("api:staff-detail", ["007"], ABOUT_THE_OWNER),
        ("api:fitness", [], ABOUT_THE_OWNER, "get", {"staff_no": "007"}),
    ]
    for name, register in REGISTERS.items():
        who = THIS_KEEPER if register.owner in ("staff", "station") else ADMINISTRATOR
        table.append(("records:enter", [name, getattr(entries[name], register.owner)], who))
        table += [(f"records:{verb}", [name, entries[name]], who) for verb in ("correct", "strike")]
    for name in API_REGISTERS:
        table.append((f"api:{name}-detail", [entries[name]], THIS_UNIT if name == "swr" else ABOUT_THE_OWNER))
        table.append((f"api:{name}-strike", [entries[name]], THIS_KEEPER, "post", {"reason": "Test"}))
    return table


def _jpeg():
    import io

    from PIL import Image

    out = io.BytesIO()
    Image.new("RGB", (36, 45)).save(out, "JPEG")
    return out.getvalue()


_JPEG = _jpeg()


def test_the_table_knows_every_route(routes):
    def names(resolver, prefix=""):
        for pattern in resolver.url_patterns:
            if isinstance(pattern, URLResolver):
                yield from names(pattern, pattern.namespace or prefix)
            elif prefix in ("records", "accounts", "api"):
                yield f"{prefix}:{pattern.name}"

    assert set(names(get_resolver())) - ELSEWHERE == {route[0] for route in routes}


@pytest.mark.parametrize("who", [*EVERYONE.split(), "anonymous"])
def test_each_route_opens_for_those_it_should_and_nobody_else(
    routes, depot, administrator, client_for, client, who
):
    if who != "anonymous":
        client = client_for(administrator if who == "administrator" else getattr(depot, who))
    wrong = []
    for name, arguments, allowed, *how in routes:
        method, data = [*how, *("get", {})[len(how) :]]
        path = reverse(name, args=[getattr(argument, "pk", argument) for argument in arguments])
        options = {"content_type": "application/json"} if name.startswith("api") else {}
        responses = [client.post(path, data, **options) if method == "post" else client.get(path, data)]
        if who not in allowed.split() and method == "get" and not name.startswith("api"):
            responses.append(client.post(path, data))
        for response in responses:
            refused = response.status_code in (401, 403, 404) or response.get("Location", "").startswith(
                "/login/"
            )
            leaks = (
                who in ("outsider", "stranger", "anonymous")
                and name != "records:verify"
                and b"Test Owner" in response.content
            )
            if (
                refused == (who in allowed.split())
                or leaks
                or b"%(" in response.content[: 0 if "pdf" in name or "export" in name else None]
            ):
                wrong.append((path, response.status_code))
    assert wrong == []


def test_asking_about_someone_elsewhere_is_like_asking_about_nobody(depot, client_for):
    for user, found in (
        (depot.owner, True),
        (depot.keeper, True),
        (depot.outsider, False),
        (depot.stranger, False),
    ):
        page = client_for(user).get(reverse("records:ask"), {"staff_no": "007"})
        assert ("Test Owner" in page.text, "No record was found" in page.text) == (found, not found)


def test_the_django_admin_is_for_administrators(depot, administrator, client_for):
    assert client_for(depot.keeper).get("/admin/training/staff/").status_code == 302
    admin = client_for(administrator)
    for model in admin.get("/admin/").context["app_list"][0]["models"]:
        assert admin.get(model["admin_url"]).status_code == 200
    assert administrator.password not in admin.get(f"/admin/training/user/{administrator.pk}/change/").text
