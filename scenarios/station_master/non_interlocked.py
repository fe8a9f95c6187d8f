"""Non-interlocked working: the notices, and nominating each train's line to the goomty."""

from interlocking import commands as c
from scenarios.station_master import reception
from scenarios.station_master.desk import Desk, Steps

_ASK_AGAIN = 300


def steps(desk: Desk) -> Steps:
    notice, over = desk.report("works-notice", c.MAINTAINER), desk.report("works-over", c.MAINTAINER)
    if notice is None:
        return
    yield from desk.since(
        notice.at, "Sign the notice, so that the work can start.", c.MAINTAINER, "sign-works-notice"
    )
    if over:
        yield from desk.since(
            over.at, "See the interlocking work before you sign.", c.MAINTAINER, "test-interlocking"
        )
        if tested := desk.report("interlocking-tested", c.MAINTAINER):
            why = "The test was good. Sign the notice."
            yield from desk.since(tested.at, why, c.MAINTAINER, "sign-works-reconnection")
        return
    for section in desk.layout.rear.values():
        train = reception.approaching(desk, section)
        route = reception.choose_route(desk, train, section.signal) if train else None
        word = desk.report("road-secured", train.number) if train else None
        if train and route and not (word and word.message.line == route.line):
            why = (
                f"No signal proves the points now. Nominate line {route.line} to the goomty, with "
                "a private number."
            )
            yield from desk.since(
                desk.now - _ASK_AGAIN,
                why,
                c.POINTSMAN,
                "nominate",
                train=train.number,
                line=route.line,
                pn=desk.pn(),
            )
