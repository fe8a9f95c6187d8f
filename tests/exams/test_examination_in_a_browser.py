import re
from datetime import timedelta
from unittest.mock import Mock

import pytest
from django.http import Http404
from django.utils import timezone
from playwright.sync_api import expect as playwright_expect

from assessments.exams import answers, sittings
from assessments.exams.models import Item, Sitting
from tests.exams.conftest import place_of, url
from training.models import Assurance, Certificate, Duty, WorkingRules
from training.registers.services import enter

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]


def expect(locator):
    playwright_expect.set_options(timeout=15_000)
    return playwright_expect(locator)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def choose(page, words="Right"):
    page.locator("label.choice").filter(has=page.get_by_text(words, exact=True)).click()


def submit(page):
    press(page, "Finish the paper")
    press(page, "Submit")


def wait_for_worker(page):
    page.wait_for_function("() => navigator.serviceWorker.controller")


def seconds_left(page):
    minutes, seconds = page.locator("#clock").inner_text().split(":")
    return 60 * int(minutes) + int(seconds)


def test_an_examination_survives_going_offline_a_reload_and_a_wrong_clock(
    hall, candidate, page, sign_in, monkeypatch
):
    paper = hall.paper(3, essay=True)
    page.clock.set_system_time(timezone.now() + timedelta(days=400))
    sign_in(candidate).goto(url("paper", paper))
    press(page, "Start the paper")
    choose(page)
    expect(page.locator("#saved")).to_have_text("Saved")
    sitting = Sitting.objects.get()
    page.clock.set_system_time(timezone.now() - timedelta(days=3))

    wait_for_worker(page)
    page.context.set_offline(True)
    press(page, "Next")
    choose(page, "Wrong")
    choose(page)
    press(page, "4: Not answered")
    page.get_by_label("Your answer").fill("Written with no connection")
    expect(page.locator("#trouble")).to_contain_text("No connection")
    expect(page.locator("#tally")).to_have_text("Answered: 3 of 4. Not saved yet: 2.")
    page.locator(".language-switch button").click()
    press(page, "2: Not saved yet")
    expect(page.locator("legend")).to_contain_text("प्रश्न")
    assert Item.objects.filter(response__isnull=False).count() == 1

    # Chromium's pretence of being offline can let a request out while a page reloads.
    with monkeypatch.context() as patch:
        patch.setattr(answers, "save", Mock(side_effect=Http404))
        page.on("dialog", lambda dialog: dialog.accept())
        assert "x-offline-page" in page.reload().headers
        expect(page.locator("#saved")).to_have_text("Not saved yet")
        expect(page.locator("label.choice:has(:checked)")).to_contain_text("Right")
        expect(page.locator("#tally")).to_have_text("Answered: 3 of 4. Not saved yet: 2.")
        assert abs(seconds_left(page) - (sitting.deadline - timezone.now()).total_seconds()) < 30
    page.context.set_offline(False)
    expect(page.locator("#tally")).to_have_text("Answered: 3 of 4.")
    second = sitting.items.get(number=2)
    assert (second.response, second.revision) == (place_of(second, "Right"), 1)

    # The time runs out while an answer is held up.
    page.context.set_offline(True)
    press(page, "Next")
    choose(page)
    Sitting.objects.update(deadline=timezone.now() - timedelta(minutes=1))
    page.context.set_offline(False)
    expect(page.get_by_text("are not counted: 3.")).to_be_visible()
    expect(page.get_by_text("Answers received: 3 of 4.")).to_be_visible()
    sitting.refresh_from_db()
    assert (sitting.marks, sitting.timed_out, sitting.outcome) == (2, True, "pending")
    assert sitting.items.get(number=4).response == "Written with no connection"
    assert page.evaluate("sessionStorage.length") == 0


def test_answers_left_on_a_shared_pc_go_only_to_their_owner(hall, candidate, page, sign_in):
    paper, classmate = hall.paper(1), hall.enrol("classmate")
    own, other = (sittings.start(person, paper, 1) for person in (candidate, classmate))
    page.on("dialog", lambda dialog: dialog.accept())
    page.route(f"**/{own.pk}/sync/", lambda route: route.abort())
    sign_in(candidate).goto(own.get_absolute_url())
    choose(page, "Wrong")
    wait_for_worker(page)
    page.context.clear_cookies()
    sign_in(classmate).context.set_offline(True)
    page.goto(own.get_absolute_url())
    expect(page.get_by_text("No paper is open in this tab")).to_be_visible()
    page.context.set_offline(False)
    page.goto(other.get_absolute_url())
    page.unroute(f"**/{own.pk}/sync/")
    submit(page)
    expect(page.get_by_text("Answers received: 0 of 1.")).to_be_visible()

    # Meanwhile its owner has answered on another device, and that newer answer stands.
    hall.sit(paper, candidate, "R", submit=False)
    page.context.clear_cookies()
    sign_in(candidate).goto(own.get_absolute_url())
    expect(page.locator("#notices")).to_contain_text("answered on another device")
    expect(page.locator("label.choice:has(:checked)")).to_contain_text("Right")


def test_a_pass_ends_as_a_certificate_that_makes_the_person_fit(
    hall, candidate, principal, supervisor, put_under, page, sign_in
):
    staff, today = put_under(candidate, supervisor), timezone.localdate()
    for kind, more in (("pme", {"category": "A2"}), ("refresher", {})):
        enter(
            None,
            Certificate(staff=staff, kind=kind, issued_on=today, valid_to=today + timedelta(300), **more),
        )
    station, since = staff.headquarters, today - timedelta(30)
    enter(None, WorkingRules(station=station, edition="First", issued_on=since))
    enter(None, Duty(staff=staff, station=station, start=since))
    for kind in ("swr", "fog"):
        enter(None, Assurance(staff=staff, kind=kind, station=station, signed_on=today))
    paper = hall.paper(1, essay=True, certificate_kind="block", release="by-hand")

    def become(user, path):
        page.context.clear_cookies()
        sign_in(user).goto(path)

    become(candidate, staff.get_absolute_url())
    expect(page.locator(".verdict strong")).to_have_text("Not fit")
    page.goto(url("paper", paper))
    press(page, "Start the paper")
    choose(page)
    press(page, "Next")
    page.get_by_label("Your answer").fill("By the rule book")
    submit(page)
    expect(page.locator(".verdict")).to_have_text("Result pending")

    become(hall.instructor, url("marking", paper))
    page.get_by_label("Marks, out of 10").fill("8")
    press(page, "Save and go on")
    page.get_by_role("link", name="Candidates").click()
    page.on("dialog", lambda dialog: dialog.accept())
    press(page, "Release results (1)")
    expect(page.get_by_text("Awaits the officer")).to_be_visible()

    become(principal, url("home"))
    page.get_by_role("link", name=re.compile(candidate.name)).click()
    page.get_by_label("The holder has passed the test for it.").check()
    press(page, "Issue")
    expect(page.get_by_role("link", name="Test paper: Passed, 81.8%")).to_be_visible()
    page.goto(staff.get_absolute_url())
    expect(page.locator(".verdict strong")).to_have_text("Fit")


def test_options_stay_still_on_a_phone_while_an_answer_is_unsaved(hall, candidate, page, sign_in):
    page.set_viewport_size({"width": 360, "height": 740})
    sign_in(candidate).goto(sittings.start(candidate, hall.paper(1), 1).get_absolute_url())
    choose(page)
    expect(page.locator("#saved")).to_have_text("Saved")
    before = page.locator("#item").bounding_box()
    page.context.set_offline(True)
    choose(page, "Wrong")
    expect(page.locator("#saved")).to_have_text("Not saved yet")
    assert page.locator("#item").bounding_box() == before
