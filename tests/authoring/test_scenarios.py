"""Drafts, versions, files and who may touch them."""

import codecs

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from assessments.append_only import AppendOnlyError
from assessments.attempts.models import Attempt
from assessments.authoring import checking, files, services
from assessments.authoring.catalogue import catalogue
from assessments.authoring.models import Scenario
from assessments.posts import posts_with_pages
from assessments.tasks import check_scenario
from scenarios import trial
from scenarios.library import built_in_exercises, exercise_from_text, read_exercise, station_text

DRAFT = {
    "title": "ON",
    "summary": "3.10",
    "hindi": {"title": "कोहरा", "briefing": "ध्यान दें"},
    "weather": "fog",
    "trains": [{"name": "a", "kind": ["goods"], "direction": "DN"}],
    "mishaps": [{"gear": "2", "fault": "will-not-clear"}],
}
JSON = "application/json"


@pytest.fixture(autouse=True)
def _few_seeds(monkeypatch):
    monkeypatch.setattr(trial, "SEEDS", 1)
    monkeypatch.setattr(trial, "_MOST_OMISSIONS", 0)


@pytest.fixture
def scenario(instructor):
    return Scenario.objects.create(author=instructor, draft=DRAFT, station_text=station_text("DMK"))


def publish(scenario):
    services.begin_check(scenario, scenario.revision)
    return services.publish(scenario, scenario.author, scenario.revision)


def url(name, *args):
    return reverse(f"authoring:{name}", args=args)


def upload(client, data):
    return client.post(url("import"), {"file": SimpleUploadedFile("s.yaml", data)}, follow=True)


def exported(scenario):
    return files.with_station(files.text_of(scenario), scenario.station_text)


def test_a_stale_save_changes_nothing_and_a_repeated_one_is_harmless(scenario, client_for):
    client, path = client_for(scenario.author), url("save", scenario.pk)
    first = {"revision": 0, "draft": DRAFT | {"title": "First"}}
    assert [client.post(path, first, JSON).json()["revision"] for _ in range(2)] == [1, 1]
    assert client.post(path, {"revision": 0, "draft": {"title": "Second"}}, JSON).status_code == 409
    assert str(Scenario.objects.get()) == "First"


@pytest.mark.parametrize(
    ("more", "key"),
    [
        ({"pass_mark": "200"}, "pass_mark"),
        ({"starts": ["noon"]}, "starts"),
        ({"trains": 3}, "trains"),
        ({"post": ["x"]}, "post"),
        ({"mishaps": [{"gear": "99", "fault": "dark"}]}, "mishaps"),
    ],
)
def test_a_draft_that_makes_no_sense_is_kept_and_explained(scenario, client_for, more, key):
    client = client_for(scenario.author)
    answer = client.post(url("save", scenario.pk), {"revision": 0, "draft": DRAFT | more}, JSON).json()
    assert (answer["trouble"]["key"], Scenario.objects.get().draft) == (key, DRAFT | more)
    assert client.post(url("check", scenario.pk), {"revision": 1}, JSON).status_code == 400
    assert [client.get(path).status_code for path in (url("edit", scenario.pk), url("list"))] == [200, 200]


def test_only_the_revision_that_passed_its_check_is_published(scenario):
    services.begin_check(scenario, 0)
    services.save_draft(scenario, 0, DRAFT | {"minutes": 10}, scenario.station_text)
    for revision, cause in ((0, "another page"), (1, "pass its check")):
        with pytest.raises(services.ScenarioRefusedError, match=cause):
            services.publish(scenario, scenario.author, revision)
    with pytest.raises(services.ScenarioRefusedError, match="pass its check"):
        publish(scenario)
    assert scenario.report["problems"][0]["trouble"] == "cannot-pass"


def test_a_queued_check_reports_only_on_the_draft_that_it_was_given(scenario, monkeypatch, settings):
    queue, settings.CELERY_TASK_ALWAYS_EAGER = [], False
    monkeypatch.setattr(check_scenario, "delay", queue.append)
    services.begin_check(scenario, 0)
    assert scenario.report == {"done": 0, "of": 0}
    services.save_draft(scenario, 0, DRAFT | {"title": "Later"}, scenario.station_text)
    check_scenario(queue.pop())
    assert Scenario.objects.get().report == {}
    services.begin_check(scenario, 1)
    check_scenario(queue.pop())
    assert checking.is_clear(Scenario.objects.get().report)


def test_an_attempt_keeps_its_version_and_a_retired_scenario_is_not_offered(scenario, client_for, trainee):
    client, start = (
        client_for(trainee),
        {"exercise": scenario.exercise_id, "station": "DMK", "mode": "assessed"},
    )
    client.post(reverse("assessments:start"), start)
    assert not Attempt.objects.exists()
    first = publish(scenario)
    client.post(reverse("assessments:start"), start)
    services.save_draft(scenario, 0, DRAFT | {"pass_mark": 90}, scenario.station_text)
    second = publish(scenario)
    client.post(reverse("assessments:start"), start)
    services.set_retired(scenario, True)
    client.post(reverse("assessments:start"), start)
    assert [each.exercise_text for each in Attempt.objects.order_by("started_at")] == [
        first.text,
        second.text,
    ]
    assert first.text != second.text
    with pytest.raises(AppendOnlyError):
        first.save()


def test_a_trainee_reads_the_authors_hindi(scenario, client_for, trainee, settings):
    publish(scenario)
    client = client_for(trainee)
    client.cookies[settings.LANGUAGE_COOKIE_NAME] = "hi"
    assert f'{scenario.exercise_id}">कोहरा<' in client.get(reverse("assessments:exercises")).text
    start = {"exercise": scenario.exercise_id, "mode": "practice"}
    desk = client.post(reverse("assessments:start"), start, follow=True)
    assert desk.context["setup"]["briefing"][-1] == "ध्यान दें"


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("post=sm&station=DMK&rule=3.68", 1),
        ("rule=S.R.+3.68", 1),
        ("rule=fog", 1),
        ("rule=3.6", 0),
        ("post=lp", 0),
        ("station=BRTG", 0),
    ],
)
def test_search(scenario, client_for, make_user, query, found):
    other = client_for(make_user("other", "instructor"))
    assert other.get(url("list")).context["rows"] == []  # a draft is its author's alone
    publish(scenario)
    assert len(other.get(f"{url('list')}?{query}").context["rows"]) == found


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: text.encode(),
        lambda text: codecs.BOM_UTF8 + text.replace("\n", "\r\n").encode(),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("'ON'", "ON").replace("'3.10'", "3.10").encode(),
    ],
)
def test_an_export_imports_as_people_save_it(scenario, client_for, resave):
    client = client_for(scenario.author)
    upload(client, resave(client.get(url("draft_file", scenario.pk)).text))
    copy = Scenario.objects.exclude(pk=scenario.pk).get()
    assert copy.draft == DRAFT | {"topic": files.TOPIC}
    assert checking.is_own_station(copy.station_text)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"format: 1\ntrains:\n\t- x\n", "line 3: indent with spaces, not tabs"),
        (b"format: 1\nid: a\ntitle: caf\xe9\n", "line 3: this is not UTF-8"),
        (b"format: 1\nid: a\ntitle: a\nstation: /etc/x\n", "line 4: the file does not carry the station"),
        (b'format: 1\nid: a\ntitle: "\\0"\nstation: DMK\n', "stands for no letter"),
    ],
)
def test_a_bad_file_is_refused_with_line_and_cause(instructor, client_for, data, cause):
    assert cause in upload(client_for(instructor), data).text
    assert not Scenario.objects.exists()


def test_a_station_that_came_in_the_file_is_proved_before_it_is_offered(
    scenario, client_for, trainee, monkeypatch
):
    text = exported(scenario).replace("DMK", "XYZ")
    scenario.delete()
    upload(client_for(scenario.author), text.encode())
    theirs = Scenario.objects.get()
    verdict = type("Verdict", (), {"safe": False})
    monkeypatch.setattr(checking, "verify", lambda yard: verdict)
    services.begin_check(theirs, 0)
    assert theirs.report["problems"][0]["trouble"] == "unsafe"
    verdict.safe = True
    publish(theirs)
    start = {"exercise": theirs.exercise_id, "station": "XYZ", "mode": "practice"}
    client_for(trainee).post(reverse("assessments:start"), start)
    assert Attempt.objects.get().station_code == "XYZ"


def test_a_copy_of_any_built_in_exercise_is_the_same_exercise(instructor):
    ours = {"id", "procedures", "general", "order"}
    for exercise in built_in_exercises():
        copy = Scenario(
            author=instructor, draft=files.draft_of(exercise.file), station_text=exercise.station_text
        )
        file = exercise_from_text(files.text_of(copy), copy.station_text).file
        assert file.model_dump(exclude=ours) == exercise.file.model_dump(exclude=ours)
    assert read_exercise(exported(copy), "copy").yard.station == exercise.yard.station


def test_every_post_has_duties_to_weigh_and_actions_to_forbid(db):
    for post in posts_with_pages():
        offered = catalogue(station_text("DMK"), post)
        assert offered["duties"], post
        assert offered["forbiddable"], post
