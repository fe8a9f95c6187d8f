"""Every exercise for the guard: by the model answer, by nobody, saved and resumed, and at random."""

import pytest

from scenarios.library import built_in_exercises
from tests.posts.guard import on_foot

pytestmark = pytest.mark.parametrize(
    "built_in",
    [each for each in built_in_exercises() if each.file.post == "guard"],
    ids=lambda each: each.file.id,
)


def test_the_model_answer_is_faultless_and_doing_nothing_fails(built_in):
    on_foot.check_model_answer(built_in)


def test_saving_and_resuming_changes_no_event(built_in):
    on_foot.check_resuming(built_in)


def test_random_actions_never_crash_a_run(built_in):
    for seed in range(3):
        on_foot.check_random_play(built_in, seed)


def test_hints_and_the_next_event_button_are_enough_to_pass(built_in):
    on_foot.check_hints(built_in)
