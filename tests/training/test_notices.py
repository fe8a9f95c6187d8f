from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

from lineclear import scheduler
from training.models import Notice
from training.tasks import daily


@pytest.fixture
def due(depot, load, ago, settings):
    """The owner's panel certificate runs out in ten days."""
    settings.EMAIL_CONFIGURED = True
    load("certificates", f"staff_no,kind,issued_on,valid_to\n007,panel,{ago(100)},{ago(-10)}")
    return depot


def recipients(mailoutbox):
    return sorted(address for message in mailoutbox for address in message.to)


def test_one_notice_when_due_and_one_when_run_out(due, mailoutbox, client_for, monkeypatch, ago):
    for day in [ago(0), ago(0), ago(-1), ago(-11), ago(-12)]:
        monkeypatch.setattr("django.utils.timezone.localdate", lambda *_args, day=day: day)
        daily.delay()
    assert [notice.state for notice in due.sm.notices.order_by("pk")] == ["due-soon", "not-fit"]
    assert recipients(mailoutbox).count("owner@example.org") == 2
    assert "Panel: Dated" in client_for(due.owner).get("/notices/").text
    assert "Panel" not in client_for(due.stranger).get("/notices/").text


@pytest.mark.django_db(transaction=True)
def test_many_workers_at_once_send_each_notice_once(due, mailoutbox):
    def work(_number):
        try:
            daily()
        finally:
            connection.close()

    with ThreadPoolExecutor(6) as workers:
        list(workers.map(work, range(6)))
    assert due.sm.notices.count() == 1
    assert recipients(mailoutbox) == ["keeper@example.org", "owner@example.org"]


def test_mail_that_fails_is_sent_by_the_next_run(due, mailoutbox, monkeypatch):
    def refuse(*_args, **_options):
        raise OSError("refused")

    with monkeypatch.context() as patch:
        patch.setattr("training.notices.services.send_mail", refuse)
        daily()
    daily()
    assert recipients(mailoutbox) == ["keeper@example.org", "owner@example.org"]


def test_with_no_redis_or_mail_the_server_makes_the_notices_itself_once_a_day(due, mailoutbox, settings):
    from datetime import timedelta

    settings.EMAIL_CONFIGURED, last_runs = False, {}
    scheduler.run_due_tasks(last_runs)
    assert (due.sm.notices.count(), mailoutbox) == (1, [])
    Notice.objects.all().delete()
    scheduler.run_due_tasks(last_runs)
    assert not Notice.objects.exists()
    scheduler.run_due_tasks({name: last - timedelta(days=1) for name, last in last_runs.items()})
    assert due.sm.notices.count() == 1
