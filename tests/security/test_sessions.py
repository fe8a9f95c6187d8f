"""The site reads sessions by its own SQL. It must take and refuse just those that Django would."""

from datetime import timedelta

import pytest
from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.utils import timezone

from training.accounts.sessions import SessionStore

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(("minutes_left", "found"), [(1, {"who": "asha"}), (-1, {})])
def test_a_session_that_django_stored_is_read_until_it_expires(minutes_left, found):
    theirs = db.SessionStore()
    theirs["who"] = "asha"
    theirs.save()
    Session.objects.update(expire_date=timezone.now() + timedelta(minutes=minutes_left))
    assert SessionStore(theirs.session_key).load() == found


@pytest.mark.parametrize("key", ["a" * 32, "aaaaaaaa\0", "aaaaaaaa\ud800", "aaaaaaaa%s'"], ids=ascii)
def test_a_key_that_the_site_did_not_give_is_never_taken_into_use(key):
    ours = SessionStore(key)
    ours["who"] = "asha"
    ours.save()
    assert Session.objects.get().session_key != key
