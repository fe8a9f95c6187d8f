"""What a simulated neighbour does unasked, and a Station Master must do for a team-mate."""

from interlocking import commands as c
from interlocking.layout import Section
from scenarios.station_master import restart, restraints
from scenarios.station_master.desk import Advice, Desk, Steps
from scenarios.station_master.notebook import Working

# Our judgement, in seconds.
_PATIENCE = 30
_STILL_WORTH_ANSWERING = 300
_WHY = {
    "agreed": "Answer their private number with your own.",
    "cannot-block": "Trains are due, so the section cannot be given up. Say so.",
    "understood": "Tell them that you have their message.",
    "no-such-train": "No such train is due that way. Say so.",
    "need-number": "Line Clear by telephone is not good without a private number. Ask for it.",
}


def urgent(desk: Desk) -> Steps:
    for train in desk.book.trains.values() if desk.book.mate else ():
        if restraints.in_doubt(train) and train.pn is not None and "at distant" not in train:
            ahead = desk.ahead(train)
            gone = desk.last_in(ahead)
            if gone is None or "past advanced" in gone:
                why = f"{train.number} is to be stopped here. Put its departure signals back to ON."
                yield from restraints.put_back(desk, ahead, why)


def steps(desk: Desk) -> Steps:
    mate = desk.book.mate
    if not mate:
        return
    for reply in desk.book.replies:
        if desk.now - reply.at < _STILL_WORTH_ANSWERING:
            topic = reply.message.topic
            yield Advice(c.Say(mate, topic, pn=desk.pn() if topic == "agreed" else None), _WHY[topic])
    inward, outward = desk.layout.section_from(mate), desk.layout.section_to(mate)
    yield from _enquiries(desk, inward)
    yield from _put_right(desk, inward)
    yield from _unused_token(desk, outward)
    yield from _reset(desk, outward)
    yield from restart.steps(desk, inward, outward)
    for train in desk.book.trains.values():
        yield from _tail_unseen(desk, train)
    for train in desk.trains(inward.direction):
        yield from _examine(desk, train)
    for train in desk.trains(outward.direction):
        for fault, topic in (("hot-axle", "hot-axle"), ("hanging-part", "unsafe-gear")):
            if fault in train and "out-received" not in train and not restraints.advice_of(desk, train):
                why = f"Tell {mate} what is wrong with {train.number}, so that it is received rightly."
                yield from desk.once(why, mate, topic, train=train.number)


def private_number(desk: Desk, train: Working) -> Advice:
    why = f"Give {desk.book.mate} your private number for {train.number}, to go with the instrument."
    return Advice(c.Say(desk.book.mate, "line-clear", train.number, pn=desk.pn()), why)


def _by_telephone(desk: Desk, section: Section) -> bool:
    unusable = desk.instrument_failed(section.neighbour) or desk.panel.sections[section.name].occupied
    suspended = desk.report("suspend-block", section.neighbour) is not None
    return unusable or suspended or section.instrument == "block-panel"


def _held_for_our_own(desk: Desk, section: Section) -> bool:
    if not section.twin:
        return False
    twin = desk.layout.sections[section.twin]
    gone = desk.last_in(twin)
    inside = gone is not None and "out-received" not in gone and "closed ahead" not in gone
    return inside or any(t.pn is not None and "despatched" not in t for t in desk.trains(twin.direction))


def _belled(desk: Desk, section: Section) -> bool:
    enquiry = desk.report("enquiry", section.neighbour)
    return f"{section.neighbour} 2" in desk.book.bells or (
        enquiry is not None and desk.book.rung.get(f"{section.neighbour} answered", -1) >= enquiry.at
    )


def may_give_line_clear(desk: Desk, section: Section) -> bool:
    return not _held_for_our_own(desk, section) and (_by_telephone(desk, section) or _belled(desk, section))


def before_line_clear(desk: Desk, section: Section, train: Working) -> Advice | None:
    mate, asked = section.neighbour, desk.report("is-line-clear", train.number)
    if _held_for_our_own(desk, section):
        return Advice(
            c.Say(mate, "refuse", train.number), "The single line is held for your own train. Refuse."
        )
    if asked is None or may_give_line_clear(desk, section) or desk.now - asked.at < _PATIENCE:
        return None
    why = f"{mate} has named {train.number}, but has not rung for it. Ask for the code."
    return next(desk.since(asked.at, why, mate, "ring-the-code", train=train.number), None)


def _enquiries(desk: Desk, section: Section) -> Steps:
    mate, book = section.neighbour, desk.book
    waiting = [train for train in desk.trains(section.direction) if "entered" not in train]
    given = next((train for train in waiting if "line-clear-given" in train), None)
    if given and desk.panel.sections[section.name].position == "line-clear":
        if f"{mate} 2" in book.bells and not any("offered" in train for train in waiting):
            yield Advice(c.Ring(mate, "2"), f"{given.number} has Line Clear. Acknowledge the enquiry.")
        asked = desk.report("need-number", mate)
        told = book.said.get(f"{mate} line-clear {given.number}", -1)
        if told < (asked.at if asked else 0) and not desk.instrument_failed(mate):
            yield private_number(desk, given)
    enquiry = desk.report("enquiry", mate)
    if enquiry and f"{mate} 2" in book.bells and desk.now - enquiry.at >= _PATIENCE:
        if not any("offered" in train for train in waiting):
            yield Advice(
                c.Say(mate, "which-train"), f"{mate} has rung for Line Clear, but named no train. Ask."
            )


def _put_right(desk: Desk, section: Section) -> Steps:
    mate, block = section.neighbour, desk.panel.sections[section.name]
    close = c.TurnInstrument(mate, "line-closed")
    if desk.report("withdrawn", mate) and block.position == "line-clear" and desk.is_free(close):
        yield Advice(close, f"{mate} has cancelled the train. Turn back to Line Closed.")
    wanted = any(
        ("offered" in train or "line-clear-given" in train) and "entered" not in train
        for train in desk.trains(section.direction)
    )
    if section.twin and block.position == "line-clear" and not wanted and desk.is_free(close):
        yield Advice(close, "No train has asked for this Line Clear. Turn back to Line Closed.")
    inside, turn = desk.last_in(section), c.TurnInstrument(mate, "train-on-line")
    if inside and "at home" not in inside and block.position == "line-closed":
        if not desk.instrument_failed(mate) and "out-sent" not in inside and desk.is_free(turn):
            yield Advice(turn, f"{inside.number} is in the section. Turn the instrument to Train On Line.")


def _unused_token(desk: Desk, section: Section) -> Steps:
    block, gone = desk.panel.sections[section.name], desk.last_in(section)
    here = [train for train in desk.trains(section.direction) if "despatched" not in train]
    if block.token not in ("table", "train") or (gone and "closed ahead" not in gone):
        return
    if all(train.pn is None for train in here) and (
        block.token == "table" or any(train.standing for train in here)
    ):
        yield Advice(c.ReturnToken(section.neighbour), "Line Clear has been taken back. Put the token in.")


def _reset(desk: Desk, section: Section) -> Steps:
    mate, book = section.neighbour, desk.book
    calls = [call for key, call in book.reports.items() if key.startswith("reset-counter ")]
    call = max(calls, key=lambda each: each.at, default=None)
    block = desk.panel.sections[section.name]
    if call is None or book.said.get(f"{mate} reset-agreed", -1) >= call.at:
        return
    gone = desk.last_in(section)
    if not block.occupied or block.preparatory or (gone and gone.number != call.message.train):
        return
    if book.said.get(f"reset {section.name}", -1) < call.at:
        why = f"{mate} has certified {call.message.train} complete. Press your own reset button."
        yield Advice(c.ResetCounter(section.name), why)
    yield Advice(c.Say(mate, "reset-agreed", pn=desk.pn()), f"Tell {mate} that you are co-operating.")


def _examine(desk: Desk, train: Working) -> Steps:
    mate, number = desk.book.mate, train.number
    if restraints.in_doubt(train) and train.line and not restraints.unexamined(desk, train):
        why = f"{number} has stopped. Ask its guard whether it is complete, and have its mark put right."
        yield from desk.since(
            desk.now - _STILL_WORTH_ANSWERING, why, c.guard(number), "is-complete", pn=desk.pn()
        )
    if "to report" in train and {"found complete", "found incomplete", "mark seen"} & {*train.done}:
        why = f"{mate} is waiting to hear of {number}. Tell it, with your private number."
        topic = "incomplete" if "found incomplete" in train else "complete"
        yield from desk.once(why, mate, topic, train=number, pn=desk.pn())


def _tail_unseen(desk: Desk, train: Working) -> Steps:
    rear = desk.rear(train)
    if "past advanced" not in train or {"mark seen", "no mark", "confirmed", "out-sent"} & {*train.done}:
        return
    if not rear.counted or desk.panel.sections[rear.name].occupied:
        why = f"Nobody saw the last vehicle of {train.number}. Ask the station ahead whether it is complete."
        yield from desk.once(why, desk.ahead(train).neighbour, "stop-and-examine", train=train.number)
