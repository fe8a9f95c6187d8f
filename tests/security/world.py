"""One of everything that a route can name. It all belongs to the owner, their keeper or their teacher."""

import io
from copy import copy
from types import SimpleNamespace

from django.utils import timezone
from PIL import Image

from assessments.attempts import services as attempts
from assessments.authoring import services as authoring
from assessments.authoring.models import ScenarioVersion
from assessments.classroom.enrolling import enrol
from assessments.classroom.models import Course
from assessments.classroom.views import roll
from assessments.exams import certifying, grading, selectors, sittings
from assessments.exams.models import Proposal
from assessments.live import joining, rounds
from rulebook.library.importing import import_book
from scenarios.library import load_exercise
from tests.exams.conftest import choice
from tests.library.books import GSR
from training import models
from training.certificates.services import endorse
from training.fitness.standing import refresh
from training.registers.services import add_staff, enter


def records(depot, ago):
    sm, station, section, zone = depot.sm, depot.station, depot.section, depot.station.zone
    refresher = models.Certificate.objects.get(kind="refresher")
    stopped = models.Endorsement(certificate=refresher, action="suspended", on=ago(0), reason="x")
    endorse(depot.keeper, stopped)
    Image.new("RGB", (36, 45)).save(jpeg := io.BytesIO(), "JPEG")
    models.Photo.objects.create(staff=sm, jpeg=jpeg.getvalue())
    new = {
        "absences": models.Absence(staff=sm, start=ago(3), end=ago(2)),
        "trips": models.Trip(staff=sm, section=section, date=ago(1), direction="UP", purpose="working"),
        "extra-trips": models.ExtraTrips(
            staff=sm, section=section, ordered_on=ago(1), each_way=1, approved_by="x"
        ),
        "ni": models.NonInterlockedWorking(station=station, reference="N", issued_on=ago(1), start=ago(0)),
        "amendments": models.Amendment(zone=zone, book="G&SR", number="1", issued_on=ago(1)),
        "upgrades": models.SectionUpgrade(section=section, on=ago(1), kind_before="ordinary"),
    }
    entries = {name: enter(None, entry) for name, entry in new.items()} | {
        "postings": models.Posting.objects.get(staff=sm),
        "duties": models.Duty.objects.get(),
        "certificates": models.Certificate.objects.get(kind="block"),
        "assurances": models.Assurance.objects.get(),
        "swr": models.WorkingRules.objects.get(),
    }
    later_posting = models.Posting(staff=sm, since=ago(500), designation="SM", headquarters=station)
    return {
        "later_posting": enter(None, later_posting),  # a person's first cannot be struck
        "zone": zone,
        "stopped": stopped,
        "entries": entries,
        "upload": _upload(depot.keeper, "absences", "staff_no,from"),
        "token": models.ApiToken.objects.create(user=depot.owner, name="x"),
    }


def _upload(user, kind, text):
    return models.Upload.objects.create(user=user, kind=kind, name="a.csv", content=text.encode())


def practice(owner, teacher):
    exercise = load_exercise("no-lv-board")
    finished = attempts.close_attempt(attempts.start_attempt(owner, exercise, "practice", seed=1))
    for text in (GSR, GSR.replace("on foot", "by bicycle")):
        import_book(text.encode(), "sample.txt")
    scenario, retired = (authoring.create(teacher, exercise) for _ in range(2))
    for each in (scenario, retired):
        texts = {"text": exercise.text, "station_text": exercise.station_text}
        ScenarioVersion.objects.create(
            scenario=each, number=1, revision=0, post="sm", report={}, published_by=teacher, **texts
        )
    authoring.set_retired(retired, True)
    unfinished = attempts.start_attempt(owner, exercise, "practice", seed=1)
    return {"finished": finished, "unfinished": unfinished, "scenario": scenario, "retired": retired}


def classes(depot, hall, ago):
    teacher, batch = hall.instructor, hall.batch
    enrolment = hall.enrol(depot.owner).enrolments.get()
    hall.enrol(depot.stranger)
    add_staff(
        None,
        models.Staff(staff_no="R1", name="New Recruit"),
        models.Posting(designation="SM", headquarters=depot.station),
    )
    recruit = enrol(teacher, batch, "R1", "New Recruit").user
    live_class = joining.open_class(teacher, batch)
    member, other = (joining.join(person, live_class.code) for person in (depot.owner, depot.stranger))
    round_ = rounds.start_round(live_class, load_exercise("no-lv-board"), "practice")
    desk, ended_desk = rounds.desk_for(member, round_), rounds.desk_for(other, round_)
    rounds.close_desk(ended_desk.attempt)
    question = hall.question(choice("Which?"))
    return {
        "batch": batch,
        "enrolment": enrolment,
        "recruit": recruit,
        "roll_upload": _upload(teacher, roll._kind(batch), "staff_no,name\nR2,Another Recruit"),
        "assignment": batch.assignments.create(topic="signals", questions=1, due_on=ago(0)),
        "live_class": live_class,
        "member": member,
        "desk": desk,
        "ended_desk": ended_desk,
        "question": question,
        "questions_upload": _upload(
            teacher, "questions", "question,option_a,option_b,answer\nWhich?,This,That,A"
        ),
        "practice_set": depot.owner.practice_sets.create(day=ago(0), post="sm", zone="SCR", topic="signals"),
    }


def examinations(depot, hall, recruit):
    """An open sitting shuts its candidate out of much else, so it is a third trainee's."""
    owner, teacher, hall.batch.zone = depot.owner, hall.instructor, depot.station.zone
    hall.zone = hall.batch.zone
    passed = []
    for person in (recruit, owner):  # a new certificate would displace the owner's paper one
        paper = hall.paper(1, essay=True, certificate_kind="block")
        sitting = hall.sit(paper, person, "R", "Words")
        written = sitting.items.get(version__kind="written")
        grading.mark_written(teacher, written, 10)
        grading.release(teacher, selectors.sittings_of(paper))
        passed.append(Proposal.objects.get(sitting=sitting))
    issued, proposal = passed
    certifying.issue(depot.principal, issued, models.Certificate(issued_on=timezone.localdate()))

    played, sitter = hall.paper(0, exercise="no-lv-board"), hall.enrol("sitter")
    own = sittings.start(owner, played, 1)
    marked_attempt = attempts.close_attempt(sittings.start_exercise(own, 1))
    hall.sit(played, owner)
    draft = hall.draft()
    part = draft.parts.create(kind="objective", pass_mark=60)
    return {
        "paper": paper,
        "written": written,
        "result": sitting,
        "proposal": proposal,
        "issued": issued,
        "marked_attempt": marked_attempt,
        "sitter": sitter,
        "open_sitting": sittings.start(sitter, played, 1),
        "draft_paper": draft,
        "part": part,
        "line": part.lines.create(topic="signals", count=1),
    }


def another_instructors(principal, hall):
    """To try the teacher's things under an address that the principal may use."""
    days = {"starts_on": hall.batch.starts_on, "ends_on": hall.batch.ends_on}
    theirs = copy(hall)
    course = Course.objects.create(title="Another course", kind="refresher", post="sm")
    theirs.instructor, theirs.batch = principal, course.batches.create(name="B2", **days)
    theirs.batch.instructors.add(principal)
    return {
        "other_batch": theirs.batch,
        "other_paper": theirs.draft(),
        "other_class": joining.open_class(principal, theirs.batch),
    }


def make_world(depot, hall, published, administrator, ago):
    things = vars(depot) | records(depot, ago) | practice(depot.owner, hall.instructor)
    things |= classes(depot, hall, ago)
    things |= examinations(depot, hall, things["recruit"]) | another_instructors(depot.principal, hall)
    refresh(models.Staff.objects.all())  # or the first request would write the day's standings
    people = {"teacher": hall.instructor, "administrator": administrator, "classmate": depot.stranger}
    return SimpleNamespace(**things | people | {"yard": published, "stranger": None})
