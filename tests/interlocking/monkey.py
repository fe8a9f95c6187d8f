"""A Station Master who acts at random, in the words of a script, and checks the engine after each action."""

import json
import pickle
import random
import signal
from collections import Counter
from contextlib import contextmanager
from typing import get_args

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from interlocking.block import BELL_CODES
from interlocking.outside import outside_view
from interlocking.panel import is_free, panel_view
from interlocking.railway import counters_of
from scenarios import snapshot
from scenarios.files.script import ActionError, parse_words
from scenarios.messages import TOPICS, role_of
from scenarios.runner import Run
from scenarios.stationery import FORMS, REGISTERS

# These let a train move with no signal, or set aside a lock on the SM's word. Forms do so too.
UNSIGNALLED_TOPICS = {
    "line-clear",
    "reset-counter",
    "verify-track",
    "pass-ib",
    "set-back",
    "proceed-signal",
    "use-emergency-key",
}
WRONG_SIDE_FAULTS = {"stuck-off", "overshoots", "parts-and-rolls", "runaway"}
HANG_SECONDS = 20


@contextmanager
def watchdog():
    def hung(*_):
        raise TimeoutError("the run hangs")

    if not hasattr(signal, "setitimer"):
        yield lambda: None
        return
    before = signal.signal(signal.SIGVTALRM, hung)
    try:
        yield lambda: signal.setitimer(signal.ITIMER_VIRTUAL, HANG_SECONDS)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)


class Monkey:
    """With `signalled`, it makes signalled moves only, and gear fails on the safe side only."""

    def __init__(self, exercise, seed, *, signalled):
        self.dice, self.signalled = random.Random(seed), signalled
        self.run = run = Run.start(exercise, seed, coached=True)
        self.station, self.layout, self.table = run.railway.station, run.railway.layout, run.railway.table
        self.gear = gear.catalogue(exercise.yard)
        self.tally, self.log, self.twin, self.pending = Counter(), [], None, []
        self.mischief = self.dice.choice((0.03, 0.15, 0.4, 0.8))
        if signalled:  # a gate that no signal protects is kept shut
            for name in {name for section in self.layout.sections.values() for name in section.gates}:
                run.perform(name, c.WorkGate(name, closed=True))
                del run.progress.colleagues[name]
            run.railway.events.clear()

    def play(self, most):
        with watchdog() as wind:
            while self.run.result is None and self.tally["commands"] < most:
                wind()
                self._step()
            if not self.run.exercise.file.free:
                wind()
                self.run.play_out()
        return self.tally

    def _step(self):
        run, dice = self.run, self.dice
        if dice.random() < 0.01:
            saved = json.loads(json.dumps(snapshot.save_run(run)))
            run.take_events()
            self.twin, self.twin_until = snapshot.resume_run(run.exercise, saved), len(self.log) + 30
            self.tally["resumed"] += 1
        command, until = self._command(), run.now + dice.choice((0, 0, 1, 3, 5, 10, 20, 60))
        self.log.append((run.now, command))
        before = self._fingerprint()
        refusal = run.act(command)
        assert not refusal or before == self._fingerprint(), f"{command} was refused, but changed something"
        run.advance_to(until)
        events = run.take_events()
        if self.twin:
            self.twin.act(command)
            self.twin.advance_to(until)
            assert self.twin.take_events() == events, "a resumed run has gone another way"
            assert (self.twin.result, self.twin.findings) == (run.result, run.findings)
            self.twin = self.twin if len(self.log) < self.twin_until else None
        accident = run.railway.state.accident
        assert not (self.signalled and accident), f"{accident} with only signalled moves"
        if dice.random() < 0.1:
            panel_view(run.railway), outside_view(run.railway)
        self.tally.update(commands=1, refused=bool(refusal), accidents=bool(accident))
        self.tally["trains"] += sum(type(event) is e.TrainArrived for event in events)

    def _fingerprint(self):
        progress = self.run.progress
        return pickle.dumps(
            (progress.railway, progress.colleagues, progress.agenda, len(progress.plan.trains))
        )

    def _command(self):
        while True:
            wild = self.dice.random() < self.mischief
            if not wild and not self.signalled and (advice := self.run.advice()):
                return advice.command
            try:
                command = parse_words([str(word) for word in (self._any() if wild else self._useful())])
            except ActionError:
                continue
            if not self.signalled or self._is_signalled(command):
                return command

    def _is_signalled(self, command):
        if isinstance(command, c.Say):
            return command.topic not in UNSIGNALLED_TOPICS
        if isinstance(command, c.MovePoints):
            return not command.emergency
        lorry = getattr(command, "fault", "") == "obstructed" and command.gear.startswith(gear.barrier(""))
        unsafe = lorry or isinstance(command, c.WriteForm | c.ResetCounter)
        return not unsafe and getattr(command, "fault", "") not in WRONG_SIDE_FAULTS

    def _pick(self, names):
        names = list(names)
        return self.dice.choice(names) if names and self.dice.random() > 0.02 else "X9"

    def _train(self):
        here, plan = list(self.run.railway.state.trains), self.run.plan.trains
        return self._pick(
            here if here and self.dice.random() < 0.8 else [train.number for train in plan[-6:]]
        )

    def _useful(self):
        """Keeps trains moving, or the random actions would meet an empty yard."""
        if self.pending:
            return self.pending.pop(0)
        pick, run, state = self._pick, self.run, self.run.railway.state
        neighbour, train = pick(each.code for each in self.station.neighbours), self._train()
        if planned := run.plan.train(train):
            neighbour = self.dice.choice((planned.origin, planned.destination))
        free = [name for name in self.table.routes if is_free(run.railway, c.SetRoute(name))]
        headings = {each.heading for each in state.trains.values()}
        wanted = [
            route.name
            for route in map(self.table.routes.get, free)
            if route.kind == "main" and self.layout.nodes[route.entry].heading in headings
        ]
        done = [
            self.table.routes[name].signal
            for name, each in state.routes.items()
            if each.phase in ("on", "used")
        ]
        waiting = pick(self.table.routes[name].signal for name in state.routes)
        signal_, slide = pick(done), pick(self.station.slides)
        plans = [
            *[[["route", pick(wanted)]] * bool(wanted)] * 3,
            [["route", pick(free)]] * bool(free),
            [["cancel", signal_], ["release", signal_]] * bool(done),
            [["slide", slide, "normal"], ["slide", slide, "pull"]] * bool(self.station.slides),
            [["bell", neighbour, "1"], ["instrument", neighbour, "line-clear"]],
            [["token-in", neighbour], ["instrument", neighbour, "line-closed"], ["bell", neighbour, "4"]],
            [["tell", neighbour, "is-line-clear", f"train={train}"], ["bell", neighbour, "2"]],
            [["token-out", neighbour, train], ["tell", c.POINTSMAN, "deliver", f"train={train}"]]
            * any(each.instrument == "token" for each in self.layout.sections.values()),
            [["tell", gate.name, "close-gate", f"train={train}", "pn=21"] for gate in self.station.gates],
            [["mend", pick(state.faults)]] * bool(state.faults),
            [
                ["tell", post, "resume"]
                for post, each in run.progress.colleagues.items()
                if getattr(each, "shunting", 0)
            ],
            [
                ["tell", planned.destination, "restored"],
                ["tell", planned.destination, "is-line-clear", f"train={train}"],
                ["bell", planned.destination, "2"],
            ]
            if planned and train in state.trains
            else [],
            [["tell", c.CONTROL, "send-relief"]] * any(not each.manned for each in state.trains.values()),
            [["cancel", waiting], ["release", waiting]] * (self.dice.random() < 0.2),
            [["key", "in"]] * (not state.key_in),
            [["enable-vdu"]] * bool(state.systems.disabled),
            [["line-block", line, "off"] for line in state.blocked_lines],
            [["collar", slide, "off"] for slide in state.collars],
            [["control", key, "restore"] for key, each in state.controls.items() if each.stands != "in"],
            [
                ["instrument", each.neighbour, "train-on-line"]
                for name, each in self.layout.sections.items()
                if each.inward and state.sections[name].used
            ],
            [["call", pick(get_args(c.TrainKind)), neighbour, f"halt={self.dice.choice((0, 0, 2))}"]]
            * (len(run.plan.trains) - run.progress.trains_gone < 5),
        ]
        self.pending = list(self.dice.choice([plan for plan in plans if plan]))
        return self.pending.pop(0)

    def _fields(self, names):
        pick, dice, layout = self._pick, self.dice, self.layout
        places = [each.code for each in self.station.neighbours]
        values = {
            "train": self._train,
            "gear": lambda: pick(
                dice.choice(
                    (
                        layout.signals,
                        self.gear,
                        self.run.railway.state.controls,
                        self.run.railway.state.faults,
                    )
                )
            ),
            "signal": lambda: pick(layout.signals),
            "points": lambda: ",".join(pick(layout.points) for _ in range(dice.randint(1, 2))),
            "line": lambda: pick(layout.berths),
            "station": lambda: pick(places),
            "to": lambda: pick(places),
            "direction": lambda: pick(("UP", "DN")),
            "time": lambda: f"{dice.randrange(24)}:{dice.randrange(60):02}",
            "signed": lambda: "yes",
            "by": lambda: pick(self.station.means),
            "when": lambda: pick(("start", "enters", "approaches", "arrives", "departs")),
            **dict.fromkeys(("after", "lasts", "halt"), lambda: dice.randrange(6)),
        }
        return [
            f"{name}={values.get(name, lambda: dice.randrange(120))()}"
            for name in names
            if dice.random() < 0.9
        ]

    def _tell(self):
        post = self._pick(self.run.progress.colleagues)
        role = role_of(self.station, post)
        topic = self._pick([key for key, topic in TOPICS.items() if role in topic.to])
        return ["tell", post, topic, *self._fields(TOPICS[topic].fields if topic in TOPICS else ())]

    def _fault(self):
        name, kind = self._pick(self.gear), self.dice.random()
        timing = self._fields(self.dice.choice((("lasts",), ("lasts", "train", "when", "after"))))
        if kind < 0.7:
            return ["fault", self._pick(self.gear.get(name, ())), f"gear={name}", *timing]
        if kind < 0.98:
            return ["fault", self._pick(gear.TRAIN_FAULTS), *self._fields(("train", "when", "lasts"))]
        return ["fault", "runaway", f"gear={self._pick(each.code for each in self.station.neighbours)}"]

    def _paper(self):
        form, register = self.dice.choice(list(FORMS)), self.dice.choice(list(REGISTERS))
        if self.dice.random() < 0.5:
            entry = self._pick(REGISTERS[register].entries or counters_of(self.run.railway.yard))
            return ["enter", register, entry, *self._fields(REGISTERS[register].fields)]
        words = ["form", form, *self._fields(FORMS[form].fields)]
        if not self.signalled:
            self.pending.append(
                ["tell", c.POINTSMAN, "deliver", *(w for w in words if w.startswith("train="))]
            )
        return words

    def _any(self):
        pick, dice, layout, state = self._pick, self.dice, self.layout, self.run.railway.state
        kind = dice.random()
        if kind < 0.45:
            return self._tell() if kind < 0.3 else self._fault() if kind < 0.36 else self._paper()
        neighbour, on = pick(each.code for each in self.station.neighbours), pick(("on", "off"))
        return dice.choice(
            [
                *[["route", pick(self.table.routes)]] * 4,
                *[
                    [
                        pick(("cancel", "release")),
                        pick(self.table.routes[name].signal for name in state.routes),
                    ]
                ]
                * 3,
                [pick(("cancel", "release")), pick(layout.signals)],
                *[
                    [
                        "points",
                        pick(layout.points),
                        pick(("normal", "reverse")),
                        f"emergency={pick(('no', 'no', 'yes'))}",
                    ]
                ]
                * 3,
                ["line-block", pick(layout.berths), on],
                ["slide", dice.randrange(5), pick(("pull", "normal"))],
                ["collar", dice.randrange(5), on],
                [pick(("key", "emergency-key")), pick(("in", "out"))],
                [pick(("silence", "look", "enable-vdu"))],
                ["bell", neighbour, pick((*BELL_CODES, "7"))],
                *[["instrument", neighbour, pick(get_args(c.Instrument))]] * 2,
                ["reset", pick((*layout.sections, *self.station.counter_tracks))],
                ["cancel-form", pick(state.office.forms)],
                ["strike", dice.randrange(9)],
                ["watch", pick(get_args(c.Hand))],
                ["inspect", pick(layout.points)] if dice.random() < 0.1 else ["silence"],
                ["control", pick(state.controls), pick(("transmit", "restore"))],
                ["vdu", dice.randrange(4)],
                ["supply", pick(("auto", *gear.SUPPLIES))],
                ["auto", pick(layout.signals), on],
                ["token-out", neighbour, self._train()],
                ["token-in", neighbour],
                ["call", pick(get_args(c.TrainKind)), neighbour, *self._fields(("to", "halt", "after"))],
                ["mend", pick(state.faults)],
                ["weather", pick(("day", "night")), pick(("clear", "clear", "mist", "fog"))],
            ]
        )


def bouts(stations, exercises, seed):
    """One seed's runs: (exercise, whether only signalled moves are made)."""
    for practice in stations:
        yield practice, True
        yield practice, False
    for at in range(len(stations)):
        yield exercises[(seed * len(stations) + at) % len(exercises)], False
