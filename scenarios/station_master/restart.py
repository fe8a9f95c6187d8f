"""A train that has stopped past the last stop signal because a team-mate took Line Clear back (SR 3.70.2)."""

from interlocking import commands as c
from interlocking.layout import Section
from rulebook.wording import in_words
from rulebook.zones import ZONES
from scenarios.station_master.desk import Advice, Desk, Steps

_ASK_AGAIN = 300


def steps(desk: Desk, inward: Section, outward: Section) -> Steps:
    yield from _take_it(desk, inward)
    yield from _send_it_on(desk, outward)


def _take_it(desk: Desk, section: Section) -> Steps:
    train = desk.last_in(section)
    asked = train and desk.report("restart-is-line-clear", train.number)
    if train is None or not asked or "at distant" in train:
        return
    others = [each for each in desk.book.trains.values() if each is not train]
    if any(
        (desk.rear(each) is section and "entered" in each and "past limit" not in each)
        or (desk.ahead(each).name == section.twin and each.pn is not None and "closed ahead" not in each)
        for each in others
    ):
        return
    if desk.book.said.get(f"{section.neighbour} restart-line-clear {train.number}", -1) < asked.at:
        why = (
            f"{train.number} stands at the far end, with nothing else in the section. Give Line Clear afresh."
        )
        yield Advice(c.Say(section.neighbour, "line-clear", train.number, pn=desk.pn()), why)


def _send_it_on(desk: Desk, section: Section) -> Steps:
    train, mate, signal = desk.last_in(section), section.neighbour, section.signal
    call = train and desk.report("overran", train.number)
    if train is None or not call or call.message.gear != signal or not train.standing:
        return
    name = ZONES[desk.station.zone].last_stop_authority[section.direction == "DN"]
    given = desk.report("restart-line-clear", train.number)
    if f"has {name} {signal}" in train:
        return
    if given is None or (pn := given.message.pn) is None:
        if desk.now - desk.book.said.get(f"{mate} restart-is-line-clear {train.number}", 0) > _ASK_AGAIN:
            why = f"{train.number} has passed signal {signal} at ON. Take Line Clear afresh, by telephone."
            yield Advice(c.Say(mate, "is-line-clear", train.number), why)
        return
    memo = c.WriteForm("Restart memo", train.number, signal=signal, signed=True)
    if memo not in desk.panel.forms.values():
        yield Advice(memo, f"{train.number} has passed signal {signal} at ON. Write a restart memo.")
    why = "The guard must countersign the memo."
    yield from desk.since(call.at, why, c.guard(train.number), "countersign")
    if not desk.report("countersigned", train.number):
        return
    ticket = c.WriteForm(
        name,
        train.number,
        section.direction,
        signal,
        "Advanced Starter",
        pn=pn,
        pn_words=in_words(pn),
        station=desk.station.neighbour(mate).name,
        reason="signal passed at ON",
        signed=True,
    )
    if ticket not in desk.panel.forms.values():
        yield Advice(ticket, f"The memo is countersigned. Fill in {name} and sign it.")
    why = "Send the pointsman to the engine with the form."
    yield from desk.once(why, c.POINTSMAN, "deliver", train=train.number)
