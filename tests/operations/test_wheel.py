"""The wheel, installed and served away from the checkout."""

import json
import re
import urllib.request
from http.cookiejar import CookieJar
from importlib.util import find_spec
from urllib.parse import urlencode, urljoin
from uuid import uuid4

from assessments.questions.shipping import shipped_questions
from tests.operations.sites import ROOT, Site, on_sqlite

PACKAGES = ("lineclear", "interlocking", "rulebook", "scenarios", "assessments", "training")


class Visitor:
    def __init__(self, address):
        self.address, self.cookies = address, CookieJar()
        handlers = urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor(self.cookies)
        self.opener = urllib.request.build_opener(*handlers)

    def open(self, path, body=None, **headers):
        """Goes to `path`, taken from the last page, and returns the answer."""
        headers["X-CSRFToken"] = next((each.value for each in self.cookies if each.name == "csrftoken"), "")
        request = urllib.request.Request(urljoin(self.address, path), body and body.encode(), headers)
        with self.opener.open(request, timeout=60) as response:
            if response.headers.get_content_type() == "text/html":
                self.address = response.url
            return response.read().decode(errors="replace")


def files_in(folder):
    paths = (path for path in folder.rglob("*") if path.is_file() and "__pycache__" not in path.parts)
    return {path.relative_to(folder) for path in paths if not path.name.startswith(".")}


@on_sqlite
def test_the_installed_wheel_holds_every_file_and_serves_the_demo(tmp_path, unavailable):
    if not find_spec("hatchling"):
        unavailable("hatchling is not installed")
    site, installed = Site(tmp_path), tmp_path / "installed"
    offline = ("--no-index", "--no-deps", "--no-build-isolation", "--disable-pip-version-check")
    site.python("-m", "pip", "install", *offline, "--no-compile", "--target", installed, ROOT)
    for package in PACKAGES:
        assert files_in(ROOT / package) - files_in(installed / package) == set()
    assert files_in(ROOT / "templates") == files_in(installed / "lineclear/templates")

    site.environment["PYTHONPATH"] = str(installed)
    where = f"print(*(__import__(name).__file__ for name in {PACKAGES}), sep='\\n')"
    assert all(line.startswith(str(installed)) for line in site.python("-c", where).splitlines())

    with site.running(installed / "bin/lineclear", "serve", "--demo", "--port", "0") as server:
        trainee = Visitor(re.search(r"http://\S+", server.stdout.readline())[0])
        trainee.open("/login/")
        trainee.open("/login/sample/", "username=sample-trainee")
        assert "Your first train" in trainee.open("/exercises/")
        start = urlencode({"exercise": "first-train", "mode": "practice", "key": uuid4()})
        desk = trainee.open("/exercises/start/", start)
        assets = re.findall(r'(?:src|href)="(/static/[^"]+)"', desk)
        assert assets
        assert all(trainee.open(asset) for asset in assets)
        move = json.dumps({"seq": 1, "kind": "skip"})
        assert json.loads(trainee.open("move/", move, **{"Content-Type": "application/json"}))["seq"] == 1
        assert len(trainee.open("/static/fonts/Mukta-Regular.ttf")) > 100_000
        assert "आपकी पहली गाड़ी" in trainee.open("/exercises/", **{"Accept-Language": "hi"})
    assert site.count("question", "questions") >= len(list(shipped_questions())) > 0
