from contextlib import suppress
from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.core.management import call_command
from django.urls import reverse
from django.utils import timezone

from assessments.classroom.enrolling import withdraw
from assessments.exams import certifying, grading, selectors, tasks
from assessments.exams.models import Proposal
from tests.exams.conftest import url
from tests.exams.test_marking_and_release import first_version, rule
from training.certificates.services import endorse
from training.fitness.loading import fitness_of
from training.models import AuditEntry, Certificate, Endorsement, Notice, Staff
from training.registers.services import enter


def holds_block(staff, days_ago=0):
    return next(
        each.met
        for each in fitness_of(staff, timezone.localdate() - timedelta(days_ago)).requirements
        if each.kind == "block"
    )


def signed():
    return {"issued_on": f"{timezone.localdate():%d.%m.%Y}", "vouched": "on"}


@pytest.fixture
def staff(candidate, supervisor, put_under):
    return put_under(candidate, supervisor)


@pytest.fixture
def narrow_pass(hall, candidate, staff):
    return hall.sit(hall.paper(certificate_kind="block", attempts=2), candidate, "RRRWW")


def test_only_a_released_pass_proposes(wait, hall, candidate):
    paper = hall.paper(essay=True, certificate_kind="block", release="by-hand")
    hall.enrol("absent")
    hall.sit(paper, hall.enrol("unmarked"), "RRRRR", "Words")
    for person, given in ((candidate, "RRRWW"), (hall.enrol("failed"), "RRWWW")):
        item = hall.sit(paper, person, given, "Words").items.get(version__kind="written")
        grading.mark_written(hall.instructor, item, 10)
    wait(days=1)
    tasks.settle_sittings()
    assert not Proposal.objects.exists()
    grading.release(hall.instructor, selectors.sittings_of(paper))
    assert [each.state for each in selectors.standings(paper)] == ["absent", "failed", "passed", "pending"]
    assert Proposal.objects.get().candidate.user == candidate


def test_only_the_authorised_officer_issues_and_only_once(
    hall, candidate, staff, narrow_pass, principal, supervisor, administrator, make_user, client_for
):
    proposal, client = Proposal.objects.get(), client_for(principal)
    inspector, elsewhere = (
        make_user("ti", "supervisor", office="ti"),
        make_user("far", office="zrti-principal"),
    )
    inspector.zones.add(hall.zone)
    for user in (candidate, hall.instructor, supervisor, administrator, inspector, elsewhere):
        for name in ("proposal", "decline", "strike"):
            assert client_for(user).post(url(name, proposal), signed() | {"reason": "x"}).status_code in (
                403,
                404,
            )
        assert not certifying.awaiting(user).exists()
    assert list(certifying.awaiting(principal)) == [proposal]
    earlier = {"issued_on": timezone.localdate() - timedelta(2)}
    assert b"before the examination" in client.post(url("proposal", proposal), signed() | earlier).content
    assert not holds_block(staff)

    for _twice in "12":
        client.post(url("proposal", proposal), signed())
    certificate = Certificate.objects.get()
    assert (certificate.entered_by, certificate.kind, holds_block(staff)) == (principal, "block", True)
    assert narrow_pass.get_absolute_url() in client_for(supervisor).get(certificate.get_absolute_url()).text


def test_an_officer_never_issues_their_own(hall, principal, supervisor, put_under, client_for):
    put_under(hall.enrol(principal), supervisor)
    hall.batch.instructors.add(principal)
    paper = hall.paper(1, certificate_kind="block")
    hall.sit(paper, principal, "R")
    assert client_for(principal).post(url("proposal", Proposal.objects.get()), signed()).status_code == 404
    assert client_for(principal).get(url("questions", paper)).status_code == 404
    with pytest.raises(PermissionDenied, match="themselves"):
        certifying.issue(principal, Proposal.objects.get(), Certificate(issued_on=timezone.localdate()))


def test_a_recruits_proposal_waits_for_a_staff_record(
    hall, candidate, principal, supervisor, put_under, client_for
):
    paper = hall.paper(1, certificate_kind="block")
    hall.sit(paper, candidate, "R")
    assert b"Awaits a staff record" in client_for(hall.instructor).get(url("paper", paper)).content
    assert not certifying.awaiting(principal).exists()
    put_under(candidate, supervisor)
    client_for(principal).post(
        url("decline", certifying.awaiting(principal).get()), {"reason": "Not vouched"}
    )
    assert (Proposal.objects.get().state, Certificate.objects.count()) == ("declined", 0)


def test_a_lost_pass_withdraws_its_proposal(hall, candidate, narrow_pass, principal, client_for):
    rule(hall, narrow_pass.paper, first_version(narrow_pass), None)
    client_for(principal).post(url("proposal", Proposal.objects.get()), signed())
    assert (Proposal.objects.get().state, Certificate.objects.count()) == ("withdrawn", 0)
    second = hall.sit(narrow_pass.paper, candidate, "RRRRR", number=2)
    assert certifying.awaiting(principal).get().sitting == second


def test_a_lost_pass_flags_its_certificate_until_it_is_struck(
    hall, staff, narrow_pass, principal, supervisor, make_user, client_for
):
    paper, version, proposal = narrow_pass.paper, first_version(narrow_pass), Proposal.objects.get()
    client_for(principal).post(url("proposal", proposal), signed())
    pages = [
        *(url("home"), reverse("records:overview"), staff.get_absolute_url()),
        Certificate.objects.get().get_absolute_url(),
        f"{reverse('records:ask')}?staff_no={staff.staff_no}",
    ]
    readers = [client_for(principal), client_for(supervisor)]

    def flagged():
        return {"Certificate in doubt" in client.get(page).text for client in readers for page in pages}

    rule(hall, paper, version, None)
    stranger = client_for(make_user("stranger", "supervisor"))
    assert flagged() == {True}
    assert "in doubt" not in stranger.get(pages[1]).text
    assert {notice.user for notice in Notice.objects.all()} == {principal, supervisor}
    assert "The certificate is suspended" in readers[1].get(url("proposal", proposal)).text
    rule(hall, paper, version, version)
    assert not certifying.in_doubt().exists()

    rule(hall, paper, version, None)
    assert readers[1].post(url("strike", proposal), {"reason": "x"}).status_code == 403
    readers[0].post(url("strike", proposal), {"reason": "The key was wrong"})
    assert flagged() == {False}
    assert not holds_block(Staff.objects.get())


@pytest.fixture
def certificate(wait, narrow_pass, principal):
    return certifying.issue(principal, Proposal.objects.get(), Certificate(issued_on=timezone.localdate()))


def test_a_certificate_counts_on_just_the_days_on_which_its_pass_stood(
    wait, hall, staff, narrow_pass, certificate, capsys
):
    paper, version = narrow_pass.paper, first_version(narrow_pass)
    wait(days=1)
    rule(hall, paper, version, None)
    assert (holds_block(staff, 1), holds_block(staff)) == (True, False)
    entry = AuditEntry.objects.get(action="suspended")
    assert entry.actor == hall.instructor
    assert entry.reason.endswith(f"no longer a pass. {paper.log.get(action='voided').reason}")
    with suppress(SystemExit):
        call_command("fitness", staff.staff_no)
    assert "Suspended since" in capsys.readouterr().out

    wait(days=1)
    for key, holds in ((version, True), (None, False), (version, True)):
        rule(hall, paper, version, key)
        assert holds_block(staff) == holds
    assert [holds_block(staff, ago) for ago in (2, 1, 0)] == [True, False, True]


@pytest.mark.parametrize("action", ["suspended", "withdrawn"])
def test_a_restored_pass_does_not_undo_what_an_officer_did(
    hall, staff, narrow_pass, certificate, principal, action
):
    today, version = timezone.localdate(), first_version(narrow_pass)
    endorse(principal, Endorsement(certificate=certificate, action=action, on=today, reason="An inquiry"))
    for key in (None, version):
        rule(hall, narrow_pass.paper, version, key)
        assert not holds_block(staff)


def test_a_pass_lost_in_marking_suspends_and_striking_brings_back_the_earlier_certificate(
    hall, candidate, staff, principal
):
    today = timezone.localdate()
    enter(None, Certificate(staff=staff, kind="block", issued_on=today - timedelta(100)))
    item = hall.sit(hall.paper(0, essay=True, certificate_kind="block"), candidate, essay="Words").items.get()
    grading.mark_written(hall.instructor, item, 5)
    certifying.issue(principal, Proposal.objects.get(), Certificate(issued_on=today))
    grading.mark_written(hall.instructor, item, 4, was=5, reason="Misread")
    assert not holds_block(staff)
    certifying.strike(principal, Proposal.objects.get(), "Not passed")
    assert holds_block(staff)
    assert Certificate.objects.live().get().issued_on < today


def test_the_officer_is_told_of_a_withdrawal_from_the_batch(hall, narrow_pass, principal, client_for):
    client, page = client_for(principal), url("proposal", Proposal.objects.get())
    assert "withdrawn from the batch" not in client.get(page).text
    withdraw(hall.instructor, hall.batch.enrolments.get())
    assert "withdrawn from the batch" in client.get(page).text
