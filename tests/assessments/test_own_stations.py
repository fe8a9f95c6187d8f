"""An instructor's own station: its draft, its check, its versions and what is offered there."""

import io
from functools import partial
from pathlib import Path
from unittest.mock import Mock

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils.html import escape
from kombu.exceptions import OperationalError

from assessments.append_only import AppendOnlyError
from assessments.attempts import services
from assessments.tasks import check_station
from assessments.yards import checking
from assessments.yards.models import OwnStation, StationVersion
from assessments.yards.selectors import general_at
from interlocking.proof import verify
from scenarios.files.station_file import station_schema
from scenarios.library import built_in_stations
from tests.assessments.yard_files import BROKEN, SOUND, UNSAFE, line_of


def url(name, *args):
    return reverse(f"assessments:{name}", args=args)


@pytest.fixture
def author(client_for, instructor, draft):
    return client_for(instructor)


@pytest.fixture
def bounded(draft, monkeypatch):
    """The check, cut down to a hundred states and no exercises."""
    monkeypatch.undo()
    monkeypatch.setattr(checking, "verify", partial(verify, most_states=100))
    monkeypatch.setattr(checking, "general_at", lambda _: [])


def start(client, exercise, station="SMPL", mode="practice"):
    return client.post(url("start"), {"exercise": exercise, "station": station, "mode": mode})


def chart_of(response):
    header, *rows = openpyxl.load_workbook(io.BytesIO(response.content)).active.values
    return {row[1]: dict(zip(header, row, strict=True)) for row in rows}


def test_the_example_is_the_one_in_the_manual():
    assert SOUND in (Path(__file__).parents[2] / "docs/station-files.md").read_text()


def test_a_fault_is_named_by_line_and_cause_and_the_text_is_kept(author):
    page = author.post(url("new_station"), {"text": BROKEN.replace("\n", "\r\n")}, follow=True).text
    assert f"Line {line_of('startr', BROKEN)}:" in page
    assert escape("'startr 6 @29' is neither") in page
    assert OwnStation.objects.get().text == BROKEN


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows_is_the_same_station(encoding, author):
    upload = SimpleUploadedFile("a.yaml", SOUND.replace("\n", "\r\n").encode(encoding))
    assert "Safe." in author.post(url("new_station"), {"text": "", "file": upload}, follow=True).text
    assert OwnStation.objects.get().text == SOUND


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\x89PNG\xff", "not UTF-8"),
        (b"ab\0c", "not a text file"),
        (b"#" * 1_000_001, "larger"),
        (b"", "empty"),
    ],
    ids=["image", "binary", "large", "empty"],
)
def test_an_upload_that_is_no_text_leaves_what_was_typed(data, cause, author):
    response = author.post(url("new_station"), {"text": "my words", "file": SimpleUploadedFile("a", data)})
    assert (response.status_code, cause in response.text, "my words" in response.text) == (400, True, True)


@pytest.mark.parametrize("escaped", [r"\0", r"\ud800"])
def test_a_name_that_cannot_be_stored_is_an_error(escaped, draft):
    assert set(draft(SOUND.replace("Sample station", f'"{escaped}"')).report) == {"error"}


def test_an_unsafe_station_shows_its_breach_and_is_not_published(draft, author):
    own = draft(UNSAFE)
    page = author.post(url("publish_station", own.pk), {"revision": 0}, follow=True).text
    assert "Nothing was published: An unsafe station cannot be published." in page
    assert "route 2-L2" in page
    assert not StationVersion.objects.exists()


def test_a_bounded_search_is_not_called_a_proof(bounded, draft, author):
    page = author.post(url("publish_station", draft().pk), {"revision": 0}, follow=True).text
    assert ("Version 1 is published" in page, "not proved" in page, "Safe." in page) == (True, True, False)


def test_text_changed_since_the_check_is_saved_and_not_published(draft, author):
    own = draft()
    author.post(url("publish_station", own.pk), {"revision": 0, "text": UNSAFE})
    assert (OwnStation.objects.get().text, StationVersion.objects.count()) == (UNSAFE, 0)


def test_a_page_that_has_fallen_behind_neither_saves_nor_publishes(draft, author):
    own = draft(BROKEN)
    author.post(own.get_absolute_url(), {"revision": 0, "text": SOUND})
    stale = author.post(own.get_absolute_url(), {"revision": 0, "text": "other words"})
    assert (stale.status_code, "other words" in stale.text) == (400, True)
    author.post(url("publish_station", own.pk), {"revision": 0})
    assert (OwnStation.objects.get().text, StationVersion.objects.count()) == (SOUND, 0)


def test_a_code_is_taken_once_and_kept(draft, author):
    first, second = draft(), draft()
    for own in (first, second):
        author.post(url("publish_station", own.pk), {"revision": 0})
    assert StationVersion.objects.get().station == first
    assert "another station" in draft().report["error"]["cause"]
    error = draft(SOUND.replace("SMPL", "DMK")).report["error"]
    assert (error["line"], "built-in" in error["cause"]) == (2, True)
    renamed = {"revision": 0, "text": SOUND.replace("SMPL", "NEW")}
    assert "keeps that code" in author.post(first.get_absolute_url(), renamed, follow=True).text


def test_an_attempt_keeps_its_version(published, author, client_for, trainee, request):
    theirs = client_for(trainee)
    start(theirs, "free-practice")
    request.getfixturevalue("bounded")
    newer = SOUND.replace("Sample station", "Second thoughts")
    author.post(published.get_absolute_url(), {"revision": 0, "text": newer})
    assert theirs.get(url("station_file", "SMPL")).text == SOUND
    author.post(url("publish_station", published.pk), {"revision": 1})
    start(theirs, "free-practice")
    assert [each.station_text for each in trainee.attempts.all()] == [newer, SOUND]
    assert author.get(url("version_file", published.pk, 1)).text == SOUND
    with pytest.raises(AppendOnlyError):
        StationVersion.objects.first().save()


def test_nothing_new_starts_at_a_retired_station(published, author, client_for, trainee):
    theirs = client_for(trainee)
    start(theirs, "normal-dmk", mode="assessed")
    attempt, _ = services.make_move(trainee.attempts.get(), 1, "hand-over")
    theirs.post(url("again", attempt.pk), {"seed": "new"})
    assert [each.station_code for each in trainee.attempts.all()] == ["SMPL", "SMPL"]
    author.post(url("retire_station", published.pk))
    author.post(url("discard_station", published.pk))
    start(theirs, "free-practice")
    theirs.post(url("again", attempt.pk), {"seed": "new"})
    assert trainee.attempts.count() == 2
    assert [theirs.get(each.get_absolute_url()).status_code for each in trainee.attempts.all()] == [200, 200]
    author.post(url("retire_station", published.pk), {"retired": "no"})
    assert theirs.get(url("station", "SMPL")).status_code == 200


def test_only_what_the_model_answer_passes_is_offered(bounded, draft, author, monkeypatch):
    solve = checking.solve
    monkeypatch.setattr(checking, "general_at", lambda text: general_at(text)[:2])
    monkeypatch.setattr(
        checking, "solve", lambda each, seed: solve(each, seed)[: 999 * (each.file.id == "normal-dmk")]
    )
    own = draft()
    assert "Not offered" in author.get(own.get_absolute_url()).text
    page = author.post(url("publish_station", own.pk), {"revision": 0}, follow=True)
    assert [card["file"].id for card in page.context["exercises"]] == ["normal-dmk"]
    start(author, own.report["trials"][1]["id"])
    assert not own.author.attempts.exists()


def test_a_copy_has_a_code_of_its_own_and_a_draft_can_be_deleted(author, draft):
    assert "code: MYDMK" in author.get(url("new_station"), {"copy": "DMK"}).text
    author.post(url("discard_station", draft(BROKEN).pk))
    assert not OwnStation.objects.exists()


def test_the_chart_of_the_example(published, author):
    """Read off the file: the loop lies over 12 reversed, and 13 reversed leads back to the main line."""
    rows = chart_of(author.get(url("station_chart", "SMPL")))
    wanted = {
        "Signal: Exit": "4",
        "Points in route: Reverse": "12",
        "Points in overlap: Reverse": "13",
        "Track circuits: Approach": "2AT",
        "Track circuits: Route": "2T, 12T, L1T",
    }
    assert {column: rows["2-L1"][column] for column in wanted} == wanted
    assert rows["2-L1-overrun"]["Points in overlap: Normal"] == "13"
    assert rows["8-EAST"]["Other conditions"] == "Line Clear from EAST"


def test_a_name_stays_text(bounded, draft, author):
    name = "=1+1 <script>"
    own = draft(SOUND.replace("Sample station", name))
    book = openpyxl.load_workbook(io.BytesIO(author.get(url("draft_chart", own.pk)).content))
    assert [cell.data_type for row in book.active for cell in row if cell.value == name] == ["s"]
    assert name not in author.get(own.get_absolute_url()).text


@pytest.mark.parametrize("yard", built_in_stations(), ids=lambda yard: yard.station.code)
def test_every_built_in_station_has_its_chart(yard, client_for, trainee):
    client, code = client_for(trainee), yard.station.code
    assert set(yard.table.routes) <= set(chart_of(client.get(url("station_chart", code))))
    assert client.get(url("station", code)).text.count("data-route=") == len(yard.table.routes)


def test_the_schema_is_the_readers(author):
    assert author.get(url("station_schema")).json() == station_schema()


@pytest.mark.parametrize("name", ["", "x" * 81], ids=["none", "long"])
def test_a_station_needs_a_name_that_fits_a_heading(name, draft):
    error = draft(SOUND.replace("Sample station", name)).report["error"]
    assert (error["line"], "needs a name" in error["cause"]) == (3, True)


def test_with_redis_a_worker_checks_only_the_draft_that_it_was_given(author, bounded, monkeypatch, settings):
    queue, settings.CELERY_TASK_ALWAYS_EAGER = [], False
    monkeypatch.setattr(check_station, "delay", lambda *arguments: queue.append(arguments))
    assert "has not finished" in author.post(url("new_station"), {"text": SOUND}, follow=True).text
    own = OwnStation.objects.get()
    assert (
        "must pass its check"
        in author.post(url("publish_station", own.pk), {"revision": 0}, follow=True).text
    )
    author.post(own.get_absolute_url(), {"text": f"{SOUND}# later\n", "revision": 0})
    check_station(*queue.pop(0))
    assert OwnStation.objects.get().report == {}
    check_station(*queue.pop(0))
    assert OwnStation.objects.get().report["verdict"]["safe"]

    monkeypatch.setattr(check_station, "delay", Mock(side_effect=OperationalError))
    author.post(own.get_absolute_url(), {"text": SOUND, "revision": 1})
    assert OwnStation.objects.values_list("revision", "report__code").get() == (2, "SMPL")
