"""Stores a small site of this release, which every later release must open.

    python -m tests.operations.store_site NAME

writes stored/NAME.zip, a backup, and stored/NAME.json, what must be found in it. Run it once for a
release, and never change a released one.
"""

import json
import os
import sys
import tempfile
from pathlib import Path

import django
from django.core.management import call_command
from django.db import connection, transaction

STORED = Path(__file__).with_name("stored")
PASSWORD = "a-stored-test-password"
_IN_PROGRESS = ("no-lv-board", "lp-held-at-home", "gate-kk97", "guard-starting", "pointsman-first-train")


def _play(user, exercise, actions=None):
    """Does as the adviser says, for so many actions or to the end."""
    from assessments.attempts import services
    from scenarios.files.script import to_words

    attempt = services.start_attempt(user, exercise, "practice", seed=1)
    attempt, run = services.make_move(attempt, 1, "speed", ["0"])
    while not attempt.ended_at and actions != 0:
        advice = run.advice()
        move = ("act", to_words(advice.command, attempt.post)) if advice else ("skip",)
        attempt, run = services.make_move(attempt, attempt.moves_made + 1, *move)
        if advice and actions:
            actions -= 1
    return attempt


def _publish(author, like):
    from assessments.authoring import published, services

    scenario = services.create(author, like)
    draft = scenario.draft | {"title": "A stored scenario, संचित"}
    services.save_draft(scenario, scenario.revision, draft, scenario.station_text)
    services.begin_check(scenario, scenario.revision)
    services.publish(scenario, author, scenario.revision)
    return next(each for each in published.published_exercises("sm") if each.file.title == draft["title"])


def fill():
    """The demo, a published scenario, and attempts at every post. Returns the facts to look for."""
    from scenarios.library import load_exercise
    from training import extensions
    from training.demo import make_demo_site
    from training.models import Certificate, Staff, User

    with transaction.atomic():
        make_demo_site()
        for make in extensions.demo_makers():
            make()
    # Not the sample trainee, who may be sitting a sample examination.
    trainee = User.objects.create_user("stored-trainee", PASSWORD, name="Stored Trainee", is_sample=True)
    scenario = _publish(User.objects.get(username="sample-instructor"), load_exercise("no-lv-board"))
    finished = _play(trainee, scenario)
    in_progress = [_play(trainee, load_exercise(name), actions=2) for name in _IN_PROGRESS]
    assert finished.passed
    assert not any(attempt.ended_at for attempt in in_progress)
    certificate = Certificate.objects.exclude(office="").first()
    with connection.cursor() as cursor:
        tables = connection.introspection.table_names(cursor)
        rows = {name: cursor.execute(f'SELECT count(*) FROM "{name}"').fetchone()[0] for name in tables}
    return {
        "staff": dict(Staff.objects.values_list("staff_no", "name")),
        "certificate": {"id": certificate.pk, "number": certificate.number, "token": str(certificate.token)},
        "scenario": scenario.file.title,
        "finished": {"id": str(finished.pk), "score": finished.score},
        "in_progress": {str(attempt.pk): attempt.moves_made for attempt in in_progress},
        "rows": {name: count for name, count in rows.items() if count},
    }


def main(name):
    if (STORED / f"{name}.json").exists():
        sys.exit(f"A site called {name} is stored already.")
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(
            DJANGO_SETTINGS_MODULE="lineclear.settings",
            LINECLEAR_HOME=home,
            LINECLEAR_SECRET_KEY="the-key-of-a-stored-test-site-which-is-no-secret-at-all",
            DATABASE_URL="",
            REDIS_URL="",
        )
        django.setup()
        call_command("init", verbosity=0)
        facts = json.dumps(fill(), indent=1, ensure_ascii=False)
        call_command("backup", STORED / f"{name}.zip")
        (STORED / f"{name}.json").write_text(facts + "\n", encoding="utf-8")
        connection.close()


if __name__ == "__main__":
    main(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__)
