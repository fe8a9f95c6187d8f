"""The daily backup, and what the administrator sees of it."""

from datetime import UTC, datetime, timedelta

import pytest
from django.utils import timezone

from lineclear import scheduler
from lineclear.backups import archive
from lineclear.backups.models import DailyBackup
from lineclear.backups.tasks import daily_backup
from training.models import User


@pytest.fixture
def wait(stop_clock):
    """Stops the clock at 00:30 IST on 1 March 2027. `wait(days=1)` moves it on."""
    return stop_clock(datetime(2027, 2, 28, 19, tzinfo=UTC))


def names_in(home):
    return sorted(path.name for path in home.glob("backups/*"))


def test_one_is_made_a_day_and_only_old_daily_ones_are_dropped(home, make_user, settings, wait):
    settings.BACKUPS_KEPT = 2
    daily_backup()
    assert names_in(home) == []  # the site is empty
    make_user("asha")
    daily_backup()
    first = (home / "backups/daily-2027-03-01.zip").read_bytes()
    make_user("bala")
    wait(hours=23)
    daily_backup()
    assert (home / "backups/daily-2027-03-01.zip").read_bytes() == first
    (home / "backups/before-upgrade-2020-01-01-schema-1.zip").touch()
    for _ in range(2):
        wait(hours=24)
        daily_backup()
    kept = ["before-upgrade-2020-01-01-schema-1.zip", "daily-2027-03-02.zip", "daily-2027-03-03.zip"]
    assert (names_in(home), DailyBackup.objects.count()) == (kept, 2)
    with archive.opening(home / "backups" / kept[-1]) as (_, manifest):
        assert manifest.tables["training_user"].rows == 2
    wait(days=-400)  # a flat clock battery
    daily_backup()
    assert names_in(home)[1:] == ["daily-2026-01-27.zip", "daily-2027-03-03.zip"]
    settings.BACKUPS_KEPT = 0
    wait(days=1)
    daily_backup()
    assert len(names_in(home)) == 3


def test_a_site_that_was_lost_does_not_overwrite_the_days_backup(home, make_user, wait):
    make_user("asha")
    daily_backup()
    good = (home / "backups/daily-2027-03-01.zip").read_bytes()
    for newcomer in ("bala", "chitra"):
        DailyBackup.objects.all().delete()
        User.objects.all().delete()
        make_user(newcomer)
        daily_backup()
    assert names_in(home) == ["daily-2027-03-01.zip", "earlier-daily-2027-03-01.zip"]
    assert (home / "backups/earlier-daily-2027-03-01.zip").read_bytes() == good
    with archive.opening(home / "backups/daily-2027-03-01.zip") as (newest, _):
        assert b"chitra" in newest.read("tables/training_user.jsonl")


def test_the_administrator_is_told_of_failure_success_and_silence(home, administrator, client_for, wait):
    def told():
        page = client_for(administrator).get("/backups/").text
        return page, 'Backups <span class="count">1' in page

    for age, words, wanted in ((3, "made for two days", True), (1, "has been made yet", False)):
        User.objects.update(date_joined=timezone.now() - timedelta(days=age))
        page, flagged = told()
        assert (words in page, flagged) == (True, wanted)
    (home / "backups").write_text("a file, where the folder should be")
    daily_backup()
    page, flagged = told()
    assert ("The last backup failed" in page, "cannot keep backups in" in page, flagged) == (True,) * 3
    (home / "backups").unlink()
    wait(hours=1)
    daily_backup()
    wait(days=2)
    page, flagged = told()
    assert ("last backed up on 1 Mar 2027, 01:30" in page, flagged) == (True, False)
    wait(minutes=1)
    page, flagged = told()
    assert ("No backup has been made for two days" in page, flagged) == (True, True)


def test_nobody_else_sees_the_backups(client, client_for, trainee, instructor, supervisor):
    assert client.get("/backups/").status_code == 302
    assert {client_for(user).get("/backups/").status_code for user in (trainee, instructor, supervisor)} == {
        403
    }


def test_with_no_redis_a_task_runs_at_start_then_when_due_and_again_after_failing(settings, monkeypatch):
    calls = []
    monkeypatch.setitem(scheduler.app.tasks, "divide", lambda by: calls.append(1 / by))
    settings.CELERY_BEAT_SCHEDULE = {
        "fails": {"task": "divide", "schedule": 3600, "args": [0]},
        "works": {"task": "divide", "schedule": timedelta(hours=1), "args": [1]},
    }
    last_runs = {}
    assert [scheduler.run_due_tasks(last_runs) for _ in range(2)] == [False, False]
    assert (calls, list(last_runs)) == ([1], ["works"])
    last_runs["works"] -= timedelta(minutes=61)
    assert scheduler.run_due_tasks(last_runs, ["works"])
    assert calls == [1, 1]
