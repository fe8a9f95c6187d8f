"""What a careful gateman keeps in mind. The grader never sees it."""

from dataclasses import dataclass, field

from interlocking import events as e
from interlocking.gateman_post import commands as g
from interlocking.gateman_post import events as ge
from interlocking.gateman_post.lodge import OBSTRUCTIONS
from interlocking.station import Direction


@dataclass(slots=True)
class GateMemory:
    due: dict[str, Direction] = field(default_factory=dict)  # trains that he has been told of
    coming: dict[str, Direction] = field(default_factory=dict)  # and those that he can hear
    answered: list[str] = field(default_factory=list)
    found: list[g.Trouble] = field(default_factory=list)
    done: list[str] = field(default_factory=list)
    calls_unanswered: int = 0
    signs: dict[str, g.Sign] = field(default_factory=dict)  # seen, and not yet reported
    tails_unseen: list[str] = field(default_factory=list)
    no_mark: bool = False
    to_write: bool = False
    opening_to_write: bool = False
    key_sent: bool = False
    may_open: bool = False
    asked_at: int | None = None
    clear_at: dict[Direction, int] = field(default_factory=dict)
    train_seen_at: int | None = None
    rolling: bool = False
    laid: list[Direction] = field(default_factory=list)
    protected: list[Direction] = field(default_factory=list)  # by a train that he has stopped there
    in_team: bool = False  # the Station Master is a person, who may say anything at any time
    kept_closed: bool = False
    to_stop: list[str] = field(default_factory=list)

    def forget(self, *things: str) -> None:
        self.done = [each for each in self.done if each not in things]

    def note(self, thing: str) -> None:
        if thing not in self.done:
            self.done.append(thing)

    def observe(self, event: e.Event, *, night: bool) -> None:
        if isinstance(event, ge.GateRoadChanged):
            self.key_sent = event.proved
        match event:
            case e.Acted(command=g.GateAdvise() as word):
                self._told(word)
            case e.Acted(command=g.GateWrite(entry=entry)):
                self.note(f"wrote {entry}")
                if entry == "train":
                    self.to_write = self.opening_to_write = False
            case e.Acted(command=g.GateAlarm(how=how)):
                self.note(how)
            case e.Acted(command=g.GateLever(off=True)) | ge.GateRoadChanged(proved=True):
                self.to_write = self.to_write or bool(self.due)
            case ge.GateRoadChanged(barred=False):
                self.opening_to_write = True
                self.may_open, self.asked_at = False, None
                self.note("opened")
            case ge.GateCalled():
                self._called(event)
            case ge.GateTroubleSeen(what=what) if what not in self.found:
                self.found += [what, "barrier"] if what == "smash" else [what]
                self.forget("shout", "tried", "told obstruction", "told vehicle", "told wire-down")
            case ge.GateTroubleOver(what="telephone" | "barrier" | "key-open" | "key-closed" as what):
                self.found = [each for each in self.found if each != what]
                self.forget("told barrier-failed", "told key-stuck")
            case ge.GateTroubleOver(what=what):
                self.found = [each for each in self.found if each != what]
                self.laid, self.protected = [], []
                if what != "wire" and ("told obstruction" in self.done or self.calls_unanswered):
                    self.note("to report clear")
            case ge.GateWillNotMove():
                self.note("tried")
            case ge.GateLooked(side=side, train=train):
                self.clear_at[side] = event.at
                if train:
                    self.train_seen_at, self.clear_at = event.at, {}
            case ge.GateTrainHeard(engine=False):
                self.rolling = True
            case ge.GateTrainHeard(train=train, side=side):
                self.coming[train] = side
            case e.Stopped(train=train) if train in self.coming and self.coming[train] in self.laid:
                self.protected.append(self.coming[train])
            case e.Stopped(train=train) if train in self.to_stop and train in self.coming:
                self.to_stop.remove(train)
            case e.Acted(command=g.GateCrew(why="banner" | "red" | "detonator" | "obstruction")):
                self.note("stopped a train")
            case ge.GateSignSeen(train=train, sign=sign):
                self.signs[train] = sign
                self.forget("whistle", "arms")
            case ge.GateTrainPassed(train=train) if not self.rolling:
                self.due.pop(train, None)
                self.coming.pop(train, None)
                self.forget("stopped a train")
                self.kept_closed = False
                self.tails_unseen.append(train)
                self.train_seen_at = self.asked_at = None
            case ge.GateTailSeen(train=train, tail=tail) if train in self.tails_unseen:
                if tail == "none" or (night and tail != "flashing-lamp"):
                    self.no_mark = True
                    self.forget("told no-tail-mark")
                self.tails_unseen.remove(train)
            case ge.GateDetonatorMoved(side=side, laid=True) if side not in self.laid:
                self.laid.append(side)

    def _ordered(self, word: g.GateAdvise) -> None:
        if word.word == "stop-train":
            self.to_stop.append(word.train)
        elif word.word == "keep-closed":
            self.kept_closed, self.may_open = True, False
        elif word.word == "may-open":
            self.kept_closed = False
            self.due = {train: side for train, side in self.due.items() if train in self.coming}

    def _told(self, word: g.GateAdvise) -> None:
        if self.in_team:
            self._ordered(word)
        if word.word == "close" and word.side:
            self.to_write = self.to_write or (self.key_sent and word.train not in self.due)
            self.due[word.train], self.may_open = word.side, False
            self.answered = [train for train in self.answered if train != word.train]
        elif word.word == "cancelled":
            self.due.pop(word.train, None)
        elif word.word in ("may-open", "complete"):
            self.may_open, self.no_mark, self.tails_unseen = word.word == "may-open", False, []
        elif word.word == "telephone-dead":
            self.found.append("telephone")
        elif word.word in ("rolling", "stopped"):
            self.rolling = word.word == "rolling"
        elif word.word == "use-emergency-key":
            self.note("may use the key")

    def _called(self, call: ge.GateCalled) -> None:
        self.signs = {train: sign for train, sign in self.signs.items() if sign != call.report}
        if call.report == "may-i-open":
            self.asked_at = call.at
        if call.report == "obstruction":
            self.calls_unanswered = 0 if call.answered else self.calls_unanswered + 1
            if not call.answered:
                return
        self.note(f"told {call.report}")
        if self.in_team and call.report == "obstruction" and not {*self.found} & {*OBSTRUCTIONS}:
            self.note("to report clear")  # a false alarm, for which trains are being held
        if call.report == "closed" and (call.pn is not None or not call.answered):
            self.to_write = self.to_write or any(train not in self.answered for train in self.due)
            self.answered = list(self.due)
            self.forget("opened")
        elif call.report == "cleared":
            if self.in_team and {*self.found} & {*OBSTRUCTIONS}:
                self.forget("told obstruction")  # it is not clear, so the trains must be held again
            self.calls_unanswered = 0
            self.forget("to report clear")
