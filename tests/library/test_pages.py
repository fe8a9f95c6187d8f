import re
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.template import Context, Template

import training.rules
from assessments.authoring.models import Scenario
from assessments.rules import coverage, uses
from assessments.rules.summaries import summaries
from rulebook.books.citations import read_citations
from rulebook.library.models import Edition
from scenarios.library import station_text
from tests.library.books import GSR, SWR, pdf_of
from training.models import Amendment, Zone
from training.rules.catalogue import CERTIFICATE_KINDS
from training.rules.figures import DEFINITIONS

SECOND = GSR.replace("on foot", "by bicycle").replace("Sundays", "Mondays")
EDITION = "books/gsr-scr/editions/2/"


@pytest.fixture
def two_editions(imported):
    Zone.objects.get_or_create(code="SCR", defaults={"name": "South Central Railway"})
    imported(GSR)
    imported(SECOND)


def test_with_no_book_a_citation_opens_our_summary_and_says_how_to_import(client_for, trainee):
    page = client_for(trainee).get("/rules/cited/", {"c": "SR 3.78.2(a)"}).text
    assert "three learning trips" in page
    assert "an administrator imports" in page


def test_a_citation_opens_the_whole_rule_with_its_clause_marked(imported, client_for, trainee):
    imported(GSR.replace("kettle", "<script>kettle"))
    link = Template("{% load rules %}{{ c|cited }}").render(Context({"c": "GR 3.68(1)(d); <b>"}))
    assert "<b>" not in link
    page = client_for(trainee).get(re.search('href="(.*?)"', link)[1]).text
    assert re.findall('<p class="cited".*?>(.*?)</p>', page) == ["(d) ring the maintainer."]
    assert "&lt;script&gt;kettle" in page


@pytest.mark.parametrize(
    ("query", "number"),
    [("s.r.3.69.3", "SR 3.69.3"), ("3.68.", "GR 3.68"), ("2.1", "2.1"), ("hinges", "App A 1")],
)
def test_search_by_number_or_words(imported, client_for, trainee, query, number):
    imported(GSR)
    imported(SWR)
    assert [r.number for r in client_for(trainee).get("/rules/", {"q": query}).context["page"]] == [number]


@pytest.mark.parametrize(
    "words", ["\0", ";", "(((", "9" * 5000, "GR 3.68(²)", "App II 1-99", "SWR 0.0"], ids=len
)
def test_odd_words_break_no_page(imported, client_for, trainee, words):
    imported(GSR)
    for path in ("", "cited/", "books/gsr-scr/rule/"):
        assert client_for(trainee).get(f"/rules/{path}", dict.fromkeys("qcn", words)).status_code in (
            200,
            404,
        )


def test_checking_an_upload_saves_nothing(client_for, administrator):
    sent = {"file": SimpleUploadedFile("a.txt", SWR.encode()), "check": ""}
    assert "5 new" in client_for(administrator).post("/rules/import/", sent).text
    assert not Edition.objects.exists()


def test_an_edition_names_what_cites_each_change(two_editions, client_for, instructor, monkeypatch):
    question = uses.Use("question", "On clocks", "/", "", frozenset(read_citations("GR 4.01")))
    monkeypatch.setattr(uses, "_sources", [])
    uses.register_uses(lambda: [question])
    piloting, clocks = client_for(instructor).get(f"/rules/{EDITION}").context["changes"]
    assert [run for run in piloting["runs"] if run[0] != "same"] == [
        ("old", "on foot."),
        ("new", "by bicycle."),
    ]
    assert {"sm", "lp"} <= {use.post for use in piloting["uses"]}
    assert "gateman" not in {use.post for use in piloting["uses"]}
    assert clocks["uses"] == [question]
    assert next(line for line in coverage.coverage_of("sm") if line.number == "GR 4.01").questions == [
        question
    ]


def test_coverage_counts_only_the_posts_own_exercises(db):
    def covered(post):
        return {line.number for line in coverage.coverage_of(post) if line.is_covered}

    assert {"GR 3.69", "GR 8.03", "GR 14.07"} <= covered("sm")
    assert not {"GR 16.08", "GR 1.01"} & covered("sm")
    assert {"GR 16.08", "App II"} <= covered("gateman")
    assert covered("engineering") == set()


def test_a_published_scenario_cites_its_procedures_rules_and_its_local_duties(instructor):
    text = (
        "format: 1\nid: own\ntitle: Our own\nstation: DMK\nprocedures: [fog-station]\n"
        "trains: [{name: a, kind: goods, direction: DN}]\n"
        "local_duties: [{says: Look., source: GR 4.01, never: reset}]\n"
    )
    scenario = Scenario.objects.create(author=instructor, draft={})
    scenario.versions.create(
        number=1,
        revision=0,
        post="sm",
        text=text,
        station_text=station_text("DMK"),
        report={},
        published_by=instructor,
    )
    (own,) = [use for use in uses.all_uses() if use.title == "Our own"]
    assert set(read_citations("GR 4.01; SR 3.61.9(4); DMK SWR 6.2")) <= own.citations
    assert read_citations("SR 3.69.3")[0] not in own.citations


def test_every_rule_that_the_records_cite_has_a_summary():
    cited = {kind.rule for kind in CERTIFICATE_KINDS.values()}
    cited |= {figure.rule for each in DEFINITIONS.values() for figure in (each.default, *each.zones.values())}
    for path in Path(training.rules.__file__).parent.glob("*.py"):
        cited |= set(re.findall(r'"((?:[GS]R \d|Appendix )[^"]*)"', path.read_text(encoding="utf-8")))
    assert [text for text in cited if not set(read_citations(text)) <= summaries().keys()] == []


@pytest.mark.browser
def test_an_administrator_imports_an_edition_and_enters_its_amendment(imported, sign_in, administrator):
    Zone.objects.get_or_create(code="SCR", defaults={"name": "South Central Railway"})
    imported(GSR)
    page = sign_in(administrator)
    page.get_by_role("link", name="Rules", exact=True).click()
    page.get_by_role("link", name="Import a rule book").click()
    page.get_by_label("File").set_input_files(
        {"name": "a.pdf", "mimeType": "application/pdf", "buffer": pdf_of(SECOND)}
    )
    page.get_by_role("button", name="Import", exact=True).click()
    page.get_by_role("link", name="Enter it in the assurance register").click()
    page.get_by_label("Amendment number").fill("22")
    page.get_by_label("Issued on").fill("2025-01-02")
    page.get_by_role("button", name="Save").click()
    page.wait_for_url("**/amendments/")
    amendment = Amendment.objects.get()
    assert (str(amendment), amendment.summary) == ("G&SR 22", "SR 3.69.3, GR 4.01")
