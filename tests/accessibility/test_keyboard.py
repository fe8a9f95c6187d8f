"""A trainee's main path with no pointer: every step is a key, and focus is always to be seen."""

import pytest
from playwright.sync_api import expect

from assessments.attempts import services
from assessments.attempts.models import Move
from assessments.study.models import Item

pytestmark = pytest.mark.browser

MOST_TABS = 100
HAS_FOCUS = "(element) => element === document.activeElement"
FOCUS = """() => {
  const element = document.activeElement, box = element.getBoundingClientRect();
  if (element === document.body) return null;
  const outlined = [element, element.closest("label"), ...element.children].some((each) =>
    each && getComputedStyle(each).outlineStyle !== "none");
  const onScreen = box.bottom > 0 && box.top < innerHeight && box.width > 0;
  return { html: element.outerHTML.slice(0, 120), seen: outlined && onScreen };
}"""


class Keys:
    def __init__(self, page):
        self.page = page

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def reach(self, target, key="Tab"):
        """Presses `key` until `target` has the focus, which must show at each stop."""
        element = target.element_handle()
        for _ in range(MOST_TABS):
            if element.evaluate(HAS_FOCUS):
                return
            self.press(key)
            focus = self.page.evaluate(FOCUS)
            assert focus is None or focus["seen"], focus
        pytest.fail(f"{key} does not reach {target}")

    def use(self, role, name, key="Enter"):
        self.reach(self.page.get_by_role(role, name=name, exact=True).first)
        self.press(key)

    def fill(self, label, text):
        self.reach(self.page.get_by_label(label))
        self.page.keyboard.type(text)

    def saved(self, moves):
        self.page.locator(f'main[data-seq="{moves}"]').wait_for(state="attached")


def test_a_trainee_signs_in_works_the_desk_and_answers(page, trainee, password, questions, monkeypatch):
    monkeypatch.setattr(services.secrets, "randbelow", lambda _: 1)
    questions(1)
    keys = Keys(page)
    page.goto("/login/")
    keys.fill("User name", trainee.username)
    keys.fill("Password", password)
    keys.press("Enter")
    page.wait_for_url("**/study/")

    keys.use("link", "Skip to the page")
    keys.press("Tab")
    expect(page.locator("main :focus")).to_have_count(1)
    keys.use("button", "Start here")
    page.get_by_role("dialog", name="Taking over").wait_for()
    keys.use("checkbox", "Untimed plunger: mark pauses and send each code with buttons", "Space")
    keys.use("button", "Go to the desk")
    keys.saved(1)
    keys.press("p")
    keys.saved(2)

    keys.press("[", "Space")
    keys.use("button", "Send the code to SZY")
    keys.saved(3)
    keys.press("d")
    home = page.get_by_role("button", name="Home 2")
    keys.reach(home, "ArrowLeft")
    keys.press("Enter", "Escape")
    expect(home).to_be_focused()
    keys.press("Enter")
    keys.reach(page.locator('[data-control="route 2-L2"]'), "ArrowDown")
    keys.press("Enter")
    keys.saved(4)
    acts = Move.objects.filter(kind=Move.Kind.ACT).order_by("seq")
    assert [move.words for move in acts] == [["bell", "SZY", "1"], ["route", "2-L2"]]

    # From the diagram, Tab passes every other control of the desk on its way round: none traps it.
    keys.use("button", "Hand over")
    keys.use("button", "End the exercise")
    page.wait_for_url("**/debrief/")
    keys.use("link", "Today")
    page.wait_for_url("**/study/")
    keys.use("link", "Start the questions")
    keys.reach(page.get_by_role("radio").first)
    keys.press("Space")
    keys.use("button", "Check my answer")
    page.get_by_text("It is at ON.").wait_for()
    keys.use("button", "Next")
    page.get_by_text("Every answer is saved.").wait_for()
    assert Item.objects.get().answered_at


def test_hidden_focus_and_a_trap_are_caught(page):
    button = page.get_by_role("button", name="Sign in", exact=True)
    page.goto("/login/")
    button.evaluate("(button) => { button.style.outline = 'none'; }")
    with pytest.raises(AssertionError, match="Sign in"):
        Keys(page).reach(button)
    page.get_by_label("Password").focus()
    page.evaluate("() => addEventListener('keydown', (event) => event.preventDefault())")
    with pytest.raises(pytest.fail.Exception, match="does not reach"):
        Keys(page).reach(button)
