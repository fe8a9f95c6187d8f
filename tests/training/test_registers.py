"""The registers, worked through their pages."""

import io
from urllib.parse import urlencode

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from PIL import Image

from training import extensions, models
from training.assurances.services import papers_for
from training.audit.models import PermanentError
from training.demo import make_demo_site


def url(name, *args):
    return reverse(f"records:{name}", args=[getattr(arg, "pk", arg) for arg in args])


def counts(client):
    return {state: count for state, count in client.get(url("overview")).context["counts"] if count}


def signing(staff):
    return f"{url('sign', staff)}?{urlencode({'paper': papers_for(staff)[0].key})}"


@pytest.fixture
def keeper(depot, client_for):
    return client_for(depot.keeper)


@pytest.fixture
def slip(depot, keeper, ago):
    form = {"edition": "First", "slip": "1", "issued_on": ago(0)}
    return keeper.post(url("enter", "swr", depot.station), form, follow=True)


def test_a_slip_at_once_shows_who_has_to_sign_and_signing_makes_them_fit(
    depot, keeper, slip, client_for, password
):
    assert [staff for staff, _papers in slip.context["to_sign"]] == [depot.sm]
    assert counts(keeper) == {"not-fit": 2}
    owner, page = client_for(depot.owner), signing(depot.sm)
    assert "not your password" in owner.post(page, {"password": "wrong"}).text
    assert [owner.post(page, {"password": password}).status_code for _twice in range(2)] == [302, 302]
    assert models.Assurance.objects.get(method="password").reference == "First, slip 1"
    assert counts(keeper) == {"fit": 1, "not-fit": 1}


def test_a_page_opened_before_a_newer_slip_signs_nothing(
    depot, slip, load, ago, client_for, password, is_fit
):
    page = signing(depot.sm)
    load("swr", f"station,edition,slip,in_force_from\nAAA,First,2,{ago(0)}")
    client_for(depot.owner).post(page, {"password": password})
    assert not models.Assurance.objects.filter(method="password").exists()
    assert not is_fit(depot.sm)


def test_guessing_at_the_signature_locks_the_account(depot, slip, client_for, password, is_fit):
    owner = client_for(depot.owner)
    for guess in [*"abcde", password]:
        owner.post(signing(depot.sm), {"password": guess})
    assert not is_fit(depot.sm)


def test_a_thumb_impression_needs_the_sms_certificate_and_prints_in_its_own_part(
    depot, keeper, slip, client_for, password, is_fit
):
    models.Staff.objects.filter(pk=depot.sm.pk).update(needs_explanation=True, group="D")
    page, form = signing(depot.sm), {"method": "thumb", "language": "Odia", "password": password}
    assert client_for(depot.owner).post(page, form).status_code == 403
    keeper.post(page, form)
    assert not is_fit(depot.sm)
    keeper.post(page, form | {"understood": "on"})
    assert is_fit(depot.sm)
    register = keeper.get(url("register", depot.station, "swr"))
    assert [(group, len(lines)) for _book, group, lines in register.context["parts"]] == [("C", 0), ("D", 2)]
    assert "Explained in Odia and certified by Test keeper" in register.text


def test_a_correction_keeps_the_old_entry_with_who_when_and_why(depot, keeper, ago, is_fit):
    duty = models.Duty.objects.get()
    form = {"station": depot.station.pk, "start": ago(300), "end": f"{ago(16):%d.%m.%Y}"}
    assert keeper.post(url("correct", "duties", duty), form).status_code == 200
    assert is_fit(depot.sm)
    keeper.post(url("correct", "duties", duty), form | {"reason": "Relieved"})
    duty.refresh_from_db()
    assert (duty.end, duty.struck_by, duty.strike_reason) == (None, depot.keeper, "Relieved")
    assert not is_fit(depot.sm)
    entry = models.AuditEntry.objects.first()
    assert (entry.actor, entry.reason, entry.changes) == (
        depot.keeper,
        "Relieved",
        {"last day": ["", form["end"]]},
    )
    assert "already been struck" in keeper.post(url("strike", "duties", duty), {"reason": "Again"}).text


def test_nothing_edits_or_deletes_an_entry(depot, administrator, client_for):
    for model in (models.Certificate, models.Trip, models.AuditEntry):
        entry = model.objects.first()
        for attempt in (
            entry.save,
            entry.delete,
            model.objects.all().delete,
            lambda m=model: m.objects.update(id=1),
        ):
            with pytest.raises(PermanentError):
                attempt()
        admin, page = client_for(administrator), f"/admin/training/{model._meta.model_name}/{entry.pk}"
        assert admin.get(f"{page}/change/").status_code == 200
        assert [
            admin.post(f"{page}/{verb}/", {"post": "yes"}).status_code for verb in ("change", "delete")
        ] == [403, 403]


def test_the_last_posting_cannot_be_struck_and_a_trip_cannot_lie_ahead(depot, keeper, ago):
    posting = models.Posting.objects.get(staff=depot.sm)
    assert "needs a posting" in keeper.post(url("strike", "postings", posting), {"reason": "x"}).text
    assert models.Posting.objects.live().filter(staff=depot.sm).exists()
    trip = {"section": depot.section.pk, "direction": "UP", "purpose": "working"}
    codes = [
        keeper.post(url("enter", "trips", depot.guard), trip | {"date": ago(n)}).status_code
        for n in (-1, 0, 0)
    ]
    assert codes == [200, 302, 200]


def test_a_transfer_moves_the_record_to_the_new_supervisor(depot, keeper, client_for, ago):
    posting = {"designation": "SM", "headquarters": depot.elsewhere.headquarters_id, "since": ago(0)}
    assert keeper.post(url("enter", "postings", depot.sm), posting).url == url("staff")
    assert [c.get(url("person", depot.sm)).status_code for c in (keeper, client_for(depot.outsider))] == [
        404,
        200,
    ]


def test_standings_are_worked_out_again_on_a_new_day(depot, keeper, monkeypatch, ago):
    assert counts(keeper) == {"fit": 1, "not-fit": 1}
    for ahead, expected in ((980, {"due-soon": 1, "not-fit": 1}), (20, {"not-fit": 2})):
        later = ago(-ahead)
        monkeypatch.setattr("django.utils.timezone.localdate", lambda *_args, later=later: later)
        assert counts(keeper) == expected


def test_an_administrators_figure_changes_one_zone_at_once(depot, keeper, administrator, client_for):
    def change(zone):
        form = {"value": 3, "rule": "Order 1", "confirmed": "on", "reason": "Test"}
        assert (
            client_for(administrator).post(url("edit_figure", zone, "block.months"), form).status_code == 302
        )

    change(depot.gate.zone)
    assert counts(keeper)["fit"] == 1
    change(depot.station.zone)
    assert "fit" not in counts(keeper)
    assert "Order 1" in keeper.get(url("person", depot.sm)).text


def test_the_supervisors_queries_do_not_grow_with_staff(depot, keeper, load):
    def queries():
        counts(keeper)
        with CaptureQueriesContext(connection) as made:
            for page in ("overview", "staff", "matrix"):
                keeper.get(url(page))
        return len(made)

    few = queries()
    load(
        "staff",
        "staff_no,name,designation,headquarters\n" + "".join(f"X{n},Test {n},SM,AAA\n" for n in range(120)),
    )
    assert queries() == few


def test_search_and_export_keep_to_ones_own_units(depot, keeper):
    assert list(keeper.get(url("staff"), {"q": "test gua"}).context["people"]) == [depot.guard]
    assert not keeper.get(url("staff"), {"q": "Elsewhere", "unit": f"zone-{depot.station.zone_id}"}).context[
        "people"
    ]
    for page in (url("matrix_export", "csv"), url("export", "staff", "csv"), url("audit"), url("matrix")):
        text = keeper.get(page).text
        assert ("Test Owner" in text, "Test Elsewhere" in text) == (True, False)


def test_a_preview_saves_nothing_until_it_is_confirmed(depot, keeper):
    def upload(row):
        return keeper.post(
            url("import", "absences"), {"file": SimpleUploadedFile("a.csv", b"Staff No.,From\n" + row)}
        )

    assert "is not a day in the calendar" in upload(b"007,31.02.2026").text
    preview = upload(b"007,05.03.26")
    assert "5 Mar 2026" in preview.text
    assert not models.Absence.objects.exists()
    for _twice in range(2):
        keeper.post(url("confirm_import", preview.context["upload"]))
    assert models.Absence.objects.get().entered_by == depot.keeper


def test_a_person_is_added_with_a_photo_that_is_encoded_afresh(depot, keeper):
    picture = io.BytesIO()
    Image.new("RGBA", (900, 500), "red").save(picture, "PNG")
    form = {
        "staff_no": "0042",
        "name": "<b>New</b>",
        "designation": "Pointsman",
        "headquarters": depot.station.pk,
    }
    assert (
        "not a JPEG"
        in keeper.post(url("add_staff"), form | {"photo": SimpleUploadedFile("a.png", b"<svg/>")}).text
    )
    page = keeper.post(
        url("add_staff"),
        form | {"photo": SimpleUploadedFile("a.png", picture.getvalue() + b"hidden")},
        follow=True,
    )
    assert "<b>New" not in page.text
    served = keeper.get(url("photo", models.Staff.objects.get(staff_no="0042"))).content
    assert (Image.open(io.BytesIO(served)).format, b"hidden" in served) == ("JPEG", False)


def test_crew_enter_their_own_notice_of_a_lapse(depot, keeper, client_for):
    models.Staff.objects.filter(pk=depot.guard.pk).update(user=depot.stranger)
    guard = client_for(depot.stranger)
    assert "Give notice" in guard.get(url("roads", depot.guard)).text
    for _twice in range(2):
        guard.post(url("give_notice", depot.guard), {"section": "A-B"})
    assert models.LapseNotice.objects.count() == 1
    assert "Given on" in keeper.get(url("section", depot.section)).text


def test_results_from_a_higher_app_join_the_timeline(depot, keeper, client_for, monkeypatch):
    from django.utils import timezone

    monkeypatch.setattr(extensions, "_timelines", [])
    extensions.register_timeline(
        lambda person: [extensions.TimelineEntry(timezone.now(), f"Passed by {person.username}")]
    )
    assert "Passed by owner" in keeper.get(url("timeline", depot.sm)).text
    assert "Passed by stranger" in client_for(depot.stranger).get(url("mine")).text


def test_an_administrator_manages_accounts_but_cannot_remove_the_last_one(
    depot, administrator, client_for, client
):
    admin = client_for(administrator)
    form = {
        "name": "New",
        "username": "New",
        "new_password": "an-unusual-phrase",
        "role": "trainee",
        "is_active": "on",
    }
    assert "already belongs" in admin.post(reverse("accounts:add"), form | {"staff_no": "007"}).text
    admin.post(reverse("accounts:add"), form | {"staff_no": "008"})
    client.post("/login/", {"username": "new", "password": "an-unusual-phrase"})
    assert "Test Guard" in client.get(url("mine")).text
    assert "an-unusual-phrase" not in str(models.AuditEntry.objects.first().changes)
    demoted = admin.post(
        reverse("accounts:edit", args=[administrator.pk]), form | {"username": "administrator"}
    )
    assert "must keep one administrator" in demoted.text
    assert models.User.objects.get(username="administrator").is_administrator


@pytest.mark.django_db
@pytest.mark.parametrize("today", ["2027-01-15", "2027-05-31", "2027-10-01", "2028-02-29"])
def test_the_demo_shows_every_state_whatever_the_day(client_for, monkeypatch, today):
    from datetime import date

    monkeypatch.setattr("django.utils.timezone.localdate", lambda *_args: date.fromisoformat(today))
    make_demo_site()
    assert set(counts(client_for(models.User.objects.get(username="sample-supervisor")))) == {
        "fit",
        "due-soon",
        "overdue",
        "not-fit",
    }
    assert all("Sample" in name for name in models.Staff.objects.values_list("name", flat=True))


def test_an_administrator_builds_up_the_railway_by_page(depot, administrator, client_for, keeper, ago):
    def post(page, **form):
        return client_for(administrator).post(page, form).status_code

    assert [post(url("add_zone"), code=code, name="Northern") for code in ("scr", "NR")] == [200, 302]
    assert post(url("add_section"), code="b-c", name="Beta on", kind="ghat", lines="up/dn") == 302
    assert (
        post(url("enter", "upgrades", depot.section), on=ago(89), kind_before="ordinary", lines_before="1")
        == 302
    )
    assert "Display this at the booking office" in keeper.get(url("section", depot.section)).text
    assert (
        post(url("enter", "amendments", depot.station.zone), book="G&SR", number="12", issued_on=ago(0))
        == 302
    )
    assert counts(keeper) == {"overdue": 1, "not-fit": 1}
    assert post(url("enter", "ni", depot.station), reference="N1", issued_on=ago(0), start=ago(0)) == 302
    assert counts(keeper) == {"not-fit": 2}
    station = {
        "code": "AAA",
        "name": "Alpha",
        "zone": depot.station.zone_id,
        "kind": "station",
        "reason": "Test",
    }
    assert (
        keeper.post(url("edit_station", depot.station), station | {"division_name": "South"}).status_code
        == 403
    )
    keeper.post(url("edit_station", depot.station), station | {"division_name": "north", "panel": "true"})
    assert "panel" in [
        kind for kind, *_rest in keeper.get(url("staff"), {"q": "007"}).context["people"][0].attention
    ]
