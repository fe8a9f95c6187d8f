format: 1
id: gate-167a
title: "167A by night"
topic: Each kind of gate
order: 406
summary: >-
  The same work in the dark, with lamps in place of flags.
station: BRTG
post: gateman
procedures: [gate-watch-train, gate-normally-closed]
minutes: 90
light: night
trains:
  - {name: first, kind: [express, passenger, goods], offered: [1, 2]}
  - {name: second, kind: [express, passenger, goods], direction: other, after: first, offered: [3, 12]}
at_post: {gate: 167A}
