"""What one process waits for, or refuses, while another holds the site."""

import sys
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from unittest.mock import Mock

import pytest
from django.core.management import CommandError
from django.db import connection

from lineclear import locks
from lineclear.backups import restoring
from lineclear.management.commands import init
from tests.operations.rows import all_rows
from tests.operations.sites import eventually

_HOLD = """
import time
from lineclear import locks
with locks.{}():
    print("held", flush=True)
    time.sleep(600)
"""


@contextmanager
def held_by_another_process(site, lock):
    with site.running(sys.executable, "-c", _HOLD.format(lock)) as holder:
        assert holder.stdout.readline() == "held\n"
        yield holder


def is_served():
    try:
        with locks.not_served():
            return False
    except locks.SiteServedError:
        return True


def test_an_upgrade_and_a_restore_wait_for_an_upgrade_until_it_dies(site, backup, command, monkeypatch):
    def attempt(*arguments):
        with pytest.raises(InterruptedError if arguments == ("init",) else CommandError):
            command(*arguments)
        connection.close()

    first_step = Mock(side_effect=InterruptedError)
    monkeypatch.setattr(init, "back_up_before_upgrade", first_step)
    monkeypatch.setattr(restoring, "_unpack_files", first_step)
    with ThreadPoolExecutor(2) as others, held_by_another_process(site, "site_lock") as holder:
        waiting = [others.submit(attempt, "init"), others.submit(attempt, "restore", backup, "--yes")]
        assert (wait(waiting, timeout=1).done, first_step.call_count) == (set(), 0)
        holder.kill()
        for each in waiting:
            each.result()
    assert first_step.call_count == 2


def test_a_site_is_not_restored_until_its_last_server_has_gone(site, backup, command, make_user):
    make_user("came-later")
    rows = all_rows()
    with held_by_another_process(site, "being_served") as server:
        with locks.being_served():  # a second server is not kept waiting
            pass
        with pytest.raises(CommandError, match="nothing was restored: the site is being served"):
            command("restore", backup, "--yes")
        assert all_rows() == rows
        assert "is whole" in command("restore", backup, "--check")
        server.kill()
        assert eventually(lambda: not is_served())
