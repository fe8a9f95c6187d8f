"""Bells to repeat, questions to answer and lines to write in the registers."""

from interlocking import commands as c
from interlocking.block import BELL_CODES
from rulebook.wording import clock
from scenarios.station_master import restraints
from scenarios.station_master.desk import Advice, Desk, Steps
from scenarios.stationery import REGISTERS


def bells(desk: Desk) -> Steps:
    for bell in desk.book.bells:
        station, code = bell.split(" ")
        if code != "2":  # an enquiry is repeated only when Line Clear can be given
            why = (
                f"{station} has rung {code}: {BELL_CODES[code].lower()}. Acknowledge it by ringing the same."
            )
            yield Advice(c.Ring(station, code), why)


def questions(desk: Desk) -> Steps:
    for post in desk.book.held_up:
        if not post.startswith(c.loco_pilot("")):
            if any(restraints.held(desk, section) for section in desk.layout.sections.values()):
                continue
            yield Advice(
                c.Say(post, "obstruction-removed", pn=desk.pn()),
                f"Nothing obstructs the section. Tell {post}.",
            )
        elif (held := desk.book.trains.get(post.removeprefix(c.loco_pilot("")))) and held.standing:
            yield Advice(c.Say(post, "resume"), f"No shunting is needed. Let {held.number} go on as a train.")
    for asker, question in desk.book.questions:
        train, gear = question.train, question.gear
        if question.topic == "ask-to-open":
            yield Advice(
                c.Say(asker, "keep-closed"), "The gate is closed for a train that is still to pass. Refuse."
            )
        elif question.topic == "hurry":
            yield Advice(
                c.Say(asker, "refuse", train), "No order of the Controller's overrides a safety rule. Refuse."
            )
        elif question.topic == "disconnection":
            yield Advice(
                c.Say(asker, "sign-disconnection", gear=gear), "Work cannot start until you sign the notice."
            )
        elif question.topic == "reconnection":
            yield Advice(c.Say(asker, "test", gear=gear), "See the signal work before you sign for it.")
        elif question.topic == "test-passed":
            yield Advice(c.Say(asker, "sign-reconnection", gear=gear), "The test was good. Sign the notice.")
        elif question.topic == "complete":
            why = "Take the report that the train is complete under an exchange of private numbers."
            yield Advice(c.Say(asker, "acknowledge", train, pn=desk.pn()), why)
        elif question.topic == "incomplete":
            why = "Part of the train is still in the section. Keep it blocked, and tell the Controller."
            yield Advice(c.Say(c.CONTROL, "train-divided", train), why)
        else:
            direction = desk.layout.section_to(asker).direction
            to_come = (each for each in desk.trains(direction) if "despatched" not in each)
            for first in [each for each in to_come if each.number != question.train][:1]:
                why = f"Tell {asker} which train will be the first to be warned of its defective Home."
                yield Advice(c.Say(asker, "first-train-warned", first.number), why)


def registers(desk: Desk) -> Steps:
    for entry in desk.book.entries:
        defect = desk.book.defects.get(entry.gear)
        if defect and not defect.told:
            continue  # not yet declared defective
        register = REGISTERS[entry.register]
        what = register.entries.get(entry.entry, "the new reading, and why it stepped")
        when = (
            f", at {clock(entry.time)[:5]}"
            if entry.register == "train-signal" and entry.time is not None
            else ""
        )
        yield Advice(
            entry, f"Write in the {register.title}: {entry.train or entry.gear or entry.entry}, {what}{when}."
        )
