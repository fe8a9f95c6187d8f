"""One sitting, as much of it as the viewer may see."""

from decimal import Decimal
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import get_language

from assessments.exams import certifying, scoring, selectors
from assessments.exams.models import Item, Outcome, Sitting
from assessments.exams.models.sittings import percent
from assessments.questions.content import Kind
from assessments.questions.dealing import answer_in_words, solution
from assessments.questions.putting import put
from training.accounts.access import signed_in
from training.extensions import may_see_results


def part_scores(sitting: Sitting) -> list[dict[str, Any]]:
    return [
        score | {"part": part, "percent": percent(Decimal(score["marks"]), score["out_of"])}
        for part, score in zip(sitting.paper.parts.all(), sitting.parts, strict=False)
    ]


def _reviewed(sitting: Sitting, item: Item, keys: scoring.Keys, runs: bool) -> dict[str, Any]:
    assert item.version
    language, content = get_language(), item.version.content
    marks = scoring.earned(item, keys, sitting.paper.share_lost)
    # With names hidden, a marker must not find the answer here under its writer's name.
    veiled = runs and sitting.paper.names_hidden and content.kind == Kind.WRITTEN and marks is None
    return {
        "item": item,
        "void": scoring.is_void(item, keys),
        "regraded": keys.get(item.version.pk, item.version) not in (None, item.version),
        "marks": None if marks is None else scoring.to_places(marks),
        "veiled": veiled,
        "late": answer_in_words(content, item.layout, item.late, language),
        "drawn": {
            "posed": put(item.version, item.layout, language),
            "response": None if veiled else item.response,
            "solution": solution(*scoring.key_for(item, keys), language),
        },
    }


def review(request: HttpRequest, sitting: Sitting) -> HttpResponse:
    user, paper, person = signed_in(request), sitting.paper, sitting.candidate.user
    own = user == person
    runs = not own and selectors.may_run(user, paper)
    has_result = bool(sitting.outcome) and (runs or sitting.released_at is not None)
    may_learn = has_result and own and paper.shows_answers
    has_keys = has_result if runs else may_learn and selectors.is_over(paper)
    has_keys = has_keys and not selectors.in_examination(user)
    rows = list(sitting.items.values("number", "version", "response", "late_at"))
    items = scoring.for_scoring(sitting.items.all()) if has_result else Item.objects.none()
    questions = []
    if has_keys:
        keys, asked = scoring.keys_of(paper), items.exclude(version=None).select_related("version__question")
        questions = [_reviewed(sitting, item, keys, runs) for item in asked]
    proposal = sitting.proposals.select_related("certificate").last() if has_result else None
    undecided = Outcome.PENDING if sitting.submitted_at else Outcome.SITTING
    context = {
        "sitting": sitting,
        "paper": paper,
        "person": person,
        "own": own,
        "runs": runs,
        "state": sitting.outcome if has_result else undecided,
        "parts": part_scores(sitting) if has_result else [],
        "asked": sum(row["version"] is not None for row in rows),
        "answered": sum(row["response"] is not None for row in rows),
        "late": [row["number"] for row in rows if row["late_at"] and (own or runs)],
        "exercises": [] if all(row["version"] for row in rows) else items.filter(version=None),
        "sees_debriefs": may_see_results(user, person),
        "questions": questions,
        "drawn": {each["item"].number: each["drawn"] for each in questions},
        "keys_to_come": may_learn and not has_keys,
        "proposal": proposal,
        "opens_proposal": proposal and certifying.seen_by(user).filter(pk=proposal.pk).exists(),
    }
    return render(request, "exams/review.html", context)
