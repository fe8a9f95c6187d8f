"""The verdict on a station, with the shortest script to any breach."""

from dataclasses import dataclass

from interlocking import detection
from interlocking.proof.cells import Splitter
from interlocking.proof.explorer import Explorer
from interlocking.proof.moves import Advance, Expire, Move, Order, Vehicle, deadline, desk_words, told
from interlocking.proof.oracle import BreachError, Memory, Oracle
from interlocking.railway import Railway
from interlocking.world import Yard

MOST_STATES = 150_000
_SCRIPT_STARTS = 10 * 3600
_ASSUMED = (
    "Running timers end in any order, and a train may be approaching any signal that is OFF.",
    "A train is taken to have stopped once an emergency release or an overlap release has run its time.",
    "Gear fails on the safe side, one piece at a time. Where a route has only one track circuit to go by, a "
    "passing failure of it is taken for the train.",
    "Moves without a signal, the emergency crank of a gate, gates that are not "
    "interlocked, and an emergency release under a train are governed by the rules and are not covered.",
)


@dataclass(frozen=True, slots=True)
class Verdict:
    """`safe` says that no breach was found. It is a proof only if `exhaustive` is true as well."""

    safe: bool
    states: int
    exhaustive: bool
    breach: str | None
    script: tuple[str, ...]
    scope: tuple[str, ...]
    essential: str | None = None  # which one was broken, as numbered in docs/verification.md


def verify(yard: Yard, most_states: int = MOST_STATES) -> Verdict:
    explorer, cells = Explorer(yard), 0
    for cell in Splitter(explorer.oracle).cells():
        explorer.explore(cell, most_states)
        cells += 1
        explorer.cut_short |= cells > most_states  # once there is a short breach, most parts add no state
        if explorer.cut_short:
            break
    scope = [
        f"Explored {explorer.states:,} states of the interlocking in {cells:,} parts. A part is one of the "
        f"{len(yard.table.routes)} routes, with its train, against one piece of gear or one other route.",
        *_ASSUMED,
    ]
    if explorer.cut_short:
        scope.insert(
            0, f"The search was bounded: it stopped at {most_states:,} states, so this is not a proof."
        )
    finding = explorer.finding
    return Verdict(
        safe=finding is None,
        states=explorer.states,
        exhaustive=not explorer.cut_short,
        breach=str(finding.breach) if finding else None,
        script=(*_script(yard, finding.steps), f"# {finding.breach}") if finding else (),
        scope=tuple(scope),
        essential=finding.breach.essential if finding else None,
    )


def _script(yard: Yard, steps: Move) -> list[str]:
    """Plays the steps against a running clock, to time them. Those that are not the SM's become comments."""
    railway = Railway.open(yard, _SCRIPT_STARTS)
    oracle, state, memory, lines = Oracle(railway), railway.state, Memory(), []
    for step in steps:
        railway.events.clear()
        if isinstance(step, Order):
            railway.act(step.post, step.command)
        elif isinstance(step, Vehicle):
            (detection.occupy if step.on else detection.vacate)(railway, step.track)
        elif isinstance(step, Expire):
            if step.kind in ("points", "control") or step.names[0] in state.routes:
                railway.advance_to(max(getattr(*deadline(state, step.kind, name)) for name in step.names))
        else:
            memory = oracle.advance(memory, step.route) or memory
        time = f"{state.now // 3600:02}:{state.now // 60 % 60:02}:{state.now % 60:02}"
        if isinstance(step, Order) and step.post == yard.station.code:
            lines.append(f"{time} {desk_words(step.command)}")
        else:
            lines.append(f"# {time} {_train_told(memory) if isinstance(step, Advance) else told(step)}")
        try:
            memory = oracle.judge(memory, step, "") or memory
        except BreachError:
            break
    return lines


def _train_told(memory: Memory) -> str:
    train = next((each for each in memory.authorities if each.leg >= 0), None)
    if train is None:
        return "The train goes on its way."
    where = " and ".join(train.way.legs[train.leg]) or "the line beyond"
    if train.leg == 0:
        return f"A light engine passes signal {train.way.signal} on to {where}."
    return f"The engine moves on to {where}."
