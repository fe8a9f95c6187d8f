from datetime import timedelta

import pytest
from django.core.exceptions import ValidationError
from django.utils import timezone

from assessments.exams import setting, sittings
from assessments.exams.models import Line, Paper
from assessments.questions import services as bank
from tests.exams.conftest import choice, url, written


def texts(sitting):
    return {str(item.version) for item in sitting.items.all()}


def test_an_instructor_sets_and_publishes_a_paper_through_its_pages(hall, candidate, client_for):
    client, closes = client_for(hall.instructor), timezone.localtime() + timedelta(days=1)
    hall.question(choice("A"))
    essay = hall.question(written())
    form = {"title": "Final", "opens_at": "01.02.2020 09:00", "closes_at": f"{closes:%d.%m.%Y %H:%M}"}
    form |= {
        "minutes": 30,
        "attempts": 1,
        "penalty": "1/3",
        "release": "by-hand",
        "certificate_kind": "block",
    }
    for bad in (
        {"certificate_kind": "pme"},
        {"closes_at": "01.01.2020 09:00"},
        {"opens_at": "01.01.0001 00:00"},
    ):
        assert client.post(url("new", hall.batch), form | bad).context["form"].errors
    client.post(url("new", hall.batch), form)
    paper = Paper.objects.get()
    assert paper.opens_at.isoformat() == "2020-02-01T03:30:00+00:00"
    for kind, page, line in (
        ("objective", "add_line", {"topic": "signals", "count": 1, "marks": 2}),
        ("written", "choose", {"chosen": essay.pk, "marks": 10}),
        ("simulator", "add_line", {"exercise": "no-lv-board", "marks": 20}),
    ):
        client.post(url("add_part", paper), {"kind": kind, "pass_mark": 60})
        assert client.post(url(page, paper, paper.parts.last()), line).status_code == 302
    assert client_for(candidate).get(url("paper", paper)).status_code == 404
    assert client.get(url("contents", paper)).context["total"] == 32
    client.post(url("publish", paper))
    assert b"Start the paper" in client_for(candidate).get(url("paper", paper)).content

    part = paper.parts.first()
    client.post(url("remove_part", paper, part))
    assert b"cannot be changed" in client.post(url("part", paper, part), {"pass_mark": 1}).content
    assert [each.pass_mark for each in paper.parts.all()] == [60, 60, 60]
    client.post(url("copy", paper), {"batch": hall.batch.pk})
    twin = Paper.objects.get(published_at=None)
    assert Line.objects.filter(part__paper=twin).count() == 3
    client.post(url("discard", twin))
    assert Paper.objects.get() == paper


@pytest.mark.parametrize("unfit", ["unapproved", "edited", "retired", "other zone", "other post", "written"])
def test_a_paper_that_cannot_be_filled_says_so_and_is_not_published(hall, client_for, unfit):
    hall.question(choice("Good"))
    filing = {"other zone": {"zone": hall.zone.code}, "other post": {"posts": ["lp"]}}.get(unfit, {})
    second = hall.question(
        written() if unfit == "written" else choice("B"), approved=unfit != "unapproved", **filing
    )
    if unfit == "edited":
        bank.revise(hall.instructor, second, choice("Edited"))
    if unfit == "retired":
        bank.retire(hall.instructor, second)
    paper = hall.draft(zone=None)
    paper.parts.create(kind="objective").lines.create(topic="signals", count=2)
    assert b"2 wanted, 1 to be had" in client_for(hall.instructor).get(url("contents", paper)).content
    with pytest.raises(ValidationError, match="2 wanted, 1 to be had"):
        setting.publish(hall.instructor, paper)
    hall.question(choice("Also good"))
    setting.publish(hall.instructor, paper)
    assert paper.stage == "open"


def test_lines_that_overlap_never_deal_a_question_twice_or_run_short(hall):
    named = hall.question(choice("Named"))
    hall.question(choice("Signal"))
    hall.question(choice("Other"), "works")
    paper = hall.draft(same_questions=False)
    part = paper.parts.create(kind="objective")
    for line in ({}, {"topic": "signals"}, {"question": named}):
        part.lines.create(**line)
    setting.publish(hall.instructor, paper)
    for name in "abcdef":
        assert texts(sittings.start(hall.enrol(name), paper, 1)) == {"Named", "Signal", "Other"}


def test_all_get_the_same_questions_and_a_second_attempt_gets_fresh_ones(hall, candidate):
    for number in range(8):
        hall.question(choice(f"Q{number}", options=("Right", "Wrong", "Also wrong", "All of the above")))
    paper = hall.draft(attempts=2)
    paper.parts.create(kind="objective").lines.create(count=4)
    setting.publish(hall.instructor, paper)
    first, other = hall.sit(paper, candidate), hall.sit(paper, hall.enrol("other"))
    assert texts(first) == texts(other)
    assert texts(first).isdisjoint(texts(hall.sit(paper, candidate, number=2)))
    assert {item.layout.options[-1] for item in first.items.all()} == {3}


def test_editing_a_question_changes_neither_the_paper_nor_its_marks(hall, candidate):
    paper = hall.paper(1)
    before = hall.sit(paper, candidate, "R")
    edited = bank.revise(hall.instructor, before.items.get().version.question, choice("New", right="Wrong"))
    bank.approve(hall.instructor, edited)
    after = hall.sit(paper, hall.enrol("later"), "R")
    before.refresh_from_db()
    assert (texts(after), after.marks, before.marks) == ({"Q0"}, 1, 1)


def test_a_paper_goes_back_to_draft_only_until_someone_starts(hall, candidate):
    paper = hall.paper(1)
    setting.unpublish(hall.instructor, paper)
    setting.publish(hall.instructor, paper)
    sittings.start(candidate, paper, 1)
    with pytest.raises(ValidationError, match="has started"):
        setting.unpublish(hall.instructor, paper)
