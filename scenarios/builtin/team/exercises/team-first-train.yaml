format: 1
id: team-first-train
title: "Two stations: one train"
topic: Team exercises
order: 1
summary: >-
  Two Station Masters pass one train over a double line. One asks for Line Clear, and the other gives it.
stations: [TMA, TMB]
procedures: [normal-reception, normal-despatch-double]
minutes: 120
light: day
trains:
  - {name: first, kind: express, direction: DN, offered: 0}
