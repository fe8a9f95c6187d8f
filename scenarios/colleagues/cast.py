"""Who holds each post besides the Station Master's."""

from interlocking import commands as c
from interlocking.station import Station
from scenarios.colleagues.base import Colleague
from scenarios.colleagues.control import Controller, TractionController
from scenarios.colleagues.crew import Guard, LocoPilot
from scenarios.colleagues.fog_signalman import FogSignalman
from scenarios.colleagues.frame_gateman import FrameGateman
from scenarios.colleagues.gateman import Gateman
from scenarios.colleagues.maintainer import Maintainer
from scenarios.colleagues.neighbour import NeighbourSM
from scenarios.colleagues.pointsman import Pointsman
from scenarios.plan import PlannedTrain


def station_staff(station: Station) -> list[Colleague]:
    return [
        *(NeighbourSM(neighbour.code) for neighbour in station.neighbours),
        *(
            (FrameGateman if gate.control else Gateman)(gate.name, normally_open=gate.normally_open)
            for gate in station.gates
        ),
        Pointsman(c.POINTSMAN),
        FogSignalman(c.fog_signalman("UP"), direction="UP"),
        FogSignalman(c.fog_signalman("DN"), direction="DN"),
        Controller(c.CONTROL),
        TractionController(c.TRACTION),
        Maintainer(c.MAINTAINER),
    ]


def crew(train: PlannedTrain) -> list[Colleague]:
    number = train.number
    return [
        LocoPilot(c.loco_pilot(number), train=number, halt=train.halt),
        Guard(c.guard(number), train=number),
    ]
