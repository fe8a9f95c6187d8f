format: 1
id: team-gate-obstruction
title: "Station and gate: a lorry on the crossing"
topic: Team exercises
order: 8
summary: >-
  The gateman reports the obstruction and protects the line. The Station Master holds the trains until it is
  clear.
stations: [TMA]
posts:
  - post: gateman
    at_post: {gate: LC-7, troubles: [{what: lorry, when: assured, train: first, after: [20, 40]}]}
procedures: [gate-obstruction, gate-protect-double-line]
trains:
  - {name: first, kind: [express, goods], direction: UP, offered: 0}
