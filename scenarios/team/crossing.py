"""Trains in the section between two yards.

Each yard holds the whole section, so such a train is in both. The sender's Loco Pilot drives it until it is
clear of the sender's signals, then the receiver's; the other yard's copy is given the same motion.
"""

from math import ceil
from typing import TYPE_CHECKING

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear, traffic
from interlocking.motion import position, time_at
from interlocking.state import TrainState
from rulebook.procedures.neighbours import note_arrival
from scenarios.colleagues.crew import LocoPilot
from scenarios.posts.seat import Seat
from scenarios.team.state import Crossing
from scenarios.team.yard import YardRun

if TYPE_CHECKING:
    from scenarios.team.run import TeamRun

# Metres from the last stop signal to the tail, when the receiver takes over. A person drives on a little way.
_CLEAR = 100
_CLEAR_FOR_A_PERSON = 1500


class Crossings:
    def __init__(self, team: "TeamRun") -> None:
        self.team, self.all = team, team.progress.crossings

    def of(self, number: str) -> Crossing | None:
        return next((each for each in self.all if each.train == number), None)

    def follows(self, yard: YardRun, number: str) -> bool:
        crossing = self.of(number)
        return crossing is not None and (yard.code == crossing.sender) == crossing.handed_over

    def leaving(self, sender: YardRun) -> bool:
        return any(each.sender == sender.code for each in self.all)

    def _copies(self, crossing: Crossing) -> tuple[TrainState | None, TrainState | None]:
        near, far = (self.team.yards[code].railway for code in (crossing.sender, crossing.receiver))
        return near.state.trains.get(crossing.train), far.state.trains.get(crossing.train)

    def begin(self, sender: YardRun, number: str) -> None:
        receiver, layout = self.team.yards[sender.mate], sender.railway.layout
        train, planned = sender.railway.state.trains.get(number), receiver.plan.train(number)
        if train is None or planned is None or number in receiver.railway.state.trains:
            return
        signal = layout.signals[layout.section_to(receiver.code).signal]
        ahead = layout.pieces[train.pieces[-1]].end(train.heading)
        offset = train.ends[-1] - abs(ahead.chainage - signal.chainage)
        seated = isinstance(sender.progress.colleagues.get(c.loco_pilot(number)), Seat)
        clear = train.length + (_CLEAR_FOR_A_PERSON if seated else _CLEAR)
        self.all.append(Crossing(number, sender.code, receiver.code, offset, clear))
        despatch = c.Despatch(
            number, train.kind, train.direction, train.tail, 0, planned.parts, planned.fouls
        )
        receiver.perform_here(sender.code, despatch)
        receiver.railway.state.trains[number].length = train.length
        for fault in sender.railway.state.faults.get(gear.train(number), ()):
            if fault in gear.UNSAFE_VEHICLES:
                receiver.perform_here(sender.code, c.SetFault(gear.train(number), fault))
        if planned.miscounted:
            receiver.perform_here(sender.code, c.SetFault(f"{sender.code}-{receiver.code}", "miscount"))

    def _changes_at(self, crossing: Crossing) -> int | None:
        near, _ = self._copies(crossing)
        if near is None or crossing.handed_over:
            return None
        at = time_at(near.phases, crossing.offset + crossing.changes_at)
        return None if at is None else ceil(at)

    def next_due(self) -> list[int]:
        return [at for each in self.all if (at := self._changes_at(each)) is not None]

    def keep_in_step(self) -> None:
        for crossing in list(self.all):
            sender, receiver = self.team.yards[crossing.sender], self.team.yards[crossing.receiver]
            near, far = self._copies(crossing)
            if near is None or far is None or _reversed(sender, near) or _reversed(receiver, far):
                self._part_company(crossing, sender, receiver)
                continue
            due = self._changes_at(crossing)
            if crossing.handed_over:
                _follow(sender, near, far, crossing.offset)
                if not _in_section(receiver, far, f"{sender.code}-{receiver.code}"):
                    self._part_company(crossing, sender, receiver)
            else:
                far.length, far.tail, far.complete = near.length, near.tail, near.complete
                _follow(receiver, far, near, -crossing.offset)
                if due is not None and due <= sender.now:
                    self._hand_over(crossing, sender, receiver)

    def _hand_over(self, crossing: Crossing, sender: YardRun, receiver: YardRun) -> None:
        crossing.handed_over, post = True, c.loco_pilot(crossing.train)
        before, after = sender.progress.colleagues.get(post), receiver.progress.colleagues[post]
        if isinstance(before, LocoPilot) and isinstance(after, LocoPilot):
            after.caution = before.caution or after.caution
            papers = sender.progress.situation.trains[crossing.train].forms
            after.warned_of = next((form.signal for form in papers if form.form == "T/369(1)"), "")
        elif isinstance(before, Seat):
            self.team.relieve(post)
        note_arrival(receiver.marker, crossing.train, receiver.now)
        after.wake(receiver, "look")

    def _part_company(self, crossing: Crossing, sender: YardRun, receiver: YardRun) -> None:
        """The train has arrived, or is being set back. The yard that was following it lets it go."""
        self.all.remove(crossing)
        near, far = self._copies(crossing)
        if crossing.handed_over and near:
            traffic.remove(sender.railway, near)
            sender.railway.events.append(
                e.TrainArrived(sender.now, near.number, receiver.code, near.complete)
            )
        elif not crossing.handed_over and far:
            traffic.remove(receiver.railway, far)


def _reversed(yard: YardRun, train: TrainState) -> bool:
    return train.heading != yard.railway.station.heading(train.direction)


def _in_section(yard: YardRun, train: TrainState, section: str) -> bool:
    return section in yard.railway.layout.pieces[train.pieces[0]].detectors


def _follow(yard: YardRun, copy: TrainState, train: TrainState, shift: float) -> None:
    phases = [(at, odometer + shift, speed, rate) for at, odometer, speed, rate in train.phases]
    if copy.phases == phases:
        return
    copy.phases = phases
    if train.moving and not copy.moving:
        copy.moving = True
        if position(phases, yard.now)[1] == 0:
            yard.railway.events.append(e.Started(yard.now, copy.number))
    traffic.wake(yard.railway, copy.number, due=False)
