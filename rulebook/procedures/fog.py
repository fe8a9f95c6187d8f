"""fog-station: the test object, fog signalmen and detonators before Line Clear."""

from interlocking import commands as c
from interlocking import events as e
from interlocking.office import TEST_OBJECT_METRES
from interlocking.station import opposite
from rulebook.marking import IN_GOOD_TIME, Marker, heard, on, said
from rulebook.moments import Heard, LineClearGiven
from rulebook.procedures.facts import keep

THICK_WEATHER_METRES = 1000  # our judgement: the books give no figure for "impairing visibility"
_NO_REPORT_SECONDS = 30 * 60  # SR 3.61.9(4)
_DETONATORS_EACH = 20  # SR 3.61.9(2)


@on(e.ObjectSighted)
def _looked(m: Marker, event: e.ObjectSighted) -> None:
    m.facts.looked_at = event.at


@on(said("go-to-fog-post"))
def _sent(m: Marker, message: c.Say) -> None:
    if message.to not in m.facts.fog_men_sent:
        m.facts.fog_men_sent[message.to] = m.facts.now
        m.owe("detonator-entry", message.to, IN_GOOD_TIME, direction=message.to.removeprefix("fog-"))


@on(said("come-back"))
def _recalled(m: Marker, message: c.Say) -> None:
    m.facts.fog_men_sent.pop(message.to, None)
    keep(m.facts.fog_men_reported, message.to, False)


@on(heard("detonators-placed"))
def _reported(m: Marker, call: Heard) -> None:
    keep(m.facts.fog_men_reported, call.sender)


@on(c.Enter)
def _register(m: Marker, entry: c.Enter) -> None:
    if entry.register == "detonator" and entry.number == _DETONATORS_EACH:
        m.settle("detonator-entry", entry.entry)


@on(LineClearGiven)
def _line_clear(m: Marker, given: LineClearGiven) -> None:
    facts, train = m.facts, given.train or "a train"
    looked_at, facts.looked_at = facts.looked_at, None
    if facts.weather.visibility >= THICK_WEATHER_METRES:
        return
    m.in_play("fog-station")
    if looked_at is None or facts.now - looked_at > IN_GOOD_TIME:
        m.find("test-object", train=train)
    if facts.weather.visibility >= TEST_OBJECT_METRES:
        return
    berths = m.layout.berths.values()
    if berths and all(any(track in facts.occupied for track in berth) for berth in berths):
        m.find("fog-lines-full", train=train)
    double_distant = any(m.table.repeats[name] == given.section.signal for name in m.table.outer_distants)
    if facts.weather.fog_safe_devices or double_distant:  # SR 3.61.8(1)(a) and (b)
        return
    direction = given.section.direction
    man = c.fog_signalman(direction)
    if man not in facts.fog_men_sent:
        m.find("detonators-first", train=train, why=f"no fog signalman had been sent to the {direction} post")
    elif man not in facts.fog_men_reported and facts.now - facts.fog_men_sent[man] < _NO_REPORT_SECONDS:
        m.find("detonators-first", train=train, why=f"the {direction} fog signalman had not yet reported")
    elif c.fog_signalman(opposite(direction)) not in facts.fog_men_sent:
        m.find("fog-both-ways", direction=opposite(direction))
