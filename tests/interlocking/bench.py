"""A railway with no colleagues, worked in the words of a script."""

from interlocking import commands as c
from interlocking import detection
from interlocking.panel import panel_view
from interlocking.railway import Railway
from scenarios.files.script import parse_words
from scenarios.library import load_station


class Bench:
    def __init__(self, station):
        self.railway = Railway.open(load_station(station))
        self.state = self.railway.state

    def refused(self, words):
        """The reason, or None if the SM's action was carried out."""
        refusal = self.railway.act(self.railway.station.code, parse_words(words.split()))
        return refusal and refusal.reason

    def do(self, *actions):
        for words in actions:
            assert self.refused(words) is None, words
        return self

    def other(self, post, command):
        refusal = self.railway.act(post, command)
        return refusal and refusal.reason

    def route(self, *names):
        for name in names:
            self.do(f"route {name}").wait(5)
        return self

    def line_clear_from(self, neighbour):
        assert self.other(neighbour, c.TurnInstrument(self.railway.station.code, "line-clear")) is None
        return self

    def fault(self, gear, fault="failed", on=True):
        assert self.other("maintainer", c.SetFault(gear, fault, on)) is None
        return self

    def wait(self, seconds):
        self.railway.advance_to(self.state.now + seconds)
        return self

    def occupy(self, *tracks):
        for track in tracks:
            detection.occupy(self.railway, track)
        return self

    def vacate(self, *tracks):
        for track in tracks:
            detection.vacate(self.railway, track)
        return self

    def shows(self, *signals):
        return " ".join(self.state.aspects[signal] for signal in signals)

    @property
    def panel(self):
        return panel_view(self.railway)
