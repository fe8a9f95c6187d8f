from datetime import timedelta
from unittest.mock import Mock

import pytest
from django.http import Http404
from django.utils import timezone

from assessments.exams import sittings
from assessments.study import answering
from assessments.study.models import Card, Item
from tests.exams.conftest import Hall

pytestmark = pytest.mark.browser


def pick(page, option):
    page.get_by_label(option).check()
    page.get_by_role("button", name="Check my answer").click()
    page.get_by_text("It is at ON.").wait_for()
    page.get_by_role("button", name="Next").click()


def credits_of(person):
    return list(Item.objects.filter(set__user=person).values_list("credit", flat=True))


def test_practice_goes_on_offline_through_a_reload_and_catches_up(
    page, sign_in, trainee, questions, monkeypatch
):
    questions(3)
    page.set_viewport_size({"width": 360, "height": 740})
    page.add_init_script("const real = Date.now; Date.now = () => real() - 400 * 86400e3;")
    sign_in(trainee).get_by_text("Kept on this device").wait_for()

    page.context.set_offline(True)
    # Chromium's pretence of being offline can let a request out while a page reloads.
    take_answers = answering.take_answers
    monkeypatch.setattr(answering, "take_answers", Mock(side_effect=Http404))
    page.get_by_role("link", name="Start the questions").click()
    page.locator("#no-connection").wait_for()
    pick(page, "Stop dead")
    pick(page, "Go on")
    page.reload()
    page.get_by_text("Question 3 of 3").wait_for()
    page.get_by_text("2 answers are not saved yet.").wait_for()
    page.get_by_role("button", name="I do not know").click()
    page.get_by_role("button", name="Next").click()
    page.get_by_text("1 of 3 right").wait_for()
    assert page.get_by_text("Not saved yet", exact=True).count() == 3
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert credits_of(trainee) == [None] * 3

    monkeypatch.setattr(answering, "take_answers", take_answers)
    page.context.set_offline(False)
    page.get_by_text("Every answer is saved.").wait_for()
    assert page.get_by_text("Not saved yet", exact=True).count() == 0
    assert credits_of(trainee) == [1, 0, 0]
    assert Card.objects.count() == 3
    assert not Item.objects.filter(answered_at__lt=timezone.now() - timedelta(hours=1)).exists()

    # Closing the browser signs a shared device out, with no word to the server.
    lasting = [cookie for cookie in page.context.cookies() if cookie["expires"] > 0]
    page.context.clear_cookies()
    page.context.add_cookies(lasting)
    page.goto("/study/offline/")
    page.get_by_text("No questions are open on this device").wait_for()


def test_a_shared_phone_shows_nothing_after_sign_out_and_keeps_unsent_answers(
    page, sign_in, trainee, other_trainee, questions
):
    def sign_out():
        page.locator(".account-menu summary").click()
        page.get_by_role("button", name="Sign out").click()
        page.wait_for_url("**/login/")

    questions(2)
    sign_in(trainee).get_by_text("Kept on this device").wait_for()
    page.get_by_role("link", name="Start the questions").click()
    page.get_by_text("Question 1 of 2").wait_for()
    own_page = page.url
    page.evaluate("() => { window.fetch = () => Promise.reject(new TypeError('no signal')); }")
    pick(page, "Stop dead")
    page.get_by_text("1 answer is not saved yet.").wait_for()
    sign_out()

    page.context.set_offline(True)
    page.goto(own_page)
    page.get_by_text("No questions are open on this device").wait_for()
    assert "signals" not in page.content()
    assert trainee.name not in page.content()
    page.context.set_offline(False)

    sign_in(other_trainee).get_by_text("Kept on this device").wait_for()
    sign_out()
    assert credits_of(trainee) == credits_of(other_trainee) == [None, None]
    sign_in(trainee).get_by_text("1 of 2 answered").wait_for()
    assert credits_of(trainee) == [1, None]


def test_with_no_service_worker_an_open_page_still_works_and_a_lost_receipt_counts_once(
    page, sign_in, trainee, questions
):
    questions(1)
    page.add_init_script("delete Navigator.prototype.serviceWorker")  # as on plain HTTP
    sign_in(trainee).get_by_text("Do not reload").wait_for()
    page.get_by_role("link", name="Start the questions").click()
    page.route("**/answers/", lambda route: (route.fetch(), route.abort()))
    pick(page, "Stop dead")
    page.get_by_text("will be sent when the connection is back").wait_for()
    taken = Item.objects.get().answered_at
    page.unroute_all(behavior="wait")
    page.evaluate("dispatchEvent(new Event('online'))")
    page.get_by_text("Every answer is saved.").wait_for()
    assert (Item.objects.get().answered_at, credits_of(trainee)) == (taken, [1])


def test_opening_a_paper_closes_practice_in_another_tab(
    page, sign_in, trainee, instructor, make_user, questions
):
    questions(1)
    hall = Hall(instructor, make_user)
    hall.enrol(trainee)
    paper = hall.paper(1)
    sign_in(trainee).get_by_role("link", name="Start the questions").click()
    page.get_by_text("Question 1 of 1").wait_for()
    page.context.new_page().goto(sittings.start(trainee, paper, 1).get_absolute_url())
    page.get_by_text("These questions are closed").wait_for()
    assert "Stop dead" not in page.evaluate("JSON.stringify(localStorage)")


def test_a_browser_that_stores_nothing_says_so_and_still_sends(page, sign_in, trainee, questions):
    questions(1)
    page.add_init_script("Storage.prototype.setItem = () => { throw new Error('full'); }")
    sign_in(trainee).get_by_text("Do not reload").wait_for()
    page.get_by_role("link", name="Start the questions").click()
    page.get_by_text("Question 1 of 1").wait_for()
    page.context.set_offline(True)
    pick(page, "Stop dead")
    page.get_by_text("leave this page open").wait_for()
    page.context.set_offline(False)
    page.get_by_text("Every answer is saved.").wait_for()
    assert credits_of(trainee) == [1]
