"""The guard's page in a real browser, at the size of a phone."""

import pytest
from playwright.sync_api import expect

from tests.posts.guard.on_foot import pass_by_clicking

pytestmark = pytest.mark.browser


def test_an_exercise_is_passed_by_clicking(page, sign_in, trainee):
    expect(pass_by_clicking(page, sign_in, trainee, "guard-first-start")).to_contain_text("Passed")
    expect(page.get_by_role("img", name="What you can see")).to_be_visible()
