"""Retakes docs/images on a demo site of its own: python -m tests.manual.screenshots"""

import io
import os
import re
import shutil
import tempfile
from pathlib import Path

import django
from PIL import Image
from playwright.sync_api import sync_playwright

from tests.conftest import _CHROMIUM_FLAGS
from tests.operations.sites import ROOT, Site

DESK, PHONE = {"width": 1366, "height": 768}, {"width": 360, "height": 740}
# For each trainee on the wall: the word that they have got to, and what they leave out.
_AT_THE_WALL = [("watch", ""), ("4", "watch"), ("route", ""), ("4", "enter"), ("4", "")]


class Camera:
    def __init__(self, page):
        self.page = page

    def sign_in(self, role):
        self.page.context.clear_cookies()
        self.page.goto("/login/")
        self.press(f"Sample {role}")
        self.page.wait_for_url(lambda url: "/login/" not in url)

    def press(self, name):
        self.page.get_by_role("button", name=name).first.click()

    def follow(self, name):
        self.page.get_by_role("link", name=name).first.click()

    def take(self, name):
        self.page.wait_for_load_state()
        self.page.mouse.move(0, 0)
        self.page.wait_for_timeout(1500)  # scripts draw the posts and the wall
        picture = Image.open(io.BytesIO(self.page.screenshot())).convert("RGB")
        # The octree keeps a small lamp's colour, which a median cut would merge into its background.
        small = picture.quantize(256, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)
        small.save(ROOT / "docs/images" / f"{name}.png", optimize=True)


def play(attempt, until=lambda words: False, leave_out=""):
    """Follows the adviser, from a stopped clock, but for the lines that match `leave_out`."""
    from assessments.attempts import services
    from scenarios.files.script import to_words

    attempt, run = services.make_move(attempt, attempt.moves_made + 1, "speed", ["0"])
    while not attempt.ended_at:
        advice = run.advice()
        words = to_words(advice.command, attempt.post) if advice else []
        if words and until(words):
            break
        acts = words and not (leave_out and re.match(leave_out, " ".join(words)))
        move = ("act", words) if acts else ("skip", [])
        attempt, run = services.make_move(attempt, attempt.moves_made + 1, *move)
    return attempt


def begin(exercise):
    from assessments.attempts import services
    from scenarios.library import load_exercise
    from training.models import User

    trainee = User.objects.get(username="sample-trainee")
    return services.start_attempt(trainee, load_exercise(exercise), "practice", seed=1)


def trainee(camera, page):
    camera.sign_in("Trainee")
    page.set_viewport_size(PHONE)
    camera.press("हिन्दी")
    camera.take("today-hindi")
    page.goto(play(begin("gate-kk97"), lambda words: words[0] == "show").get_absolute_url())
    camera.take("gate-hindi")
    page.set_viewport_size(DESK)

    camera.sign_in("Trainee")
    page.goto("/exercises/?post=sm")
    camera.press("Start here")
    camera.press("Go to the desk")
    camera.press("Next event")
    camera.take("first-train")
    page.goto(play(begin("no-lv-board"), lambda words: words[-1] == "6-2").get_absolute_url())
    camera.take("desk")
    page.goto(play(begin("normal-dmk"), leave_out="watch").get_absolute_url())
    camera.take("debrief")

    page.goto("/exams/")
    camera.follow("Sample block competency examination")
    camera.press("Start the paper")
    camera.take("sitting")


def class_at_work():
    from assessments.classroom.selectors import sample_batch, trainees_of
    from assessments.live import joining, rounds
    from scenarios.library import load_exercise
    from training.models import User

    live_class = joining.open_class(User.objects.get(username="sample-instructor"), sample_batch())
    round_ = rounds.start_round(live_class, load_exercise("normal-dmk"), "practice")
    people = trainees_of(sample_batch()).exclude(username="sample-trainee")
    for person, (stop, leave_out) in zip(people, _AT_THE_WALL, strict=False):
        attempt = rounds.desk_for(joining.join(person, live_class.code), round_).attempt
        play(attempt, lambda words, stop=stop: stop in words, leave_out)
    return live_class


def instructor(camera, page):
    from tests.assessments.conftest import Hands

    camera.sign_in("Instructor")
    camera.follow("Sample batch")
    camera.take("batch")
    camera.follow("Sample weekly test")
    camera.take("results")
    page.goto(f"/live/{class_at_work().pk}/")
    camera.take("wall")

    camera.follow("Authoring")
    camera.press("New scenario")
    page.get_by_label("Title", exact=True).fill("A failed Home, then no LV board")
    camera.press("Add a train")
    camera.press("Add a train")
    Hands(page).control("signal 2").click()
    page.get_by_role("menuitem", name="will not come OFF").first.click()
    camera.press("Give a train a fault")
    page.get_by_role("heading", name="Faults", exact=True).evaluate("heading => heading.scrollIntoView()")
    page.mouse.wheel(0, -40)
    camera.take("authoring")


def records(camera, page):
    camera.sign_in("Supervisor")
    camera.take("fit-today")
    camera.follow("Sample SM 3")
    camera.take("person")
    camera.sign_in("Administrator")
    page.goto("/figures/")
    camera.take("figures")


def main():
    with tempfile.TemporaryDirectory() as folder:
        site = Site(Path(folder))
        # Playwright keeps an event loop in this thread, which Django takes for asynchronous code.
        os.environ.update(site.environment, DJANGO_ALLOW_ASYNC_UNSAFE="true")
        with site.serving("--demo") as server, sync_playwright() as playwright:
            address = next(found[0] for line in server.stdout if (found := re.search(r"http://\S+", line)))
            django.setup()
            browser = playwright.chromium.launch(
                executable_path=shutil.which("chromium"), args=_CHROMIUM_FLAGS
            )
            page = browser.new_page(base_url=address, viewport=DESK)
            for tour in (records, trainee, instructor):
                tour(Camera(page), page)


if __name__ == "__main__":
    main()
