format: 1
id: team-two-stations
title: "Two stations: normal working"
topic: Team exercises
order: 2
summary: >-
  Two Station Masters work the double line between them, with a train each way and one that follows.
stations: [TMA, TMB]
procedures: [normal-reception, normal-despatch-double]
trains:
  - {name: first, kind: [express, goods], direction: DN, offered: 0}
  - {name: stopper, kind: passenger, direction: UP, offered: [3, 6], halt: 2}
  - {name: follower, kind: express, direction: DN, after: first, offered: [12, 15]}
