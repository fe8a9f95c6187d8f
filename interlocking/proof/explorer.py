"""Drives the real engine through every state of one cell, nearest first."""

from collections.abc import Iterator
from heapq import heappop, heappush
from typing import NamedTuple

from interlocking import commands as c
from interlocking import detection
from interlocking.proof.cells import Cell
from interlocking.proof.frozen import Frozen, freeze, thaw
from interlocking.proof.moves import Advance, Expire, Move, Order, Step, Vehicle, deadline
from interlocking.proof.oracle import BreachError, Memory, Oracle
from interlocking.railway import Railway
from interlocking.world import Yard

# The clock never moves. A timer is running or it is not, and any that is running may be the next to end.
_NOW = 1


class Finding(NamedTuple):
    breach: BreachError
    steps: Move


class Explorer:
    def __init__(self, yard: Yard) -> None:
        self.railway = Railway.open(yard, _NOW)
        self.oracle = Oracle(self.railway)
        self.states = 0
        self.cut_short = False
        self.finding: Finding | None = None
        self._touched = False  # the engine's state has changed since it was last frozen

    def explore(self, cell: Cell, most_states: int) -> None:
        """Keeps the shortest breach found in any cell so far, and looks for shorter ones only."""
        state, points = self.railway.state, cell.points
        start = present = freeze(state, points)
        lengths = {(start, Memory()): 0}
        queue: list[tuple[int, int, Frozen, Memory, Move]] = [(0, 0, start, Memory(), ())]
        order = 0
        while queue and not (self.finding and queue[0][0] + 1 >= len(self.finding.steps)):
            length, _, frozen, memory, steps = heappop(queue)
            if lengths[frozen, memory] < length:
                continue
            if self.states >= most_states:
                self.cut_short = True
                break
            self.states += 1
            thaw(state, points, frozen, present)
            present = frozen
            for move in (*cell.moves, *self._expiries(cell)):
                if present is not frozen:
                    thaw(state, points, frozen, present)
                    present = frozen
                after = self._make(cell, move, memory, steps)
                if not self._touched:
                    continue
                present, far = freeze(state, points), length + len(move)
                if after is not None and far < lengths.get(key := (present, after), far + 1):
                    lengths[key], order = far, order + 1
                    heappush(queue, (far, order, present, after, steps + move))
        thaw(state, points, start, present)

    def _expiries(self, cell: Cell) -> Iterator[Move]:
        state = self.railway.state
        moving = [number for number in cell.points if state.points[number].moving_until]
        for apart in (False, True) if moving else ():
            if group := tuple(number for number in moving if (number in cell.apart) == apart):
                yield (Expire("points", group),)
        for name, route in state.routes.items():
            if route.clears_at > _NOW:
                yield (Expire("calling-on", (name,)),)
            if route.release_at > _NOW:
                yield (Expire("release", (name,)),)
            if route.overlap_at > _NOW:
                yield (Expire("overlap", (name,)),)
        for name, control in state.controls.items():
            if control.free_at:
                yield (Expire("control", (name,)),)

    def _make(self, cell: Cell, move: Move, memory: Memory, before: Move) -> Memory | None:
        state, self._touched = self.railway.state, False
        for at, step in enumerate(move):
            self.railway.events.clear()
            state.timers.clear()
            after = self._take(step, memory)
            if after is None:
                return None
            self._touched = True
            try:
                after = self.oracle.judge(after, step, cell.watched)
            except BreachError as breach:
                if self.finding is None or len(before) + at + 1 < len(self.finding.steps):
                    self.finding = Finding(breach, before + move[: at + 1])
                return None
            if after is None:
                return None
            memory = after
        return memory

    def _take(self, step: Step, memory: Memory) -> Memory | None:
        """None if the step cannot be taken, and then nothing has changed."""
        railway, state = self.railway, self.railway.state
        if isinstance(step, Order):
            if not self._in_scope(step.command, memory):
                return None
            if type(step.command) is c.DrawToken:  # the number on a token plays no part
                state.tokens_drawn = 0
                state.office.forms.clear()
            return None if railway.act(step.post, step.command) else memory
        if isinstance(step, Advance):
            return self.oracle.advance(memory, step.route)
        if isinstance(step, Vehicle):
            signalled = step.waits and any(step.track in each.way.tracks for each in memory.authorities)
            if signalled or step.on == (step.track in memory.standing):
                return None
            (detection.occupy if step.on else detection.vacate)(railway, step.track)
            return memory
        for name in step.names:
            setattr(*deadline(state, step.kind, name), _NOW)
            railway.schedule(_NOW, step.kind, name)
        railway.advance_to(_NOW)
        return memory

    def _in_scope(self, command: c.Command, memory: Memory) -> bool:
        """Two things are left to the rules, as no equipment can prevent them."""
        if type(command) is c.ReleaseRoute:
            return not memory.authorities or memory.authorities[0].leg < 0
        if type(command) is c.TurnInstrument and command.position == "line-closed":
            sections = (each.way.section for each in memory.authorities if each.leg >= 0)
            return all(section is None or section.counted for section in sections)
        return True
