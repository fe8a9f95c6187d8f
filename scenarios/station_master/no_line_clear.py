"""Sending a train without Line Clear: a relief engine, or with every communication down."""

from dataclasses import replace

from interlocking import commands as c
from interlocking.layout import Section
from rulebook.procedures.fog import THICK_WEATHER_METRES
from rulebook.wording import in_words
from scenarios.station_master.desk import Advice, Desk, Steps
from scenarios.station_master.notebook import Report, Working

_INTERVAL = 30 * 60  # SR 6.02.3(5)


def _crippled(desk: Desk, section: Section, train: Working) -> Report | None:
    """The call of the disabled train that this engine is to relieve."""
    gone = desk.last_in(section)
    if gone is None or "out-received" in gone or not desk.report("use-relief-engine", train.number):
        return None
    return desk.report("stalled", gone.number)


def applies(desk: Desk, section: Section, train: Working) -> bool:
    holds_one = any(each.endswith(f" 602 {section.signal}") for each in train.done)
    return holds_one or (
        train.pn is None and (desk.cut_off(section.neighbour) or bool(_crippled(desk, section, train)))
    )


def authority(desk: Desk, section: Section, train: Working) -> tuple[c.WriteForm, str] | None:
    """The paper on which the train may go now, if there is one."""
    far, left = desk.station.neighbour(section.neighbour), desk.report("left", section.name)
    description = "Home" if desk.layout.signals[section.signal].kind == "home" else "Advanced Starter"
    form = c.WriteForm(
        "", train.number, section.direction, section.signal, description, station=far.name, signed=True
    )
    slow = 10 if desk.weather.night or desk.weather.visibility < THICK_WEATHER_METRES else 15
    if call := _crippled(desk, section, train):
        if f"{far.code} relief-advice {train.number}" not in desk.book.said:
            return None
        told = call.message
        form = replace(
            form,
            form="T/A 602",
            km_from=told.km_from,
            km_to=told.km_to,
            speed=slow,
            reason=f"{told.train} is disabled",
        )
        return form, f"{train.number} goes in as relief. Give it the place of {told.train}, and {slow} km/h."
    if not desk.cut_off(far.code):
        return None
    if not section.twin:
        if left and desk.now - left.at < _INTERVAL:
            return None
        why = "No Line Clear can be had, and no train has gone in for 30 minutes. The speed is 25 km/h."
        return replace(form, form="T/C 602", speed=25), why
    if (reply := desk.report("conditional-line-clear", train.number)) and (pn := reply.message.pn):
        name = "T/G 602" if section.direction == "UP" else "T/H 602"
        why = f"The engine is back with Line Clear for {train.number} on T/F 602."
        return replace(form, form=name, pn=pn, pn_words=in_words(pn)), why
    waiting = [
        each for each in desk.trains(section.direction) if "despatched" not in each and each is not train
    ]
    if desk.kinds[train.number] != "engine" or (left and not desk.book.last_in.get(section.twin)):
        return None
    form = replace(form, form="T/B 602", speed=slow)
    if waiting:
        form = replace(form, waiting_train=waiting[0].number, pn=desk.pn(), pn_words=in_words(desk.pn()))
    return form, (
        f"Nothing reaches {far.code}. Send {train.number} to open communication and bring Line Clear."
    )


def messages(desk: Desk) -> Steps:
    for neighbour in desk.station.neighbours:
        code = neighbour.code
        if desk.automatic_failed(code) and code not in desk.book.suspended:
            why = f"The automatic signals have failed. Suspend automatic working with {code}."
            yield Advice(c.Say(code, "suspend-block", pn=desk.pn()), why)
        if restored := desk.report("restored", code):
            why = f"You can reach {code} again. Send message T/I 602, and tell the Controller."
            for party in (code, c.CONTROL):
                yield from desk.since(restored.at, why, party, "communication-restored", pn=desk.pn())
    for train in desk.book.trains.values():
        section = desk.ahead(train)
        if stalled := desk.report("stalled", train.number):
            why = f"{train.number} cannot go on. Consult the Controller about relief."
            yield from desk.since(stalled.at, why, c.CONTROL, "send-relief", train=train.number)
        if call := _crippled(desk, section, train):
            why = f"Tell {section.neighbour} of the relief engine, under private numbers."
            yield from desk.since(
                call.at, why, section.neighbour, "relief-advice", train=train.number, pn=desk.pn()
            )
        if free := desk.report("section-free", train.number):
            why = (
                "Agree that the section is free, with your private number, before normal working "
                "starts again."
            )
            yield from desk.since(free.at, why, free.sender, "acknowledge", train=train.number, pn=desk.pn())
