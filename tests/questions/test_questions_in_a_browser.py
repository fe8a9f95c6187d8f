import pytest
from playwright.sync_api import expect

from assessments.questions import selectors, services
from assessments.questions.dealing import as_written, posed, solution
from tests.questions import samples as s
from tests.questions.files import keyed, workbook

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]


def test_a_question_is_written_tried_and_approved(sign_in, instructor):
    page = sign_in(instructor)
    page.goto("/questions/")
    page.get_by_label("Kind of new question").select_option("ordering")
    page.get_by_role("button", name="New question").click()
    page.locator("[name=text]").fill("Put <b>these</b> in order.")
    for row, step in enumerate(("Ask", "Despatch", "Close")):
        page.locator(f"[name=words{row}]").fill(step)
    page.get_by_role("button", name="More rows").click()
    page.get_by_label("Or a new topic").fill("Our own")
    page.get_by_role("button", name="Save").click()
    page.get_by_text("Try it as a trainee would").click()
    trial = page.locator("[data-trial]")
    expect(trial).to_contain_text("Put <b>these</b> in order.")
    for step in ("Ask", "Close", "Close", "Despatch", "Close"):
        trial.get_by_role("button", name=step).click()
    page.get_by_role("button", name="Check").click()
    expect(trial.locator(".callout")).to_have_text("Right")
    page.goto("/questions/?state=waiting")
    page.get_by_label("I have checked this one").check()
    page.get_by_role("button", name="Approve those ticked").click()
    expect(page.get_by_text("1 question approved.")).to_be_visible()
    assert selectors.examinable(topic="Our own").count() == 1


def test_the_browser_marks_as_the_server_does(sign_in, instructor):
    page = sign_in(instructor)
    page.goto(services.add_question(None, s.SINGLE, topic="signals").get_absolute_url())
    cases = [
        [posed(c, as_written(c), "en"), solution(c, as_written(c), "en"), given] for c, given, _ in s.MARKS
    ]
    script = """async (cases) => {
        const { mark } = await import("/static/lineclear/questions/marking.js");
        return cases.map((each) => mark(...each));
    }"""
    assert page.evaluate(script, cases) == [earned for *_, earned in s.MARKS]


def test_a_workbook_is_asked_about_previewed_and_imported(sign_in, instructor):
    page = sign_in(instructor)
    page.goto("/questions/")
    page.get_by_role("link", name="Import").click()
    file = {
        "name": "q.xlsx",
        "mimeType": "application/octet-stream",
        "buffer": workbook(Paper=keyed(1, 0, "Deleted")),
    }
    page.locator("[type=file]").set_input_files(file)
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_label("The first option is 1")).to_be_disabled()
    page.get_by_label("The first option is 0").check()
    page.get_by_label("Leave these out").check()
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_role("row", name="Lamp 0?")).to_contain_text("Green")
    page.get_by_role("button", name="Import this file").click()
    expect(page.get_by_text("2 new, 0 changed")).to_be_visible()
    assert selectors.current_versions(topic="Paper").count() == 2
