"""caution-order: an engineer's speed restriction in a section ahead (SR App I 2)."""

from interlocking import commands as c
from interlocking import events as e
from rulebook.marking import (
    IN_GOOD_TIME,
    Marker,
    heard,
    on,
    said,
)
from rulebook.moments import Heard, LineClearGiven
from rulebook.procedures.facts import keep
from rulebook.procedures.precautions import require


@on(heard("restriction-memo"))
def _memo(m: Marker, call: Heard) -> None:
    m.in_play("caution-order")
    memo = call.message
    m.begin_trouble("restriction", memo.gear, memo)
    order = require(m, "restriction-caution", m.layout.sections[memo.gear], memo.gear, caution=True)
    order.km_from, order.km_to, order.speed = memo.km_from, memo.km_to, memo.speed
    m.owe("restriction-acknowledge", memo.gear, 2 * IN_GOOD_TIME)


@on(said("restriction"))
def _passed_on(m: Marker, message: c.Say) -> None:
    if not m.troubled("restriction"):
        m.no_cause(message)
    for name in m.troubled("restriction"):
        trouble = m.facts.troubles[f"restriction {name}"]
        memo = trouble.report
        same = memo and ({message.km_from, message.km_to}, message.speed) == (
            {memo.km_from, memo.km_to},
            memo.speed,
        )
        if same and message.pn is not None:
            keep(trouble.done, message.to)


@on(said("acknowledge-memo"))
def _acknowledged(m: Marker, message: c.Say) -> None:
    if not m.troubled("restriction"):
        m.no_cause(message)
    for name in m.troubled("restriction"):
        m.settle("restriction-acknowledge", name)
        station = m.layout.sections[name].neighbour
        if station not in m.facts.troubles[f"restriction {name}"].done:
            m.find("restriction-far-end", station=station)


@on(e.HeadPassed)
def _enters(m: Marker, event: e.HeadPassed) -> None:
    section = m.enters_block(event)
    trouble = m.trouble("restriction", section.name) if section else None
    if trouble and c.CONTROL not in trouble.done:
        m.find("restriction-to-control", train=event.train)


@on(LineClearGiven)
def _from_the_other_end(m: Marker, given: LineClearGiven) -> None:
    """On a single line the other end's trains run over the restriction too."""
    trouble = m.trouble("restriction", given.section.twin) if given.section.twin else None
    if trouble and given.section.neighbour not in trouble.done:
        m.find("restriction-caution", train=given.train or "a train", subject=given.section.name)
