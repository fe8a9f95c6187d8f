"""Whose move it is, between two Station Masters of a team. Neither answers for the other's delay."""

from rulebook.marking import Marker
from rulebook.procedures.neighbours import BLOCKED, by_telephone, holds_line_clear, lines_of
from rulebook.situation import Dealings, TrainFacts

_TIME_TO_WORK_A_TRAIN = 30 * 60  # our judgement


def _awaits_the_code(m: Marker, mate: Dealings) -> bool:
    """They have named a train, but have not rung for it."""
    return bool(m.section(lines_of(m, mate)[0]).offered) and not (mate.enquired or by_telephone(m, mate))


def _directions_held_up(m: Marker, mate: Dealings) -> list[str]:
    inward, outward = lines_of(m, mate)
    ours, theirs = m.section(outward), m.section(inward)
    usable = holds_line_clear(ours)
    asking = bool(ours.offered) and not usable and not mate.prompted
    waiting = mate.calling or asking or mate.unreported
    waiting = waiting or any(each.duty == BLOCKED for each in m.facts.precautions)
    if m.trouble("runaway", mate.station):
        return [outward.direction, inward.direction]
    if not inward.twin:
        return [outward.direction] * waiting
    # On a single line, one train that cannot go may leave no room for those of either direction.
    locked = ours.position != "line-closed" and not usable and not by_telephone(m, mate)
    return [outward.direction, inward.direction] * bool(waiting or locked or theirs.line_clear_for)


def allow_for_waiting(m: Marker, now: int) -> None:
    """Stops the clock of detention for as long as the next move has been the team-mate's."""
    if mate := m.facts.dealings:
        directions = _directions_held_up(m, mate)
        mate.held_up_at |= dict.fromkeys(directions, now)
        unrung = m.section(lines_of(m, mate)[0]).offered if _awaits_the_code(m, mate) else ""
        for train in m.facts.trains.values():
            if (train.direction in directions or train.number == unrung) and train.waiting_since is not None:
                train.waiting_since = min(train.waiting_since + now - mate.reckoned_to, now)
        mate.reckoned_to = now


def kept_from_working(m: Marker, train: TrainFacts, now: int) -> bool:
    """Whether the team-mate never sent this train, or kept it here until it was too late to send it on."""
    mate = m.facts.dealings
    if mate is None:
        return False
    lately = now - _TIME_TO_WORK_A_TRAIN
    if mate.held_up_at.get(train.direction, lately) > lately:
        return True
    if train.direction != lines_of(m, mate)[0].direction:
        return False
    ours_since = mate.came.get(train.number, None if _awaits_the_code(m, mate) else mate.called_since)
    return ours_since is None or ours_since > lately
