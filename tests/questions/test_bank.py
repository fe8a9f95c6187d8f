import io
from dataclasses import replace

import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from assessments.questions import selectors, services
from assessments.questions.content import Content, Kind, Option, Words
from assessments.questions.forms import QuestionForm
from assessments.questions.models import Picture, Question
from assessments.questions.shipping import Shipped, bring_up_to_date
from assessments.rules.coverage import coverage_of
from tests.questions import samples as s

pytestmark = pytest.mark.django_db
OURS = Shipped("signals/stop", "signals", "", ("sm", "lp"), s.SINGLE)
CORRECTED = replace(OURS, content=s.choice("Red", "Green", "Yellow", "Blue"))


def add(content=s.SINGLE, **filing):
    return services.add_question(None, content, **{"topic": "signals"} | filing)


def as_posted(question, **changes):
    """What the editor's page sends back when nothing is touched."""
    form = QuestionForm(question.current.content.kind, question, None, None)
    values = {name: form[name].value() for name in form.fields} | changes
    return {name: value for name, value in values.items() if value is not None and value is not False}


def test_only_an_approved_version_counts_and_an_edit_needs_approving_again(instructor):
    question = add()
    first = question.current
    assert not selectors.examinable()
    services.approve(instructor, first)
    assert list(selectors.examinable()) == [first]
    assert services.revise(instructor, question, s.SINGLE) == first
    services.revise(instructor, question, CORRECTED.content)
    assert not selectors.examinable()
    assert question.versions.get(number=1).content == s.SINGLE


def test_nobody_but_an_instructor_approves(trainee, supervisor, administrator):
    version = add().current
    for person in (trainee, supervisor, administrator):
        with pytest.raises(PermissionDenied):
            services.approve(person, version)


def test_a_question_is_drawn_for_its_own_zone_and_post(instructor):
    general, southern = add(), add(zone="scr", posts=["guard"])
    for each in (general, southern):
        services.approve(instructor, each.current)

    def drawn(**asked):
        return [version.question for version in selectors.examinable(**asked)]

    assert drawn(zone="SCR", post="guard") == drawn() == [general, southern]
    assert drawn(zone="ECoR") == drawn(zone="") == drawn(post="gateman") == [general]
    services.retire(instructor, general)
    assert drawn() == [southern]


def test_self_study_has_ours_at_once_and_others_only_when_offered_and_approved(instructor):
    bring_up_to_date([OURS])
    offered, kept = add(for_study=True), add()
    assert [version.question.code for version in selectors.studiable()] == [OURS.code]
    for each in (offered, kept):
        services.approve(instructor, each.current)
    assert [version.question.code for version in selectors.studiable()] == [OURS.code, offered.code]


def test_a_release_corrects_and_withdraws_our_questions(instructor):
    bring_up_to_date([OURS])
    services.approve(instructor, Question.objects.get().current)
    bring_up_to_date([OURS])
    assert selectors.examinable().count() == 1
    bring_up_to_date([CORRECTED])
    assert (Question.objects.get().current.content, selectors.examinable().count()) == (CORRECTED.content, 0)
    bring_up_to_date([])
    assert Question.objects.get().retired


def test_a_release_leaves_an_instructors_edit_alone(instructor):
    bring_up_to_date([OURS])
    services.revise(instructor, Question.objects.get(), s.MULTIPLE)
    bring_up_to_date([CORRECTED])
    assert Question.objects.get().current.content == s.MULTIPLE


def test_a_question_covers_its_rule_at_its_own_posts():
    add(posts=["lp", "guard"])
    asked = {p: [line.number for line in coverage_of(p) if line.questions] for p in ("lp", "guard", "sm")}
    assert asked == {"lp": ["GR 3.53"], "guard": ["GR 3.53"], "sm": []}


def test_trainees_and_supervisors_reach_no_page_of_the_bank(client_for, trainee, supervisor):
    question = add()
    for client in map(client_for, (trainee, supervisor)):
        for path in ("", "new/", f"{question.pk}/", f"{question.pk}/edit/"):
            assert client.get(f"/questions/{path}").status_code == 403
        for path in ("approve/", f"{question.pk}/retire/"):
            assert client.post(f"/questions/{path}").status_code == 403


WEIGHTED = Content(
    kind=Kind.SINGLE,
    text=Words(en="Which?"),
    options=[Option(words=Words(en=f"{c}"), credit=c, note=Words(en="Mind.")) for c in (1, 0.5, -0.25)],
)


@pytest.mark.parametrize("content", [*s.EVERY_KIND, WEIGHTED])
def test_saving_the_editor_untouched_changes_nothing(client_for, instructor, content):
    question = add(content)
    assert (
        client_for(instructor).post(f"/questions/{question.pk}/edit/", as_posted(question)).status_code == 302
    )
    assert question.versions.count() == 1


def test_the_editor_moves_a_key_and_warns_of_anothers_edit(client_for, instructor):
    question, client = add(), client_for(instructor)
    url, moved = f"/questions/{question.pk}/edit/", as_posted(question, right0=False, right2=True)
    stale = as_posted(question, text="Mine?")
    client.post(url, moved)
    assert [o.credit for o in Question.objects.get().current.content.options] == [0, 0, 1, 0]
    page = client.post(url, stale).text
    assert "Someone has changed" in page
    assert "Mine?" in page
    assert question.versions.count() == 2


def test_a_picture_is_encoded_afresh_and_outlasts_a_mistake(client_for, instructor):
    out = io.BytesIO()
    Image.new("RGB", (3000, 1500), "red").save(out, "JPEG", comment=b"hidden words")
    typed = {"text": "Which?", "words0": "Red", "words1": "Green", "topic": "signals"}
    client = client_for(instructor)
    page = client.post("/questions/new/", typed | {"picture": SimpleUploadedFile("a.jpg", out.getvalue())})
    assert "No option is marked as right." in page.text
    client.post(
        "/questions/new/",
        typed | {"right0": "on", "picture_key": page.context["form"]["picture_key"].value()},
    )
    stored = bytes(Picture.objects.get(key=Question.objects.get().current.content.picture).data)
    assert Image.open(io.BytesIO(stored)).size == (1000, 500)
    assert b"hidden words" not in stored
    refused = client.post("/questions/new/", typed | {"picture": SimpleUploadedFile("a.png", b"<svg/>")})
    assert "not a JPEG" in refused.text


def test_the_bank_is_searched_in_either_language(client_for, instructor):
    wanted, _other = add(), add(s.NUMBER)
    for words in ("कौन", "YELLOW", "3.53"):
        page = client_for(instructor).get("/questions/", {"q": words})
        assert [reading["question"] for reading in page.context["readings"]] == [wanted]
    assert client_for(instructor).get("/questions/", {"q": "\0", "topic": "?"}).status_code == 200
