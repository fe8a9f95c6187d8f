"""The demo site's live class: open, with one round played by sample people."""

from assessments.attempts import services
from assessments.attempts.models import Mode, Move
from assessments.classroom.selectors import sample_batch, trainees_of
from assessments.live import joining, rounds
from scenarios.files.script import to_words
from scenarios.library import load_exercise
from training.accounts.models import User

_SLIPS = ("", "show")  # what each of the sample gatemen leaves out


def make_sample_class() -> None:
    batch = sample_batch()
    live_class = joining.open_class(User.objects.get(username="sample-instructor"), batch)
    round_ = rounds.start_round(live_class, load_exercise("gate-first-train"), Mode.PRACTICE)
    people = trainees_of(batch).exclude(username="sample-trainee")
    for person, left_out in zip(people, _SLIPS, strict=False):
        desk = rounds.desk_for(live_class.members.create(user=person), round_)
        assert desk
        attempt, run = desk.attempt, services.resume(desk.attempt)
        while not attempt.ended_at:
            advice = run.advice()
            words = to_words(advice.command, attempt.post) if advice else []
            move = (Move.Kind.ACT, words) if words and words[0] != left_out else (Move.Kind.SKIP, [])
            attempt, run = services.make_move(attempt, attempt.moves_made + 1, *move)
    rounds.end_round(round_)
