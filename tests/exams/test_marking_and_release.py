from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from assessments.exams import grading, regrading, selectors, setting, tasks
from assessments.exams.models import Sitting
from assessments.questions import services as bank
from tests.exams.conftest import WHY, choice, url


def outcomes(*sittings):
    return [Sitting.objects.get(pk=each.pk).outcome for each in sittings]


def first_version(sitting):
    return sitting.items.order_by("version_id").first().version


def test_a_written_answer_is_pending_until_marked_and_each_part_must_be_passed(hall, candidate, client_for):
    paper, client = hall.paper(essay=True, names_hidden=True), client_for(hall.instructor)
    sitting = hall.sit(paper, candidate, "RRRRR", "My own words")
    blank = hall.sit(paper, hall.enrol("blank"), "RRRRR")
    assert outcomes(sitting, blank) == ["pending", "failed"]
    assert grading.release(hall.instructor, selectors.sittings_of(paper)) == 0
    page = client.get(url("marking", paper)).content.decode()
    assert ("My own words" in page, candidate.name in page) == (True, False)
    assert b"My own words" not in client.get(url("sitting", sitting)).content

    mark = url("mark", paper, sitting.items.get(version__kind="written"))
    for bad in ("10.5", "-1", "NaN", "1e400", ""):
        assert client.post(mark, {"marks": bad}).context["form"].errors
    client.post(mark, {"marks": "4.99"})
    assert outcomes(sitting) == ["failed"]  # though it has two thirds of all the marks
    client.post(mark, {"marks": "9"})  # from a page opened before that mark was given
    assert b"give the reason" in client.post(mark, {"marks": "5", "was": "4.99"}).content
    assert outcomes(sitting) == ["failed"]
    client.post(mark, {"marks": "5", "was": "4.99", "reason": "A point was missed"})
    assert outcomes(sitting) == ["passed"]
    assert paper.log.filter(action="marked").first().about.endswith("4.99 → 5.00")


def test_nothing_of_a_result_is_seen_before_release_nor_a_key_before_the_close(
    wait, hall, candidate, supervisor, put_under, client_for
):
    staff, paper = put_under(candidate, supervisor), hall.paper(release="by-hand", certificate_kind="block")
    sitting = hall.sit(paper, candidate, "RRRRW", submit=False)
    own, keeper = client_for(candidate), client_for(supervisor)
    pages = [
        url("home"),
        url("paper", paper),
        url("sitting", sitting),
        reverse("records:timeline", args=[staff.pk]),
    ]

    def seen():
        return b"".join(own.get(page).content for page in pages).decode() + keeper.get(pages[-1]).text

    before = seen() + own.post(url("sync", sitting), {"submit": True}, "application/json").text + seen()
    assert not [word for word in (WHY, "credit", "Passed", "80.0", "Awaits") if word in before]
    assert keeper.get(url("sitting", sitting)).status_code == 404

    client_for(hall.instructor).post(url("release", paper))
    assert all("80.0" in client.get(pages[at]).text for client in (own, keeper) for at in (2, 3))
    assert WHY not in seen()
    wait(hours=3)
    assert WHY in seen()
    assert WHY not in keeper.get(url("sitting", sitting)).text
    hall.sit(hall.paper(1), candidate, submit=False)
    assert WHY not in seen()


def test_release_at_the_close_waits_for_whoever_has_extra_time(wait, hall, candidate):
    paper, slow = hall.paper(release="at-close"), hall.enrol("slow")
    hall.sit(paper, candidate, "RRR")
    setting.allow(hall.instructor, paper, slow, 20, 0, "A scribe")
    wait(minutes=110)
    hall.sit(paper, slow, "R", submit=False)
    for states in (["pending", "sitting"], ["passed", "failed"]):
        wait(minutes=16)
        tasks.settle_sittings()
        assert [selectors.standing_of(each, paper).state for each in (candidate, slow)] == states


def test_voiding_is_previewed_then_done_once_and_logged(hall, candidate, client_for):
    paper, client = hall.paper(pass_mark=50, questions=4), client_for(hall.instructor)
    loser, gainer = hall.sit(paper, candidate, "RRWW"), hall.sit(paper, hall.enrol("b"), "WRRW")
    still_sitting = hall.sit(paper, hall.enrol("c"), "RRWW", submit=False)
    page = url("ruling", paper, first_version(loser)) + "?key=void"
    shown = client.get(page).context
    assert [(each["marks"], each["outcomes"]) for each in shown["changes"]] == [
        (["2.00 / 4", "1.00 / 3"], ["passed", "failed"]),
        (["2.00 / 4", "2.00 / 3"], ["passed", "passed"]),
    ]
    assert outcomes(loser, gainer) == ["passed", "passed"]

    hall.sit(paper, still_sitting.candidate.user)
    refused = client.post(page, {"reason": "Ambiguous", "seen": shown["seen"]})
    assert b"changed since this preview" in refused.content
    for _twice in "12":
        client.post(page, {"reason": "Ambiguous", "seen": refused.context["seen"]})
    assert outcomes(loser, gainer, still_sitting) == ["failed", "passed", "failed"]
    entry = paper.log.get(action="voided")
    assert (entry.by, entry.reason, len(entry.changes)) == (hall.instructor, "Ambiguous", 3)
    assert b"Loses a pass" in client.get(url("log", paper)).content
    assert hall.sit(paper, hall.enrol("d"), "RRRR").out_of == 3


def rule(hall, paper, version, key):
    seen = regrading.fingerprint(regrading.preview(paper, version, key))
    regrading.rule(hall.instructor, paper, version, key, "Test", seen)


def test_a_corrected_key_regrades_by_the_options_words_and_can_be_undone(hall, candidate):
    paper = hall.paper(1, penalty="1/2")
    by_old, by_new = hall.sit(paper, candidate, "R"), hall.sit(paper, hall.enrol("b"), "W")
    version = first_version(by_old)
    corrected = bank.revise(
        hall.instructor, version.question, choice("Q0", "Wrong", ("Wrong", "Also wrong", "Right"))
    )
    with pytest.raises(ValidationError, match="not approved"):
        rule(hall, paper, version, corrected)
    reworded = bank.revise(
        hall.instructor, version.question, choice("Q0", "Other", ("Other", "Wrong", "Right"))
    )
    for each in (corrected, reworded):
        bank.approve(hall.instructor, each)
    assert regrading.keys_on_offer(version) == [corrected, version]

    rule(hall, paper, version, corrected)
    assert outcomes(by_old, by_new, hall.sit(paper, hall.enrol("c"), "W")) == ["failed", "passed", "passed"]
    rule(hall, paper, version, None)
    assert outcomes(by_old, by_new) == ["pending", "pending"]  # nothing was tested, so nobody passes
    rule(hall, paper, version, version)
    assert outcomes(by_old, by_new) == ["passed", "failed"]
    assert Sitting.objects.get(pk=by_old.pk).marks == Decimal(1)
