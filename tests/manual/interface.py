"""Prints what users' programs may rely on in this release, which every later release is held to.

python -m tests.manual.interface > tests/manual/released/VERSION.json
"""

import io
import json
import os
import tempfile
from pathlib import Path

import django
from django.core.management import BaseCommand, call_command, get_commands, load_command_class
from django.urls import URLResolver, get_resolver

_OUR_APPS = ("lineclear", "assessments", "scenarios", "training", "rulebook")
_GRADED = ("no-lv-board", "lp-held-at-home", "gate-kk97", "guard-starting", "pointsman-first-train")


def _printed(*words):
    call_command(*words, stdout=(printed := io.StringIO()))
    return printed.getvalue()


def _flags(command, name):
    return {flag for action in command.create_parser("", name)._actions for flag in action.option_strings}


def commands():
    """Each of our commands, with the flags that Django does not give to all."""
    common = _flags(BaseCommand(), "") | {"--skip-checks"}
    return {
        name: sorted(_flags(load_command_class(app, name), name) - common)
        for name, app in sorted(get_commands().items())
        if app.split(".")[0] in _OUR_APPS
    }


def routes(resolver=None, prefix="/"):
    for each in (resolver or get_resolver()).url_patterns:
        if not isinstance(each, URLResolver):
            yield prefix + str(each.pattern)
        elif each.app_name != "admin":  # those are Django's
            yield from routes(each, prefix + str(each.pattern))


def exercises():
    return sorted(row["id"] for row in json.loads(_printed("exercises", "--json")))


def grade(exercise, script):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "script.txt")).write_text(script, encoding="utf-8")
        result = json.loads(_printed("grade", exercise, str(path), "--json"))
    return [result["passed"], result["score"], " ".join(finding["duty"] for finding in result["findings"])]


def _graded():
    """At each post, the model answer, and the same broken off half way."""
    for exercise in _GRADED:
        lines = [line for line in _printed("solve", exercise).splitlines() if line[:1].isdigit()]
        for script in ("\n".join(lines), "\n".join(lines[: len(lines) // 2])):
            yield {"exercise": exercise, "script": script, "grade": grade(exercise, script)}


if __name__ == "__main__":
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "lineclear.settings")
    django.setup()
    found = {"commands": commands(), "routes": sorted(set(routes())), "exercises": exercises()}
    print(json.dumps(found | {"graded": list(_graded())}, indent=1))
