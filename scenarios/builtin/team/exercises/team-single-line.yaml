format: 1
id: team-single-line
title: "Two stations: a single line"
topic: Team exercises
order: 3
summary: >-
  A train comes from each side, and one token serves the line between you. Settle where they cross.
stations: [TMC, TMD]
procedures: [normal-reception, normal-despatch-single]
trains:
  - {name: first, kind: [passenger, goods], offered: 0, halt: 2}
  - {name: second, kind: express, direction: other, offered: [2, 8]}
