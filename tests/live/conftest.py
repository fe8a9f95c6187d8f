from datetime import datetime, timedelta
from uuid import uuid4

import pytest
from django.urls import reverse
from django.utils import timezone

from assessments.attempts import services
from assessments.attempts.models import Attempt
from assessments.live import joining
from tests.assessments.conftest import Tab


class Room:
    """A live class, worked through its pages."""

    def __init__(self, instructor, make_user, client_for):
        self.live_class = joining.open_class(instructor, None)
        self.teacher, self.make_user, self.client_for = client_for(instructor), make_user, client_for
        self.clients, self.rounds = {}, 0

    def url(self, name, *args):
        return reverse(f"live:{name}", args=[self.live_class.pk, *args])

    def join(self, *names):
        for name in names:
            self.clients[name] = self.client_for(self.make_user(name, name=name.title()))
            joined = self.clients[name].post(reverse("live:join"), {"code": self.live_class.code})
            assert joined.url == self.url("lobby")

    def member(self, name):
        return self.live_class.members.get(user__username=name)

    def start(self, exercise="DMK/normal-dmk", mode="practice", seeds="same"):
        self.rounds += 1
        given = {"exercise": exercise, "mode": mode, "seeds": seeds}
        return self.teacher.post(self.url("start"), given, follow=True)

    def start_teams(self, exercise="team-first-train", mode="practice", **places):
        page = self.start(exercise, mode)
        given = {}
        for name, (team, post) in places.items():
            given |= {f"team-{self.member(name).pk}": team, f"post-{self.member(name).pk}": post}
        return self.teacher.post(page.redirect_chain[-1][0], given)

    def order(self, what):
        return self.teacher.post(self.url(what, self.rounds), follow=True)

    def wait_in_lobby(self, name):
        return self.clients[name].post(self.url("wait")).json()

    def sit(self, name):
        """Goes from the lobby to the desk."""
        go = self.wait_in_lobby(name)["go"]
        return Tab(self.clients[name], Attempt.objects.get(pk=go.split("/")[2]))

    def fault(self, name, tab=None, key=None):
        given = {"fault": name, "key": key or uuid4(), "desk": tab.attempt.live_desk.pk if tab else ""}
        return self.teacher.post(self.url("fault", self.rounds), given, follow=True)

    def wall(self):
        return self.teacher.get(self.url("tiles")).json()

    def tile(self, name):
        return next(tile for tile in self.wall()["tiles"] if tile["name"] == name.title())

    def flags(self, name):
        return [words for _, words in self.tile(name)["flags"]]


@pytest.fixture
def wait(monkeypatch):
    """Stops the wall clock, for the models' defaults too. `wait(seconds)` moves it on."""

    class Stopped(datetime):
        at = timezone.now().replace(microsecond=0)

        @classmethod
        def now(cls, tz=None):
            return cls.at

    def move_on(seconds):
        Stopped.at += timedelta(seconds=seconds)

    monkeypatch.setattr(timezone, "datetime", Stopped)
    return move_on


@pytest.fixture
def fixed_seed(monkeypatch):
    monkeypatch.setattr(services, "draw_seed", lambda mode: 1)


@pytest.fixture
def room(instructor, make_user, client_for, wait, fixed_seed):
    return Room(instructor, make_user, client_for)
