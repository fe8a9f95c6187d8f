"""In a team: answering a person at the gate, who may ask at any time or leave out their number."""

from interlocking import commands as c
from scenarios.station_master import restraints
from scenarios.station_master.desk import Advice, Desk, Steps
from scenarios.station_master.notebook import Working


def _due(desk: Desk, gate: str) -> list[Working]:
    advised = (
        train for train in desk.book.trains.values() if f"{gate} close-gate {train.number}" in desk.book.said
    )
    return [train for train in advised if f"past {gate}" not in train]


def _unanswered(desk: Desk, gate: str, question: str, *answers: str) -> bool:
    asked = desk.report(question, gate)
    return asked is not None and all(desk.book.said.get(f"{gate} {each}", -1) < asked.at for each in answers)


def _stop_signal_left_out(desk: Desk) -> Steps:
    """Whoever held the post before may have posted one for no reason."""
    if any(defect.stuck_since is not None for defect in desk.book.defects.values()):
        return
    for train in desk.book.trains.values():
        shown = desk.book.said.get(f"{c.POINTSMAN} stop-signal {train.signal}", -1)
        if train.signal and shown > desk.book.said.get(f"{c.POINTSMAN} proceed-signal {train.signal}", -1):
            why = f"A needless Stop hand signal is holding {train.number}. Call the pointsman back."
            yield Advice(c.Say(c.POINTSMAN, "come-back"), why)


def steps(desk: Desk) -> Steps:
    if not desk.book.in_team:
        return
    yield from _stop_signal_left_out(desk)
    for gate in (each.name for each in desk.station.gates):
        due = _due(desk, gate)
        if _unanswered(desk, gate, "may-i-open", "may-open", "keep-closed"):
            in_doubt = any(desk.needs_precautions(train) for train in desk.book.trains.values())
            runaway = any(restraints.running_away(desk, each.code) for each in desk.station.neighbours)
            if due or in_doubt or runaway:
                yield Advice(c.Say(gate, "keep-closed"), "It is not yet safe to open the gate. Refuse.")
            else:
                yield Advice(c.Say(gate, "may-open"), f"No train is due at gate {gate}. Let the road open.")
        if not due and _unanswered(desk, gate, "may-i-use-key", "use-emergency-key"):
            why = f"No train is due at gate {gate}. Let the gateman use his emergency key."
            yield Advice(c.Say(gate, "use-emergency-key", pn=desk.pn()), why)
        if locked := desk.report("gate-locked", gate):
            for train in (each for each in due if f"gate {gate}" not in each):
                why = f"Gate {gate} has given no private number for {train.number}. Ask for it again."
                yield from desk.since(
                    locked.at,
                    why,
                    gate,
                    "close-gate",
                    train=train.number,
                    time=desk.in_minutes(8),
                    pn=desk.pn(),
                )
