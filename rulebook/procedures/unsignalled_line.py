"""reception-non-signalled-line and despatch-non-signalled-line: T/510 and T/511."""

from interlocking import commands as c
from interlocking import events as e
from interlocking.station import opposite
from interlocking.unsignalled import Way, way_in, way_out
from rulebook.marking import Marker, by_others, heard, on
from rulebook.moments import Heard
from rulebook.procedures.checks import check_signature_and_direction
from rulebook.situation import TrainFacts
from rulebook.wording import spells


def check_way(m: Marker, train: str, way: Way | None, line: str = "") -> None:
    """`line` is the one that the train is to be received on."""
    facts = m.facts
    if way is None or any(facts.points[number] != lie for number, lie in way.points.items()):
        m.find("unsignalled-road", train=train, why="its points were not set")
        return
    if loose := [number for number in way.points if number not in facts.seen_clamped]:
        m.find("unsignalled-road", train=train, why=f"you had not seen points {', '.join(loose)} clamped")
    if occupied := [
        track for track in (*way.tracks, *m.layout.berths.get(line, ())) if track in facts.occupied
    ]:
        m.find("unsignalled-road", train=train, why=f"track {occupied[0]} was occupied")


def authorise_way(m: Marker, train: str, way: Way | None, line: str = "") -> None:
    """The train has its paper. From now on the clamps alone hold its road."""
    check_way(m, train, way, line)
    record = m.begin_trouble("clamps", train)
    record.over = True  # a record, and no cause of delay
    record.done += way.points if way else ()


def _relying_on_clamps(m: Marker) -> dict[str, list[str]]:
    """Each train, with the points that it has yet to reach."""
    records = ((number, m.facts.troubles.get(f"clamps {number}")) for number in m.facts.trains)
    return {number: record.done for number, record in records if record}


@on(e.TrackChanged)
def _reaches_points(m: Marker, event: e.TrackChanged) -> None:
    for ahead in _relying_on_clamps(m).values() if event.occupied else ():
        ahead[:] = [each for each in ahead if all(end.track != event.track for end in m.layout.points[each])]


@on(by_others(c.Clamp))
def _unclamped(m: Marker, command: c.Clamp) -> None:
    for train, ahead in _relying_on_clamps(m).items():
        if not command.on and command.points in ahead:
            m.find("unclamped-too-soon", train=train, points=command.points)


def _check_fields(m: Marker, train: TrainFacts, form: c.WriteForm) -> None:
    check_signature_and_direction(m, train, form)
    if form.line.isdecimal() and not spells(form.line_words, int(form.line)):
        m.find("authority-incomplete", train=train.number, why="the line number in words")


@on(heard("receive-unsignalled"))
def _ordered(m: Marker, call: Heard) -> None:
    m.begin_trouble("unsignalled", call.message.train, call.message)


@on(e.FormHanded)
def _handed(m: Marker, event: e.FormHanded) -> None:
    form, train = event.form, m.facts.trains[event.form.train]
    heading = m.station.heading(train.direction)
    if form.form == "T/510":
        m.in_play("reception-non-signalled-line")
        _check_fields(m, train, form)
        wrong_line = m.trouble("wrong-line", train.number)
        start = (
            m.layout.ahead[opposite(train.direction)] if wrong_line else m.layout.rear[train.direction]
        ).signal
        if form.signal != start or start not in train.stood_at or "building" in train.passed:
            why = f"the train was not standing at signal {form.signal}"
            m.find("authority-wrong", train=train.number, why=why)
        else:
            authorise_way(m, train.number, way_in(m.layout, start, heading, form.line), form.line)
    elif form.form == "T/511":
        m.in_play("despatch-non-signalled-line")
        _check_fields(m, train, form)
        if form.line != train.line or train.signal or not train.line:
            why = "the train was not standing on that line, or the line has a Starter"
            m.find("authority-wrong", train=train.number, why=why)
        else:
            authorise_way(
                m, train.number, way_out(m.layout, train.line, heading, m.layout.ahead[train.direction])
            )


@on(e.HeadPassed)
def _comes_in(m: Marker, event: e.HeadPassed) -> None:
    order = m.trouble("unsignalled", event.train)
    if order is None or order.report is None:
        return
    forms = m.facts.trains[event.train].forms
    if event.place == "home" and not any(
        (form.form, form.line) == ("T/510", order.report.line) for form in forms
    ):
        m.find("reception-order", train=event.train, line=order.report.line)
    order.over = event.place == "advanced"
