"""Plays a team with the model at every post, and lets a test step in at one of them."""

from interlocking import events as e
from scenarios import feed
from scenarios.library import station_text
from scenarios.team.library import load_team, team_from_text
from scenarios.team.run import TeamRun


class Turn:
    def __init__(self, exercise, seed=0):
        self.team = TeamRun.start(load_team(exercise) if isinstance(exercise, str) else exercise, seed)
        self.sm = self.team.exercise.posts[0].key
        self.desk = self.team.view(self.sm)
        self.train = self.desk.plan.trains[0].number
        self.lines = {key: [] for key in self.team.views}
        for key in self.team.views:
            self.team.let_model_play(key)

    def until(self, key, due):
        """A person works this post as the model would, and stops short of the first such command."""
        view = self.team.view(key)
        self.team.take(key)
        while not self.team.ended:
            advice = view.advice()
            if advice and due(advice.command):
                return advice.command
            if advice:
                self.team.act(key, advice.command)
            self.team.advance_to(self.team.now + 2)
        raise AssertionError("the model never came to that")

    def do(self, key, *commands):
        self.team.take(key)
        for command in commands:
            assert self.team.act(key, command) is None

    def wait(self, seconds):
        self.team.advance_to(self.team.now + seconds)

    def heard(self, key):
        """Every line of this post's feed so far, but its own words."""
        view = self.team.view(key)
        for event in view.take_events():
            line = view.seat.line_for(view, event) if view.seat else feed.line_for(view.exercise.yard, event)
            if line and line.kind != "said":
                self.lines[key].append(line.text)
        return "\n".join(self.lines[key])

    def end(self, *idle):
        """The model goes on at every post but these. Gives each post's breaches."""
        for key in self.team.views:
            if key not in idle:
                self.team.let_model_play(key)
        self.team.play_out()
        return {key: {each.duty for each in view.result.findings} for key, view in self.team.views.items()}

    def outcome(self, key):
        return self.team.view(key).verdict.outcome

    @property
    def accident(self) -> e.Accident | None:
        return self.desk.railway.state.accident

    @property
    def all_arrived(self):
        return all(yard.progress.trains_gone == len(yard.plan.trains) for yard in self.team.yards.values())


def at(station, posts, trains="[{name: first, kind: express, direction: DN, offered: 0}]", more=""):
    text = (
        f"format: 1\nid: trial\ntitle: Trial\nstations: [{station}]\nposts: {posts}\nlight: day\n"
        f"minutes: 150\ntrains: {trains}\n{more}\n"
    )
    own = load_team("team-gate").station_texts[0] if station == "TMA" else station_text(station)
    return team_from_text(text, (own,))


def says(topic):
    return lambda command: getattr(command, "topic", "") == topic


def phones(report):
    return lambda command: getattr(command, "report", "") == report


def is_a(kind):
    return lambda command: isinstance(command, kind)
