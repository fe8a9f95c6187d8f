"""axe-core over the demo site, with every WCAG 2.1 A and AA rule and none switched off."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.urls import reverse

from assessments.attempts import services
from assessments.attempts.models import Attempt
from assessments.classroom.selectors import sample_batch
from assessments.exams import sittings
from assessments.live.models import LiveClass
from scenarios.library import load_exercise
from training import extensions
from training.accounts.models import User
from training.demo import make_demo_site

pytestmark = pytest.mark.browser

WCAG = {
    "runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"],
    "resultTypes": ["violations"],
    # axe would copy style sheets into the page, which the security policy refuses. Only its experimental
    # orientation rule reads them, and it runs no experimental rule by default.
    "preload": {"assets": ["media"]},
}
OTHER_POSTS = ["lp-first-run", "gate-first-train", "guard-first-start", "pointsman-first-train"]
PHONE, DESK = {"width": 360, "height": 740}, {"width": 1366, "height": 768}


def violations(page):
    # Only the violations are brought back: the whole report takes longer to carry than to make.
    if not page.evaluate("() => 'axe' in window"):
        page.evaluate(Axe().axe_script)
    found = page.evaluate("async (options) => (await axe.run(options)).violations", WCAG)
    return [(rule["id"], node["html"][:120]) for rule in found for node in rule["nodes"]]


class Audit:
    """Gathers the faults of many pages, so that one run shows them all."""

    def __init__(self, page):
        self.page, self.faults, self.seen = page, [], set()

    def sign_in(self, role):
        self.page.context.clear_cookies()
        self.page.goto("/login/")
        self.page.locator(f'button[value="sample-{role}"]').click()
        self.page.locator(".site-nav").wait_for()
        return User.objects.get(username=f"sample-{role}")

    def check(self):
        self.faults += [(self.page.url, *fault) for fault in violations(self.page)]
        if self.page.evaluate("() => document.documentElement.scrollWidth > innerWidth"):
            self.faults.append((self.page.url, "scrolls sideways"))

    def visit(self, *paths, ready="main"):
        for path in paths:
            assert self.page.goto(path).ok, path
            self.page.locator(ready).first.wait_for()
            self.check()

    def visit_navigation(self, user):
        names = [entry.url_name for entry in extensions.navigation_for(user)]
        self.visit(*(reverse(name) for name in names if name not in self.seen))
        self.seen.update(names)

    def go_on_duty(self, user, exercise, button, *, briefing=False):
        attempt = services.start_attempt(user, load_exercise(exercise), "practice", seed=1)
        self.page.goto(reverse("assessments:desk", args=[attempt.pk]))
        self.page.locator("#briefing[open]").wait_for()
        if briefing:
            self.check()
        self.page.get_by_role("button", name=button).click()
        self.page.locator('main[data-seq="1"]').wait_for(state="attached")
        self.check()
        self.page.goto("about:blank")
        return attempt


@pytest.fixture
def audit(page):
    for step in [*extensions.setup_steps(), make_demo_site, *extensions.demo_makers()]:
        step()
    return Audit(page)


def test_the_main_pages_of_every_role_have_no_violation(audit, page):
    """One test, because the demo site takes seconds to make."""
    audit.visit("/login/")
    batch = sample_batch()
    finished, open_now = batch.papers.order_by("pk")

    page.set_viewport_size(PHONE)
    trainee = audit.sign_in("trainee")
    audit.visit_navigation(trainee)
    page.goto("/study/")
    audit.visit(
        page.get_by_role("link", name="Start the questions").get_attribute("href"), ready="text=Question 1"
    )
    for exercise in OTHER_POSTS:
        audit.go_on_duty(trainee, exercise, "Go on duty")

    page.set_viewport_size(DESK)
    attempt = audit.go_on_duty(trainee, "no-lv-board", "Go to the desk", briefing=True)
    services.close_attempt(Attempt.objects.get(pk=attempt.pk))
    audit.visit(attempt.get_absolute_url(), ready="#mimic svg")
    audit.visit(reverse("exams:sitting", args=[sittings.start(trainee, open_now, 1).pk]), ready="#item *")

    audit.visit_navigation(audit.sign_in("instructor"))
    audit.visit(batch.get_absolute_url())
    audit.visit(finished.get_absolute_url(), reverse("exams:new", args=[batch.pk]))
    audit.visit(LiveClass.objects.get().get_absolute_url(), ready="text=Sample Recruit 1")

    audit.visit_navigation(audit.sign_in("supervisor"))
    audit.visit_navigation(audit.sign_in("administrator"))
    page.get_by_role("button", name="हिन्दी").click()
    page.locator("html[lang=hi]").wait_for()
    audit.visit("/records/")
    assert audit.faults == []


def test_a_page_with_faults_is_caught(page):
    page.goto("/login/")
    page.evaluate("""() => {
        document.querySelector("label[for=id_username]").remove();
        document.querySelector(".site-footer").style.color = "#aaa";
        document.querySelector(".brand img").removeAttribute("alt");
    }""")
    assert {rule for rule, _ in violations(page)} == {"label", "color-contrast", "image-alt"}
