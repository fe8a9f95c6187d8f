"""The switch, and what is stored and shown in each language."""

import json
import re

import pytest
from django.urls import reverse

from assessments.attempts import services
from scenarios.library import load_exercise

DEVANAGARI = re.compile("[\u0900-\u097f]")


def speak(client, language, then="/"):
    return client.post(reverse("set_language"), {"language": language, "next": then})


@pytest.mark.django_db
def test_the_switch_works_before_signing_in_and_is_remembered(client):
    assert '<button name="language" value="hi" lang="hi">हिन्दी' in client.get("/login/").text
    answer = speak(client, "hi", "/login/?next=/results/")
    assert answer.url == "/login/?next=/results/"
    assert answer.cookies["django_language"]["max-age"] == 365 * 24 * 3600
    page = client.get("/login/").text
    assert '<html lang="hi">' in page
    assert "साइन इन करें" in page
    assert 'value="en" lang="en">English' in page


@pytest.mark.django_db
def test_the_switch_leads_nowhere_else_and_takes_no_unknown_language(client):
    assert speak(client, "hi", "//elsewhere.example/").url == "/"
    speak(client, "xx")
    assert '<html lang="hi">' in client.get("/login/").text


def test_scripts_get_their_words(client_for, trainee):
    client = client_for(trainee)
    speak(client, "hi")
    assert json.dumps("सिगनल कैंसल करें") in client.get(reverse("assessments:words")).text


def test_an_attempt_played_in_hindi_is_stored_in_english_and_opens_in_either(client_for, trainee):
    client = client_for(trainee)
    speak(client, "hi")
    attempt = services.start_attempt(trainee, load_exercise("no-lv-board"), "practice", seed=1)

    def move(seq, kind, *words):
        body = {"seq": seq, "kind": kind, "words": words}
        return client.post(
            reverse("assessments:move", args=[attempt.pk]), body, content_type="application/json"
        )

    entry = ["enter", "failure", "failed", "gear=2", "remarks=Close the gate"]
    assert move(1, "act", *entry).json()["notes"][-1]["text"] == (
        "खराबी रजिस्टर: फेल (गियर 2, टिप्पणी “Close the gate”)।"
    )
    assert move(2, "act", "cancel", "2").json()["notes"][-1]["text"] == "सिगनल 2 का कोई रूट सेट नहीं है।"
    move(3, "hand-over")
    attempt.refresh_from_db()
    stored = [attempt.debrief.document, *attempt.steps.values_list("frames", flat=True)]
    assert not DEVANAGARI.search(json.dumps(stored, ensure_ascii=False))
    assert "आगे रवाना नहीं की गई थी।" in client.get(attempt.get_absolute_url()).text
    speak(client, "en")
    assert "had not been sent on its way" in client.get(attempt.get_absolute_url()).text
