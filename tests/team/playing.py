"""Ways to play a team exercise in a test."""

from interlocking import events as e
from scenarios.feed import line_for
from scenarios.files.script import parse_words
from scenarios.team.library import load_team
from scenarios.team.run import TeamRun

A, B, C, D = "sm-TMA", "sm-TMB", "sm-TMC", "sm-TMD"


def models(exercise="team-first-train", seed=0):
    team = TeamRun.start(load_team(exercise) if isinstance(exercise, str) else exercise, seed)
    for key in team.views:
        team.let_model_play(key)
    return team


def until(team, key, happens):
    """Runs on until an event at this post passes the test."""
    view = team.view(key)
    view.take_events()
    while not any(map(happens, view.take_events())):
        assert not team.ended, "it never happened"
        team.advance_to(max(team.next_due(), team.now + 1))


def rung(code, by):
    return lambda event: isinstance(event, e.Bell) and (event.code, event.sender) == (code, by)


def says(topic):
    return lambda event: getattr(getattr(event, "command", None), "topic", "") == topic


def passes(place):
    return lambda event: isinstance(event, e.HeadPassed) and event.place == place


def entered(event):
    return isinstance(event, e.TrainEntered)


def do(team, key, *lines):
    """The member takes the post, and sends these words from the desk."""
    team.take(key)
    for line in lines:
        assert team.act(key, parse_words(line.split(), team.view(key).kind)) is None, line


def wait(team, seconds):
    team.advance_to(team.now + seconds)


def finish(team, *back):
    for key in back:
        team.let_model_play(key)
    team.play_out()


def duties(team, key):
    return [finding.duty for finding in team.view(key).result.findings]


def outcome(team, key):
    return team.view(key).verdict.outcome


def all_through(team):
    return all(yard.progress.trains_gone == len(yard.plan.trains) for yard in team.yards.values())


def feed(team, key):
    view = team.view(key)
    return [line.text for event in view.take_events() if (line := line_for(view.exercise.yard, event))]


def first_train(team):
    return next(iter(team.views.values())).plan.trains[0].number
