"""Works a turn of duty at Dilimili from the rule text, waiting for things to happen as a person would."""

from interlocking import events as e
from interlocking.commands import Say
from rulebook.wording import clock, register_minute
from scenarios.files.script import parse_script
from scenarios.library import exercise_from_text
from scenarios.runner import Run
from tests.rulebook.model import exercise

EXPRESS = "{name: a, kind: express, direction: DN, offered: 0}"
HOME_FAILS = "faults: [{fault: will-not-clear, signal: home, train: a}]"
HOME_DARK = "faults: [{fault: dark, signal: home, train: a}]"
ENDS = {"DN": ("SZY", "BDXX"), "UP": ("BDXX", "SZY")}


class Shift:
    def __init__(self, *settings, trains=(EXPRESS,), like="first-train", zone="ECoR"):
        head = ["format: 1", "id: test", "title: Test", "station: DMK", "light: day"]
        text = "\n".join([*head, f"trains: [{', '.join(trains)}]", *settings])
        self.run = Run.start(exercise_from_text(text, exercise(like, zone).station_text), 0)
        self.trains = [train.number for train in self.run.plan.trains]
        self.train = self.trains[0]
        self._book = iter(self.run.plan.private_numbers)
        self._unread = []

    def do(self, *lines):
        """PN stands for the next private number, NOW for the register's time, TRAIN for the train in hand."""
        for line in lines:
            words = line.replace("TRAIN", self.train).replace("NOW", clock(register_minute(self.run.now)))
            words = words.replace("PN", str(next(self._book))) if "PN" in words else words
            (action,) = parse_script(f"00:00 {words}", "the test")
            assert self.run.act(action.command) is None, words

    def wait(self, seconds):
        self.run.advance_to(self.run.now + seconds)

    def _until(self, wanted):
        while True:
            self._unread += self.run.take_events()
            if event := next(filter(wanted, self._unread), None):
                self._unread.remove(event)
                return event
            assert self.run.result is None, f"it never happened: {[f.did for f in self.run.findings]}"
            self.wait(2)

    def until(self, kind, **fields):
        return self._until(
            lambda event: type(event) is kind and all(getattr(event, k) == v for k, v in fields.items())
        )

    def hear(self, topic):
        def wanted(event):
            message = getattr(event, "command", None)
            return isinstance(message, Say) and (message.to, message.topic) == (self.run.post, topic)

        return self._until(wanted).command

    def write(self, entry, station, at=None):
        time = "NOW" if at is None else clock(register_minute(at))
        self.do(f"enter train-signal {entry} train=TRAIN station={station} time={time}")

    def answer(self, station, code):
        self.until(e.Bell, sender=station, code=code, acknowledges=False)
        self.do(f"bell {station} {code}")

    @property
    def ends(self):
        return ENDS[self.run.plan.train(self.train).direction]

    def close_gate(self):
        self.do("tell KK-97 close-gate train=TRAIN time=NOW pn=PN")
        self.hear("gate-closed")

    def offered(self):
        self.answer(self.ends[0], "1")
        self.hear("is-line-clear")

    def give_line_clear(self):
        rear = self.ends[0]
        if rear == "BDXX":
            self.close_gate()
        self.do(f"bell {rear} 2", f"instrument {rear} line-clear")
        self.write("line-clear-given", rear)
        self.answer(rear, "3")
        self.write("entering-received", rear)
        self.do(f"instrument {rear} train-on-line", "tell pointsman off-side")

    def obtain_line_clear(self):
        ahead = self.ends[1]
        if ahead == "BDXX":
            self.close_gate()
        self.do(f"bell {ahead} 1")
        self.wait(5)
        self.do(f"tell {ahead} is-line-clear train=TRAIN", f"bell {ahead} 2")
        reply = self.hear("line-clear")
        self.write("line-clear-obtained", ahead)
        return reply

    def watch(self):
        self.do("watch green")
        return self.until(e.TailSeen, train=self.train)

    def close_section(self, report="bell {} 4"):
        rear = self.ends[0]
        self.until(e.TrackChanged, track=f"{rear}-DMK", occupied=False)
        self.do(f"instrument {rear} line-closed", report.format(rear))
        self.write("out-sent", rear)

    def see_off(self, report="bell {} 3"):
        ahead = self.ends[1]
        self.until(e.TailPassed, train=self.train, place="advanced")
        self.wait(30)
        self.do("cancel 26" if ahead == "BDXX" else "cancel 25")
        self.do(report.format(ahead))
        self.write("entering-sent", ahead)

    def reported_out(self):
        self.answer(self.ends[1], "4")
        self.write("out-received", self.ends[1])

    def signal_through(self):
        self.do("route 2-L2")
        self.obtain_line_clear()
        self.do("route 26-BDXX", "route 14-26")

    def run_through(self):
        self.signal_through()
        self.watch()
        self.close_section()
        self.see_off()
        self.reported_out()

    def secure(self, points):
        self.do(f"tell pointsman clamp points={points}", f"inspect {points}")
        self.run.skip()

    def report(self, gear):
        self.do(*(f"tell {party} defective gear={gear}" for party in ("maintainer", "control")))
        self.do(f"enter failure failed gear={gear} time=NOW")

    def attend(self, gear, *told):
        """With the train gone, takes the signal back from the maintainer and answers the bell meanwhile."""
        replies = {
            "disconnection": "sign-disconnection",
            "reconnection": "test",
            "test-passed": "sign-reconnection",
        }

        def calls(event):
            if isinstance(event, e.Bell):
                return (event.sender, event.code, event.acknowledges) == (self.ends[1], "4", False)
            return getattr(getattr(event, "command", None), "topic", "") in replies

        for _ in range(len(replies) + 1):
            event = self._until(calls)
            if isinstance(event, e.Bell):
                self.do(f"bell {self.ends[1]} 4")
                self.write("out-received", self.ends[1])
            else:
                self.do(f"tell maintainer {replies[event.command.topic]} gear={gear}")
        self.do(f"enter failure rectified gear={gear} time=NOW")
        self.do(*(f"tell {party} restored gear={gear}" for party in ("control", *told)))

    def berth(self, route):
        self.offered()
        self.give_line_clear()
        self.do(f"route {route}")
        self.close_section()

    def verdict(self):
        result = self.run.play_out()
        return result.score, [finding.did for finding in result.findings]


def advance_notice(*, road_first, overlap="normal"):
    """GR 3.69(3)(a): the station in rear warns the Loco Pilot, who passes the Home on a hand signal."""
    shift = Shift(HOME_DARK)
    shift.report("2")
    shift.do("tell SZY defective gear=2 line=2", f"points 35 {overlap}")
    if road_first:
        shift.secure("32,34")
    shift.offered()
    shift.give_line_clear()
    if not road_first:
        shift.secure("32,34")
    shift.do("tell pointsman proceed-signal gear=2")
    shift.until(e.HeadPassed, place="home")
    return shift


def _goods(name, direction, after=""):
    return f"{{name: {name}, kind: goods, direction: {direction}, offered: 0, halt: 150, after: '{after}'}}"


def call_on_to_an_occupied_line():
    shift = Shift(trains=(_goods("a", "DN"), _goods("b", "DN", "a")))
    shift.berth("2-L2")
    shift.train = shift.trains[1]
    shift.offered()
    shift.give_line_clear()
    shift.hear("standing")
    shift.do("route C2-L2")
    shift.wait(61)
    return shift


def line_clear_in_fog(*, lines_taken):
    order = [("DN", "2-L1-overrun"), ("DN", "2-L2"), ("UP", "1-L4-overrun"), ("UP", "1-L3")][:lines_taken]
    names = ["", *"abcde"]
    ways = [*(way for way, _ in order), "DN"]
    trains = [_goods(names[n + 1], way, names[n]) for n, way in enumerate(ways)]
    shift = Shift("weather: fog", "cases: [{fog_safe_devices: yes}]", trains=trains)
    for train, (_, route) in zip(shift.trains, order, strict=False):
        shift.train = train
        shift.berth(route)
        shift.wait(300)
    shift.train = shift.trains[-1]
    shift.offered()
    shift.give_line_clear()
    return shift
