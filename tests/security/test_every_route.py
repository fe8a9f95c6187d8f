"""Every route, by GET and by POST, as each person in who_may.py. Each request is rolled back."""

import re
from urllib.parse import urlencode

import pytest
from django.db import connection, transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from tests.security.who_may import ANYONE, routes
from tests.security.world import make_world

# The Django admin's: its own sign-in is covered by ours, and the others only redirect.
NOT_WALKED = {"admin:login", "admin:logout", "admin:view_on_site", "admin:None"}
UNRELATED = ("classmate", "outsider", "stranger")
SHOWN_TO_WHOEVER_HAS_THE_LINK = "records:verify"


def names_in(resolver, app=""):
    for pattern in resolver.url_patterns:
        if isinstance(pattern, URLResolver):
            yield from names_in(pattern, f"{pattern.namespace}:" if pattern.namespace else app)
        else:  # the admin treats every model alike
            yield re.sub(r"admin:training_[a-z]+_", "admin:training_staff_", f"{app}{pattern.name}")


class Walker:
    def __init__(self, world, client_for):
        self.world, self.client, self.cookies = world, Client(raise_request_exception=False), {}
        for who in [*ANYONE.split(), "sitter"]:
            person = getattr(world, who)
            self.cookies[who] = {"sessionid": client_for(person).cookies["sessionid"].value} if person else {}

    def ask(self, who, method, route):
        """The answer, and whether anything was written."""
        path = reverse(route.name, args=[getattr(each, "pk", each) for each in route.arguments])
        path += f"?{urlencode(route.query)}" if route.query else ""
        self.client.cookies.clear()
        self.client.cookies.load(self.cookies[who])
        written = []

        def watch(execute, sql, *rest):
            result = execute(sql, *rest)
            if re.match(r'(INSERT INTO|UPDATE|DELETE FROM) "(?!django_session)', sql):
                if sql.startswith("INSERT") or rest[-1]["cursor"].rowcount:
                    written.append(sql)
            return result

        with transaction.atomic(), connection.execute_wrapper(watch):
            if method == "GET":
                answer = self.client.get(path)
            elif route.json is not None:
                answer = self.client.post(path, route.json, "application/json")
            else:
                answer = self.client.post(path, route.form, follow=bool(route.form and who in route.who))
            transaction.set_rollback(True)
        return answer, bool(written)

    def faults(self, route):
        taken = []
        for method in ("GET", "POST"):
            allowed = (route.writers if method == "POST" and route.writers is not None else route.who).split()
            for who in dict.fromkeys([*allowed, *ANYONE.split()]):
                answer, wrote = self.ask(who, method, route)
                if answer.status_code == 405:  # the same for everyone
                    break
                taken.append(method)
                if fault := self.judge(route, method, who, who in allowed, answer, wrote):
                    yield f"{route.name}: {method} as {who} {fault} ({answer.status_code})"
        if not taken:
            yield f"{route.name}: takes neither GET nor POST"

    def judge(self, route, method, who, may, answer, wrote):
        status, onward = answer.status_code, answer.get("Location", "")
        sent_to_sign_in = onward.startswith(("/login/?", "/admin/login/"))
        if not may:
            if who == "stranger":
                is_refused = sent_to_sign_in or status == 401 or (status == 404 and not route.who)
            else:
                statuses = (404,) if who in route.hidden_from.split() else route.refusal
                is_refused = status in statuses or onward.startswith("/admin/login/")
            if not is_refused or wrote:
                return "changed something" if is_refused else "was not refused as the table says"
        else:
            if method == "GET":
                good = (200, 302) if route.redirects else (200,)
            else:
                good = (200,) if route.form or route.json is not None else (200, 302, 400)
            if sent_to_sign_in or status not in good:
                return "was not served"
        theirs = [self.world.sm.name, str(self.world.finished.pk)]
        if who in UNRELATED and route.name != SHOWN_TO_WHOEVER_HAS_THE_LINK:
            if any(
                each.encode() in answer.content for each in theirs if each not in answer.request["PATH_INFO"]
            ):
                return "was shown what is the owner's"
        is_words = answer.get("Content-Type", "").startswith(("text/html", "application/json"))
        if is_words and b"%(" in answer.content:
            return "was shown an unfilled placeholder"
        if "no-store" not in answer.get("Cache-Control", "") or "Content-Security-Policy" not in answer:
            return "lacks a guarding header"
        return ""


@pytest.fixture
def world(depot, hall, published, administrator, ago):
    return make_world(depot, hall, published, administrator, ago)


def test_every_route_opens_for_those_it_should_and_nobody_else(world, client_for, monkeypatch):
    # Working out the navigation for some thousands of pages would take much of the time.
    monkeypatch.setattr("training.extensions.navigation_for", lambda user: [])
    table, walker = routes(world), Walker(world, client_for)
    unknown = set(names_in(get_resolver())) - NOT_WALKED - {route.name for route in table}
    faults = [f"{name}: add it to tests/security/who_may.py" for name in sorted(unknown)]
    faults += [fault for route in table for fault in walker.faults(route)]
    assert not faults, "\n".join(faults)
