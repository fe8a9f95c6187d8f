import pytest
from playwright.sync_api import expect

from assessments.questions import selectors, services
from assessments.questions.dealing import as_written, posed, solution
from tests.questions import samples as s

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
