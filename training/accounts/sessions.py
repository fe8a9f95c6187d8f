"""Django's sessions in the database, read more quickly, since every poll of every desk reads one."""

from typing import Any

from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.utils import timezone

from training.quick_rows import QuickRows

_ROWS = QuickRows(Session)


class SessionStore(db.SessionStore):  # the name salts the signature, so it must stay as Django's is
    def load(self) -> dict[str, Any]:
        key = self.session_key
        stored = _ROWS.read(key) if key and key.isascii() and key.isalnum() else None
        if stored and stored.expire_date > timezone.now():
            return self.decode(stored.session_data)
        self._session_key = None  # so that a key of the caller's choosing is never taken into use
        return {}
