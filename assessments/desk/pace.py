"""A crowded process asks desks to poll less often, so that their moves are still answered at once.

Nothing is lost by it: the server owns time, so only the showing of what has happened comes later.
"""

import threading
from collections.abc import Callable
from functools import wraps
from time import monotonic
from typing import ParamSpec

from django.http import HttpResponse

_P = ParamSpec("_P")

USUAL, SLOWEST = 1.0, 3.0  # seconds between polls; far short of what stops a clock as unattended
_CROWDED = 1.0  # desks' calls in hand at once, on average
_SLOW_BY, _QUICKEN_BY = 1.25, 0.93  # each second


class Pace:
    def __init__(self, now: float) -> None:
        self.seconds, self._since, self._spent = USUAL, now, 0.0
        self._lock = threading.Lock()

    def note_call(self, began: float, ended: float) -> None:
        with self._lock:
            self._spent += ended - began
            if (span := ended - self._since) >= 1:
                change = _SLOW_BY if self._spent / span > _CROWDED else _QUICKEN_BY**span
                self.seconds = min(max(self.seconds * change, USUAL), SLOWEST)
                self._since, self._spent = ended, 0.0


_pace = Pace(monotonic())


def paced(view: Callable[_P, HttpResponse]) -> Callable[_P, HttpResponse]:
    @wraps(view)
    def timed(*args: _P.args, **kwargs: _P.kwargs) -> HttpResponse:
        began = monotonic()
        response = view(*args, **kwargs)
        _pace.note_call(began, monotonic())
        response["Poll-After"] = f"{_pace.seconds:.2f}"
        return response

    return timed
