format: 1
id: team-gate
title: "Station and gate: normal working"
topic: Team exercises
order: 6
summary: >-
  The Station Master advises each train, and the gateman closes, locks and answers with a private number.
stations: [TMA]
posts: [{post: gateman, at_post: {gate: LC-7}}]
procedures: [normal-reception, normal-despatch-double, gate-normally-open, gate-watch-train]
minutes: 120
trains:
  - {name: first, kind: [express, goods], offered: 0}
  - {name: second, kind: [express, passenger], direction: other, after: first, offered: [9, 12]}
