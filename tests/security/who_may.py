"""Who may use each route. For a new route add one line, and make any new thing that it names in world.py.

owner          a trainee with a staff record, whose attempts, results and certificates these are
classmate      another trainee in the same batch and live class
sitter         a third, who is in the middle of a paper; only the routes that name them are tried as them
keeper         the owner's supervisor
outsider       a supervisor and officer of another unit
teacher        the instructor whose batch, class, papers, scenarios and station these are
principal      another instructor, who is an officer over the owner's zone
administrator
stranger       not signed in
"""

from dataclasses import dataclass

from tests.assessments.yard_files import BROKEN
from training.api.views import REGISTERS as API_REGISTERS
from training.assurances.services import papers_for
from training.registers.views import REGISTERS

SIGNED_IN = "owner classmate keeper outsider teacher principal administrator"
ANYONE = f"{SIGNED_IN} stranger"
NOBODY = ""
ADMINISTRATOR = "administrator"
ABOUT_THE_OWNER = "owner keeper principal administrator"
OVERSEERS = "keeper outsider principal administrator"
THIS_UNIT = "keeper principal administrator"
KEEPERS = "keeper outsider administrator"
THIS_KEEPER = "keeper administrator"
TEACHERS = "teacher principal administrator"
THIS_TEACHER = "teacher administrator"
THE_BATCH = "owner classmate teacher administrator"
NOT_TRAINEES = f"keeper outsider {TEACHERS}"
THE_OWNERS_RESULTS = f"owner keeper {TEACHERS}"


@dataclass
class Route:
    name: str
    arguments: tuple
    who: str
    writers: str | None = None  # who may POST, if not the same people
    refusal: tuple = (403, 404)  # what others get, once signed in
    hidden_from: str = ""  # who gets 404, whatever the others get
    query: dict | None = None
    form: dict | None = None  # with a form or with JSON, the POST must succeed
    json: dict | None = None
    redirects: bool = False  # otherwise a GET must answer 200


HIDDEN, FORBIDDEN = {"refusal": (404,)}, {"refusal": (403,)}


def may(who, names, *arguments, **how):
    """`names` is "app:one two three", for routes that take the same arguments."""
    app, colon, names = names.rpartition(":")
    return [Route(f"{app}{colon}{name}", arguments, who, **how) for name in names.split()]


def site(w):
    yield may(ANYONE, "health login")
    yield may(ANYONE, "set_language", redirects=True)
    yield may(SIGNED_IN, "logout")
    yield may(SIGNED_IN, "home admin_sign_in", redirects=True)
    yield may(ADMINISTRATOR, "backups", **FORBIDDEN)
    yield may(ANYONE, "accounts:use_slip presence")
    yield may(NOBODY, "accounts:sample", form={"username": "administrator"})  # it is no sample
    yield may(NOBODY, "accounts:first_administrator", "0" * 32)
    yield may(SIGNED_IN, "accounts:me password")
    yield may("owner", "accounts:revoke_token", w.token)
    yield may(ADMINISTRATOR, "accounts:list add")
    yield may(ADMINISTRATOR, "accounts:edit", w.owner)
    yield may(THIS_KEEPER, "accounts:reset", w.owner)
    yield may(ADMINISTRATOR, "accounts:reset", w.principal)
    yield may(
        ADMINISTRATOR, "admin:index jsi18n password_change password_change_done training_staff_changelist"
    )
    yield may(ADMINISTRATOR, "admin:app_list", "training")
    yield may(ADMINISTRATOR, "admin:training_staff_history", w.sm)
    yield may(ADMINISTRATOR, "admin:training_staff_change", w.sm, writers=NOBODY)
    yield may(NOBODY, "admin:training_staff_add autocomplete")
    yield may(NOBODY, "admin:training_staff_delete", w.sm)


def records(w):
    sm, block = w.sm, w.entries["certificates"]
    yield may(SIGNED_IN, "records:mine notices ask")
    yield may(OVERSEERS, "records:overview staff matrix stations sections")
    yield may(KEEPERS, "records:audit add_staff add_station add_section spreadsheets")
    yield may(
        ABOUT_THE_OWNER, "records:person photo service timeline changes assurances roads certificates", sm
    )
    yield may(ABOUT_THE_OWNER, "records:certificate certificate_pdf", block)
    yield may(ANYONE, "records:verify", block.token)
    yield may(OVERSEERS, "records:matrix_export", "xlsx")
    yield may(THIS_KEEPER, "records:edit_staff", sm)
    yield may(f"owner {THIS_KEEPER}", "records:sign", sm, query={"paper": papers_for(sm)[0].key})
    yield may("owner", "records:give_notice", sm)
    yield may("principal", "records:issue", sm, "block")
    yield may(THIS_UNIT, "records:endorse", block, "suspended")
    yield may("principal", "records:endorse", block, "withdrawn")
    yield may("principal", "records:strike_endorsement", w.stopped)
    yield may(THIS_UNIT, "records:station", w.station)
    for kind in ("swr", "fog", "amendment", "ni", "gate"):
        yield may(THIS_UNIT, "records:register", w.station, kind)
    yield may(THIS_KEEPER, "records:edit_station", w.station)
    yield may(OVERSEERS, "records:amendments", w.zone)
    yield may(OVERSEERS, "records:section", w.section)
    yield may(ADMINISTRATOR, "records:edit_section", w.section)
    yield may(KEEPERS, "records:import", "staff")
    yield may("keeper", "records:confirm_import", w.upload)
    yield may(KEEPERS, "records:export template", "certificates", "csv")
    yield may(ADMINISTRATOR, "records:zones add_zone")
    yield may(ADMINISTRATOR, "records:zone", w.zone)
    for key in ("block.months", "block.issuers", "fog.every-october"):
        yield may(ADMINISTRATOR, "records:edit_figure", w.zone, key)
    for name, register in REGISTERS.items():
        who = THIS_KEEPER if register.owner in ("staff", "station") else ADMINISTRATOR
        yield may(who, "records:enter", name, getattr(w.entries[name], register.owner))
        yield may(who, "records:correct strike", name, w.entries[name])


def api(w):
    yield may(ANYONE, "api:schema docs")
    yield may(SIGNED_IN, "api:api-root stations-list sections-list staff-list")
    yield may(SIGNED_IN, "api:sections-detail", "A-B")
    yield may(THIS_UNIT, "api:stations-detail", "AAA")
    yield may(ABOUT_THE_OWNER, "api:staff-detail", "007")
    yield may(ABOUT_THE_OWNER, "api:fitness", query={"staff_no": "007"})
    for name, view in API_REGISTERS.items():
        entry = w.entries[name]
        again = view.serializer_class(entry).data  # to an outsider, its staff number is nobody's: a 400
        yield may(SIGNED_IN, f"api:{name}-list", writers=THIS_KEEPER, json=again, refusal=(400, 403))
        yield may(THIS_UNIT if name == "swr" else ABOUT_THE_OWNER, f"api:{name}-detail", entry)
        yield may(
            THIS_KEEPER,
            f"api:{name}-strike",
            w.later_posting if name == "postings" else entry,
            json={"reason": "Test"},
        )


def exercises(w):
    yield may(SIGNED_IN, "assessments:exercises my_results stations station_schema words start")
    yield may("owner", "assessments:desk", w.unfinished, **HIDDEN)
    yield may("owner", "assessments:sync", w.unfinished, json={}, **HIDDEN)
    yield may("owner", "assessments:move", w.unfinished, json={"seq": 1, "kind": "skip"}, **HIDDEN)
    yield may(THE_OWNERS_RESULTS, "assessments:debrief script model_script again", w.finished, **HIDDEN)
    yield may(NOBODY, "assessments:debrief script model_script again", w.unfinished, **HIDDEN)
    yield may(NOT_TRAINEES, "assessments:results", **FORBIDDEN)
    yield may(SIGNED_IN, "roads:list")
    yield may(SIGNED_IN, "roads:road recall", "DMK", "DN")


def yards(w):
    edit = {"form": {"text": BROKEN, "revision": 0}, **HIDDEN}
    yield may(SIGNED_IN, "assessments:station station_file station_chart", "DMK")
    yield may(SIGNED_IN, "assessments:station", "BRTG")
    yield may(TEACHERS, "assessments:new_station", **FORBIDDEN)
    yield may(
        THIS_TEACHER,
        "assessments:edit_station publish_station retire_station discard_station",
        w.yard,
        **edit,
    )
    yield may(THIS_TEACHER, "assessments:draft_file draft_chart", w.yard, **HIDDEN)
    yield may(THIS_TEACHER, "assessments:version_file", w.yard, 1, **HIDDEN)


def rules(w):
    yield may(SIGNED_IN, "rules:library", query={"q": "fog"})
    yield may(SIGNED_IN, "rules:cited", query={"c": "GR 3.68"})
    yield may(SIGNED_IN, "rules:book rule", "gsr-scr", query={"n": "GR 3.68"})
    yield may(NOT_TRAINEES, "rules:coverage", **FORBIDDEN)
    yield may(NOT_TRAINEES, "rules:edition", "gsr-scr", 2, **FORBIDDEN)
    yield may(ADMINISTRATOR, "rules:import", **FORBIDDEN)
    yield may(ADMINISTRATOR, "rules:amendment withdraw", "gsr-scr", 2, **FORBIDDEN)


def scenarios(w):
    yield may(TEACHERS, "authoring:list new import", **FORBIDDEN)
    # Those who write none are forbidden; to another writer it does not exist.
    own = {"refusal": (403,), "hidden_from": "principal"}
    yield may(THIS_TEACHER, "authoring:edit save tests check progress publish preview", w.scenario, **own)
    yield may(THIS_TEACHER, "authoring:duplicate retire discard draft_file", w.scenario, **own)
    yield may(TEACHERS, "authoring:version_file", w.scenario, 1, **FORBIDDEN)
    yield may(THIS_TEACHER, "authoring:version_file", w.retired, 1, **own)


def questions(w):
    yield may(TEACHERS, "questions:bank new approve import", **FORBIDDEN)
    yield may(TEACHERS, "questions:question edit retire", w.question, **FORBIDDEN)
    yield may(TEACHERS, "questions:export template", "csv", **FORBIDDEN)
    yield may(TEACHERS, "questions:preview", w.questions_upload, redirects=True)


def classes(w):
    batch = w.batch
    yield may(SIGNED_IN, "classroom:classes")
    yield may(KEEPERS, "classroom:accounts")
    yield may(KEEPERS, "classroom:confirm_account", w.recruit)
    yield may(TEACHERS, "classroom:add_course add_batch")
    yield may(THIS_TEACHER, "classroom:edit_course", batch.course)
    yield may(THE_BATCH, "classroom:batch", batch, **HIDDEN)
    yield may(THIS_TEACHER, "classroom:edit_batch", batch)
    yield may(THIS_TEACHER, "classroom:roll roll_csv roll_xlsx enrol slips", batch, **HIDDEN)
    yield may(THIS_TEACHER, "classroom:preview", batch, redirects=True, **HIDDEN)
    yield may("teacher", "classroom:import", batch, w.roll_upload, **HIDDEN)
    yield may(THIS_TEACHER, "classroom:withdraw", batch, w.enrolment, **HIDDEN)
    yield may(
        THIS_TEACHER, "classroom:attendance attendance_sheet attendance_csv attendance_xlsx", batch, **HIDDEN
    )
    yield may(THIS_TEACHER, "classroom:assignments assign_exercise assign_topic", batch, **HIDDEN)
    yield may(THIS_TEACHER, "classroom:move_assignment remove_assignment", batch, w.assignment, **HIDDEN)


def live(w):
    live_class = w.live_class
    yield may(SIGNED_IN, "live:home join")
    yield may(TEACHERS, "live:open", **FORBIDDEN)
    yield may(THIS_TEACHER, "live:wall tiles start settle close review", live_class, **HIDDEN)
    yield may(THIS_TEACHER, "live:teams", live_class, redirects=True, **HIDDEN)
    yield may(THIS_TEACHER, "live:pause resume end fault round", live_class, 1, **HIDDEN)
    yield may(THIS_TEACHER, "live:remove admit", live_class, w.member, **HIDDEN)
    yield may(THIS_TEACHER, "live:watch watch_sync", live_class, w.desk, json={}, **HIDDEN)
    yield may(THIS_TEACHER, "live:replay", live_class, w.ended_desk, **HIDDEN)
    yield may("owner classmate", "live:lobby wait", live_class, **HIDDEN)


def examinations(w):
    paper, draft = w.paper, w.draft_paper
    yield may(SIGNED_IN, "exams:home")
    yield may(THIS_TEACHER, "exams:new", w.batch, **HIDDEN)
    yield may(
        THIS_TEACHER, "exams:paper contents edit add_part publish discard", draft, redirects=True, **HIDDEN
    )
    yield may(THIS_TEACHER, "exams:part remove_part add_line choose", draft, w.part, **HIDDEN)
    yield may(THIS_TEACHER, "exams:remove_line", draft, w.part, w.line, **HIDDEN)
    yield may(THE_BATCH, "exams:paper", paper, **HIDDEN)
    yield may(
        THIS_TEACHER, "exams:unpublish copy closing marking questions release log pdf xlsx", paper, **HIDDEN
    )
    yield may(THIS_TEACHER, "exams:allowance", paper, w.owner, **HIDDEN)
    yield may(THIS_TEACHER, "exams:mark", paper, w.written, **HIDDEN)
    yield may(THIS_TEACHER, "exams:ruling", paper, w.written.version, **HIDDEN)
    yield may("owner classmate", "exams:start", paper, 1, **HIDDEN)
    yield may(THE_OWNERS_RESULTS, "exams:sitting", w.result, **HIDDEN)
    yield may(f"sitter {THIS_TEACHER}", "exams:sitting", w.open_sitting, **HIDDEN)
    yield may(SIGNED_IN, "exams:worker")
    yield may(ANYONE, "exams:offline")
    yield may("sitter", "exams:sync", w.open_sitting, json={}, **HIDDEN)
    yield may("sitter", "exams:exercise", w.open_sitting, 1, **HIDDEN)
    yield may(THIS_TEACHER, "exams:overrule restore", w.marked_attempt, 0, **HIDDEN)
    yield may(THIS_UNIT, "exams:proposal", w.proposal, writers="principal")
    yield may("principal", "exams:decline", w.proposal)
    yield may("principal administrator", "exams:strike", w.issued)


def study(w):
    yield may(SIGNED_IN, "study:today choose deal worker")
    yield may(ANYONE, "study:offline")
    yield may("owner", "study:practise", w.practice_set, **HIDDEN)
    yield may("owner", "study:answers", json={"user": w.owner.pk, "answers": []}, refusal=(401,))


def mixed_up(w):
    """One's own batch, class or paper, with a part of somebody else's."""
    yield may(NOBODY, "classroom:withdraw", w.other_batch, w.enrolment, **HIDDEN)
    yield may(NOBODY, "classroom:move_assignment", w.other_batch, w.assignment, **HIDDEN)
    yield may(NOBODY, "live:remove", w.other_class, w.member, **HIDDEN)
    yield may(NOBODY, "live:watch watch_sync", w.other_class, w.desk, **HIDDEN)
    yield may(NOBODY, "live:replay", w.other_class, w.ended_desk, **HIDDEN)
    yield may(NOBODY, "exams:part add_line", w.other_paper, w.part, **HIDDEN)
    # Removing what is not there is no error, for a second click's sake. It must still change nothing.
    yield may(NOBODY, "exams:remove_part", w.other_paper, w.part, refusal=(302, 404))
    yield may(NOBODY, "exams:remove_line", w.other_paper, w.part, w.line, refusal=(302, 404))
    yield may(NOBODY, "exams:mark", w.other_paper, w.written, **HIDDEN)
    yield may(NOBODY, "exams:ruling", w.other_paper, w.written.version, **HIDDEN)
    yield may(NOBODY, "exams:allowance", w.other_paper, w.owner, **HIDDEN)


AREAS = [
    mixed_up,
    site,
    records,
    api,
    exercises,
    yards,
    rules,
    scenarios,
    questions,
    classes,
    live,
    examinations,
    study,
]


def routes(world):
    return [route for area in AREAS for some in area(world) for route in some]
