"""Uses the site that the environment names, as the people of a stored site would after an upgrade.

python -m tests.operations.use_stored_site FACTS.json
"""

import json
import sys
from pathlib import Path

import django
from django.db import connection
from django.test import Client

from tests.operations.store_site import PASSWORD


def _page(client, path):
    response = client.get(path)
    assert response.status_code == 200, (path, response.status_code)
    return response.getvalue().decode(errors="replace")


def no_row_is_lost(facts):
    with connection.cursor() as cursor:
        for table, count in facts["rows"].items():
            cursor.execute(f'SELECT count(*) FROM "{table}"')
            assert cursor.fetchone()[0] >= count, table


def the_records_open(facts):
    from training.models import Staff

    assert dict(Staff.objects.values_list("staff_no", "name")) == facts["staff"]
    certificate, client = facts["certificate"], Client(SERVER_NAME="localhost")
    assert certificate["number"] in _page(client, f"/verify/{certificate['token']}/")
    client.post("/login/sample/", {"username": "sample-administrator"})
    assert _page(client, f"/records/certificates/{certificate['id']}.pdf").startswith("%PDF")


def the_trainee_goes_on(facts):
    from assessments.attempts import services
    from assessments.attempts.models import Attempt
    from scenarios.files.script import to_words

    client = Client(SERVER_NAME="localhost")
    assert client.post("/login/", {"username": "stored-trainee", "password": PASSWORD}).status_code == 302
    assert facts["scenario"] in _page(client, "/exercises/")
    assert facts["scenario"] in _page(client, f"/attempts/{facts['finished']['id']}/debrief/")
    assert Attempt.objects.get(pk=facts["finished"]["id"]).score == facts["finished"]["score"]
    for key, moves_made in facts["in_progress"].items():
        _page(client, f"/attempts/{key}/")
        attempt = Attempt.objects.get(pk=key)
        assert (attempt.moves_made, attempt.ended_at) == (moves_made, None)
        while not attempt.ended_at:
            advice = services.resume(attempt).advice()
            move = (
                {"kind": "act", "words": to_words(advice.command, attempt.post)}
                if advice
                else {"kind": "skip"}
            )
            move |= {"seq": attempt.moves_made + 1, "since": attempt.notes_made}
            answer = client.post(f"/attempts/{key}/move/", move, content_type="application/json")
            assert answer.status_code == 200, answer.content
            attempt.refresh_from_db()
        assert (attempt.passed, attempt.score) == (True, 100), attempt.exercise
        _page(client, f"/attempts/{key}/debrief/")


def use(path, attempts=None):
    facts = json.loads(path.read_text(encoding="utf-8"))
    facts["in_progress"] = dict(list(facts["in_progress"].items())[:attempts])
    no_row_is_lost(facts)
    the_records_open(facts)
    the_trainee_goes_on(facts)


if __name__ == "__main__":
    django.setup()
    use(Path(sys.argv[1]))
