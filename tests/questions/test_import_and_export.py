import io
import json
import re
from xml.etree import ElementTree

import openpyxl
import pytest
from django.core.management import CommandError, call_command
from django.db import transaction

from assessments.questions import selectors, services, shipping
from assessments.questions.content import Content, Kind, Option, Words
from assessments.questions.exchange.formats import export_questions
from assessments.questions.models import Origin, Picture, Question, QuestionVersion
from tests.questions import samples as s
from tests.questions.files import AIKEN, credits, imported, keyed, png, saved, workbook
from training.models import Upload, Zone

pytestmark = pytest.mark.django_db
AWKWARD = Words(en='=1+1 <b>&amp;</b>  "two"\n\n\t{mlang hi}x{mlang} ]]>', hi="-लाल  <i>\nझंडी")
RELEASE = [shipping.Shipped("signals/red", "signals", "", ("sm",), s.SINGLE)]


@pytest.fixture(autouse=True)
def _zone():
    Zone.objects.get_or_create(code="SCR", defaults={"name": "South Central"})


def counts(report):
    assert not report.is_refused, report.reading.faults
    return tuple(report.counts.values())


def bank():
    return {
        (q := v.question).code: (v.content, q.topic, q.zone, q.posts, q.for_study, q.is_model_written)
        for v in selectors.current_versions()
    }


def exported(ending):
    return export_questions(ending, selectors.found())


def fill_the_bank(picture):
    both = Words(en="Red & <1>", hi="लाल")
    weighted = [Option(words=AWKWARD, credit=1, note=AWKWARD), Option(words=both, credit=0.25)]
    contents = [
        *s.EVERY_KIND,
        Content(kind=Kind.SINGLE, text=AWKWARD, options=weighted, why=AWKWARD, rule="GR 3.53", shuffle=False),
        Content(
            kind=Kind.SHORT, text=Words(hi="कौन?"), options=[Option(words=both, credit=1)], case_matters=True
        ),
        Content(kind=Kind.MATCHING, text=both, options=[Option(words=both, match=both), *s.MATCHING.options]),
        s.choice("a", "b", "c", "None of these", right="ABC", kind=Kind.MULTIPLE),
        s.typed(Kind.NUMBER, "-0.5", "2", tolerance="0.1", unit=both),
        s.choice("Red", "Green", picture=picture, picture_words=both),
    ]
    for content in contents:
        services.add_question(None, content, topic="Up/Down लाइन", zone="SCR", posts=["sm", "lp"])
    # One shipped question of each topic, and so each sort of figure.
    shipping.bring_up_to_date(list({each.topic: each for each in shipping.shipped_questions()}.values()))


@pytest.mark.parametrize("ending", ["xml", "xlsx", "csv"])
def test_an_export_changes_nothing_here_and_makes_the_same_bank_elsewhere(ending):
    with transaction.atomic():
        fill_the_bank("" if ending == "csv" else services.store_picture(png()))
        before, file = bank(), exported(ending)
        assert counts(imported(f"q.{ending}", file)) == (0, 0, len(before))
        transaction.set_rollback(True)
    assert not Picture.objects.exists()
    assert counts(imported(f"q.{ending}", file)) == (len(before), 0, 0)
    assert bank() == before
    assert counts(imported(f"q.{ending}", file)) == (0, 0, len(before))
    assert not selectors.examinable().exists()
    assert not selectors.studiable().exists()
    shipping.bring_up_to_date([each for each in shipping.shipped_questions() if each.code in before])
    assert bank() == before


def test_a_csv_names_a_picture_but_cannot_carry_it():
    with transaction.atomic():
        services.add_question(None, s.choice("a", "b", picture=services.store_picture(png())), topic="x")
        assert counts(imported("q.csv", file := exported("csv"))) == (0, 0, 1)
        transaction.set_rollback(True)
    assert "is not in the file" in imported("q.csv", file).reading.faults[0].cause


def test_formulas_stay_text():
    services.add_question(None, s.choice("=1+1", "@A1"), topic="x")
    cells = [cell for cell in openpyxl.load_workbook(io.BytesIO(exported("xlsx"))).active[2] if cell.value]
    assert {cell.data_type for cell in cells} == {"s"}
    assert "'=1+1,'@A1" in exported("csv").decode()


def test_moodle_is_told_what_we_do_unasked():
    content = s.choice("a", "b", "c", "None of these", right="AB", kind=Kind.MULTIPLE)
    services.add_question(None, content, topic="x")
    question = ElementTree.fromstring(exported("xml")).find("question[@type='multichoice']")
    assert question.findtext("shuffleanswers") == "false"
    assert [answer.get("fraction") for answer in question.iter("answer")] == ["50", "50", "-50", "-50"]


def test_an_edited_row_is_a_new_version_that_is_no_longer_ours(instructor):
    shipping.bring_up_to_date(RELEASE)
    services.approve(instructor, QuestionVersion.objects.get())
    book = openpyxl.load_workbook(io.BytesIO(first := exported("xlsx")))
    row = dict(zip([cell.value for cell in book.active[1]], book.active[2], strict=True))
    assert row["origin"].value == "model-written"
    row["answer"].value = "B"
    assert counts(imported("q.xlsx", saved(book))) == (0, 1, 0)
    assert [credits(v.content)["Green"] for v in QuestionVersion.objects.all()] == [0, 1]
    assert not selectors.studiable().exists()
    shipping.bring_up_to_date([shipping.Shipped("signals/red", "signals", "", (), s.MULTIPLE)])
    assert QuestionVersion.objects.count() == 2
    assert counts(imported("q.xlsx", first)) == (0, 1, 0)  # the edit can be taken back


def test_importing_again_does_not_undo_an_instructors_edit(instructor):
    imported("q.txt", AIKEN)
    services.revise(instructor, Question.objects.get(), s.SINGLE)
    report = imported("q.txt", AIKEN)
    assert (counts(report), Question.objects.get().current.content) == ((0, 0, 1), s.SINGLE)
    assert "later version" in "".join(report.reading.notes)


def test_a_corrected_key_updates_and_keeps_what_the_file_has_no_place_for():
    text = "question,question_hi,a,b,answer,rule\nWhich flag stops a train?,कौन सी?,Green,Red,A,GR 3.53"
    imported("q.csv", text)
    assert counts(imported("q.txt", AIKEN)) == (0, 1, 0)
    content = Question.objects.get().current.content
    assert (credits(content)["Red"], content.rule, content.text.hi) == (1, "GR 3.53", "कौन सी?")


def test_repeats():
    report = imported("q.txt", AIKEN * 2 + AIKEN.replace("Green", "White"))
    assert counts(report) == (2, 0, 1)
    report = imported("q.txt", AIKEN.replace("Green", "Blue").replace("ANSWER: B", "ANSWER: A"))
    assert "Check the key" in "".join(report.reading.notes)


def test_one_question_with_two_keys_is_taken_with_neither():
    report = imported("q.txt", AIKEN + AIKEN.replace("ANSWER: B", "ANSWER: A"), skip_bad=True)
    assert [fault.place.line for fault in report.reading.faults] == [1, 5]
    assert not Question.objects.exists()
    by_zone = "question,a,b,answer,zone\nSpeed?,10,15,A,\nSpeed?,10,15,B,SCR"
    assert counts(imported("q.csv", by_zone)) == (2, 0, 0)
    assert counts(imported("q.csv", by_zone)) == (0, 0, 2)


def keys_by_zone():
    return sorted((v.question.zone, credits(v.content)["Red"]) for v in selectors.current_versions())


@pytest.mark.parametrize("other", ["", "ECoR"])
def test_one_zones_key_does_not_replace_anothers(other):
    Zone.objects.get_or_create(code="ECoR", defaults={"name": "East Coast"})
    green = AIKEN.replace("ANSWER: B", "ANSWER: A")
    imported("q.txt", AIKEN, filing={"zone": other})
    assert counts(imported("q.txt", green, filing={"zone": "scr"})) == (1, 0, 0)
    assert keys_by_zone() == [(other, 1), ("SCR", 0)]
    assert counts(imported("q.txt", AIKEN, filing={"zone": "scr"})) == (0, 1, 0)
    assert keys_by_zone() == [(other, 1), ("SCR", 1)]


def test_sorting_a_sheet_moves_no_question_between_zones():
    Zone.objects.get_or_create(code="ECoR", defaults={"name": "East Coast"})
    head, rows = "question,a,b,answer,zone\n", ["Speed?,10,15,A,SCR\n", "Speed?,10,15,A,ECoR\n"]
    imported("q.csv", head + rows[0])
    assert counts(imported("q.csv", head + rows[1] + rows[0])) == (1, 0, 1)
    assert counts(imported("q.csv", head + rows[0] + rows[1])) == (0, 0, 2)


def test_a_question_in_devanagari_is_filed_as_hindi():
    imported("q.txt", "कौन सी झंडी?\nA) लाल\nB) हरी\nANSWER: A")
    assert Question.objects.get().current.content.options[0].words == Words(hi="लाल")


def test_the_command_takes_all_or_nothing_unless_told(tmp_path, capsys):
    (file := tmp_path / "q.txt").write_text(AIKEN + "Bad?\nA) x\nANSWER: A\nWorse?\nA) x\nB) y\nANSWER: Z")
    with pytest.raises(CommandError, match=r"(?s)q.txt: line 7: Give.*q.txt: line 11: The key.*--skip-bad"):
        call_command("import", "questions", file)
    call_command("import", "questions", file, "--skip-bad", "--dry-run")
    with pytest.raises(CommandError, match="no zone “Mars”"):
        call_command("import", "questions", file, "--skip-bad", "--zone=Mars")
    assert not Question.objects.exists()
    capsys.readouterr()
    filing = ["--topic=Level crossings", "--zone=scr", "--posts=Loco Pilot,sm"]
    call_command("import", "questions", file, "--skip-bad", "--json", *filing)
    out, err = capsys.readouterr()
    assert json.loads(out) == {"created": 1, "updated": 0, "unchanged": 0, "skipped": 2}
    assert re.findall(r"left out: .*line (\d+)", err) == ["7", "11"]
    fields = Question.objects.values_list("topic", "zone", "posts", "origin", "current__approval").get()
    assert fields == ("level-crossings", "SCR", "sm lp", Origin.IMPORTED, None)


def test_the_command_asks_by_naming_the_flags(tmp_path):
    (file := tmp_path / "q.xlsx").write_bytes(workbook(**{"B&C": keyed(1, 0)}))
    with pytest.raises(CommandError, match=r"(?s)from 0 to 1.*--keys-from 'B&C=0' marks “Green”"):
        call_command("import", "questions", file, "--skip-bad")
    with pytest.raises(CommandError, match=r"--keys-from 1 is refused.*key 0 in row 3"):
        call_command("import", "questions", file, "--skip-bad", "--keys-from=1")
    with pytest.raises(CommandError, match="--keys-from is for questions"):
        call_command("import", "staff", file, "--keys-from=0")
    call_command("import", "questions", file, "--keys-from=B&C=0")
    assert selectors.current_versions(topic="B&C").count() == 2


def test_the_export_command(tmp_path):
    services.add_question(None, s.SINGLE, topic="signals")
    services.add_question(None, s.NUMBER, topic="works")
    call_command("export", "questions", tmp_path / "q.xml", "--topic=works")
    assert re.findall('question type="(.*)"', (tmp_path / "q.xml").read_text()) == ["category", "numerical"]
    call_command("export", "questions", tmp_path / "q.csv", "--template")
    filled = (tmp_path / "q.csv").read_text(encoding="utf-8") + ",Lamp?,Red,Green,,,B"
    assert counts(imported("q.csv", filled)) == (1, 0, 0)
    for arguments, said in [(["q.gift"], "must end in"), (["q.xml", "--post=cook"], "give one of sm")]:
        with pytest.raises(CommandError, match=said):
            call_command("export", "questions", tmp_path / arguments[0], *arguments[1:])


def upload(client, name, content):
    file = io.BytesIO(content)
    file.name = name
    return client.post("/questions/import/", {"file": file}).url


def test_the_page_imports_only_the_keys_that_it_has_shown(client_for, administrator):
    client = client_for(administrator)
    url = upload(client, "q.xlsx", workbook(Paper=keyed(1, 2, "Deleted")))
    seal = client.post(url, {"keys:Paper": "1"}).context["seal"]
    for sent in ({"keys:Paper": "0", "skip_bad": "on"}, {"keys:Paper": "1"}, {"skip_bad": "on"}):
        assert "Nothing was imported" in client.post(url, sent | {"confirm": seal}).text
    assert not Question.objects.exists()
    for _click in range(2):
        done = client.post(url, {"keys:Paper": "1", "skip_bad": "on", "confirm": seal}, follow=True)
    assert "Left out: sheet “Paper”, row 4." in done.text
    assert [version.author for version in QuestionVersion.objects.all()] == [administrator] * 2


def test_the_export_follows_the_filter(client_for, instructor):
    services.add_question(None, s.SINGLE, topic="signals")
    services.add_question(None, s.NUMBER, topic="signals")
    client = client_for(instructor)
    assert "/questions/export.xml?kind=number" in client.get("/questions/?kind=number&page=1").text
    assert re.findall('type="(.*)"', client.get("/questions/export.xml?kind=number").text)[1:] == [
        "numerical"
    ]
    assert client.get("/questions/export.exe").status_code == 404


def test_outsiders_neither_import_nor_export(client_for, instructor, trainee, supervisor, make_user):
    url = upload(client_for(instructor), "q.txt", AIKEN.encode())
    for client in map(client_for, (trainee, supervisor)):
        for path in (url, "/questions/import/", "/questions/export.xlsx", "/questions/template.csv"):
            assert client.get(path).status_code == 403
    assert client_for(make_user("another", "instructor")).get(url).url == "/questions/import/"
    assert Upload.objects.count() == 1


def test_a_change_of_zone_needs_approving_again(instructor):
    imported("q.txt", AIKEN)
    services.approve(instructor, QuestionVersion.objects.get())
    assert counts(imported("q.txt", AIKEN, filing={"topic": "signals"})) == (0, 1, 0)
    assert selectors.examinable(topic="signals").exists()
    assert counts(imported("q.txt", AIKEN, filing={"zone": "SCR"})) == (0, 1, 0)
    assert not selectors.examinable().exists()


def test_a_files_own_weights_are_shown_to_the_approver_and_can_be_edited(client_for, instructor):
    imported("q.gift", r"Stop? {=Red\nflag ~%50%Yellow#Nearly}")
    client, url = client_for(instructor), Question.objects.get().get_absolute_url()
    assert "<strong>Yellow</strong> · Earns 50 per cent · Nearly" in client.get(url).text
    editor = client.get(f"{url}edit/")
    assert '<textarea name="words0"' in editor.text
    sent = {field.name: field.value() for field in editor.context["form"] if field.value()}
    client.post(f"{url}edit/", sent | {"weight1": "0"})
    assert credits(Question.objects.get().current.content) == {"Red\nflag": 1, "Yellow": 0}
    refused = client.post(f"{url}edit/", sent | {"right0": "on", "right1": "on", "read_version": 2})
    assert "Tick only one option" in refused.text
